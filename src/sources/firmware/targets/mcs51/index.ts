import { AVR_MODEL } from '../../../../c/data-model';
import type { Predefined } from '../../../../c/interpreter/host';
import type { Board } from '../../board';
import { BUILT_IN_DRIVER } from '../../displays/built-in';
import type { Family, Model } from '../../model';
import { SerialReceiver } from '../../serial';
import { codeOf, includesAny } from '../clues';
import { SDK_BASICS } from '../common';
import { MIKROC, mikroCClock, translateMikroC } from '../mikroc';
import { Port } from '../ports';
import { linkInAnyCase, translateKeil } from './dialect';
import { installTimers } from './timers';

const REGISTERS: Readonly<Record<string, number | undefined>> = {
  P0: 0x80,
  P1: 0x90,
  P2: 0xa0,
  P3: 0xb0,
  P4: 0xc0,
  PCON: 0x87,
  TCON: 0x88,
  TMOD: 0x89,
  TL0: 0x8a,
  TL1: 0x8b,
  TH0: 0x8c,
  TH1: 0x8d,
  SCON: 0x98,
  SBUF: 0x99,
  IE: 0xa8,
  IP: 0xb8,
  T2CON: 0xc8,
  RCAP2L: 0xca,
  RCAP2H: 0xcb,
  TL2: 0xcc,
  TH2: 0xcd,
  PSW: 0xd0,
  ACC: 0xe0,
  B: 0xf0,
};
const [SCON, SBUF] = [0x98, 0x99];
/** The bit of SCON that turns the receiver on. */
const REN = 0x10;
/** By register, from bit 0 up. */
const BITS = {
  TCON: 'IT0 IE0 IT1 IE1 TR0 TF0 TR1 TF1',
  SCON: 'RI TI RB8 TB8 REN SM2 SM1 SM0',
  IE: 'EX0 ET0 EX1 ET1 ES ET2 - EA',
  IP: 'PX0 PT0 PX1 PT1 PS',
  T2CON: '- - TR2 - - - - TF2',
  PSW: '- - OV - - F0 AC CY',
  P3: 'RXD TXD INT0 INT1 T0 T1 WR RD',
};

function predefined(name: string): Predefined | undefined {
  const [, port, pin] = /^(P[0-4])_?([0-7])$/.exec(name) ?? [];
  const [owner, bit] = port
    ? [port, Number(pin)]
    : (Object.entries(BITS)
        .map(([register, names]) => [register, names.split(' ').indexOf(name)] as const)
        .find(([, index]) => index >= 0) ?? [name, undefined]);
  const address = Object.hasOwn(REGISTERS, owner) ? REGISTERS[owner] : undefined;
  return address === undefined ? undefined : { kind: 'register', address, bits: 8, bit };
}

function install(board: Board, isStc: boolean): void {
  const { registers } = board;
  const receiver = new SerialReceiver(board);
  registers.addRange(0x80, 0x100, 1);
  for (let number = 0; number < 5; number++) {
    const port = new Port(board, `P${number}.`, 8, { isQuasiBidirectional: true });
    port.map({ data: 0x80 + 0x10 * number }, 1);
    // The module sees these levels before the program has touched the port.
    port.pullUp(-1);
  }
  installTimers(board, isStc);
  // The transmitter is always done.
  registers.define(SCON, 1, {
    read: (toUpdate, held) => (held & 0xfc) | 2 | Number(!toUpdate && (held & REN) !== 0 && receiver.waiting !== ''),
  });
  registers.define(SBUF, 1, { read: () => Math.max(0, receiver.read()) });
}

const INTRINSICS: Model = {
  macros: '#define _nop_() __cycles(1)\n#define NOP() __cycles(1)',
  code: `
    typedef bool bit, __bit;
    uint8_t _crol_(uint8_t value, uint8_t by) { return value << (by & 7) | value >> (8 - (by & 7)); }
    uint8_t _cror_(uint8_t value, uint8_t by) { return _crol_(value, 8 - (by & 7)); }`,
};
const COMMON = { hertz: 12e6, slowestHertz: 11_059_200, clocksPerCycle: 12, wordBytes: 1 };

export const MCS51: Family = {
  vendorFiles:
    /^(\w+\/)?(reg[x_]?(89\w+|5[12]\w*)|805[12]|at89\w+|stc(89|90|1[0-5]|8)\w*|p89\w+|(c8051f|efm8|n76e)\w+|intrins|absacc)\.h$/i,
  chipHeaders: /(^|\/)(reg\w*5[12]|805[12]|at89\w+)\.h$/i,
  recognise(clues) {
    const code = codeOf(clues);
    const isStc = includesAny(clues, /^stc(15|8[a-z.])/i);
    const chip: Model = { predefined, install: (board) => install(board, isStc) };
    if (/\bsbit\s+\w+\s+at\s+P[0-3][._]/i.test(code)) {
      const anyCase: Model = { ...chip, predefined: (name) => predefined(name.toUpperCase().replace(/_BIT$/, '')) };
      return {
        ...COMMON,
        name: '8051 (mikroC)',
        dataModel: { ...AVR_MODEL, short: 8, charIsSigned: false },
        models: [SDK_BASICS, anyCase, MIKROC, BUILT_IN_DRIVER],
        delayCalls: { milliseconds: 'Delay_ms(#)', microseconds: 'Delay_us(#)' },
        configuredHertz: mikroCClock(clues),
        translateTokens: (tokens) => translateMikroC(tokens, anyCase),
      };
    }
    // A vendor's header for all of its cores includes Keil's intrinsics beside CMSIS.
    const isArm = includesAny(clues, /^core_cm\d/);
    if ((isArm || !includesAny(clues, MCS51.vendorFiles)) && !/\bsbit\s+\w+\s*=|\b__sbit\b/.test(code))
      return undefined;
    const isSdcc = /\b__(sbit|code|interrupt|xdata)\b|[</]805[12]\.h/.test(code);
    return {
      ...COMMON,
      name: isSdcc ? '8051 (SDCC)' : '8051 (Keil)',
      dataModel: { ...AVR_MODEL, charIsSigned: !isSdcc },
      models: [chip, INTRINSICS],
      translateTokens: (tokens) => translateKeil(isSdcc ? tokens : linkInAnyCase(tokens, code)),
    };
  },
};
