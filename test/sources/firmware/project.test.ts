import assert from 'node:assert/strict';
import { FOLDER, analyseText, rowsOf, type Contents, type Options } from '../../support/analyse';
import { DRIVERS } from '../../support/boards';
import { BACKPACK_CALLS, GREETING, LCD_CALLS } from '../../support/drivers';

const HEADER = 'void lcd_start(void); void lcd_text(const char *text);';
const mainOf = (include: string, text = 'Hello, pins'): string =>
  `#include "${include}"\nint main() { lcd_start(); lcd_text("${text}"); }`;

function open(name: string, files: Contents, options?: Options) {
  return analyseText(name, files[name] as string, { ...options, forNs: 1e9, files: { '.git/HEAD': '', ...files } });
}

async function topRow(name: string, files: Contents, options?: Options): Promise<string> {
  return rowsOf(await open(name, files, options))[0];
}

describe('finding the program', () => {
  /** The entry file, its include, the header and the driver. */
  const LAYOUTS = {
    'side by side': ['main.c', 'lcd.h', 'lcd.h', 'lcd.c'],
    'in Src and Inc': ['Core/Src/main.c', 'lcd.h', 'Core/Inc/lcd.h', 'Core/Src/lcd.c'],
    "in PlatformIO's lib": ['src/main.c', 'lcd.h', 'lib/lcd/lcd.h', 'lib/lcd/lcd.c'],
    'in a component': ['main/main.c', 'lcd.h', 'components/lcd/include/lcd.h', 'components/lcd/lcd.c'],
    'above its examples': ['examples/hello/main/main.c', 'lcd.h', 'driver/include/lcd.h', 'driver/HD44780.c'],
    'in layers': ['APP/main.c', '../HAL/LCD_interface.h', 'HAL/LCD_interface.h', 'HAL/LCD_program.c'],
    'with backslashes and the wrong case': ['app/main.c', '..\\Lib\\LCD.H', 'lib/lcd.h', 'lib/lcd.c'],
    "named like a vendor's file": ['main.c', 'msp430_lcd.h', 'msp430_lcd.h', 'msp430_lcd.c'],
  };
  for (const [layout, [entry, include, header, driver]] of Object.entries(LAYOUTS)) {
    it(`works from each of its files, ${layout}`, async () => {
      const files = { [entry]: mainOf(include), [header]: HEADER, [driver]: DRIVERS.avr };
      for (const name of [entry, header, driver]) assert.equal(await topRow(name, files), 'Hello, pins', name);
    });
  }

  it('takes the version of a driver that has all that is called', async () => {
    const files = {
      'main.c': mainOf('lcd.h'),
      'lcd.h': `${HEADER} void lcd_start_4bit(void);`,
      'lcd_4bit.c': DRIVERS.avr.replace('lcd_start', 'lcd_start_4bit'),
      'lcd_8bit.c': DRIVERS.avr,
    };
    assert.equal(await topRow('main.c', files), 'Hello, pins');
  });

  it('takes an included source once', async () =>
    assert.equal(await topRow('lcd.c', { 'main.c': mainOf('lcd.c'), 'lcd.c': DRIVERS.avr }), 'Hello, pins'));

  it('offers each program that uses a driver, and runs the chosen one', async () => {
    const files = {
      'clock.c': mainOf('lcd.h', 'The clock'),
      'meter.c': mainOf('lcd.h', 'The meter'),
      'blink.c': 'int main() {}',
      'lcd.h': HEADER,
      'lcd.c': DRIVERS.avr,
    };
    const { source } = await open('lcd.c', files);
    assert.deepEqual(source.firmware?.programs, [`${FOLDER}/clock.c`, `${FOLDER}/meter.c`]);
    assert.equal(await topRow('lcd.c', files), 'The clock');
    assert.equal(await topRow('lcd.c', files, { program: `${FOLDER}/meter.c` }), 'The meter');
  });

  it("leaves out a driver's version for another framework", async () => {
    const files = {
      'main.c': mainOf('lcd.h').replace('lcd_start();', 'lcd_start(); wdt_reset();'),
      'lcd.h': HEADER,
      'lcd.c': DRIVERS.avr,
      'lcd.cpp': '#include <Arduino.h>\nvoid wdt_reset() {}',
    };
    assert.equal((await open('main.c', files)).source.firmware?.target, 'AVR');
  });

  it("reads the program's own header with a vendor's plain name", async () => {
    const main = '#include "io.h"\nint main() { lcd_start(); lcd_text(TEXT); }';
    const files = { 'main.c': main, 'io.h': `${HEADER}\n#define TEXT "Hello, pins"`, 'lcd.c': DRIVERS.avr };
    assert.equal(await topRow('main.c', files), 'Hello, pins');
  });

  it("takes the LCD's settings from the build's -D options", async () => {
    const files = {
      'main.c': `${DRIVERS.avr} int main() { lcd_start(); lcd_text("Hello, row "); put(1, '0' + LCD_ROWS); }`,
      Makefile: 'ROWS = 4\n# CFLAGS += -DLCD_ROWS=2\nCFLAGS += -Os -DLCD_ROWS=$(ROWS)',
    };
    assert.equal(await topRow('main.c', files), 'Hello, row 4');
  });

  it("follows PlatformIO's -I out of the project", async () => {
    const files = {
      'one/src/main.c': '#include <text.h>\n' + `${DRIVERS.avr} int main() { lcd_start(); lcd_text(TEXT); }`,
      'one/platformio.ini': 'build_flags =\n  ; -I../old\n  -I../common',
      'common/text.h': '#define TEXT "Hello, common"',
      'old/text.h': '#define TEXT "Hello, old"',
    };
    assert.equal(await topRow('one/src/main.c', files), 'Hello, common');
  });

  it("takes a sketch's header from a library, and not from another library's mocks", async () => {
    const files = {
      'hello/hello.ino':
        '#include <LiquidCrystal.h>\n#include "Texts.h"\nLiquidCrystal lcd(7, 6, 5, 4, 3, 2);\nvoid setup() { lcd.begin(16, 2); lcd.print(TEXT); } void loop() {}',
      'libraries/Checks/mocks/Texts.h': '#define TEXT "Mock"',
      'libraries/Texts/src/Texts.h': '#define TEXT "Real"',
    };
    assert.equal(await topRow('hello/hello.ino', files), 'Real');
  });

  it('takes an interrupt handler that nothing calls', async () => {
    const files = {
      'main.c': `${DRIVERS.hal} volatile int ms; int main() { HAL_Init(); lcd_start(); while (ms < 100); lcd_text("Hello, pins"); }`,
      'stm32f1xx_it.c': 'extern volatile int ms; void SysTick_Handler(void) { HAL_IncTick(); ms++; }',
    };
    assert.equal(await topRow('main.c', files), 'Hello, pins');
  });

  it('starts at main, where that calls an app_main', async () => {
    const files = {
      'Core/Src/main.c': '#include "stm32f1xx_hal.h"\nextern void app_main(void); int main() { app_main(); }',
      'app/app_main.c': `${DRIVERS.hal} void app_main() { lcd_start(); lcd_text("Hello, pins"); }`,
    };
    for (const name of Object.keys(files)) assert.equal(await topRow(name, files), 'Hello, pins', name);
  });
});

describe('finding a library', () => {
  it('looks above an example that is a project of its own', async () => {
    const entry = 'Examples/Board/Hello/Core/Src/main.c';
    const files = {
      [entry]: mainOf('lcd.h'),
      'Examples/Board/Hello/Hello.ioc': '',
      'Src/lcd.h': HEADER,
      'Src/lcd.c': DRIVERS.avr,
    };
    assert.equal(await topRow(entry, files), 'Hello, pins');
  });

  it("takes the file of a portable driver that is for the program's platform", async () => {
    const files = {
      'app/main.c': `#include <avr/io.h>\n${mainOf('../lib/lcd.h')}`,
      'lib/lcd.h': `${HEADER} void put(unsigned char rs, unsigned char value);`,
      'lib/lcd.c': `#include "lcd.h"\n${LCD_CALLS}`,
      'lib/a-host.c': '#include <linux/i2c-dev.h>\nvoid put(unsigned char rs, unsigned char value) {}',
      'lib/mega.c': DRIVERS.avr.replace(LCD_CALLS, ''),
    };
    assert.equal(await topRow('app/main.c', files), 'Hello, pins');
  });

  it("reads a program's own EEPROM.h and its source", async () => {
    const files = {
      'main.c': `#include "EEPROM.h"\n${DRIVERS.avr} int main() { lcd_start(); lcd_text("Hello, "); lcd_text(saved()); }`,
      'EEPROM.h': 'const char *saved(void);',
      'EEPROM.cpp': 'const char *saved(void) { return "cells"; }',
    };
    assert.equal(await topRow('main.c', files), 'Hello, cells');
  });

  const SKETCH =
    '#include <Arduino.h>\n#include <LiquidCrystal.h>\n#include <Menu.h>\nLiquidCrystal lcd(7, 6, 5, 4, 3, 2);';

  it('takes the source of each class in a header', async () => {
    const files = {
      'src/main.cpp': `${SKETCH} void setup() { lcd.begin(16, 2); lcd.print(Menu().size()); lcd.print(Item().size()); } void loop() {}`,
      'lib/Menu/Menu.h': 'class Menu { public: int size(); }; class Item { public: int size(); };',
      'lib/Menu/Menu.cpp': '#include "Menu.h"\nint Menu::size() { return 4; }',
      'lib/Menu/Item.cpp': '#include "Menu.h"\nint Item::size() { return 2; }',
    };
    assert.equal(await topRow('src/main.cpp', files), '42');
  });

  it('does not take the board from a library that runs on many', async () => {
    const files = {
      'src/main.cpp': `${SKETCH} void setup() { lcd.begin(16, 2); lcd.print(sizeof(int)); } void loop() {}`,
      'lib/Menu/Menu.h': '#ifdef ESP32\nvoid IRAM_ATTR tick();\n#endif',
    };
    assert.equal(await topRow('src/main.cpp', files), '2');
  });

  it('takes the board from platformio.ini, if its environments agree', async () => {
    const rowFor = (settings: string): Promise<string> =>
      topRow('src/main.cpp', {
        'src/main.cpp': `${SKETCH} void setup() { lcd.begin(16, 2); lcd.print(sizeof(int)); } void loop() {}`,
        'platformio.ini': settings,
      });
    assert.equal(await rowFor('[env:a]\nplatform = espressif32@6.5.0\nboard = esp32dev'), '4');
    assert.equal(await rowFor('[env:a]\nplatform = espressif32\n[env:b]\nplatform = atmelavr'), '2');
  });

  it('has the timers and the clock of an ATmega16 that platformio.ini names', async () => {
    const files = {
      'src/main.cpp': `${SKETCH} volatile int ticks; ISR(TIMER1_OVF_vect) { ticks++; }
        void setup() { lcd.begin(16, 2); TIMSK = _BV(TOIE1); TCCR1B = _BV(CS10); delay(500); lcd.print(ticks); } void loop() {}`,
      'platformio.ini': '[env:a]\nplatform = atmelavr\nboard = ATmega16\nboard_build.f_cpu = 1000000L',
    };
    assert.equal(await topRow('src/main.cpp', files), '7');
  });

  it('runs a class that only shares its name with a modelled library', async () => {
    const files = {
      'main.ino': '#include "LCD_I2C.h"\nLCD_I2C lcd; void setup() { lcd.greet(); } void loop() {}',
      'LCD_I2C.h': 'class LCD_I2C { public: void greet(); };',
      'LCD_I2C.cpp': `#include <Wire.h>\n#include "LCD_I2C.h"
        void pause() { delay(2); }
        void expand(byte port) { Wire.beginTransmission(0x27); Wire.write(port); Wire.endTransmission(); }
        ${BACKPACK_CALLS} void LCD_I2C::greet() { ${GREETING} }`,
    };
    assert.equal(await topRow('main.ino', files), 'Hello, pins');
  });
});
