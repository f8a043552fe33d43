import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { CPU, avrInstruction } from 'avr8js';
import { ARM_MODEL, AVR_MODEL } from '../../src/c/data-model';
import { readTranslationUnit } from '../../src/c/front-end';
import { Program } from '../../src/c/interpreter/program';
import { standardDeclarations, standardMacros } from '../../src/c/library/declarations';
import { standardNatives } from '../../src/c/library/natives';
import { builtInFile, libraryUnit } from '../../src/c/library/unit';
import { CParser } from '../../src/c/syntax/parser';
import { lineOf } from '../../src/text/lines';
import { textOf } from '../../src/text/source';
import { loadWasm } from './analyse';
import { compileForAvr } from './avr';
import { inScratchFolder } from './folders';

/** As a 64-bit desktop compiler, but for the width of pointers, which the test programs do not look at. */
export const DESKTOP_MODEL = { ...ARM_MODEL, long: 64, charIsSigned: true };

/** Runs `main` with the standard library alone, and returns what it printed. Anything undefined is an error here. */
export async function interpret(name, text, model = DESKTOP_MODEL) {
  const parser = await CParser.load(loadWasm);
  const library = await libraryUnit(standardDeclarations(model), parser);
  const file = { path: name, text, encoding: 'utf-8' };
  const known = { ...library.vocabulary, plainC: name.endsWith('.c') };
  const checkCancelled = () => undefined;
  const unit = await readTranslationUnit([builtInFile(standardMacros(model)), file], {
    parser,
    known,
    checkCancelled,
    findHeader: async () => undefined,
  });
  let output = '';
  let natives;
  const refuse = (what) => {
    throw new Error(`${what} is not defined`);
  };
  const host = {
    registers: { read: () => undefined, write: () => false },
    cycleNs: 1,
    wordBytes: 4,
    floatCycles: 1,
    nativeFor: (native, machine) =>
      (natives ??= standardNatives(machine, {
        hasFloats: model !== AVR_MODEL,
        console: (byte) => (output += String.fromCharCode(byte)),
      }))[native],
    predefined: () => undefined,
    unknown: (use) => refuse(use.name),
    noteSkippedCall: refuse,
    releasesWait: () => false,
  };
  const program = new Program({
    parser,
    model,
    host,
    units: [{ ...unit, sources: [file] }],
    libraries: [library],
    endNs: Infinity,
    checkCancelled,
  });
  try {
    program.linker.constructGlobals();
    program.linker.find('main')([]);
  } catch (error) {
    const span = error.problem?.span ?? program.machine.at;
    throw new Error(`${span.file.path}:${lineOf(span)}: ${textOf(span).slice(0, 60)}: ${error.message}`, {
      cause: error,
    });
  }
  return { output, problems: [...program.machine.problems.values()].map(({ message }) => message) };
}

/** Skips the current test or suite, and says so, if an oracle is not installed. */
export function requireTool(context, tool) {
  if (!spawnSync(tool, ['--version']).error) return;
  console.log(`      SKIPPED: ${tool} is not installed, so nothing is compared with it.`);
  context.skip();
}

export function compileAndRun(name, text) {
  return inScratchFolder((folder) => {
    writeFileSync(path.join(folder, name), text);
    execFileSync(name.endsWith('.c') ? 'gcc' : 'g++', ['-w', '-fwrapv', name, '-o', 'program', '-lm'], { cwd: folder });
    return execFileSync(path.join(folder, 'program'), { encoding: 'latin1' });
  });
}

const UDR0 = 0xc6;
const JUMP_TO_ITSELF = 0xcfff;
const AVR_CONSOLE = `#include <stdio.h>
static int put(char c, FILE *stream) { *(volatile char *)${UDR0} = c; return 0; }
static FILE console = FDEV_SETUP_STREAM(put, 0, _FDEV_SETUP_WRITE);
__attribute__((constructor)) static void attach(void) { stdout = &console; }`;

/** With avr-gcc and avr-libc, on a simulated ATmega328P. */
export function compileAndRunOnAvr(name, text) {
  const flash = inScratchFolder((folder) => {
    const paths = [name, 'console.c'].map((it) => path.join(folder, it));
    writeFileSync(paths[0], text);
    writeFileSync(paths[1], AVR_CONSOLE);
    return compileForAvr(['-w', '-fwrapv', ...paths]);
  });
  const cpu = new CPU(flash);
  let output = '';
  cpu.writeHooks[UDR0] = (byte) => void (output += String.fromCharCode(byte));
  while (cpu.cycles < 1e7 && flash[cpu.pc] !== JUMP_TO_ITSELF) avrInstruction(cpu);
  return output;
}
