import type { Predefined } from '../../../../c/interpreter/host';
import { remembered } from '../../../../text/remembered';
import { partNumbered, type Generation, type Part } from './parts';
import {
  CLASSIC_BITS,
  CLASSIC_REGISTERS,
  LARGE_CLASSIC_BITS,
  LARGE_CLASSIC_REGISTERS,
  MODERN_BITS,
  MODERN_REGISTERS,
} from './tables';

/** The address of SREG. */
export const STATUS = 0x5f;

/** Where two tables have a name, the later holds. */
const TABLES: Readonly<Record<Generation, { registers: string; bits: readonly string[] }>> = {
  classic: { registers: CLASSIC_REGISTERS, bits: [CLASSIC_BITS] },
  largeClassic: { registers: CLASSIC_REGISTERS + LARGE_CLASSIC_REGISTERS, bits: [CLASSIC_BITS, LARGE_CLASSIC_BITS] },
  modern: { registers: MODERN_REGISTERS, bits: [MODERN_BITS] },
};

const namesIn = remembered(({ registers, bits }: (typeof TABLES)[Generation]) => {
  const names = new Map<string, Predefined>();
  for (const [, name, address, wide] of registers.matchAll(/(\w+)=(\w+)(\+?)/g))
    names.set(name, { kind: 'register', address: parseInt(address, 16), bits: wide ? 16 : 8 });
  for (const [value, row] of bits.flatMap((table) => [...table.split('|').entries()]))
    for (const name of row.trim().split(/\s+/)) names.set(name, { kind: 'constant', value });
  return names;
});

/** The registers of an ATmega. */
export class AvrChip {
  /** The address of each port's PIN register. DDR and PORT follow it. */
  readonly ports: Readonly<Record<string, number | undefined>>;
  readonly part: Part;
  readonly generation: Generation;
  /** Nothing names the part. */
  readonly isAssumed: boolean;

  constructor(
    /** What follows "ATmega" in its name. */
    readonly number: string,
    { isAssumed = false, usesPortE = false } = {},
  ) {
    this.isAssumed = isAssumed;
    this.part = partNumbered(number);
    this.generation = this.part.generation;
    // The ATmega64 and 128 have port E where the smaller ones have the TWI.
    const hasPortE = usesPortE || this.generation === 'largeClassic';
    this.ports =
      this.generation !== 'modern'
        ? { A: 0x39, B: 0x36, C: 0x33, D: 0x30, ...(hasPortE && { E: 0x21 }), F: 0x60, G: 0x63 }
        : { A: 0x20, B: 0x23, C: 0x26, D: 0x29, E: 0x2c, F: 0x2f, G: 0x32, H: 0x100, J: 0x103, K: 0x106, L: 0x109 };
  }

  predefined(name: string): Predefined | undefined {
    if (/^(PIN|DD|PORT)[0-7]$/.test(name)) return { kind: 'constant', value: Number(name.at(-1)) };
    if (/^PCINT\d+$/.test(name)) return { kind: 'constant', value: Number(name.slice('PCINT'.length)) % 8 };
    const [, kind, letter, bit] = /^(PIN|DDR?|PORT|P)([A-L])([0-7])?$/.exec(name) ?? [];
    const port = this.ports[letter];
    if (port !== undefined && bit) return { kind: 'constant', value: Number(bit) };
    if (port !== undefined && kind.length > 2)
      return { kind: 'register', address: port + ['PIN', 'DDR', 'PORT'].indexOf(kind), bits: 8 };
    return namesIn(TABLES[this.generation]).get(name);
  }

  /** The address of a register, or the number of a bit, under the first of these names that the chip has. */
  numberOf(...names: readonly string[]): number {
    const found = names.map((name) => this.predefined(name)).find(Boolean);
    return !found ? -1 : found.kind === 'register' ? found.address : found.value;
  }
}
