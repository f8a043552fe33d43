import { ARM_MODEL } from '../../../c/data-model';
import { constantsIn, type Family, type Model } from '../model';
import { includesAny } from './clues';
import { SDK_BASICS } from './common';
import { CORTEX_M } from './cortex-m';
import { Port } from './ports';

const PORTS = Array.from({ length: 10 }, (_, index) => index + 1);
const REGISTERS = ['IN', 'OUT', 'DIR', 'REN'];
/** Two ports share a block, with their registers in turns. */
const addressOf = (port: number, register = 'IN'): number =>
  0x40004c00 + 0x20 * ((port - 1) >> 1) + ((port - 1) & 1) + 2 * REGISTERS.indexOf(register);
const CLOCK_SYSTEM = 0x40010400;
const SLOWEST_DCO_HZ = 1.5e6;
const CONSTANTS = constantsIn(
  `CS_CTL0_DCORSEL_MASK=0x70000 ${[0, 1, 2, 3, 4, 5].map((range) => `CS_CTL0_DCORSEL_${range}=${range << 16}`).join(' ')}`,
);

const CHIP: Model = {
  macros: `
    #define __delay_cycles __cycles
    #define _delay_cycles __cycles
    #define CS ((CS_Type *)${CLOCK_SYSTEM})
    ${PORTS.map((port) => `#define P${port} ((DIO_PORT_Type *)${addressOf(port)})`).join('\n')}`,
  code: `
    struct DIO_PORT_Type : Unmodelled { uint8_t ${REGISTERS.map((name) => `${name}, after_${name}`).join(', ')}; };
    typedef DIO_PORT_Type DIO_PORT_Odd_Interruptable_Type, DIO_PORT_Even_Interruptable_Type;
    struct CS_Type : Unmodelled { uint32_t KEY, CTL0, CTL1; };`,
  setUpNames: /^(WDT|CS|PCM|FLCTL)_?[A-Z]|^(PCM|FLCTL|CS|P\d+)->|_IRQn$/,
  predefined(name) {
    const [, port, register] = /^P(10|[1-9])(IN|OUT|DIR|REN)$/.exec(name) ?? [];
    if (port) return { kind: 'register', address: addressOf(Number(port), register), bits: 8 };
    return /^BIT[\dA-F]$/.test(name) ? { kind: 'constant', value: 1 << parseInt(name[3], 16) } : CONSTANTS(name);
  },
  install(board) {
    const { registers } = board;
    registers.define(CLOCK_SYSTEM + 4, 4, {
      write: (value) => (board.chosenHertz = SLOWEST_DCO_HZ * 2 ** Math.min(5, (value >> 16) & 7)),
    });
    for (const number of PORTS) {
      const port = new Port(board, `P${number}.`, 8);
      const [input, output, direction, resistors] = REGISTERS.map((name) => addressOf(number, name));
      port.map({ output, direction }, 1);
      registers.define(resistors, 1, {});
      registers.define(input, 1, { read: () => (port.pullUp(port.latch & registers.held(resistors)), port.read()) });
    }
    // The chip's other registers are bytes too, and must not be laid over those of a port.
    registers.defineOnDemand((address) => address >> 9 === addressOf(1) >> 9 && registers.define(address, 1, {}));
  },
};

export const MSP432: Family = {
  vendorFiles: /^(msp|(system_|startup_)?msp432\w*)\.[ch]$/i,
  recognise: (clues) =>
    includesAny(clues, /(^|\/)msp(432\w*)?\.h$/i)
      ? {
          name: 'MSP432',
          dataModel: ARM_MODEL,
          models: [SDK_BASICS, CORTEX_M, CHIP],
          hertz: 3e6,
          slowestHertz: SLOWEST_DCO_HZ,
          clocksPerCycle: 1,
          wordBytes: 4,
        }
      : undefined,
};
