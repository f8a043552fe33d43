import assert from 'node:assert/strict';
import fc from 'fast-check';
import { analyseText, faultsOf, rowsOf } from '../../support/analyse';
import { CaptureWriter, wordsOf } from '../../support/pins';

const ROWS = ['Temperature 21.5', 'Humidity 48%'];
const TEXT = [...wordsOf(ROWS[0]), 0xc0, ...wordsOf(ROWS[1])];
const channels = (count) => Array.from({ length: count }, (_, index) => `CH${index}`);
const NARROW = { rs: 'CH0', e: 'CH1', data: channels(6).slice(2) };
const play = (writer, options?) => analyseText('bus.vcd', String(writer), options);

/** An AVR program with DB0-7 on port D, and RS, E and R/W on PB0-2, none of which has a telling name. */
const program = (send, main = '') => `#define F_CPU 16000000UL
#include <avr/io.h>
#include <util/delay.h>
void put(char flag, char byte) { DDRD = 255; PORTB = flag; PORTD = byte; PORTB |= 2; _delay_us(1); PORTB &= ~2; _delay_us(1); }
void send(char flag, char byte) { ${send} }
int main(void) {
  DDRB = 7; _delay_ms(50);
  for (char i = 0; i < 3; i++) { put(0, 0x30); _delay_ms(5); }
  send(0, 0x38); send(0, 0x0C); send(0, 0x06); send(0, 0x01);
  for (char *next = "Polling works"; *next; next++) send(1, *next);
  ${main}
}`;

describe('finding the wiring', () => {
  it('finds a 4-bit bus on any six pins', async () => {
    const property = fc.asyncProperty(
      fc.shuffledSubarray(channels(8), { minLength: 6, maxLength: 6 }),
      async (pins) => {
        const [rs, e, ...data] = pins;
        const run = await play(new CaptureWriter({ rs, e, data }).startUp().send(TEXT));
        assert.equal(
          run.source.wiring,
          `rs=${rs} e=${e} ${data.map((pin, index) => `d${index + 4}=${pin}`).join(' ')}`,
        );
        assert.deepEqual([rowsOf(run), faultsOf(run)], [ROWS, []]);
      },
    );
    await fc.assert(property, { seed: 6, numRuns: 12 });
  });

  for (const [order, data] of Object.entries({ upwards: channels(8), downwards: channels(8).reverse() }))
    it(`finds an 8-bit bus that runs ${order}`, async () => {
      assert.deepEqual(rowsOf(await play(new CaptureWriter({ rs: 'X', e: 'Y', data }).startUp().send(TEXT))), ROWS);
    });

  it('is not misled by a pin that is pulsed more often than E', async () => {
    const writer = new CaptureWriter(NARROW, ['CH6']).startUp();
    for (const word of TEXT) {
      for (const level of [1, 0, 1, 0, 1, 0]) writer.set('CH6', level);
      writer.send([word]);
    }
    assert.deepEqual(rowsOf(await play(writer)), ROWS);
  });

  it('follows a count through the font, which is no text', async () => {
    const codes = Array.from({ length: 16 }, (_, index) => 0x1e0 + index);
    const run = await play(new CaptureWriter(NARROW).startUp().send(codes));
    assert.equal(rowsOf(run)[0], String.fromCharCode(...codes.map((code) => code & 0xff)));
  });

  it('takes two enables for a 40x4 module', async () => {
    const writer = new CaptureWriter(NARROW, ['CH6']).startUp().startUp('CH6');
    const run = await play(writer.send(wordsOf(ROWS[0])).send(wordsOf(ROWS[1]), 'CH6'));
    assert.deepEqual(rowsOf(run), [ROWS[0], '', ROWS[1], '']);
  });

  it('does not take a pin that dips at every strobe for a second enable', async () => {
    const send = 'DDRC = 1; PORTC = 1; put(flag, byte); PORTC = 0; _delay_ms(2);';
    assert.deepEqual(rowsOf(await analyseText('main.c', program(send))), ['Polling works', '']);
  });

  it('does not take a pin that rises before the first text for RS', async () => {
    const send = 'DDRA = 1; if (flag) PORTA = 1; put(flag, byte); _delay_ms(2);';
    const main = `for (char i = 0; i < 80; i++) send(1, "works Polling "[i % 14]); send(0, 1); send(1, 'A');`;
    const text = program(send, main).replace('DDRB = 7;', 'PORTA = 0; DDRB = 7;');
    assert.deepEqual(rowsOf(await analyseText('main.c', text)), ['A', '']);
  });

  it('wires up a driver that sends the low nibble first, so that its fault shows', async () => {
    const writer = new CaptureWriter(NARROW);
    for (const lines of [0x30, 0x30, 0x30, 0x20]) writer.strobe(0, lines).wait(5e6);
    const swapped = [0x28, 0x0c, 0x06, 0x01, ...TEXT].map(
      (word) => (word & 0x100) | ((word & 15) << 4) | ((word >> 4) & 15),
    );
    const run = await play(writer.send(swapped));
    assert.equal(run.source.wiring, 'rs=CH0 e=CH1 d4=CH2 d5=CH3 d6=CH4 d7=CH5');
    assert.notDeepEqual(rowsOf(run), ROWS);
  });

  it('says what it saw where there is no LCD', async () => {
    const writer = new CaptureWriter(NARROW);
    for (let count = 0; count < 50; count++) writer.set('CH3', count & 1);
    const { reading, source } = await play(writer);
    assert.equal(source.wiring, undefined);
    assert.match(reading.assumptions[0].explanation, /No LCD was found\. 1 pin pulsed \(CH3\)/);
  });

  it('says so where scattered pins and a few bytes leave it a guess', async () => {
    const run = await play(
      new CaptureWriter({ ...NARROW, data: ['CH3', 'CH2', 'CH5', 'CH4'] }).startUp().send(wordsOf('ok')),
    );
    assert.ok(run.reading.assumptions.some(({ name, value }) => name === 'wiring' && value === 'guessed'));
  });

  const POLLS = {
    'while E is high': 'do { PORTB |= 2; _delay_us(1); busy = PIND; PORTB &= ~2; _delay_us(1); } while (busy & 0x80);',
    'with E held high': 'PORTB |= 2; _delay_us(1); while (PIND & 0x80); PORTB &= ~2; _delay_us(1);',
    'after E has fallen': 'do { PORTB |= 2; _delay_us(1); PORTB &= ~2; _delay_us(1); } while (PIND & 0x80);',
  };
  for (const [when, poll] of Object.entries(POLLS))
    it(`finds R/W where the busy flag is read ${when}, and answers the reads`, async () => {
      const run = await analyseText('main.c', program(`char busy; DDRD = 0; PORTB = 4; ${poll} put(flag, byte);`));
      assert.match(run.source.wiring!, /^rs=PB0 rw=PB2 e=PB1 d0=PD0/);
      assert.deepEqual([rowsOf(run), faultsOf(run)], [['Polling works', ''], []]);
    });

  it('gives way to "// lcd: pins"', async () => {
    const pins = `// lcd: pins rs=PB5 e=PB1 ${[0, 1, 2, 3, 4, 5, 6, 7].map((bit) => `d${bit}=PD${bit}`).join(' ')}\n`;
    const run = await analyseText('main.c', pins + program('put(flag, byte); _delay_ms(2);'));
    assert.match(run.source.wiring!, /^rs=PB5 e=PB1/);
    assert.deepEqual(rowsOf(run), ['', '']);
  });

  for (const [pins, message] of [
    ['rs=PB0 e=PB1 d4=PD4', /lack d5/],
    ['rs=PB0 clock=PB1', /"clock=PB1" is not a line/],
  ] as const)
    it(`reports the pins "${pins}", and finds them itself`, async () => {
      const run = await analyseText('main.c', `// lcd: pins ${pins}\n${program('put(flag, byte); _delay_ms(2);')}`);
      assert.deepEqual([faultsOf(run), rowsOf(run)[0]], [['1:syntax'], 'Polling works']);
      assert.match(run.diagnostics[0].message, message);
    });
});

describe('a nibble that is lost', () => {
  const severityAfter = async (writer) => {
    const { diagnostics } = await play(writer.send([0x28, 0x0c, 0x06, 0x01, ...TEXT]));
    return diagnostics.find(({ rule }) => rule === 'busy-write')?.severity;
  };

  it('gets a warning while the start-up has yet to reach 4-bit mode, and an error after', async () => {
    assert.equal(
      await severityAfter(new CaptureWriter(NARROW).strobe(0, 0x30).strobe(0, 0).wait(5e6).strobe(0, 0x20).wait(5e6)),
      'warning',
    );
    assert.equal(
      await severityAfter(new CaptureWriter(NARROW).startUp().strobe(0, 0).strobe(0, 0x10).send([0x06])),
      'error',
    );
  });
});

describe('the timing of the bus', () => {
  const faultsWith = async (pulse) =>
    (
      await analyseText('main.c', program('put(flag, byte); _delay_ms(2);', `PORTD = 0x80; PORTB = 0; ${pulse}`))
    ).diagnostics
      .filter(({ rule }) => rule === 'bus-timing')
      .map(({ severity }) => severity);

  it('passes an E pulse of 1 µs', async () => {
    assert.deepEqual(await faultsWith('PORTB = 2; _delay_us(1); PORTB = 0;'), []);
  });

  it('points to a pulse of one statement, but only as an estimate', async () => {
    assert.deepEqual(await faultsWith('PORTB = 2; PORTB = 0;'), ['info']);
  });

  it('warns where RS changes while E is high', async () => {
    assert.deepEqual(await faultsWith('PORTB = 2; _delay_us(1); PORTB = 3; _delay_us(1); PORTB = 1;'), ['warning']);
  });
});
