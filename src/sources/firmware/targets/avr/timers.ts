import { SECOND } from '../../../../text/durations';
import type { Board } from '../../board';
import { Counter, WATCH_CRYSTAL_HZ } from '../counter';
import { addInterrupts, handlerFinder, type Interrupt } from './interrupts';
import { STATUS, type AvrChip } from './registers';

const PRESCALERS = [Infinity, 1, 8, 64, 256, 1024, Infinity, Infinity];
const ASYNCHRONOUS_PRESCALERS = [Infinity, 1, 8, 32, 64, 128, 256, 1024];

interface Flag {
  readonly flags: number;
  readonly mask: number;
  readonly bit: number;
  readonly handler: Interrupt['handler'];
  /** When the counter next sets it. */
  nextTime(afterNs: number): number;
  /** When it was last cleared. */
  clearedNs: number;
}

/** Timers 0 to 3, with their overflow and compare flags and interrupts. */
export function installTimers(board: Board, chip: AvrChip): void {
  const { registers, machine } = board;
  const numbers = chip.part.vectors.includes('TIMER3') ? [0, 1, 2, 3] : [0, 1, 2];
  const flags = numbers.flatMap((number) => installTimer(board, chip, number));
  const reschedule = { write: (): void => machine.reschedule() };
  for (const address of new Set([STATUS, ...flags.map(({ mask }) => mask)]))
    registers.define(address, 1, reschedule, registers.held(address));
  for (const address of new Set(flags.map((flag) => flag.flags))) {
    const own = flags.filter((flag) => flag.flags === address);
    registers.define(address, 1, {
      read: () =>
        own.reduce((value, flag) => {
          const setNs = flag.nextTime(flag.clearedNs);
          if (setNs > machine.now) machine.horizon = Math.min(machine.horizon, setNs);
          return value | (Number(setNs <= machine.now) << flag.bit);
        }, 0),
      // A flag is cleared by writing 1 to it.
      write: (value) => {
        for (const flag of own) if ((value >> flag.bit) & 1) flag.clearedNs = machine.now;
        machine.effects++;
        machine.reschedule();
      },
    });
  }
  const interruptOf = (flag: Flag): Interrupt => ({
    handler: flag.handler,
    dueAt: () => ((registers.held(flag.mask) >> flag.bit) & 1 ? flag.nextTime(flag.clearedNs) : Infinity),
    take: () => void (flag.clearedNs = machine.now),
  });
  addInterrupts(board, ...flags.map(interruptOf));
}

function installTimer(board: Board, chip: AvrChip, number: number): Flag[] {
  const { registers, machine } = board;
  const counter = new Counter(machine);
  const width = number === 1 || number === 3 ? 2 : 1;
  const isAsynchronous = number === (chip.generation === 'largeClassic' ? 0 : 2);
  const addressOf = (name: string, suffix = ''): number =>
    chip.numberOf(`${name}${number}${suffix}`, ...(suffix === 'A' || name === 'TCCR' ? [`${name}${number}`] : []));
  const [controlA, controlB, compareA, compareB, capture] = [
    addressOf('TCCR', 'A'),
    addressOf('TCCR', 'B'),
    addressOf('OCR', 'A'),
    addressOf('OCR', 'B'),
    addressOf('ICR'),
  ];
  const [asynchronous, onCrystal] = [chip.numberOf('ASSR'), 1 << chip.numberOf('AS0', 'AS2')];
  let clearsOnMatch = false;

  const configure = (): void => {
    const [a, b] = [registers.held(controlA), registers.held(controlB)];
    const mode = controlA === controlB ? ((a >> 6) & 1) | ((a >> 2) & 2) : (a & 3) | ((b >> 1) & 0xc);
    const tops: Record<number, number | undefined> =
      width === 1
        ? { 2: registers.held(compareA), 7: registers.held(compareA) }
        : {
            1: 0xff,
            2: 0x1ff,
            3: 0x3ff,
            4: registers.held(compareA),
            5: 0xff,
            6: 0x1ff,
            7: 0x3ff,
            12: registers.held(capture),
            14: registers.held(capture),
            15: registers.held(compareA),
          };
    clearsOnMatch = width === 1 ? mode === 2 : mode === 4 || mode === 12;
    const prescaler = (isAsynchronous ? ASYNCHRONOUS_PRESCALERS : PRESCALERS)[b & 7];
    const hertz = isAsynchronous && registers.held(asynchronous) & onCrystal ? WATCH_CRYSTAL_HZ : board.hertz;
    counter.configure((prescaler * SECOND) / hertz, (tops[mode] ?? 256 ** width - 1) + 1);
    machine.reschedule();
  };
  for (const address of new Set([controlA, controlB])) registers.define(address, 1, { write: configure });
  if (isAsynchronous) registers.define(asynchronous, 1, { write: configure });
  for (const address of [compareA, compareB, capture])
    if (address >= 0) registers.define(address, width, { write: configure });
  registers.define(addressOf('TCNT'), width, {
    read: () => counter.read(),
    write: (count) => {
      counter.set(count);
      machine.effects++;
      machine.reschedule();
    },
  });

  const shared = {
    flags: chip.numberOf(`TIFR${number}`, number === 3 ? 'ETIFR' : 'TIFR'),
    mask: chip.numberOf(`TIMSK${number}`, number === 3 ? 'ETIMSK' : 'TIMSK'),
    clearedNs: 0,
  };
  const matches = (compare: number) => (afterNs: number) => counter.nextTime(registers.held(compare), afterNs);
  return [
    {
      ...shared,
      bit: chip.numberOf(`OCF${number}A`, `OCF${number}`),
      handler: handlerFinder(board, chip, `TIMER${number}_COMPA`, `TIMER${number}_COMP`),
      nextTime: matches(compareA),
    },
    {
      ...shared,
      bit: chip.numberOf(`OCF${number}B`),
      handler: handlerFinder(board, chip, `TIMER${number}_COMPB`),
      nextTime: matches(compareB),
    },
    {
      ...shared,
      bit: chip.numberOf(`TOV${number}`),
      handler: handlerFinder(board, chip, `TIMER${number}_OVF`),
      nextTime: (afterNs: number) => (clearsOnMatch ? Infinity : counter.nextTime(0, afterNs)),
    },
  ].filter(({ bit }) => bit >= 0);
}
