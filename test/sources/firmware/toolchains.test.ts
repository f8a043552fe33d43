import assert from 'node:assert/strict';
import { analyseText, faultsOf, rowsOf } from '../../support/analyse';
import { DRIVERS } from '../../support/boards';
import { BACKPACK_CALLS, GREETING, LCD_CALLS, assertShows, assumedIn } from '../../support/drivers';

const HELLO = ['Hello, pins', ''];

describe("a toolchain's own ways", () => {
  it("links a call in another letter case under Keil's linker", () =>
    assertShows(`${DRIVERS.keil} void main() { LCD_Start(); lcd_text("Hello, pins"); }`, HELLO));

  it('lays a structure of bits over a port under CCS, and takes one for a byte', () =>
    assertShows(
      `#include <16F877A.h>
      #use delay(clock=4MHz)
      struct lines { BOOLEAN spare; int1 select, strobe; int rest : 5; } control;
      #locate control = 7
      struct lines const OUTPUTS = {1, 0, 0, 31};
      void put(int rs, int value) { control.select = rs; output_d(value); control.strobe = 1; control.strobe = 0; delay_ms(2); }
      ${LCD_CALLS} void main() { set_tris_c(OUTPUTS); ${GREETING} lcd_digit(*(int *)0x87 == 0xF9); }`,
      ['Hello, pins', '1'],
    ));

  it("has the ports and the core timer of the PIC32's plib", () =>
    assertShows(
      `#include <plib.h>
      void pause(void) { OpenCoreTimer(40000); while (!mCTGetIntFlag()); mCTClearIntFlag(); }
      void put(unsigned char rs, unsigned char value) {
        if (rs) mPORTBSetBits(BIT_8); else mPORTBClearBits(BIT_8);
        mPORTEWrite(value); PORTSetBits(IOPORT_B, BIT_9); pause(); mPORTBToggleBits(BIT_9); pause();
      }
      ${LCD_CALLS} int main() { mPORTESetPinsDigitalOut(255); PORTSetPinsDigitalOut(IOPORT_B, BIT_8 | BIT_9); ${GREETING} }`,
      HELLO,
    ));

  it("has an ATmega32's TWI, at the addresses of a larger part's port E", () =>
    assertShows(
      `/* ATmega32 */ #include <avr/io.h>
      void pause() { _delay_ms(2); }
      void step(uint8_t bits) { TWCR = 0x84 | bits; while (!(TWCR & 0x80)); }
      void expand(uint8_t port) { step(0x20); TWDR = 0x4E; step(0); if (TWSR == 0x18) { TWDR = port; step(0); } TWCR = 0x94; }
      ${BACKPACK_CALLS} int main() { TWBR = 32; ${GREETING} }`,
      ['Hello, pins', ''],
    ));

  it("is not a megaAVR 0 for a macro of the program's own named PORTB_DIR", () =>
    assertShows(`#define PORTB_DIR 255\n${DRIVERS.avr} int main() { DDRB = PORTB_DIR; ${GREETING} }`, HELLO));

  it("knows an ATmega32 by the addresses of its ports, where they are the driver's macros", () =>
    assertShows(
      `#include <avr/io.h>\n#define A 0x39\n#define B 0x36\n#define C 0x33\n#define D 0x30
      #define OUT(port) (*(volatile char *)(port + 2))
      void put(char rs, char value) { OUT(A) = rs; OUT(B) = value; _delay_ms(2); OUT(A) |= 2; _delay_ms(2); OUT(A) &= 1; }
      ${LCD_CALLS} int main() { _delay_ms(50); ${GREETING} }`,
      HELLO,
    ));

  const IDF_I2C = `#include "driver/i2c.h"
    void pause() { ets_delay_us(PAUSE_US); }
    void expand(uint8_t port) { ESP_ERROR_CHECK(i2c_master_write_to_device(I2C_NUM_0, 0x27, &port, 1, 10)); }
    ${BACKPACK_CALLS}`;

  it("has ESP-IDF's I2C in a sketch", async () => {
    const text = `#define PAUSE_US 2000\n${IDF_I2C} void setup() { ${GREETING} } void loop() {}`;
    const analysis = await analyseText('main.ino', text);
    assert.deepEqual([rowsOf(analysis)[0], assumedIn(analysis)], ['Hello, pins', []]);
  });

  it("does not lose a write that the time of ESP-IDF's I2C driver may cover", async () => {
    // Clear takes 1.52 ms. The pause and three transactions of 200 µs on the wire come to 1.3 ms.
    const text = `#define PAUSE_US 700\n${IDF_I2C} void app_main() { ets_delay_us(50000); ${GREETING} }`;
    const analysis = await analyseText('main.c', text);
    assert.equal(rowsOf(analysis)[0], 'Hello, pins');
    assert.deepEqual(
      analysis.diagnostics.filter(({ rule }) => rule === 'busy-write').map(({ severity }) => severity),
      ['warning'],
    );
  });

  it('loses a doubtful nibble along with the first of its byte, and so stays in step', async () => {
    // Entry Mode's nibbles come about 0.7 and 1.4 ms after Clear.
    const text = `#define PAUSE_US 0\n${IDF_I2C} void app_main() { ets_delay_us(50000); lcd_start(); put(0, 6); lcd_text("Hello, pins"); }`;
    const analysis = await analyseText('main.c', text);
    assert.deepEqual([rowsOf(analysis)[0], analysis.profile.sum.lost], ['Hello, pins', 1]);
  });

  for (const [driver, sign] of [
    ['xc8', '#define HAL_GPIO_H'],
    ['avr', 'void HAL_Delay(void);'],
    ['tivaByAddress', '#define I2C3_SLAVE 0x40023800'],
    ['avr', '#define GPIO_PORTA_ID 0'],
    ['avr', '#define TRISB DDRB'],
    ['xc8', '#define P1DIR TRISB'],
    ['lpc2000', 'void HAL_Delay(void);'],
  ])
    it(`is not taken for another chip for ${sign} beside ${driver}`, () =>
      assertShows(`${sign}\n${DRIVERS[driver]} int main() { ${GREETING} }`, HELLO));

  it('leaves the name TIMER0 to a Tiva program that does not use it as a pointer', () =>
    assertShows(`${DRIVERS.tiva} enum { TIMER0, TIMER1 }; int main() { ${GREETING} lcd_digit(TIMER1); }`, [
      'Hello, pins',
      '1',
    ]));

  it("is not an 8051 for Keil's intrinsics beside CMSIS", async () => {
    const text =
      '#if KEIL\n#include <intrins.h>\n#else\n#include <core_cm3.h>\n#endif\nint main() { *(volatile char *)0x40005896 = 1; }';
    const analysis = await analyseText('main.c', text, { readAs: 'firmware' });
    assert.deepEqual([analysis.source.firmware?.target, analysis.diagnostics], ['an unknown target', []]);
  });

  it("has libopencm3's I2C, SysTick and clock", async () => {
    const run = await assertShows(
      `#include <libopencm3/stm32/i2c.h>
      volatile int ms; void sys_tick_handler(void) { ms++; }
      void pause(void) { int end = ms + 3; while (ms < end); }
      void expand(uint8_t port) { i2c_transfer7(I2C1, 0x27, &port, 1, NULL, 0); }
      ${BACKPACK_CALLS}
      int main() {
        rcc_clock_setup_in_hse_8mhz_out_72mhz(); systick_set_reload(8999); systick_counter_enable();
        ${GREETING} while (ms < 3400); lcd_text("!"); while (ms < 3600); lcd_text("?");
      }`,
      ['Hello, pins!', ''],
    );
    assert.deepEqual(assumedIn(run), []);
  });

  const HANDLERS = {
    'its flags': [
      'IE2 |= UCB0TXIE',
      '#pragma vector = USCIAB0TX_VECTOR\n__interrupt void next(void) { if (IFG2 & UCB0TXIFG) feed(); }',
    ],
    'its vector register': ['UCB0IE |= UCTXIE', 'interrupt(USCI_B0_VECTOR) next(void) { if (UCB0IV == 12) feed(); }'],
  };
  for (const [name, [allow, handler]] of Object.entries(HANDLERS))
    it(`sends on an MSP430's I2C from an interrupt that reads ${name}`, () =>
      assertShows(
        `#include <msp430.h>
        unsigned char byte, left;
        void feed(void) { if (left) { left--; UCB0TXBUF = byte; } else { UCB0CTL1 |= UCTXSTP; LPM0_EXIT; } }
        ${handler}
        void pause(void) { __delay_cycles(2000); }
        void expand(unsigned char port) { byte = port; left = 1; UCB0CTL1 |= UCTR + UCTXSTT; __bis_SR_register(CPUOFF + GIE); }
        ${BACKPACK_CALLS} int main() { UCB0I2CSA = 0x27; ${allow}; ${GREETING} }`,
        HELLO,
      ));

  it("has an AVR's EEPROM behind its registers, erased at first", async () => {
    const run = await assertShows(
      `${DRIVERS.avr}
      uint8_t load(int place) { while (EECR & _BV(EEPE)); EEAR = place; EECR |= _BV(EERE); return EEDR; }
      void save(int place, uint8_t byte) { EEAR = place; EEDR = byte; EECR |= _BV(EEMPE); EECR |= _BV(EEPE); }
      int main() { ${GREETING} save(259, 7); lcd_digit(load(3) == 255); put(1, '0' + load(259)); }`,
      ['Hello, pins', '17'],
    );
    assert.deepEqual(assumedIn(run), ['EEPROM[3]']);
  });
});

describe('an 8051 that polls the busy flag, and has sent no text', () => {
  for (const name of ['rw', 'way'])
    it(`does not have R/W, named ${name}, taken for a second enable`, async () => {
      const { source } = await analyseText(
        'main.c',
        `#include <reg51.h>
        sbit rs = P2^0; sbit ${name} = P2^1; sbit en = P2^2; sbit busy = P1^7;
        void command(unsigned char value) {
          busy = 1; rs = 0; ${name} = 1;
          while (busy) { en = 0; en = 1; }
          P1 = value; ${name} = 0; en = 1; en = 0;
        }
        void main() { command(0x38); command(0x0C); command(0x01); command(0x80); while (1); }`,
      );
      assert.match(source.wiring ?? '', / rw=P2\.1 e=P2\.2 d0=P1\.0 /);
    });
});

describe('modern C++', () => {
  const run = (body: string) =>
    analyseText(
      'main.cpp',
      `#include <array>\n#include <string_view>\n${DRIVERS.pico} template <class T> struct Box { T it; };
      void show(std::string_view text) { for (char c : text) put(1, c); }
      int main() { ${GREETING} ${body} }`,
    );

  it('has string_view, min and max, and arrays whose arguments are deduced', async () => {
    const analysis = await run(`static const std::array rows = {0x80, 0xC0};
      put(0, rows.at(std::min<int>(5, rows.size() - 1)) + std::max(1, 2)); show(std::string_view("a view").substr(2)); show("!");`);
    assert.deepEqual([rowsOf(analysis), faultsOf(analysis)], [['Hello, pins', '  view!'], []]);
  });

  it('stops at another template whose arguments are left out', async () => {
    const { diagnostics } = await run('Box box = {4}; lcd_digit(box.it);');
    assert.ok(diagnostics.some(({ message }) => message.includes('needs its arguments')));
  });
});
