import assert from 'node:assert/strict';
import { partNumbered } from '../../../src/sources/firmware/targets/avr/parts';
import { avrLibcMacros, hasAvrCompiler } from '../../support/avr';
import { GREETING, LCD_CALLS, assertShows, assumedIn } from '../../support/drivers';
import { assertShows as assertSketchShows } from '../../support/sketch';

/** It leaves port D and PB2, which have the interrupts, alone. */
const DRIVER = `#define F_CPU 8000000UL
  #include <avr/io.h>
  void put(unsigned char rs, unsigned char value) {
    DDRB = 3; DDRC = 255; PORTB = PORTB & 4 | rs; PORTC = value;
    _delay_ms(1); PORTB |= 2; _delay_ms(1); PORTB &= ~2; _delay_ms(2);
  }
  ${LCD_CALLS} volatile unsigned char count;`;

/** Two rising edges and one falling. */
const PULSES = '0, 1 at 1s, 0 at 1500ms, 1 at 2s';

/** Shows how often the handler ran in the first 3.2 s. */
function assertCounts(handler, start, count, inputs = {}) {
  const main = `int main(void) { ${GREETING} ${start} sei(); _delay_ms(3200); lcd_digit(count); }`;
  return assertShows(`${DRIVER}\n${handler}\n${main}`, ['Hello, pins', String(count)], { inputs });
}

describe("an AVR's interrupt handler", () => {
  /** Timer1 overflows every 8e6 / 64 / 65536 of a second, which is 524 ms. */
  const TIMER = 'TCCR1B = 3; TIMSK = 4;';

  it("may go by its number, which is an ATmega32's unless another is named", async () => {
    assert.ok(assumedIn(await assertCounts('void __vector_9(void) { count++; }', TIMER, 6)).includes('vectors'));
    const named = await assertCounts('/* For an ATmega16 */ void __vector_8(void) { count++; }', TIMER, 6);
    assert.ok(!assumedIn(named).includes('vectors'));
    await assertCounts('/* For an ATmega16 */ void __vector_9(void) { count++; }', TIMER, 0);
  });

  it('may go by its name in an old avr-libc', () => assertCounts('SIGNAL(SIG_OVERFLOW1) { count++; }', TIMER, 6));

  for (const part of ['8', '16', '32', '128', '324p', '2560', '328p'])
    it(`has avr-libc's number on an ATmega${part}`, function () {
      if (!hasAvrCompiler) this.skip();
      const numbers = [...avrLibcMacros(part).matchAll(/ (\w+)_vect _VECTOR\((\d+)\)/g)].map(
        ([, name, number]) => `${name.replace('USART0', 'USART').replace('RXC', 'RX')}=${number}`,
      );
      assert.deepEqual(
        partNumbered(part)
          .vectors.split(' ')
          .filter((it) => !numbers.includes(it)),
        [],
      );
    });
});

describe('an ATmega128', () => {
  const CASES = {
    // Timer0 has the prescaler that is Timer2's on other parts: 8e6 / 1024 / 256 is 30.5 overflows a second.
    'Timer0 with a prescaler of 1024': ['TIMER0_OVF', 'if (++ticks % 16 == 0)', 'TCCR0 = 7; TIMSK = 1 << TOIE0;', 6],
    'Timer2 with a prescaler of 1024': ['TIMER2_OVF', 'if (++ticks % 16 == 0)', 'TCCR2 = 5; TIMSK = 1 << TOIE2;', 6],
    // 8e6 / 64 / 65536 is 1.9 a second.
    Timer3: ['TIMER3_OVF', '', 'TCCR3B = 3; ETIMSK = 1 << TOIE3;', 6],
    'a rising edge of INT5': ['INT5', '', 'EICRB = 3 << ISC50; EIMSK = 1 << INT5;', 2],
  };
  for (const [name, [vector, test, start, count]] of Object.entries(CASES))
    it(`is interrupted by ${name}`, () =>
      assertCounts(`/* ATmega128 */ int ticks; ISR(${vector}_vect) { ${test} count++; }`, start, count, {
        PE5: PULSES,
      }));

  it('is known by its mixture of old and new registers', async () => {
    const start = 'TIMSK = 0; EICRA = 3 << ISC10; EIMSK = 1 << INT1;';
    const { source } = await assertCounts('ISR(INT1_vect) { count++; }', start, 2, { PD1: PULSES });
    assert.equal(source.firmware?.target, 'AVR (ATmega64, 128)');
  });
});

describe("an AVR's pin interrupt", () => {
  const CASES = {
    'any change of INT0': ['INT0', 'MCUCR = 1 << ISC00; GICR = 1 << INT0;', 'PD2', 3],
    'a falling edge of INT1': ['INT1', 'MCUCR = 1 << ISC11; GICR = 1 << INT1;', 'PD3', 1],
    'a rising edge of INT2': ['INT2', 'MCUCSR = 1 << ISC2; GICR = 1 << INT2;', 'PB2', 2],
    "a rising edge of an ATmega328P's INT1": ['INT1', 'EICRA = 3 << ISC10; EIMSK = 1 << INT1;', 'PD3', 2],
    'a change of a pin in its mask': ['PCINT2', 'PCMSK2 = 1 << 5; PCICR = 1 << PCIE2;', 'PD5', 3],
    'no pin outside its mask': ['PCINT2', 'PCMSK2 = 1 << 4; PCICR = 1 << PCIE2;', 'PD5', 0],
    'nothing while it is not enabled': ['INT0', 'MCUCR = 1 << ISC00; GICR = 0;', 'PD2', 0],
  };
  for (const [name, [vector, start, pin, count]] of Object.entries(CASES))
    it(`comes with ${name}`, () => assertCounts(`ISR(${vector}_vect) { count++; }`, start, count, { [pin]: PULSES }));

  it('lists its pin as an input, at the level of its pull-up', async () => {
    const { reading } = await assertCounts('ISR(INT0_vect) { count++; }', 'GICR = 1 << INT0; PORTD = 4;', 0);
    assert.equal(reading.assumptions.find(({ name }) => name === 'PD2')?.value, 1);
  });

  it("goes by the board's name for the pin in a sketch", () =>
    assertSketchShows(
      {
        above: 'volatile int count; ISR(PCINT0_vect) { count++; }',
        setup: 'PCMSK0 = 2; PCICR = 1; delay(2500); lcd.print(count);',
      },
      '3',
      { inputs: { D9: PULSES } },
    ));
});

describe("an AVR's serial interrupt", () => {
  it('comes for each byte that is received', () =>
    assertCounts("ISR(USART_RXC_vect) { count += UDR - '0'; }", 'UBRRL = 51; UCSRB = 1 << RXCIE;', 7, {
      Serial: '"12" at 1s, "4" at 2s',
    }));

  it('empties a buffer that the program waits on, at the baud rate', () =>
    assertShows(
      `${DRIVER} volatile int left = 960;
      ISR(USART_UDRE_vect) { UDR0 = 'x'; if (--left == 0) UCSR0B = 0; }
      int main(void) { ${GREETING} UBRR0L = 51; UCSR0B = 1 << UDRIE0; sei(); while (left) { _delay_ms(300); count++; } lcd_digit(count); }`,
      // 960 frames at 9600 baud take a second.
      ['Hello, pins', '4'],
    ));
});
