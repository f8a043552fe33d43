import { AVR_MODEL, type DataModel } from '../../../../c/data-model';
import { BUILT_IN_DRIVER } from '../../displays/built-in';
import type { Family } from '../../model';
import { codeOf, includesAny } from '../clues';
import { SDK_BASICS } from '../common';
import { MIKROC, mikroCClock, translateMikroC } from '../mikroc';
import { CCS, CCS_LCD, ccsHandlers, translateCcs, translateCcsDirective } from './ccs';
import { picChip } from './chip';
import type { Handler } from './timers';
import { widePic } from './wide';
import { XC8, translateXc8, xc8Handlers } from './xc8';

const XC8_MODEL: DataModel = { ...AVR_MODEL, charIsSigned: false, bitsTruncate: true };
const MIKROC_MODEL: DataModel = { ...XC8_MODEL, short: 8 };
const CCS_MODEL: DataModel = { ...XC8_MODEL, short: 8, int: 8, long: 16, longLong: 32, operandBits: 32 };
const COMMON = { hertz: 8e6, slowestHertz: 4e6, clocksPerCycle: 4, wordBytes: 1 };
const XC8_HEADER = /^(xc|htc|pic|pic1[0268]\w*|p1[68][cf]\w+|p(24|30|32|33)[efhmx]\w+|plib|libpic30|delays)\.h$/i;
const CCS_HEADER = /^1[0268]l?[cf]\d\w+\.h$/i;

function ccsClock(text: string): number | undefined {
  const [, digits, prefix] = /#\s*use\s+delay\s*\(\s*\w+\s*=\s*([\d.,]+)\s*([km]?)/i.exec(text) ?? [];
  return Number(digits?.replaceAll(',', '')) * 1000 ** ' km'.indexOf(prefix?.toLowerCase() || ' ') || undefined;
}

function mikroCHandlers(code: string): Handler[] {
  return [...code.matchAll(/\bvoid\s+(interrupt(?:_low)?\b|\w+(?=\s*\(\s*\w*\s*\)\s*iv\b))/gi)].map(([, name]) => ({
    name: name.toLowerCase(),
  }));
}

export const PIC: Family = {
  vendorFiles: new RegExp(`${XC8_HEADER.source}|${CCS_HEADER.source}|^built_in\\.h$`, 'i'),
  chipHeaders: new RegExp(`${XC8_HEADER.source}|${CCS_HEADER.source}`, 'i'),
  recognise(clues) {
    const text = codeOf(clues);
    if (includesAny(clues, CCS_HEADER) || /#\s*(use\s+delay|fuses)\b/i.test(text)) {
      const delayCalls = { milliseconds: 'delay_ms(#)', microseconds: 'delay_us(#)' };
      return {
        ...COMMON,
        name: 'PIC (CCS)',
        dataModel: CCS_MODEL,
        models: [SDK_BASICS, picChip(text, ccsHandlers(text)), CCS, BUILT_IN_DRIVER, CCS_LCD],
        delayCalls,
        configuredHertz: ccsClock(text),
        translateTokens: translateCcs,
        translateDirective: translateCcsDirective,
      };
    }
    // XC8 compiles for AVR too.
    if (includesAny(clues, XC8_HEADER) && !/\bDDR[A-D]\b|\bPORT[A-F]\.(DIR|OUT)/.test(text)) {
      const delayCalls = { milliseconds: '__delay_ms(#)', microseconds: '__delay_us(#)' };
      return (
        widePic(text) ?? {
          ...COMMON,
          name: 'PIC (XC8)',
          dataModel: XC8_MODEL,
          models: [SDK_BASICS, picChip(text, xc8Handlers(text)), XC8],
          clockMacros: ['_XTAL_FREQ'],
          delayCalls,
          translateTokens: translateXc8,
        }
      );
    }
    if (!/\bsbit\s+\w+\s+at\b|\bTRIS[A-E]|\bLcd_(Out|Chr)\b/i.test(text)) return undefined;
    const chip = picChip(text, mikroCHandlers(text));
    const delayCalls = { milliseconds: 'Delay_ms(#)', microseconds: 'Delay_us(#)' };
    return {
      ...COMMON,
      name: 'PIC (mikroC)',
      dataModel: MIKROC_MODEL,
      models: [SDK_BASICS, chip, MIKROC, BUILT_IN_DRIVER],
      delayCalls,
      configuredHertz: mikroCClock(clues),
      translateTokens: (tokens) => translateMikroC(tokens, chip),
    };
  },
};
