import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { lex } from '../../src/c/preprocessor/lexer';
import { readTranslationUnit } from '../../src/c/front-end';
import { Headers } from '../../src/c/preprocessor/headers';
import { NO_VOCABULARY } from '../../src/c/syntax/ambiguities';
import { CParser } from '../../src/c/syntax/parser';
import { lineOf } from '../../src/text/lines';
import { textOf } from '../../src/text/source';
import { environmentOf, sourceFile, type Contents } from '../support/analyse';
import { requireTool } from '../support/interpret';

async function preprocess(text: string, contents?: Contents) {
  const { files, loadWasm, checkCancelled } = environmentOf(contents);
  const file = sourceFile('main.c', text);
  const headers = new Headers(files, file);
  const parser = await CParser.load(loadWasm);
  return readTranslationUnit([file], {
    parser,
    checkCancelled,
    known: NO_VOCABULARY,
    findHeader: (it) => headers.find(it),
  });
}

describe('the preprocessor', () => {
  describe('agrees with gcc -E on', () => {
    before(function () {
      requireTool(this, 'gcc');
    });
    const SOURCES = {
      rescanning: '#define A B + 1\n#define B C\n#define C 2\nA',
      'macros that name themselves': '#define a a b\n#define b a c\n#define f(x) x f(x)\na b f(f(1))',
      'a name without its brackets': '#define f(x) [x]\n#define g f\nf + g(1) g\n(2)',
      'commas in brackets and empty arguments': '#define p(a, b) b|a\np((1, 2), ) p(, ) p("a,b", \',\')',
      stringifying: '#define s(x) #x\n#define t(x) s(x)\n#define N 4\ns(N) t(N) s( a  +  "q\\n" ) s()',
      pasting:
        '#define j(a, b) a##b\n#define k(a, b) j(a, b)\n#define N 4\n#define PB4 9\nj(PB, N) k(PB, N) j(, x) j(x, ) j(<, <) j(0x, 1F)',
      variadics:
        '#define v(a, ...) f(a, ##__VA_ARGS__)\n#define o(...) g(0 __VA_OPT__(,) __VA_ARGS__)\n#define n(r...) r\nv(1) v(1, 2, 3) o() o(1) n(1, 2)',
      'X macros': '#define LIST(X) X(a, 1) X(b, 2)\n#define E(n, v) n = v,\nLIST(E)\n#undef E\nLIST(E)',
      conditionals:
        '#define A 2\n#if A == 1\na\n#elif defined A && !defined(B)\nb\n#if 0\n#bad\n#else\nc\n#endif\n#else\nd\n#endif\n#ifndef A\ne\n#endif',
      'arithmetic in #if':
        "#if -1 < 0u\na\n#endif\n#if 1 << 40 && 'A' == 65 && -7 / 2 == -3 && (1 || 1 / 0) && !NONE\nb\n#endif",
      'tests for what is built in': '#if defined(__has_include) && defined __LINE__\na\n#endif',
      'splices and comments': '#define L 1 /* a\nb */ + \\\n 2 // c\nL x\\\ny a/**/b __LINE__',
    };
    for (const [what, text] of Object.entries(SOURCES)) {
      it(what, async () => {
        const gcc = spawnSync('gcc', ['-E', '-P', '-undef', '-xc', '-'], { input: text, encoding: 'utf8' });
        assert.equal(gcc.status, 0, gcc.stderr);
        const { tokens, problems } = await preprocess(text);
        assert.deepEqual(problems, []);
        assert.deepEqual(
          tokens.map((it) => it.text),
          lex(sourceFile('out.c', gcc.stdout)).tokens.map((it) => it.text),
        );
      });
    }
  });

  it("places a macro's body at its use, and an argument where it is written", async () => {
    const { tokens } = await preprocess('#include "defs.h"\nROW(7)', { 'defs.h': '\n#define ROW(n) 64 n' });
    assert.deepEqual(
      tokens.map((token) => [token.text, textOf(token)]),
      [
        ['64', 'ROW(7)'],
        ['7', '7'],
      ],
    );
    assert.deepEqual([tokens[0].spelling?.file.path, lineOf(tokens[0].spelling!)], ['/project/defs.h', 2]);
  });
  it('keeps places after a splice', async () => assert.equal((await preprocess('a \\\r\n b')).tokens[1].start, 6));
  it('finds headers in any letter case and in the usual folders, once if they ask', async () => {
    const { tokens } = await preprocess('#include "LCD.H"\n#include <lcd.h>\n#include <avr/io.h>', {
      'inc/lcd.h': '#pragma once\nx',
    });
    assert.deepEqual(
      tokens.map(({ text, file }) => [text, file.path]),
      [['x', '/project/inc/lcd.h']],
    );
  });
  it('takes two slashes in angle brackets for one', async () => {
    const { tokens, problems } = await preprocess('#include <inc//lcd.h> // The driver', { 'inc/lcd.h': 'x' });
    assert.deepEqual([tokens.map(({ text }) => text), problems], [['x'], []]);
  });
  for (const text of [
    '#include <lcd.h\nint a = 2 > 1;',
    '#if 1',
    '#endif',
    '#define',
    '#define f(a',
    '#include',
    '/* a',
    '#if +\n#endif',
    '#define f(a) a\nf(1, 2)',
  ]) {
    it(`reports ${JSON.stringify(text)}`, async () => assert.equal((await preprocess(text)).problems.length, 1));
  }
  it('stops at a header that includes itself', async () => {
    assert.deepEqual(
      (await preprocess('#include "a.h"', { 'a.h': '#include "a.h"' })).problems.map(({ kind }) => kind),
      ['limit'],
    );
  });
  it('stops at macros that double without end', async () => {
    const text = `#define d(x) x x\n${'d('.repeat(40)}1${')'.repeat(40)}`;
    assert.deepEqual(
      (await preprocess(text)).problems.map(({ kind }) => kind),
      ['limit'],
    );
  });
});
