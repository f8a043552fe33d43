import assert from 'node:assert/strict';
import fc from 'fast-check';
import { analyseText, faultsOf, rowsOf } from '../../support/analyse';
import { assertShows, assumedBy, sketch, sketchText, type Parts } from '../../support/sketch';

const GLYPH = 'byte heart[8] = {0, 10, 31, 31, 14, 4, 0, 0};';

describe('the rules in a sketch', () => {
  const cases: [rule: string, line: number, parts: Parts, fixed?: string][] = [
    ['control-character', 4, { setup: 'lcd.println("a");' }, 'a'],
    ['cgram-address', 4, { above: GLYPH, setup: 'lcd.createChar(0, heart); lcd.print("a");' }, 'a'],
    ['unmapped-character', 4, { setup: 'lcd.print("1°");' }, '1\xdf'],
    [
      'string-escape',
      4,
      { above: GLYPH, setup: 'lcd.createChar(0, heart); lcd.home(); lcd.print("a\\0z");' },
      'a\x08z',
    ],
    ['busy-write', 4, { setup: 'lcd.command(1); lcd.print("abc");' }, 'abc'],
    ['glyph-slot', 4, { above: GLYPH, setup: 'lcd.createChar(8, heart);' }],
    ['undefined-glyph', 4, { setup: 'lcd.write(3);' }],
    ['invalid-address', 4, { setup: 'lcd.setCursor(-1, 1); lcd.print(" ");' }],
    ['leftover-characters', 5, { above: 'int n = 10;', loop: 'lcd.home(); lcd.print(n--); delay(1000);' }],
    ['clear-flicker', 5, { loop: 'lcd.clear(); lcd.print("a"); delay(50);' }],
  ];
  for (const [rule, line, parts, fixed] of cases) {
    it(`${rule} stands on its call${fixed ? ', and its fix cures it' : ''}`, async () => {
      const run = await sketch(parts);
      assert.deepEqual(faultsOf(run), [`${line}:${rule}`]);
      if (!fixed) return;
      const { edits } = run.diagnostics.find((it) => it.rule === rule)!.fixes[0];
      const text = edits.reduceRight(
        (all, edit) => all.slice(0, edit.start) + edit.text + all.slice(edit.end),
        run.file.text,
      );
      const cured = await analyseText('main.ino', text);
      assert.deepEqual([rowsOf(cured)[0], faultsOf(cured)], [fixed, []]);
    });
  }

  it('nibble-sync spares a byte that the end of the run cuts in two', async () => {
    const text = `// lcd: pins rs=D8 e=D9 d4=D4 d5=D5 d6=D6 d7=D7
      void nibble(int bits) {
        for (int i = 0; i < 4; i++) digitalWrite(4 + i, bits >> i & 1);
        digitalWrite(9, HIGH); digitalWrite(9, LOW); delay(5);
      }
      void setup() {
        for (int pin = 4; pin <= 9; pin++) pinMode(pin, OUTPUT);
        delay(50);
        for (int bits : {3, 3, 3, 2, 2, 8, 0, 12}) nibble(bits);
        digitalWrite(8, HIGH); nibble(6); nibble(1); nibble(6); delay(2000); nibble(2);
      }
      void loop() {}`;
    const run = await analyseText('main.ino', text, { forNs: 1e9 });
    assert.deepEqual([rowsOf(run)[0], faultsOf(run)], ['a', []]);
  });

  it('offscreen-text spares scrolling text, wherever the run is cut off', async () => {
    const text = sketchText({
      loop: 'lcd.setCursor(0, 0); lcd.print("A line that is longer than the row"); delay(300); lcd.scrollDisplayLeft();',
    });
    assert.deepEqual(faultsOf(await analyseText('main.ino', text.replace('begin(40', 'begin(16'))), []);
  });
});

describe('a sketch that goes wrong', () => {
  const cases: [what: string, parts: Parts, fault: string, row: string][] = [
    [
      'recursion without end',
      { above: 'int down(int n) { return down(n + 1) + 1; }', loop: 'down(0);' },
      '2:limit',
      'a',
    ],
    ['a String that grows without end', { above: 'String all = "x";', loop: 'all += all;' }, '5:limit', 'a'],
    ['a leak', { loop: '(new long[500])[0] = 1;' }, '5:limit', 'a'],
    ['an index past the end', { above: 'int table[2], n = 2;', loop: 'table[n] = 1;' }, '5:out-of-bounds', 'a'],
    ['a wild pointer', { loop: '*(int *)0x9000 = 1;' }, '5:out-of-bounds', 'a'],
    ['a call through a null pointer', { above: 'void (*handler)();', loop: 'handler();' }, '5:out-of-bounds', 'a'],
    [
      'a sprintf past its buffer',
      { above: 'char text[4];', loop: 'sprintf(text, "%d", 12345);' },
      '5:out-of-bounds',
      'a',
    ],
    [
      'a local array that is returned',
      { above: 'char *name() { char text[4] = "b"; return text; }', loop: 'lcd.print(name()); for (;;);' },
      '2:out-of-bounds',
      'ab',
    ],
    [
      'a local array that is returned through a pointer',
      {
        above: 'char *name() { char text[4] = "b"; char *it = text; return it; }',
        loop: 'lcd.print(name()); for (;;);',
      },
      '2:out-of-bounds',
      'ab',
    ],
    ['a call that is half typed', { loop: 'lcd.print(' }, '5:unsupported', 'a'],
    ['a string that is not closed', { loop: 'lcd.print("b);' }, '5:unsupported', 'a'],
    ['a board that is misspelt', { above: '// lcd: board esp23' }, '2:syntax', 'a'],
    ['a misspelt method', { loop: 'lcd.prnt(1);' }, '5:unsupported', 'a'],
    [
      'a partial specialisation',
      { above: 'template <class A, int N> struct S {}; template <class A> struct S<A, 1> {};', loop: 'S<int, 1> s;' },
      '5:unsupported',
      'a',
    ],
    ['a structured binding', { above: 'struct { int x, y; } at;', loop: 'auto [x, y] = at;' }, '5:unsupported', 'a'],
    ['an exception', { loop: 'throw 1;' }, '5:unsupported', 'a'],
  ];
  for (const [what, parts, fault, row] of cases) {
    it(`gets a diagnostic for ${what}, and keeps what was drawn`, async () => {
      const run = await sketch({ ...parts, setup: 'lcd.print("a");' }, { forNs: 1e9 });
      assert.deepEqual([faultsOf(run), rowsOf(run)[0]], [[fault], row]);
    });
  }

  for (const [above, bracket] of [
    ['void draw() { if (1) { }', '2:13'],
    ['int table[', '2:10'],
    ['int twice(int', '2:10'],
  ])
    it(`points to the bracket in "${above}", which hides the functions after it`, async () => {
      const { diagnostics } = await sketch({ above });
      assert.deepEqual(
        diagnostics.map(({ line, column }) => `${line}:${column}`),
        [bracket],
      );
      assert.match(diagnostics[0].message, /is never closed/);
    });

  it('lists a restart through a null pointer as a call that does nothing', async () => {
    const run = await assertShows({ above: 'void (*resetBoard)(void) = 0;', setup: 'P("a"); resetBoard();' }, 'a');
    assert.equal(assumedBy(run).calls, 'do nothing');
  });

  it('is not stopped by broken code that is never reached', async () => {
    await assertShows({ above: 'void unused() { int = ; }', setup: 'if (millis() > 5000) throw 1; P("a");' }, 'a');
  });

  it('is not stopped by a table that is too long and never used', async () => {
    await assertShows({ above: `const byte sound[] = {${'1,'.repeat(66_000)}};`, setup: 'P("a");' }, 'a');
  });

  for (const loop of ['', 'for (;;);', 'while (!digitalRead(6));', 'if (Serial.available()) P("b");']) {
    it(`idles through an hour within the limit of steps: { ${loop} }`, async () => {
      const run = await assertShows({ setup: 'P("a");', loop }, 'a', { forNs: 3600e9 });
      assert.deepEqual([run.reading.trace.endNs, assumedBy(run).time], [3600e9, undefined]);
    });
  }

  it('never throws, whatever piece of it has not been typed yet', async () => {
    const text = sketchText({
      above:
        'struct Item { String name; int v[2]; Item(const char *n) : name(n) {} }; enum Mode { A, B } mode; Item items[] = {"a", "b"};',
      setup:
        'for (auto &it : items) { switch (mode) { case A: P(it.name + it.v[0]); break; default: mode = (Mode)(mode - 1); } }',
      loop: 'static int (*f)(int) = [](int n) { return n ? 2 : 1; }; char b[8]; sprintf(b, "%d", f(1)); delay(500);',
    });
    const cuts = fc.sample(fc.tuple(fc.nat(text.length), fc.integer({ min: 1, max: 25 })), { seed: 5, numRuns: 30 });
    for (const [start, length] of cuts) {
      const typed = text.slice(0, start) + text.slice(start + length);
      await assert.doesNotReject(analyseText('main.ino', typed, { forNs: 0.1e9 }), typed);
    }
  });
});
