import type { Clues } from '../../model';
import { codeOf, settingIn } from '../clues';
import { partNumbered, type Generation } from './parts';
import { AvrChip } from './registers';

const CLASSIC_NAMES =
  /\b(TCCR[02]|TIMSK|TIFR|UCSR[ABC]|UBRR[HL]|GICR|MCUCSR|SFIOR|OCR[02])\b|[^\w]mega(8|16|32|8535)a?\b|ATmega(8|16|32|8535)A?(?![\dU])/i;
const MODERN_NAMES =
  /\b(TCCR[02][AB]|TIMSK[012]|UCSR0[ABC]|UBRR0[HL]?|EIMSK|PCICR)\b|mega(48|88|168|328|164|324|644|1280|1284|2560)/i;
const CLASSIC_TIMERS = /\b(TCCR[02]|E?TIMSK)\b/;
const MODERN_TIMERS = /\b(TCCR[02][AB]|TIMSK[0-3])\b/;
const LARGE_SETTINGS = /\b(DDR[EFG]|EIMSK|ETIMSK)\s*\|?=/;
/** In a Makefile, `platformio.ini`, or a project file of CodeVision or Atmel Studio. */
const BUILT_FOR = /^[^#\n]*(?:=|<avrdevice>|<PART>)\s*atmega(\d+[a-z]*\d?)\b/im;
/** A port reached by its address, as in `*((volatile u8 *)0x3B)`. */
export const RAW_PORT = /\*\s*\)\s*\(?\s*0x([23][\dA-F])\b/gi;

/** In a comment or the name of a header. A library's macros name every part that it can run on. */
const NAMED_PART = /(?<!\w)(?:AT)?mega ?(\d+(?:U\d|P?[ABP]?))(?![a-z\d])/gi;

/** The part that the build names, or else the one of the source's generation that it speaks of most, with its macro. */
export function chipOf(clues: Clues): { chip: AvrChip; macro: string } {
  const { text } = clues;
  const built = settingIn(clues, BUILT_FOR)?.toUpperCase();
  const mentioned = [...text.matchAll(NAMED_PART)].map(([, number]) => number.toUpperCase());
  const generation = built ? generationOf(built) : likeliestGeneration(clues, mentioned);
  const named = built ? [built] : mentioned.filter((number) => generationOf(number) === generation);
  const usual = { classic: '32', largeClassic: '128', modern: /\bPORT[H-L]\b/.test(text) ? '2560' : '328P' }[
    generation
  ];
  const number = commonest(named, usual);
  const tested = [...text.matchAll(/__AVR_ATmega(\w+)__/g)]
    .map(([, it]) => it)
    .filter((it) => generationOf(it) === generation);
  return {
    chip: new AvrChip(number, { usesPortE: /\b(PORT|DDR|PIN)E\b/.test(text), isAssumed: named.length === 0 }),
    // Without a build, it is that of the part which the source asks about most.
    macro: `__AVR_ATmega${built ?? commonest(tested, number)}__`,
  };
}

function generationOf(number: string): Generation {
  return partNumbered(number).generation;
}

/** The ATmega64 and 128 have the older chips' names for their timers, and the newer ones' for much else. */
function likeliestGeneration(clues: Clues, mentioned: readonly string[]): Generation {
  const code = codeOf(clues);
  const isClassic = isOfClassicChip(clues.text);
  const older = mentioned.map(generationOf).filter((it) => it !== 'modern');
  // Where the source names none of the older parts, the registers that it sets must tell.
  const isLarge =
    older.length > 0
      ? older.every((it) => it === 'largeClassic') && (isClassic || older.length === mentioned.length)
      : (isClassic || CLASSIC_TIMERS.test(code)) && LARGE_SETTINGS.test(code);
  if (isLarge && !MODERN_TIMERS.test(code)) return 'largeClassic';
  return isClassic ? 'classic' : 'modern';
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
