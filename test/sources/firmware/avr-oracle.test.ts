import assert from 'node:assert/strict';
import { readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Flag } from '../../../src/trace/logs';
import { analyseText, faultsOf, rowsOf } from '../../support/analyse';
import { compileForAvr, dumpOf, hasAvrCompiler, simulateAvr } from '../../support/avr';
import { EXAMPLES, filesOfExample, inScratchFolder } from '../../support/folders';

/** Between two redraws of each example. */
const FOR_NS = 0.79e9;

/** Each of `pulsed` is a bit of port D, which starts low and changes at each of `edgesMs`. */
async function runBothWays(files: Record<string, string>, pulsed: number[] = [], edgesMs: number[] = []) {
  const schedule = ['0', ...edgesMs.map((ms, index) => `${1 - (index % 2)} at ${ms}ms`)].join(', ');
  const inputs = Object.fromEntries(pulsed.map((bit) => [`PD${bit}`, schedule]));
  const levels = pulsed.flatMap((bit) => edgesMs.map((ms, index) => ({ ns: ms * 1e6, bit, isHigh: index % 2 === 0 })));
  const ours = await analyseText('main.c', files['main.c'], { files, forNs: FOR_NS, inputs });
  return inScratchFolder((folder) => {
    for (const [name, text] of Object.entries(files)) writeFileSync(path.join(folder, name), text);
    const sources = Object.keys(files).flatMap((name) => (name.endsWith('.c') ? path.join(folder, name) : []));
    return { ours, theirs: simulateAvr(compileForAvr(sources), FOR_NS, levels) };
  });
}

function writesOf({ reading }) {
  const { flags, lines, timeNs } = reading.trace.strobes;
  return [...flags].flatMap((flag, index) =>
    flag & Flag.Read
      ? []
      : { ns: timeNs[index], rs: flag & Flag.Rs ? 1 : 0, lines: lines[index] & (flag & Flag.Narrow ? 0xf0 : 0xff) },
  );
}

const withoutTimes = (writes) => writes.map(({ rs, lines }) => [rs, lines]);

describe('against avr-gcc and avr8js', function () {
  this.timeout(60_000);
  before(function () {
    if (hasAvrCompiler) return;
    console.log('    Skipped: avr-gcc is not installed, so the AVR examples are not compared with it.');
    this.skip();
  });

  for (const example of readdirSync(EXAMPLES).filter((name) => name.startsWith('avr-'))) {
    it(`${example} gives the same strobes, at the same times to within 2%`, async () => {
      const { ours, theirs } = await runBothWays(filesOfExample(example));
      const writes = writesOf(ours);
      assert.ok(theirs.writes.length > 50);
      assert.deepEqual(withoutTimes(writes), withoutTimes(theirs.writes));
      const errors = writes.map(({ ns }, index) => Math.abs(ns / theirs.writes[index].ns - 1));
      assert.ok(Math.max(...errors) < 0.02, `off by ${Math.max(...errors)}`);
      assert.deepEqual(faultsOf(ours), []);
    });
  }

  const INTERRUPTS = {
    'any change of INT0': ['INT0', 'EICRA = 1 << ISC00; EIMSK = 1 << INT0;'],
    'a falling edge of INT0': ['INT0', 'EICRA = 2 << ISC00; EIMSK = 1 << INT0;'],
    'a rising edge of INT1': ['INT1', 'EICRA = 3 << ISC10; EIMSK = 1 << INT1;'],
    'a pin change': ['PCINT2', 'PCMSK2 = 1 << PCINT18; PCICR = 1 << PCIE2;'],
    "Timer0's overflow": ['TIMER0_OVF', 'TCCR0B = 5; TIMSK0 = 1 << TOIE0;'],
    "Timer2's match": ['TIMER2_COMPA', 'TCCR2A = 1 << WGM21; OCR2A = 199; TCCR2B = 7; TIMSK2 = 1 << OCIE2A;'],
    'a timer, though it ends with cli()': ['TIMER1_OVF', 'TCCR1B = 2; TIMSK1 = 1 << TOIE1;', 'cli();'],
  };
  for (const [cause, [vector, start, ending = '']] of Object.entries(INTERRUPTS)) {
    it(`a handler runs as often for ${cause}`, async () => {
      const main = `#include "lcd.h"
        #include <avr/interrupt.h>
        #include <util/delay.h>
        volatile uint8_t count;
        ISR(${vector}_vect) { count++; ${ending} }
        int main(void) {
          lcd_init(); lcd_print("Count: "); ${start} sei(); _delay_ms(500);
          lcd_data('0' + count / 10); lcd_data('0' + count % 10);
          for (;;);
        }`;
      const files = { ...filesOfExample('avr-stopwatch'), 'main.c': main };
      const { ours, theirs } = await runBothWays(files, [2, 3], [100, 150, 200, 300, 400]);
      assert.match(rowsOf(ours)[0], /^Count: (?!00)/);
      assert.deepEqual(withoutTimes(writesOf(ours)), withoutTimes(theirs.writes));
    });
  }

  it("the simulator's dump of the pins plays as the source does", async () => {
    const { ours, theirs } = await runBothWays(filesOfExample('avr-stopwatch'));
    const capture = await analyseText('pins.vcd', dumpOf(theirs.changes));
    assert.deepEqual(withoutTimes(writesOf(capture)), withoutTimes(theirs.writes));
    assert.deepEqual(rowsOf(capture), ['Stopwatch', '         00:00.7']);
    assert.equal(capture.source.wiring, ours.source.wiring);
  });
});
