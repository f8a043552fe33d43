import type { Clues } from '../../model';
import { settingIn } from '../clues';
import { partNumbered } from './parts';
import { AvrChip } from './registers';

const CLASSIC_NAMES =
  /\b(TCCR[02]|TIMSK|TIFR|UCSR[ABC]|UBRR[HL]|GICR|MCUCSR|SFIOR|OCR[02])\b|[^\w]mega(8|16|32|8535)a?\b|ATmega(8|16|32|8535)A?(?![\dU])/i;
const MODERN_NAMES =
  /\b(TCCR[02][AB]|TIMSK[012]|UCSR0[ABC]|UBRR0[HL]?|EIMSK|PCICR)\b|mega(48|88|168|328|164|324|644|1280|1284|2560)/i;
/** In a Makefile, `platformio.ini` or CodeVision's project file. */
const BUILT_FOR = /^[^#\n]*=\s*atmega(\d+[a-z]*\d?)\b/im;
/** A port reached by its address, as in `*((volatile u8 *)0x3B)`. */
export const RAW_PORT = /\*\s*\)\s*\(?\s*0x([23][\dA-F])\b/gi;

/** In a comment or the name of a header. A library's macros name every part that it can run on. */
const NAMED_PART = /(?<!\w)(?:AT)?mega ?(\d+(?:U\d|P?[ABP]?))(?![a-z\d])/gi;

/** The part that the build names, or else the one of the source's generation that it speaks of most. */
export function chipOf(clues: Clues): AvrChip {
  const { text } = clues;
  const usesPortE = /\b(PORT|DDR|PIN)E\b/.test(text);
  const built = settingIn(clues, BUILT_FOR);
  if (built) return new AvrChip(built.toUpperCase(), { usesPortE });
  const isClassic = isOfClassicChip(text);
  const named = [...text.matchAll(NAMED_PART)]
    .map(([, number]) => number.toUpperCase())
    .filter((number) => partNumbered(number).isClassic === isClassic);
  const usual = isClassic ? '32' : /\bPORT[H-L]\b/.test(text) ? '2560' : '328P';
  return new AvrChip(commonest(named, usual), { usesPortE, isAssumed: named.length === 0 });
}

/** The macro of the chip that the build names, or else of the one that the source asks about most. */
export function macroOf(clues: Clues, { number, isClassic }: AvrChip): string {
  const tested = settingIn(clues, BUILT_FOR) ? [] : (clues.text.match(/__AVR_AT\w+__/g) ?? []);
  const isAlike = (macro: string): boolean =>
    partNumbered(macro.replace(/^__AVR_ATmega|__$/g, '')).isClassic === isClassic;
  return commonest(tested.filter(isAlike), `__AVR_ATmega${number}__`);
}

function commonest(names: readonly string[], usual: string): string {
  const count = (name: string): number => names.filter((it) => it === name).length;
  return [...new Set(names)].reduce((best, name) => (count(name) > count(best) ? name : best), usual);
}

function isOfClassicChip(text: string): boolean {
  const addresses = [...text.matchAll(RAW_PORT)].map(([, digits]) => parseInt(digits, 16));
  if (
    addresses.some((address) => [0x38, 0x3a, 0x3b].includes(address)) &&
    addresses.some((address) => [0x31, 0x32, 0x34, 0x39].includes(address))
  )
    return true;
  // A driver may keep the address of each port's PIN register, and add to it.
  if (['39', '36', '33', '30'].every((it) => new RegExp(String.raw`#\s*define\s+\w*[A-D]\s+\(?0x${it}\b`).test(text)))
    return true;
  const count = (names: RegExp): number => text.match(new RegExp(names, 'gi'))?.length ?? 0;
  return (
    count(CLASSIC_NAMES) > count(MODERN_NAMES) ||
    (count(MODERN_NAMES) === 0 && addresses.length > 0 && addresses.every((address) => address >= 0x30))
  );
}
