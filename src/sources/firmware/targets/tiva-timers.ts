import { SECOND } from '../../../text/durations';
import type { Board } from '../board';
import type { Model } from '../model';
import { Counter, CounterFlag } from './counter';

const [BASE, SIZE] = [0x40030000, 0x1000];
const TIMERS = [0, 1, 2, 3, 4, 5];
const OFFSETS = {
  CFG: 0,
  TAMR: 4,
  CTL: 0xc,
  IMR: 0x18,
  RIS: 0x1c,
  MIS: 0x20,
  ICR: 0x24,
  TAILR: 0x28,
  TAPR: 0x38,
  TAR: 0x48,
  TAV: 0x50,
};
type RegisterName = keyof typeof OFFSETS;
const [ONE_SHOT, CAPTURE, COUNTS_UP, SIXTEEN_BITS, TIMER_B_ENABLE] = [1, 3, 0x10, 4, 0x100];
const [TIME_OUT, CAPTURE_EVENT, EVENTS_OF_TIMER_B] = [1, 4, 0x500];

const names = Object.fromEntries(Object.entries(OFFSETS).map(([name, offset]) => [offset, name]));
const fields = Array.from({ length: OFFSETS.TAV / 4 + 1 }, (_, word) => names[4 * word] ?? `unused${word}`);

/** CMSIS's names. A program without its header may have a `TIMER0` of its own. */
export const TIMER_POINTERS: Model = {
  macros: TIMERS.map((number) => `#define TIMER${number} ((TIMER0_Type *)${BASE + SIZE * number})`).join('\n'),
};

/** Timer A of the general-purpose timers, one-shot or periodic, through its registers. */
export const TIVA_TIMERS: Model = {
  code: `struct TIMER0_Type : Unmodelled { uint32_t ${fields.join(', ')}; };`,
  predefined(name) {
    const [, number, register] = /^TIMER([0-5])_(?:BASE|(\w+)_R)$/.exec(name) ?? [];
    if (!number) return undefined;
    const base = BASE + SIZE * Number(number);
    if (!register) return { kind: 'constant', value: base };
    return register in OFFSETS
      ? { kind: 'register', address: base + OFFSETS[register as RegisterName], bits: 32 }
      : undefined;
  },
  install(board) {
    const waiting = new Set(TIMERS);
    board.registers.defineOnDemand((address) => {
      const number = Math.floor((address - BASE) / SIZE);
      if (waiting.delete(number)) installTimer(board, number);
    });
  },
};

function installTimer({ registers, machine, program, inputs, hertz }: Board, number: number): void {
  const addressOf = (name: RegisterName): number => BASE + SIZE * number + OFFSETS[name];
  const held = (name: RegisterName): number => registers.held(addressOf(name));
  const mode = (): number => held('TAMR') & 3;
  const size = (): number => (held('CFG') === SIXTEEN_BITS ? held('TAILR') & 0xffff : held('TAILR')) + 1;
  const counter = new Counter(machine);
  let stopNs = Infinity;
  const timeOut = new CounterFlag(machine, (afterNs) => (afterNs >= stopNs ? Infinity : counter.nextTime(0, afterNs)));

  const configure = (reloads: boolean): void => {
    timeOut.keep();
    if (reloads || machine.now >= stopNs) counter.set(0);
    const prescaler = held('CFG') === SIXTEEN_BITS && !(held('TAMR') & COUNTS_UP) ? (held('TAPR') & 0xff) + 1 : 1;
    counter.configure(held('CTL') & 1 ? (prescaler * SECOND) / hertz : Infinity, size());
    stopNs = mode() === ONE_SHOT ? counter.nextTime(0, machine.now) : Infinity;
    machine.effects++;
    machine.reschedule();
  };
  const status = (): number => {
    const others = (mode() === CAPTURE ? CAPTURE_EVENT : 0) | (held('CTL') & TIMER_B_ENABLE ? EVENTS_OF_TIMER_B : 0);
    const explanation = `Timer B and the captures of TIMER${number} are not modelled, and a wait for one ends at once.`;
    if (others) inputs.assume(`wait for TIMER${number}`, 'ends', explanation, machine.at);
    return Number(timeOut.read()) | others;
  };
  const count = (): number => {
    const elapsed = machine.now >= stopNs ? 0 : counter.read();
    return held('TAMR') & COUNTS_UP ? elapsed : size() - 1 - elapsed;
  };

  for (const name of ['CFG', 'TAMR', 'TAPR'] as const) registers.define(addressOf(name), 4, {});
  registers.define(addressOf('TAILR'), 4, { write: () => configure(true) }, 0xffffffff);
  registers.define(addressOf('CTL'), 4, {
    // A one-shot timer disables itself.
    read(_, value) {
      if (machine.now >= stopNs) return value & ~1;
      machine.horizon = Math.min(machine.horizon, stopNs);
      return value;
    },
    write: () => configure(false),
  });
  registers.define(addressOf('IMR'), 4, { write: () => machine.reschedule() });
  registers.define(addressOf('RIS'), 4, { read: status });
  registers.define(addressOf('MIS'), 4, { read: () => status() & held('IMR') });
  registers.define(addressOf('ICR'), 4, {
    read: () => 0,
    write(value) {
      if (value & TIME_OUT) timeOut.write(false);
      machine.effects++;
      machine.reschedule();
    },
  });
  for (const name of ['TAR', 'TAV'] as const)
    registers.define(addressOf(name), 4, { read: count, write: () => configure(true) });

  const handlers = [
    `TIMER${number}A_Handler`,
    `Timer${number}A_Handler`,
    `Timer${number}AIntHandler`,
    `Timer${number}IntHandler`,
  ];
  const handler = handlers.map((name) => program.linker.find(name)).find(Boolean);
  if (!handler) return;
  machine.addEventSource({
    nextAt: () => (held('IMR') & TIME_OUT ? timeOut.setNs : Infinity),
    fire: () => void handler([]),
  });
}
