import { ARM_MODEL, AVR_MODEL } from '../../../c/data-model';
import { alternatives, quote } from '../../../text/format';
import type { Problem } from '../../../text/problem';
import { textOf } from '../../../text/source';
import { misspelling } from '../../../text/suggest';
import type { Annotations } from '../../annotations';
import { NETWORK_CLOCK, TIME_LIB } from '../arduino/calendar';
import { arduinoCore, nameOfPin, runSketch, type PinLayout } from '../arduino/core';
import { HELPER_LIBRARIES, freeRtos } from '../arduino/helpers';
import { PERIPHERALS } from '../arduino/peripherals';
import { PRINT_AND_STREAM } from '../arduino/print';
import { STANDARD_LIBRARY, dropStdBeforeMacros } from '../arduino/standard';
import { STRING_CLASS } from '../arduino/string';
import { LCD_LIBRARIES } from '../displays/libraries';
import type { Clues, Family, Model, Target } from '../model';
import { isTab } from '../project/sources';
import { avrModel } from './avr';
import { AvrChip } from './avr/registers';
import { clockSetting, includesAny } from './clues';
import { I2C_BASICS } from './common';
import { ESP_I2C } from './esp-i2c';
import { PROGRAM_MEMORY } from './program-memory';

const BOARD_NAMES = ['uno', 'mega', 'esp32', 'esp8266', 'arm'] as const;
type BoardName = (typeof BOARD_NAMES)[number];

const SIGNS: readonly (readonly [BoardName, RegExp])[] = [
  ['esp8266', /#\s*include\s*[<"](ESP8266|BlynkSimpleEsp8266|FirebaseArduino)/i],
  [
    'esp32',
    /#\s*include\s*[<"](esp_|ESP32|BluetoothSerial|BLEDevice|Preferences\.h|freertos\/|driver\/(i2c|gpio)|BlynkSimpleEsp32|WiFi(Client\w*)?\.h|HTTPClient|WebServer)|\b(ledcSetup|IRAM_ATTR|ledcAttach\w*|xTaskCreatePinnedToCore|touchRead|dacWrite)\b/,
  ],
  ['arm', /#\s*include\s*[<"](WiFiNINA|WiFiS3|pico\/|hardware\/|STM32|mbed)|\(\s*P[ABC]1[0-5]\s*,/],
  ['mega', /\b(Serial[23]|A(8|9|1[0-5]))\b/],
];

/** By the start of PlatformIO's `platform` and `board`. */
const PLATFORMS: readonly (readonly [BoardName, RegExp])[] = [
  ['esp8266', /^espressif8266/],
  ['esp32', /^espressif32/],
  ['arm', /^(ststm32|atmelsam|raspberrypi|renesas-ra|nordicnrf52)/],
  ['mega', /^atmelavr.* (mega)?atmega(1280|2560)/i],
  ['uno', /^atmelavr/],
];
const CLASSIC_BOARD = /^ATmega(8|16|32|8535)$/;

const UNO: PinLayout = { firstAnalog: 14, analogPins: 8, analogBits: 10, interruptPins: [2, 3] };
const MEGA: PinLayout = { firstAnalog: 54, analogPins: 16, analogBits: 10, interruptPins: [2, 3, 21, 20, 19, 18] };
const FIRST_PIN_OF_PORT: Readonly<Record<string, number | undefined>> = { D: 0, B: 8, C: 14 };
const COMMON = {
  isArduino: true,
  hasFixedClock: true,
  clocksPerCycle: 1,
  delayCalls: { milliseconds: 'delay(#)', microseconds: 'delayMicroseconds(#)' },
  run: runSketch,
} as const;
const CLASSES: readonly Model[] = [
  PRINT_AND_STREAM,
  STRING_CLASS,
  PERIPHERALS,
  PROGRAM_MEMORY,
  LCD_LIBRARIES,
  STANDARD_LIBRARY,
  TIME_LIB,
  ...HELPER_LIBRARIES,
];

/** How libraries reach a pin through its port. The core numbers port B as 2, and a port's PIN, DDR and PORT lie side by side. */
const UNO_PORT_MACROS = `
  #define digitalPinToPort(pin) ((pin) < 8 ? 4 : (pin) < 14 ? 2 : 3)
  #define digitalPinToBitMask(pin) (1 << ((pin) < 8 ? (pin) : (pin) < 14 ? (pin) - 8 : (pin) - 14))
  ${['Input', 'Mode', 'Output'].map((role, offset) => `#define port${role}Register(port) ((volatile uint8_t *)(0x1D + 3 * (port) + ${offset}))`).join('\n')}`;

function avrBoard(name: string, layout: PinLayout, chip: string, hertz = 16e6): Target {
  const nameOf = (port: string, bit: number): string => {
    const first = layout === UNO ? FIRST_PIN_OF_PORT[port] : undefined;
    return first === undefined || (port !== 'D' && bit > 5) ? `P${port}${bit}` : nameOfPin(first + bit, layout);
  };
  const macros = `#define ARDUINO_ARCH_AVR\n#define __AVR_${chip}__\n#define F_CPU ${hertz}UL\n#define round(x) ((x) >= 0 ? (long)((x) + 0.5) : (long)((x) - 0.5))`;
  return {
    ...COMMON,
    name,
    dataModel: AVR_MODEL,
    models: [
      arduinoCore(layout),
      ...CLASSES,
      avrModel(new AvrChip(chip.replace('ATmega', '')), nameOf),
      { macros: macros + (layout === UNO ? UNO_PORT_MACROS : '') },
      { ...freeRtos(15), headers: /^Arduino_FreeRTOS\.h$/ },
    ],
    hertz,
    slowestHertz: hertz,
    wordBytes: 1,
    printsFloats: false,
  };
}

function wideBoard(name: string, hertz: number, analogBits: number, macros: string, ...more: Model[]): Target {
  const core = arduinoCore({ firstAnalog: 100, analogPins: 20, analogBits });
  const extras = {
    macros: `${macros}\n#define F_CPU ${hertz}UL\n#define _BV(bit) (1UL << (bit))`,
    code: 'void sei() {} void cli() {}',
  };
  return {
    ...COMMON,
    name,
    dataModel: ARM_MODEL,
    models: [core, ...CLASSES, NETWORK_CLOCK, extras, ...more],
    translateTokens: dropStdBeforeMacros,
    hertz,
    slowestHertz: hertz,
    wordBytes: 4,
  };
}

const BOARDS: Readonly<Record<BoardName, Target>> = {
  uno: avrBoard('Arduino Uno', UNO, 'ATmega328P'),
  mega: avrBoard('Arduino Mega', MEGA, 'ATmega2560'),
  esp32: wideBoard(
    'Arduino on ESP32',
    240e6,
    12,
    '#define ESP32\n#define ARDUINO_ARCH_ESP32',
    freeRtos(1),
    I2C_BASICS,
    ESP_I2C,
  ),
  esp8266: wideBoard('Arduino on ESP8266', 80e6, 10, '#define ESP8266\n#define ARDUINO_ARCH_ESP8266'),
  arm: wideBoard('Arduino on ARM', 48e6, 10, '#define __arm__'),
};

function isSketch(clues: Clues): boolean {
  const { entryPath, text } = clues;
  return (
    isTab(entryPath) ||
    includesAny(clues, /^(Arduino|WProgram|Energia)\.h$/i) ||
    (/\bvoid\s+loop\s*\(/.test(text) && /\bvoid\s+setup\s*\(/.test(text) && !/\bmain\s*\(/.test(text))
  );
}

function boardNamed(written?: string): BoardName | undefined {
  return BOARD_NAMES.find((name) => name === written?.toLowerCase());
}

/** The board of `platformio.ini`, if all its environments have the same. */
function configuredBoard(clues: Clues): Target | undefined {
  const text = clues.settings?.find(({ path }) => path.endsWith('platformio.ini'))?.text ?? '';
  const [platform, board] = ['platform', 'board'].map((key) => {
    const values = new Set(
      [...text.matchAll(new RegExp(String.raw`^${key}[ \t]*=[ \t]*(\S+)`, 'gm'))].map(([, it]) => it),
    );
    return values.size === 1 ? [...values][0] : '';
  });
  if (CLASSIC_BOARD.test(board))
    return avrBoard(
      `Arduino on ${board}`,
      { ...UNO, firstAnalog: 24 },
      board,
      clockSetting(clues, /^board_build\.f_cpu\s*=\s*(\d+)/m),
    );
  const name = PLATFORMS.find(([, pattern]) => pattern.test(`${platform} ${board}`))?.[0];
  // With several AVR boards, the code tells a Mega.
  return name && (name !== 'uno' || board) ? BOARDS[name] : undefined;
}

export function boardProblems({ firmware }: Annotations): Problem[] {
  return firmware
    .filter(({ keyword, value }) => keyword === 'board' && !boardNamed(textOf(value)))
    .map(({ value }) => {
      const opening = textOf(value) ? `${quote(textOf(value))} is not a board.` : '"board" needs a value.';
      return misspelling(value, `${opening} Write ${alternatives(BOARD_NAMES)}.`, BOARD_NAMES).problem;
    });
}

export const ARDUINO: Family = {
  vendorFiles:
    /^([Aa]rduino|WProgram|Energia|pins_arduino|binary|Print|Printable|Stream|WString|HardwareSerial|Wire|EEPROM)\.(h|cpp)$/,
  recognise(clues) {
    if (!isSketch(clues)) return undefined;
    const stated = boardNamed(clues.board);
    if (stated) return BOARDS[stated];
    return configuredBoard(clues) ?? BOARDS[SIGNS.find(([, sign]) => sign.test(clues.ownText))?.[0] ?? 'uno'];
  },
};
