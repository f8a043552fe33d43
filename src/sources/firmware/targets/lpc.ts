import { ARM_MODEL } from '../../../c/data-model';
import { MICROSECOND, MILLISECOND } from '../../../text/durations';
import type { Board } from '../board';
import type { Family, Model } from '../model';
import { includesAny } from './clues';
import { SDK_BASICS } from './common';
import { CORTEX_M } from './cortex-m';
import { Counter } from './counter';
import { I2C_IDLE, afterReceiving, afterSending, afterStart, isReading } from './i2c-status';
import { Port } from './ports';

const ROLES = ['PIN', 'SET', 'DIR', 'CLR'];
/** The ports of the LPC2000, and the fast ones that the LPC1700 has too. */
const [SLOW_BASE, FAST_BASE] = [0xe0028000, 0x2009c000];
const FAST_OFFSETS = [0x14, 0x18, 0x00, 0x1c];
const TIMER_BASES = [0xe0004000, 0xe0008000];
const TIMER_OFFSETS: Readonly<Record<string, number>> = { TCR: 4, TC: 8, PR: 12 };
/** Of the LPC2000. The LPC1700 has the same registers elsewhere, where they are only reached by name. */
const I2C_BASES = [0xe001c000, 0xe005c000, 0xe0080000];
const I2C_REGISTERS = ['CONSET', 'STAT', 'DAT', 'ADR', 'SCLH', 'SCLL', 'CONCLR'];

function installTimer({ registers, machine, inputs }: Board, base: number): void {
  const counter = new Counter(machine);
  const configure = (): void => {
    const control = registers.held(base + TIMER_OFFSETS.TCR);
    const tickNs = registers.held(base + TIMER_OFFSETS.PR) < 1000 ? MICROSECOND : MILLISECOND;
    if (control === 1)
      inputs.assume(
        'timer',
        tickNs,
        `A timer with this prescaler is taken to count ${tickNs === MICROSECOND ? 'microseconds' : 'milliseconds'}.`,
        machine.at,
      );
    counter.configure(control === 1 ? tickNs : Infinity, 2 ** 32);
    if (control & 2) counter.set(0);
  };
  registers.define(base + TIMER_OFFSETS.TCR, 4, { write: configure });
  registers.define(base + TIMER_OFFSETS.TC, 4, { read: () => counter.read(), write: (count) => counter.set(count) });
}

/** As on the PIC, each step is over as soon as it is asked for, and a byte goes out when it is written. */
function installI2c({ registers, i2c }: Board, base: number): void {
  const [acknowledge, done, stop, start] = [4, 8, 16, 32];
  let state = I2C_IDLE;
  let isOwed = false;
  let acknowledges = false;
  const at = (name: string): number => base + 4 * I2C_REGISTERS.indexOf(name);
  registers.define(at('CONSET'), 4, {
    read: () => (state === I2C_IDLE ? 0 : done),
    write(value) {
      acknowledges ||= (value & acknowledge) !== 0;
      if (value & stop) i2c.stop();
      if (value & start) i2c.start();
      if (value & (start | stop)) state = value & start ? afterStart(state) : I2C_IDLE;
    },
  });
  registers.define(at('CONCLR'), 4, {
    read: () => 0,
    write(value) {
      acknowledges &&= !(value & acknowledge);
      if (!(value & done)) return;
      // The clear that follows the address only sends it. Each later one fetches a byte.
      if (!isOwed && isReading(state)) state = afterReceiving(acknowledges);
      isOwed = false;
    },
  });
  registers.define(at('STAT'), 4, { read: () => state });
  registers.define(at('DAT'), 4, {
    read: () => i2c.receive(),
    write(byte) {
      i2c.send(byte);
      [state, isOwed] = [afterSending(state, byte), true];
    },
  });
}

function install(board: Board, isLpc1700: boolean): void {
  board.registers.addRange(FAST_BASE, FAST_BASE + 0x100, 4);
  board.registers.addRange(0xe0000000, 2 ** 32, 4);
  for (const base of TIMER_BASES) installTimer(board, base);
  for (const base of I2C_BASES) installI2c(board, base);
  for (let number = 0; number < 5; number++) {
    const port = new Port(board, `P${number}.`, 32);
    // The LPC1700 starts with all its pull-ups on, and the LPC2000 has them on port 1.
    if (isLpc1700 || number === 1) port.pullUp(-1);
    const [slow, fast] = [SLOW_BASE + 0x10 * number, FAST_BASE + 0x20 * number];
    port.map({ data: slow, set: slow + 4, direction: slow + 8, clear: slow + 12 }, 4);
    port.map({ direction: fast, data: fast + 0x14, set: fast + 0x18, clear: fast + 0x1c }, 4);
  }
}

const CHIP: Model = {
  macros: `
    #define __irq
    ${I2C_BASES.map((base, bus) => `#define LPC_I2C${bus} ((LPC_I2C_TypeDef *)${base})`).join('\n')}
    ${[0, 1, 2, 3, 4].map((port) => `#define LPC_GPIO${port} ((LPC_GPIO_TypeDef *)${FAST_BASE + 0x20 * port})`).join('\n')}
    ${TIMER_BASES.map((base, timer) => `#define LPC_TIM${timer} ((LPC_TIM_TypeDef *)${base})`).join('\n')}`,
  code: `
    struct LPC_GPIO_TypeDef : Unmodelled { uint32_t FIODIR, reserved[3], FIOMASK, FIOPIN, FIOSET, FIOCLR; };
    struct LPC_I2C_TypeDef : Unmodelled { uint32_t ${I2C_REGISTERS.map((name) => `I2${name}`).join(', ')}; };
    struct LPC_TIM_TypeDef : Unmodelled { uint32_t IR, TCR, TC, PR; };`,
  setUpNames: /^(PLL\d?STAT|PINSEL\d+)$/,
  predefined(name) {
    const [, fast, before, role, after] = /^(F?)IO([0-4]?)(PIN|SET|DIR|CLR)([01]?)$/.exec(name) ?? [];
    const port = Number(before || after || 0);
    if (role)
      return {
        kind: 'register',
        bits: 32,
        address: fast
          ? FAST_BASE + 0x20 * port + FAST_OFFSETS[ROLES.indexOf(role)]
          : SLOW_BASE + 0x10 * port + 4 * ROLES.indexOf(role),
      };
    const [, bus, part] = /^I2C?([0-2]?)([A-Z]+)$/.exec(name) ?? [];
    if (I2C_REGISTERS.includes(part))
      return { kind: 'register', bits: 32, address: I2C_BASES[Number(bus)] + 4 * I2C_REGISTERS.indexOf(part) };
    const [, timer, register] = /^T([01])(TCR|TC|PR)$/.exec(name) ?? [];
    return register
      ? { kind: 'register', bits: 32, address: TIMER_BASES[Number(timer)] + TIMER_OFFSETS[register] }
      : undefined;
  },
};

const CHIP_HEADERS = /^(\w+\/)?(io)?lpc\d/i;

export const LPC: Family = {
  vendorFiles: /^(system_)?lpc\d\w{2,4}\.[ch]$/i,
  chipHeaders: CHIP_HEADERS,
  recognise(clues) {
    const { text } = clues;
    if (!includesAny(clues, CHIP_HEADERS) && !/\bIO([01]SET|SET[01])\b/.test(text)) return undefined;
    const isLpc1700 = /lpc17/i.test(text);
    return {
      name: 'LPC',
      dataModel: ARM_MODEL,
      models: [SDK_BASICS, CORTEX_M, { ...CHIP, install: (board) => install(board, isLpc1700) }],
      hertz: isLpc1700 ? 100e6 : 60e6,
      slowestHertz: 12e6,
      clocksPerCycle: 1,
      wordBytes: 4,
    };
  },
};
