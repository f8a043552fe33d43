import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import * as avr from 'avr8js';
import { inScratchFolder } from './folders';

const HERTZ = 16e6;
/** The HD44780's execution times at 270 kHz. */
const [USUAL_BUSY_NS, CLEAR_BUSY_NS] = [37_000, 1_520_000];

export const hasAvrCompiler = spawnSync('avr-gcc', ['--version']).status === 0;

/** The `#define`s of `<avr/io.h>`, by what follows "ATmega" in a part's name. */
export function avrLibcMacros(part: string): string {
  return String(execFileSync('avr-gcc', [`-mmcu=atmega${part}`, '-E', '-dM', '-'], { input: '#include <avr/io.h>' }));
}

/** The flash image of C files, for an ATmega328P. */
export function compileForAvr(sources: readonly string[]): Uint16Array {
  return inScratchFolder((folder) => {
    const [linked, image] = ['main.elf', 'main.bin'].map((name) => path.join(folder, name));
    execFileSync('avr-gcc', ['-mmcu=atmega328p', '-Os', '-o', linked, ...sources]);
    execFileSync('avr-objcopy', ['-O', 'binary', linked, image]);
    const flash = new Uint8Array(0x8000);
    flash.set(readFileSync(image));
    return new Uint16Array(flash.buffer);
  });
}

/**
 * Runs an image in avr8js, with a module as the examples wire it: RS, E and R/W on PB0-2 and the data on port D, or a
 * PCF8574 on the TWI. `levels` drives the other pins of port D. Returns the writes to the module, and every change of
 * ports B and D.
 */
export function simulateAvr(
  flash: Uint16Array,
  forNs: number,
  levels: { ns: number; bit: number; isHigh: boolean }[] = [],
) {
  const cpu = new avr.CPU(flash);
  const now = () => (cpu.cycles * 1e9) / HERTZ;
  const [control, data] = [avr.portBConfig, avr.portDConfig].map((config) => new avr.AVRIOPort(cpu, config));
  const writes: { ns: number; rs: number; lines: number }[] = [];
  const changes: { ns: number; control: number; data: number }[] = [];
  const noteChange = () =>
    changes.push({ ns: now(), control: cpu.data[avr.portBConfig.PORT], data: cpu.data[avr.portDConfig.PORT] });
  let readyNs = 0;
  data.addListener(noteChange);
  control.addListener((port, before) => {
    noteChange();
    if (port & 4) return data.setPin(7, now() < readyNs);
    if (!(before & ~port & 2)) return;
    const [rs, lines] = [before & 1, cpu.data[avr.portDConfig.PORT]];
    writes.push({ ns: now(), rs, lines });
    readyNs = now() + (!rs && lines < 4 ? CLEAR_BUSY_NS : USUAL_BUSY_NS);
  });

  const twi = new avr.AVRTWI(cpu, avr.twiConfig, HERTZ);
  const after = (bits: number, done: () => void) => void cpu.addClockEvent(done, (bits * HERTZ) / twi.sclFrequency);
  let expander = 0;
  twi.eventHandler = {
    start: () => after(1, () => twi.completeStart()),
    stop: () => after(1, () => twi.completeStop()),
    connectToSlave: () => after(9, () => twi.completeConnect(true)),
    readByte: () => after(9, () => twi.completeRead(expander)),
    writeByte: (byte) =>
      after(9, () => {
        if (expander & ~byte & 4) writes.push({ ns: now(), rs: expander & 1, lines: expander & 0xf0 });
        expander = byte;
        twi.completeWrite(true);
      }),
  };
  for (const config of [avr.timer0Config, avr.timer1Config, avr.timer2Config]) new avr.AVRTimer(cpu, config);
  for (const { ns, bit, isHigh } of levels) cpu.addClockEvent(() => data.setPin(bit, isHigh), (ns * HERTZ) / 1e9);

  for (const end = (forNs * HERTZ) / 1e9; cpu.cycles < end; cpu.tick()) avr.avrInstruction(cpu);
  return { writes, changes };
}

/** The changes of a 4-bit run, as a simulator would dump them. */
export function dumpOf(changes: ReturnType<typeof simulateAvr>['changes']): string {
  const names = ['PB0', 'PB1', 'PD4', 'PD5', 'PD6', 'PD7'];
  const identifier = (signal: number) => String.fromCharCode(0x61 + signal);
  let before = 0;
  const moments = changes.flatMap(({ ns, control, data }) => {
    const levels = (control & 3) | ((data >> 4) << 2);
    const changed = names.flatMap((_, signal) =>
      ((levels ^ before) >> signal) & 1 ? `${(levels >> signal) & 1}${identifier(signal)}` : [],
    );
    before = levels;
    return changed.length > 0 ? `#${Math.round(ns)} ${changed.join(' ')}` : [];
  });
  return [
    '$timescale 1 ns $end',
    ...names.map((name, signal) => `$var wire 1 ${identifier(signal)} ${name} $end`),
    '$enddefinitions $end',
    `#0 ${names.map((_, signal) => `0${identifier(signal)}`).join(' ')}`,
    ...moments,
    '',
  ].join('\n');
}
