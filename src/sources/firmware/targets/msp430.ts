import { AVR_MODEL } from '../../../c/data-model';
import type { Native, Predefined } from '../../../c/interpreter/host';
import { RAM_START } from '../../../c/interpreter/runtime/memory';
import { SECOND } from '../../../text/durations';
import type { Board } from '../board';
import { constantsIn, type Family, type Model } from '../model';
import { codeOf, includesAny } from './clues';
import { SDK_BASICS } from './common';
import { Counter, CounterFlag, WATCH_CRYSTAL_HZ } from './counter';
import { Port } from './ports';

/** For ports 1 to 6 the address of PxIN; OUT and DIR follow it. Later ports are put where the older chips have nothing. */
const PORT_BASES = [0x20, 0x28, 0x18, 0x1c, 0x30, 0x34, 0x1e0, 0x1e4, 0x1e8];
const I2C = { control: 0x69, data: 0x6f, address: 0x11a, vector: 0x11e, flags: 0x6e };
const [START, STOP, TRANSMITS] = [2, 4, 16];
const TIMERS = ['A0', 'A1', 'A2', 'B0', 'B1'];
const TIMER_REGISTERS = ['CTL', 'CCTL0', 'R', 'CCR0', 'IV'];
const [TIMER_BASE, TIMER_SIZE] = [0x160, 0x10];
const INFORMATION_END = 0x1a00;
const [GIE, CPUOFF, CCIE] = [8, 16, 16];
const CONSTANTS = constantsIn(
  `UCTXSTT=${START} UCTXSTP=${STOP} UCTR=${TRANSMITS} USCI_I2C_UCTXIFG=12 USCI_I2C_UCTXIFG0=24 GIE=${GIE} CPUOFF=${CPUOFF} LPM0_bits=16 LPM1_bits=80 LPM2_bits=144 LPM3_bits=208 LPM4_bits=240
  TASSEL_1=256 TASSEL_2=512 TASSEL__ACLK=256 TASSEL__SMCLK=512 TASSEL0=256 TASSEL1=512 ID_0=0 ID_1=64 ID_2=128 ID_3=192 ID__1=0 ID__2=64 ID__4=128 ID__8=192 ID0=64 ID1=128
  MC_0=0 MC_1=16 MC_2=32 MC_3=48 MC__STOP=0 MC__UP=16 MC__CONTINUOUS=32 MC__CONTINOUS=32 MC__UPDOWN=48 MC0=16 MC1=32 TACLR=4 TAIE=2 TAIFG=1 CCIE=${CCIE} CCIFG=1`,
);

function predefined(name: string): Predefined | undefined {
  const [, port, register] = /^P([1-9])(IN|OUT|DIR)$/.exec(name) ?? [];
  if (port)
    return {
      kind: 'register',
      address: PORT_BASES[Number(port) - 1] + ['IN', 'OUT', 'DIR'].indexOf(register),
      bits: 8,
    };
  const i2c = { CTL1: I2C.control, CTLW0: I2C.control, TXBUF: I2C.data, I2CSA: I2C.address, IV: I2C.vector }[
    /^UCB\d(\w+)$/.exec(name)?.[1] ?? ''
  ];
  if (i2c) return { kind: 'register', address: i2c, bits: 8 };
  // TA0CCR0 is also TACCR0 and CCR0.
  const [, letter, number, role] = /^T([AB])(\d?)(CTL|CCTL0|R|CCR0|IV)$/.exec(name.replace(/^CC/, 'TACC')) ?? [];
  const timer = TIMERS.indexOf(`${letter}${number || 0}`);
  if (timer >= 0)
    return { kind: 'register', address: TIMER_BASE + TIMER_SIZE * timer + 2 * TIMER_REGISTERS.indexOf(role), bits: 16 };
  return /^BIT[\dA-F]$/.test(name)
    ? { kind: 'constant', value: 1 << parseInt(name[3], 16) }
    : CONSTANTS(name.replace(/^TB/, 'TA'));
}

/** Counts up or continuously. `handlers` are those of compare register 0 and of the overflow. */
function installTimer(
  board: Board,
  base: number,
  handlers: readonly (string | undefined)[],
  mayInterrupt: () => boolean,
): void {
  const { registers, machine, program } = board;
  const [control, compareControl, count, compare, vector] = TIMER_REGISTERS.map((_, index) => base + 2 * index);
  const counter = new Counter(machine);
  const sources = [
    { address: compareControl, enable: CCIE, at: () => registers.held(compare) },
    { address: control, enable: 2, at: () => 0 },
  ].map((it) => ({ ...it, flag: new CounterFlag(machine, (afterNs) => counter.nextTime(it.at(), afterNs)) }));
  const configure = (): void => {
    const value = registers.held(control);
    const mode = (value >> 4) & 3;
    const hertz = [0, WATCH_CRYSTAL_HZ, board.hertz, 0][(value >> 8) & 3] / 2 ** ((value >> 6) & 3);
    const size = mode === 2 ? 0x10000 : registers.held(compare) + 1;
    // Counting up and down takes as long as counting up at half the rate.
    counter.configure(mode === 0 || size === 1 ? Infinity : ((mode === 3 ? 2 : 1) * SECOND) / hertz, size);
    if (value & 4) counter.set(0);
    registers.hold(control, value & ~4);
    machine.effects++;
    machine.reschedule();
  };
  registers.define(compare, 2, { write: () => (sources[0].flag.write(false), configure()) });
  registers.define(count, 2, { read: () => counter.read(), write: (value) => (counter.set(value), configure()) });
  registers.define(vector, 2, { read: () => (base === TIMER_BASE ? 10 : 14) });
  sources.forEach(({ address, enable, flag }, index) => {
    const handler = handlers[index];
    registers.define(address, 2, {
      read: (_, held) => (held & ~1) | Number(flag.read()),
      write: (value) => (flag.write((value & 1) === 1), configure()),
    });
    if (handler === undefined) return;
    machine.addEventSource({
      nextAt: () => (mayInterrupt() && registers.held(address) & enable ? flag.setNs : Infinity),
      fire: () => (flag.write(false), program.linker.find(handler)?.([])),
    });
  });
}

/** The function that follows the name of a vector, in a pragma or an attribute. */
function handlerOf(code: string, vector: string): string | undefined {
  return new RegExp(String.raw`${vector}_VECTOR[^{;]*?(\w+)\s*\(\s*(?:void)?\s*\)`).exec(code)?.[1];
}

function i2cHandlerOf(code: string): string | undefined {
  return /\bUC(B\d)?TXIE/.test(code) ? handlerOf(code, String.raw`(?:USCIAB\dTX|USCI_B\d)`) : undefined;
}

/** What such a handler asks to learn why it was called. Without one, a wait for these is let go as any other is. */
const TRANSMIT_FLAGS = constantsIn('UCB0TXIFG=8 UCA0TXIFG=2');
const I2C_FLAGS: Model = {
  predefined: (name) => (name === 'IFG2' ? { kind: 'register', address: I2C.flags, bits: 8 } : TRANSMIT_FLAGS(name)),
  install: ({ registers }) => registers.define(I2C.flags, 1, { read: () => 8 | 2 }),
};

/** A master that transmits. Its interrupt asks for a byte after the start and after each byte. */
function installI2c(board: Board, code: string, mayInterrupt: () => boolean): void {
  const { registers, machine, program, i2c } = board;
  const handler = i2cHandlerOf(code);
  let emptyNs = Infinity;
  const send = (byte: number): void => {
    i2c.send(byte);
    if (handler === undefined) return;
    // The program goes to sleep while the byte is on its way.
    emptyNs = machine.now + (9 * SECOND) / i2c.hertz;
    machine.reschedule();
  };
  registers.define(I2C.data, 1, { write: send });
  registers.define(I2C.control, 1, {
    write(value) {
      registers.hold(I2C.control, value & ~(START | STOP));
      if (value & STOP) emptyNs = Infinity;
      if (value & START) i2c.start();
      if (value & START) send((registers.held(I2C.address) << 1) | Number(!(value & TRANSMITS)));
    },
  });
  if (handler === undefined) return;
  const isEnhanced = code.includes('UCTXIE0');
  registers.define(I2C.vector, 1, { read: () => (isEnhanced ? 24 : 12) });
  machine.addEventSource({
    nextAt: () => (mayInterrupt() && registers.held(I2C.control) & TRANSMITS ? emptyNs : Infinity),
    fire: () => ((emptyNs = Infinity), program.linker.find(handler)?.([])),
  });
}

function install(board: Board, code: string): Record<string, Native> {
  const { registers, machine } = board;
  let status = 0;
  registers.addRange(0x10, 0x1000, 1);
  // Programs keep their settings in the information flash, by address. It lies at the start of our RAM.
  const flash = machine.allocate(INFORMATION_END - RAM_START);
  machine.memory.bytes.fill(0xff, flash, INFORMATION_END);
  PORT_BASES.forEach((base, index) => {
    const port = new Port(board, `P${index + 1}.`, 8);
    port.map({ output: base + 1, direction: base + 2 }, 1);
    // An input's bit in PxOUT chooses the pull-up.
    registers.define(base, 1, { read: () => (port.pullUp(port.latch), port.read()) });
  });
  installI2c(board, code, () => (status & GIE) !== 0);
  TIMERS.forEach(([letter, number], index) => {
    const vector = `TIMER(?:${number}_${number === '0' ? '|_?' : ''})${letter}`;
    const handlers = [handlerOf(code, `${vector}0`), handlerOf(code, `${vector}1`)];
    installTimer(board, TIMER_BASE + TIMER_SIZE * index, handlers, () => (status & GIE) !== 0);
  });
  return {
    __bis_SR_register(bits) {
      status |= bits;
      machine.reschedule();
      while (status & CPUOFF) board.sleep();
    },
    __bic_SR_register(bits) {
      status &= ~bits;
      machine.reschedule();
    },
  };
}

const CHIP: Model = {
  macros: `
    #define __delay_cycles __cycles
    #define _delay_cycles __cycles
    ${['__no_operation', '_no_operation', '_NOP', '_nop', '__nop'].map((name) => `#define ${name}() __cycles(1)`).join('\n')}
    #define __interrupt
    #define interrupt(vector)
    #define __even_in_range(value, most) (value)
    ${['_BIS_SR', '_bis_SR_register'].map((name) => `#define ${name} __bis_SR_register`).join('\n')}
    ${['_BIC_SR', '_BIC_SR_IRQ', '__bic_SR_register_on_exit', '_bic_SR_register_on_exit'].map((name) => `#define ${name} __bic_SR_register`).join('\n')}
    ${['__enable_interrupt', '_enable_interrupt', '_enable_interrupts', '_EINT', 'eint'].map((name) => `#define ${name}() __bis_SR_register(${GIE})`).join('\n')}
    ${['__disable_interrupt', '_disable_interrupt', '_disable_interrupts', '_DINT', 'dint'].map((name) => `#define ${name}() __bic_SR_register(${GIE})`).join('\n')}
    #define __low_power_mode_off_on_exit() LPM0_EXIT
    ${[0, 1, 2, 3, 4]
      .map(
        (mode) => `
      #define LPM${mode} __bis_SR_register(${CPUOFF})
      #define LPM${mode}_EXIT __bic_SR_register(${CPUOFF})
      #define __low_power_mode_${mode}() __bis_SR_register(${CPUOFF | GIE})
      #define _low_power_mode_${mode} __low_power_mode_${mode}`,
      )
      .join('')}`,
  code: 'void __bis_SR_register(unsigned); void __bic_SR_register(unsigned); void nop() { __cycles(1); }',
  setUpNames: /^(WDT[A-Z]+|CAL(BC1|DCO)_\w+|LOCKLPM5|UC(SWRST|MST|SYNC|MODE_\d|SSEL\w+))$/,
  predefined,
};

const CHIP_HEADERS = /^(msp|io)430/i;

export const MSP430: Family = {
  vendorFiles: /^(msp430\w*|io430\w*|in430|intrinsics)\.h$/i,
  chipHeaders: CHIP_HEADERS,
  recognise(clues) {
    const code = codeOf(clues);
    if (!includesAny(clues, CHIP_HEADERS) && !/\b(WDTCTL|P[1-9]DIR)\b/.test(code)) return undefined;
    return {
      name: 'MSP430',
      dataModel: { ...AVR_MODEL, alignment: 2 },
      models: [
        SDK_BASICS,
        { ...CHIP, install: (board) => install(board, code) },
        ...(i2cHandlerOf(code) ? [I2C_FLAGS] : []),
      ],
      hertz: 1e6,
      slowestHertz: 1e6,
      clocksPerCycle: 1,
      wordBytes: 2,
      configuredHertz: Number(/\bCALBC1_(\d+)MHZ/.exec(code)?.[1]) * 1e6 || undefined,
    };
  },
};
