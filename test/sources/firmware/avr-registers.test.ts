import assert from 'node:assert/strict';
import { AvrChip } from '../../../src/sources/firmware/targets/avr/registers';
import { avrLibcMacros, hasAvrCompiler } from '../../support/avr';

/** Where the registers for input and output lie among the addresses of data. */
const IO_OFFSET = 0x20;

describe("an ATmega's registers and bits", () => {
  // A port's three registers lie together here, and an ATmega128 has PINF apart from its two.
  for (const [part, apart] of Object.entries({ 8: [], 32: [], 128: ['PINF'], '328p': [], 2560: [] }))
    it(`have avr-libc's numbers on an ATmega${part}`, function () {
      if (!hasAvrCompiler) this.skip();
      const chip = new AvrChip(part.toUpperCase());
      const known = [...avrLibcMacros(part).matchAll(/^#define (\w+) (?:_SFR_(IO|MEM)\d+ ?\((\w+)\)|([0-7]))$/gm)]
        .map(([, name, space, address, bit]) => ({
          name,
          number: Number(address ?? bit) + (space === 'IO' ? IO_OFFSET : 0),
        }))
        .filter(({ name }) => chip.predefined(name));
      assert.ok(known.length > 200);
      assert.deepEqual(
        known.filter(({ name, number }) => chip.numberOf(name) !== number).map(({ name }) => name),
        apart,
      );
    });
});
