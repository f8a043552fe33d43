import assert from 'node:assert/strict';
import { analyseText, faultsOf, rowsOf } from '../../support/analyse';
import { DRIVERS } from '../../support/boards';
import { BACKPACK_CALLS, GREETING, assertShows, assumedIn } from '../../support/drivers';

const HELLO = ['Hello, pins', ''];

describe('a driver on the pins', () => {
  const TARGETS: Record<keyof typeof DRIVERS, string> = {
    avr: 'AVR',
    avr0: 'AVR',
    codeVision: 'AVR (CodeVision)',
    keil: '8051 (Keil)',
    sdcc: '8051 (SDCC)',
    mikroC51: '8051 (mikroC)',
    xc8: 'PIC (XC8)',
    hiTech: 'PIC (XC8)',
    mikroC: 'PIC (mikroC)',
    ccs: 'PIC (CCS)',
    xc16: 'PIC24 or dsPIC (XC16)',
    xc32: 'PIC32 (XC32)',
    hal: 'STM32',
    ll: 'STM32',
    stm32: 'STM32',
    stm32ByAddress: 'STM32',
    bitBand: 'STM32',
    pico: 'Raspberry Pi Pico',
    esp: 'ESP-IDF',
    msp430: 'MSP430',
    msp432: 'MSP432',
    lpc2000: 'LPC',
    lpc1700: 'LPC',
    tiva: 'Tiva',
    tivaByAddress: 'Tiva',
    wiringPi: 'Raspberry Pi with wiringPi',
  };
  for (const [name, target] of Object.entries(TARGETS) as [keyof typeof DRIVERS, string][]) {
    it(`runs on ${name}`, async () => {
      const entry = name === 'esp' ? 'app_main' : 'main';
      const { source } = await assertShows(`${DRIVERS[name]} void ${entry}(void) { ${GREETING} }`, HELLO);
      assert.equal(source.firmware?.target, target);
    });
  }

  it('is wired by its names when a fault keeps a pin still', async () => {
    const { source } = await analyseText(
      'main.c',
      `#include "pico/stdlib.h"
      enum { DB4_PIN, DB5_PIN, DB6_PIN, DB7_PIN, E_PIN, RS_PIN };
      void nibble(int rs, int bits) {
        gpio_put(RS_PIN, rs); gpio_put(DB4_PIN, bits & 1); gpio_put(DB5_PIN, bits & 2); gpio_put(DB6_PIN, bits & 4); gpio_put(DB7_PIN, bits & 16);
        gpio_put(E_PIN, 1); sleep_ms(2); gpio_put(E_PIN, 0);
      }
      int main() { for (int bits = 0; bits < 16; bits++) nibble(bits > 7, bits); }`,
    );
    assert.equal(source.wiring, 'rs=GP5 e=GP4 d4=GP0 d5=GP1 d6=GP2 d7=GP3');
  });

  it('is not misled by a comment about another chip', async () => {
    await assertShows(`${DRIVERS.avr} /* Was: TRISB = 0; sbit E = P2^1; WDTCTL */ int main() { ${GREETING} }`, HELLO);
  });
});

describe('a driver on I2C', () => {
  const MASTERS = {
    "the AVR's TWI": `#include <avr/io.h>
      void pause() { _delay_ms(2); }
      void step(uint8_t bits) { TWCR = _BV(TWINT) | _BV(TWEN) | bits; while (!(TWCR & _BV(TWINT))); }
      void expand(uint8_t port) {
        TWBR = 72; step(_BV(TWSTA)); TWDR = 0x4E; step(0);
        if (TW_STATUS == TW_MT_SLA_ACK) { TWDR = port; step(0); }
        TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
      }`,
    "the AVR's TWI interrupt": `#include <avr/io.h>
      volatile uint8_t next, busy;
      void pause() { _delay_ms(2); }
      ISR(TWI_vect) {
        TWDR = TW_STATUS == TW_START ? 0x4E : next;
        busy = TW_STATUS != TW_MT_DATA_ACK;
        TWCR = _BV(TWINT) | _BV(TWEN) | (busy ? _BV(TWIE) : _BV(TWSTO));
      }
      void expand(uint8_t port) { TWBR = 72; next = port; busy = 1; sei(); TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWIE) | _BV(TWSTA); while (busy); }`,
    "the megaAVR 0's TWI0": `#include <avr/io.h>
      void pause() { _delay_ms(2); }
      void expand(uint8_t port) { TWI0.MADDR = 0x4E; while (!(TWI0.MSTATUS & TWI_WIF_bm)); TWI0.MDATA = port; TWI0.MCTRLB = TWI_MCMD_STOP_gc; }`,
    "the PIC's second MSSP": `#include <xc.h>
      void pause() { __delay_ms(2); }
      void done() { while (!PIR3bits.SSP2IF); PIR3bits.SSP2IF = 0; }
      void expand(char port) { SSP2CON2bits.SEN = 1; done(); SSP2BUF = 0x4E; done(); SSP2BUF = port; done(); SSP2CON2bits.PEN = 1; }`,
    "the STM32's HAL": `#include "stm32f4xx_hal.h"
      I2C_HandleTypeDef bus;
      void pause() { HAL_Delay(2); }
      void expand(uint8_t port) { while (HAL_I2C_Master_Transmit(&bus, 0x4E, &port, 1, 100) != HAL_OK); }`,
    "the later STM32's registers": `#include "stm32f0xx.h"
      void pause() { for (volatile int i = 0; i < 9000; i++); }
      void expand(uint8_t port) { I2C1->CR2 = 0x4E | 1 << I2C_CR2_NBYTES_Pos | I2C_CR2_START; while (!(I2C1->ISR & I2C_ISR_TXIS)); I2C1->TXDR = port; }`,
    "the LPC's I2C": `#include <lpc214x.h>
      void pause() { for (volatile int i = 0; i < 60000; i++); }
      int step() { I2C0CONCLR = 0x28; while (!(I2C0CONSET & 8)); return I2C0STAT; }
      void expand(uint8_t port) {
        I2C0CONSET = 0x60; while (I2C0STAT != 8);
        I2C0DAT = 0x4E; if (step() == 0x18) { I2C0DAT = port; step(); }
        I2C0CONSET = 0x10;
      }`,
    'two pins that are pulled low by their direction': `#include <avr/io.h>
      enum { SDA, SCL };
      void pause() { _delay_ms(2); }
      void shift(uint16_t bits) {
        for (int bit = 8; bit >= 0; bit--) { if (bits >> bit & 1) DDRC &= ~_BV(SDA); else DDRC |= _BV(SDA); DDRC &= ~_BV(SCL); DDRC |= _BV(SCL); }
      }
      void expand(uint8_t port) { DDRC |= _BV(SDA); DDRC |= _BV(SCL); shift(0x4E << 1 | 1); shift(port << 1 | 1); DDRC |= _BV(SDA); DDRC &= ~_BV(SCL); DDRC &= ~_BV(SDA); }`,
    "Linux's i2c-dev": `#include <linux/i2c-dev.h>
      void pause() { usleep(2000); }
      void expand(uint8_t port) { int bus = open("/dev/i2c-1", O_RDWR); ioctl(bus, I2C_SLAVE, 0x27); write(bus, &port, 1); }`,
  };
  for (const [name, master] of Object.entries(MASTERS))
    it(`runs on ${name}`, () => assertShows(`${master} ${BACKPACK_CALLS} int main() { ${GREETING} }`, HELLO));

  it("runs on an ATmega128's TWI, beside its port E", async () => {
    const main = `int main() { TCCR0 = 0; DDRE = 255; ${GREETING} }`;
    const { source } = await assertShows(`${MASTERS["the AVR's TWI"]} ${BACKPACK_CALLS} ${main}`, HELLO);
    assert.equal(source.firmware?.target, 'AVR (ATmega64, 128)');
  });

  for (const [done, calls] of [
    ['woken', 'nibble(0x20);'],
    ['started', 'lcd_start(); put(0, 0x06);'],
  ])
    it(`is found when it has only ${done} the module`, async () => {
      const main = `int main() { nibble(0x30); nibble(0x30); nibble(0x30); ${calls} }`;
      const { source } = await analyseText('main.c', `${MASTERS["Linux's i2c-dev"]} ${BACKPACK_CALLS} ${main}`);
      assert.match(source.wiring ?? '', /^rs=0x27.P0 rw=0x27.P1 e=0x27.P2 /);
    });
});

describe('a device on two pins', () => {
  const reader = (address: number): string => `${DRIVERS.keil} sbit SDA = P1^0; sbit SCL = P1^1;
    unsigned shift(unsigned out) {
      unsigned in = 0, mask;
      for (mask = 0x100; mask; mask >>= 1) { SDA = (out & mask) != 0; SCL = 1; in = in << 1 | SDA; SCL = 0; }
      return in;
    }
    void main() {
      char text[12]; unsigned refused, first, second;
      lcd_start(); SDA = 0; SCL = 0;
      refused = shift(${address} << 2 | 3) & 1; first = shift(0x1FE) >> 1; second = shift(0x1FF) >> 1;
      sprintf(text, "%u %u %u", refused, first, second); lcd_text(text);
    }`;

  it('answers, and gives its input for each byte', () =>
    assertShows(reader(0x68), ['0 150 150', ''], { inputs: { 'I2C 0x68': '150' } }));
  it('gives 0 unless it is set', () => assertShows(reader(0x68), ['0 0 0', '']));
  it("is erased at an EEPROM's address", () => assertShows(reader(0x50), ['0 255 255', '']));
});

describe('a read of a port', () => {
  const CASES = [
    ['avr', '(PINC & 1 << pin) != 0', 'PC3'],
    ['xc8', 'RA2', 'RA2'],
    ['xc16', '_RC9', 'RC9'],
    ['stm32', 'GPIOC->IDR & 0x2000', 'PC13'],
  ] as const;
  for (const [driver, read, pin] of CASES)
    it(`lists only the pin of ${read}`, async () => {
      const text = `${DRIVERS[driver]} int main() { int pin = 3; ${GREETING} lcd_digit(${read}); }`;
      const listed = assumedIn(await assertShows(text, ['Hello, pins', '0']));
      assert.deepEqual(
        listed.filter((name) => name !== 'cpu'),
        [pin],
      );
    });
});

describe('a pull-up', () => {
  const CASES: Record<string, readonly [keyof typeof DRIVERS, string, string]> = {
    "in an STM32's PUPDR": ['stm32', 'GPIOC->PUPDR |= 1 << 26 | 2 << 24;', 'GPIOC->IDR >> 12'],
    "in an STM32F1's CRH and ODR": ['hal', 'GPIOC->CRH = 0x880000; GPIOC->ODR = 0x6000;', 'GPIOC->IDR >> 12'],
    'from the Standard Peripheral Library': [
      'hal',
      'GPIO_InitTypeDef it; it.GPIO_Pin = GPIO_Pin_13; it.GPIO_Mode = GPIO_Mode_IPU; GPIO_Init(GPIOC, &it);',
      'GPIOC->IDR >> 12',
    ],
    'from the LL drivers': ['ll', 'LL_GPIO_SetPinPull(GPIOC, LL_GPIO_PIN_13, LL_GPIO_PULL_UP);', 'GPIOC->IDR >> 12'],
    'that an LPC1700 starts with': ['lpc1700', '', 'LPC_GPIO1->FIOPIN & 2'],
  };
  for (const [name, [driver, setUp, read]] of Object.entries(CASES))
    it(`${name} makes its pin read 1`, () =>
      assertShows(`${DRIVERS[driver]} int main() { ${setUp} ${GREETING} lcd_digit(${read}); }`, ['Hello, pins', '2']));
});

describe('built-in LCD calls', () => {
  it("are mikroC's", () =>
    assertShows(
      `sbit LCD_RS at RB4_bit; void main() { Lcd_Init(); Lcd_Cmd(_LCD_CLEAR); Lcd_Out(2, 3, "Hi"); LCD_CHR_CP('!'); }`,
      ['', '  Hi!'],
    ));

  for (const file of ['lcd.c', 'flex_lcd.c'])
    it(`are those of CCS's ${file}`, () =>
      assertShows(
        `#include <16F887.h>\n#include "${file}"\nvoid main() { int n = 200; n += 100; lcd_init(); printf(lcd_putc, "\\fn=%u\\nok", n); }`,
        ['n=44', 'ok'],
      ));

  it("are CodeVision's, which wrap", () =>
    assertShows(
      `#include <mega32.h>\n#include <alcd.h>\nflash char name[] = "abc";
      void main(void) { char text[8]; lcd_init(20); lcd_gotoxy(18, 0); lcd_putsf(name); ftoa(2.5, 2, text); lcd_puts(text); }`,
      [`${' '.repeat(18)}ab`, 'c2.50'],
    ));

  it("are wiringPi's, which wrap", () =>
    assertShows(
      `#include <wiringPi.h>\n#include <lcd.h>\nint main() { int lcd = lcdInit(2, 16, 4, 11, 10, 0, 1, 2, 3, 0, 0, 0, 0); lcdPosition(lcd, 14, 0); lcdPrintf(lcd, "%d", 1234); }`,
      ['              12', '34'],
    ));
});

describe('the AVR', () => {
  it('prints through a stream', () =>
    assertShows(
      `${DRIVERS.avr} int send(char c, FILE *stream) { put(1, c); return 0; }
      FILE lcd = FDEV_SETUP_STREAM(send, NULL, _FDEV_SETUP_WRITE);
      int main() { lcd_start(); stdout = &lcd; printf("Count %03d", 7); fprintf_P(&lcd, PSTR(" %x"), 255); }`,
      ['Count 007 ff', ''],
    ));

  it('sets ADIF when a conversion is over, and not before', () =>
    assertShows(
      `${DRIVERS.avr} int main() {
        ${GREETING} ADMUX = 2; ADCSRA = _BV(ADEN) | _BV(ADSC) | 7;
        uint8_t early = ADCSRA & _BV(ADIF); while (ADCSRA & _BV(ADSC));
        if (!early && ADCSRA & _BV(ADIF)) lcd_digit(ADC / 100);
      }`,
      ['Hello, pins', '5'],
      { inputs: { A2: '512' } },
    ));

  it('is the chip that the source asks about most', () =>
    assertShows(
      `${DRIVERS.avr}#ifdef __AVR_ATmega8__\n#elif defined __AVR_ATmega16__\n#endif\n#ifdef __AVR_ATmega16__\n#define DIGIT 6\n#endif\nint main() { ${GREETING} lcd_digit(DIGIT); }`,
      ['Hello, pins', '6'],
    ));

  it('takes its chip and clock from a Makefile', async () => {
    const analysis = await assertShows(
      `${DRIVERS.avr.replace(/#define F_CPU.*/, '')}\n#ifdef __AVR_ATmega168__\nint main() { ${GREETING} lcd_digit(F_CPU / 1000000); }\n#endif`,
      ['Hello, pins', '4'],
      { files: { Makefile: '# MCU = atmega8\nMCU = atmega168\nF_CPU = 4000000UL' } },
    );
    assert.deepEqual(assumedIn(analysis), []);
  });

  for (const [name, text, target] of [
    ['clock.cproj', '<Project>\n<avrdevice>ATmega128A</avrdevice>\n</Project>', 'AVR (ATmega64, 128)'],
    ['clock.aps', '<AVRStudio><PART>atmega16</PART></AVRStudio>', 'AVR (ATmega8, 16, 32)'],
    ['Makefile', 'MCU = atmega8515', 'AVR (ATmega8, 16, 32)'],
  ])
    it(`is an ${target} by ${name}`, async () => {
      const { source } = await assertShows(`${DRIVERS.avr} int main() { ${GREETING} }`, HELLO, {
        files: { [name]: text },
      });
      assert.equal(source.firmware?.target, target);
    });
});

describe('the 8051', () => {
  it('leaves the bit that is shifted out in CY', () =>
    assertShows(
      `${DRIVERS.keil} void main() { unsigned char bits = 0xA6, i; ${GREETING} put(0, 0xC0); for (i = 0; i < 8; i++) { bits <<= 1; put(1, '0' + CY); } }`,
      ['Hello, pins', '10100110'],
    ));
});

describe('the Tiva', () => {
  for (const [flags, digit] of [
    ['SYSCTL_USE_PLL | SYSCTL_OSC_MAIN | SYSCTL_XTAL_16MHZ | SYSCTL_SYSDIV_2_5', '8'],
    ['SYSCTL_SYSDIV_5 | SYSCTL_USE_PLL', '4'],
    ['SYSCTL_SYSDIV_1 | SYSCTL_USE_OSC | SYSCTL_OSC_MAIN | SYSCTL_XTAL_25MHZ', '2'],
  ])
    it(`takes its clock from ${flags}`, () =>
      assertShows(
        `${DRIVERS.tiva} int main() { SysCtlClockSet(${flags}); ${GREETING} lcd_digit(SysCtlClockGet() / 10000000); }`,
        ['Hello, pins', digit],
      ));
});

describe('the MSP432', () => {
  it('has the clock that the program gives its DCO', async () => {
    const main = `void main() { CS->KEY = CS_KEY_VAL; CS->CTL0 = CS_CTL0_DCORSEL_0; ${GREETING} lcd_digit(SystemCoreClock / 500000); }`;
    assert.deepEqual(assumedIn(await assertShows(DRIVERS.msp432 + main, ['Hello, pins', '3'])), []);
  });
});

describe('the MSP430', () => {
  it('has information flash, which starts erased', () =>
    assertShows(
      `${DRIVERS.msp430} void main() { unsigned char *flash = (unsigned char *)0x1800; flash[1] = 3; ${GREETING} lcd_digit(flash[0] / 64 + flash[1]); }`,
      ['Hello, pins', '6'],
    ));
});

describe('an unknown chip', () => {
  it('gets no warning for its registers', async () => {
    const text = 'void lcd_start(void) { *(volatile unsigned *)0x400FF0C0 |= 1; } int main() { lcd_start(); }';
    assert.deepEqual(faultsOf(await analyseText('main.c', text)), []);
  });
});

describe('C++ without Arduino', () => {
  it('has the containers and std::string', async () => {
    const text = `#include <array>\n#include <string>\n${DRIVERS.pico}
      int main() { std::array<int, 2> pair = {4, 2}; lcd_start(); lcd_text(("n=" + std::to_string(pair[0] + pair.size())).c_str()); }`;
    const analysis = await analyseText('main.cpp', text);
    assert.deepEqual([rowsOf(analysis), faultsOf(analysis)], [['n=6', ''], []]);
  });

  it('is read in a .c file that includes a class', () =>
    assertShows(
      `#include "dial.h"\n${DRIVERS.tiva} Dial dial(4); int main() { ${GREETING} lcd_digit(dial.value); }`,
      ['Hello, pins', '4'],
      {
        files: { 'dial.h': 'class Dial { public: Dial(int start) : value(start) {} int value; };' },
      },
    ));
});

describe('the PIC', () => {
  it('lists Serial only if the program receives', async () => {
    const listed = async (flag: string): Promise<string[]> =>
      assumedIn(await assertShows(`${DRIVERS.xc8} void main() { ${GREETING} while (!${flag}); }`, HELLO));
    assert.deepEqual([await listed('TXIF'), await listed('RCIF')], [[], ['Serial']]);
  });

  it('ends a wait to see a start on I2C under way', () =>
    assertShows(
      `${DRIVERS.xc8} void main() { RSEN = 1; __delay_us(5); while (!RSEN); while (RSEN); ${GREETING} }`,
      HELLO,
    ));

  it('pulls port B up when RBPU is cleared', () =>
    assertShows(`${DRIVERS.xc8} void main() { OPTION_REGbits.nRBPU = 0; ${GREETING} lcd_digit(RB0); }`, [
      'Hello, pins',
      '1',
    ]));
});

describe('the STM32', () => {
  const SET_UP = `RCC_OscInitTypeDef source = {0}; RCC_ClkInitTypeDef clocks = {0};
    source.PLL.PLLSource = RCC_PLLSOURCE_HSE; source.PLL.PLLMUL = RCC_PLL_MUL6; clocks.SYSCLKSource = RCC_SYSCLKSOURCE_PLLCLK;
    __HAL_RCC_GPIOA_CLK_ENABLE(); if (HAL_RCC_OscConfig(&source) != HAL_OK) for (;;);`;
  const program = `${DRIVERS.hal} int main() { HAL_Init(); ${SET_UP} ${GREETING} lcd_digit(SystemCoreClock / 8000000); }`;

  it("works out its clock from CubeMX's code, none of which is listed as assumed", async () =>
    assert.deepEqual(assumedIn(await assertShows(program, ['Hello, pins', '6'])), []));

  it('leaves the project file aside if the code sets no clock up', () =>
    assertShows(
      `${DRIVERS.hal} int main() { ${GREETING} lcd_digit(SystemCoreClock / 8000000); }`,
      ['Hello, pins', '1'],
      {
        files: { 'board.ioc': 'RCC.AHBFreq_Value=64000000' },
      },
    ));

  it("takes its clock from CubeMX's project file", () =>
    assertShows(program, ['Hello, pins', '8'], { files: { 'board.ioc': 'RCC.AHBFreq_Value=64000000' } }));
});

describe('a console', () => {
  it('waits for a key', () =>
    assertShows(`${DRIVERS.wiringPi} int main() { ${GREETING} getchar(); lcd_start(); }`, HELLO));
});

describe('ESP-IDF', () => {
  const KCONFIG = `menu "LCD"
    config LCD_TEXT
      string "Text"
      default "Hello, C3" if IDF_TARGET_ESP32C3
      default "Hello, pins"
    choice LCD_ROW
      default LCD_ROW_LOWER
      config LCD_ROW_UPPER
        bool "Upper"
      config LCD_ROW_LOWER
        bool "Lower"
    endchoice
    endmenu`;
  const configured = `${DRIVERS.esp} void app_main() { lcd_start(); lcd_text(CONFIG_LCD_TEXT);
    #ifdef CONFIG_LCD_ROW_LOWER
    lcd_digit(pdMS_TO_TICKS(9));
    #endif
  }`;

  it('takes CONFIG_ values from the defaults in Kconfig', () =>
    assertShows(configured, ['Hello, pins', '0'], { files: { 'Kconfig.projbuild': KCONFIG } }));

  it('prefers those in sdkconfig, with its tick', () =>
    assertShows(configured, ['Hello, sdk', '9'], {
      files: { Kconfig: KCONFIG, sdkconfig: 'CONFIG_LCD_TEXT="Hello, sdk"\nCONFIG_FREERTOS_HZ=1000' },
    }));

  it('runs the task that draws, and says which it leaves out', async () => {
    const analysis = await assertShows(
      `${DRIVERS.esp} void blink(void *unused) { for (;;) vTaskDelay(1); }
      void show(void *first) { ${GREETING} for (int n = (int)first;; n++) { lcd_digit(n); vTaskDelay(pdMS_TO_TICKS(1000)); } }
      void app_main() { xTaskCreate(blink, "a", 2048, NULL, 5, NULL); xTaskCreate(show, "b", 2048, (void *)2, 5, NULL); }`,
      ['Hello, pins', '5'],
    );
    assert.ok(assumedIn(analysis).includes('blink'));
  });

  it('prefers the task that draws most', () =>
    assertShows(
      `${DRIVERS.esp} void button(void *unused) { for (;;) if (gpio_get_level(0)) lcd_start(); }
      void show(void *unused) { ${GREETING} }
      void app_main() { xTaskCreate(button, "a", 2048, NULL, 5, NULL); xTaskCreate(show, "b", 2048, NULL, 5, NULL); }`,
      HELLO,
    ));

  it('says that a delay of less than a tick is none', async () => {
    const program = `${DRIVERS.esp} void app_main() { ${GREETING} vTaskDelay(pdMS_TO_TICKS(5)); }`;
    assert.deepEqual(assumedIn(await assertShows(program, HELLO)), ['tick']);
  });
});
