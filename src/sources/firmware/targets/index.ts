import { ARM_MODEL } from '../../../c/data-model';
import { hasLcdNames } from '../../lcd-names';
import { LONE_STANDARD_LIBRARY } from '../arduino/standard';
import type { Clues, Family, Target } from '../model';
import { ARDUINO } from './arduino';
import { AVR } from './avr';
import { includesAny, macrosOfBuild } from './clues';
import { ESP_IDF } from './esp-idf';
import { LPC } from './lpc';
import { MCS51 } from './mcs51';
import { MSP430 } from './msp430';
import { MSP432 } from './msp432';
import { PIC } from './pic';
import { PICO } from './pico';
import { STM32 } from './stm32';
import { TIVA } from './tiva';
import { WIRING_PI } from './wiring-pi';

/** In the order in which they are asked: those with the surest signs first. */
const FAMILIES: readonly Family[] = [
  ARDUINO,
  PICO,
  ESP_IDF,
  WIRING_PI,
  STM32,
  TIVA,
  LPC,
  MSP432,
  MSP430,
  MCS51,
  PIC,
  AVR,
];

const UNKNOWN_TARGET: Target = {
  name: 'an unknown target',
  dataModel: ARM_MODEL,
  // Wherever its registers are, they are not in RAM, and to touch them is no fault.
  models: [{ install: ({ registers }) => registers.addRange(0x10, 2 ** 32, 4) }],
  hertz: 16e6,
  slowestHertz: 1e6,
  clocksPerCycle: 1,
  wordBytes: 4,
};

export function recogniseTarget(given: Clues): Target {
  const clues = { ...given, includes: given.includes.filter((name) => !hasLcdNames(name)) };
  const likeliest = FAMILIES.filter(({ chipHeaders }) => !chipHeaders || includesAny(clues, chipHeaders));
  const target =
    [...new Set([...likeliest, ...FAMILIES])].reduce<Target | undefined>(
      (found, family) => found ?? family.recognise(clues),
      undefined,
    ) ?? UNKNOWN_TARGET;
  const macros = macrosOfBuild(clues);
  const library = target.isArduino || target.wordBytes < 4 ? [] : [LONE_STANDARD_LIBRARY];
  return { ...target, models: [...target.models, ...library, { macros }] };
}

export function isVendorFile(name: string): boolean {
  // Drivers are often named after the chip, as `stm32_lcd.h` is, or lie in a folder such as `driver`.
  return !hasLcdNames(name) && FAMILIES.some(({ vendorFiles }) => vendorFiles.test(name.replaceAll('\\', '/')));
}
