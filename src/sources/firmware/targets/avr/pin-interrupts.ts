import type { Board } from '../../board';
import { EDGE } from '../../inputs';
import { addInterrupts, handlerFinder, type Interrupt } from './interrupts';
import type { NameOfPin } from './peripherals';
import type { AvrChip } from './registers';

/** INT0 and its like, and the pin change interrupts. They come with the changes that the user gives an input. */
export function installPinInterrupts(board: Board, chip: AvrChip, nameOf: NameOfPin): void {
  const { registers, machine } = board;
  const { generation, interruptPins, changePorts = '' } = chip.part;
  const isClassic = generation === 'classic';
  // The machine asks at every change of its schedule, so each name is looked up once, here.
  const watch = (...names: string[]): ((first: number, count?: number) => number) => {
    const address = chip.numberOf(...names);
    if (address >= 0) registers.define(address, 1, { write: () => machine.reschedule() });
    return (first, count = 1) => (registers.held(address) >> first) & ((1 << count) - 1);
  };
  const [enables, changeEnables] = [watch('EIMSK', 'GICR'), watch('PCICR')];
  const [firstSenses, laterSenses] = isClassic ? [watch('MCUCR'), watch('MCUCSR')] : [watch('EICRA'), watch('EICRB')];

  const external = interruptPins.map(([port, bit], line) => {
    const sense = (): number =>
      isClassic && line === 2
        ? EDGE.falling + laterSenses(6)
        : (line < 4 ? firstSenses : laterSenses)(2 * (line % 4), 2);
    const enable = isClassic ? [6, 7, 5][line] : line;
    const pins = (): string[] => (enables(enable) ? [nameOf(port, Number(bit))] : []);
    return interruptOf(board, handlerFinder(board, chip, `INT${line}`), pins, sense);
  });
  const changes = [...changePorts].map((port, group) => {
    const mask = watch(`PCMSK${group}`);
    const pins = (): string[] =>
      port !== '-' && changeEnables(group)
        ? [0, 1, 2, 3, 4, 5, 6, 7].filter((bit) => mask(bit)).map((bit) => nameOf(port, bit))
        : [];
    return interruptOf(board, handlerFinder(board, chip, `PCINT${group}`), pins, () => EDGE.any);
  });
  addInterrupts(board, ...external, ...changes);
}

/** `pins` gives the names of those that it is enabled for. */
function interruptOf(
  board: Board,
  handler: Interrupt['handler'],
  pins: () => string[],
  sense: () => number,
): Interrupt {
  const { machine, inputs } = board;
  let seenNs: number | undefined;
  const nextEdge = (name: string): number => {
    const { hasPullUp, isOutput } = board.pins.named(name);
    if (isOutput) return Infinity;
    const input = inputs.named(name);
    // This lists it among the inputs, though the program may never read it.
    input.read(machine, { kind: 'digital' }, Number(hasPullUp));
    return input.nextEdge(seenNs ?? 0, sense(), hasPullUp);
  };
  return {
    handler,
    dueAt() {
      const names = pins();
      seenNs = names.length === 0 ? undefined : (seenNs ?? machine.now);
      return names.length > 0 && handler() ? Math.min(...names.map(nextEdge)) : Infinity;
    },
    take: () => void (seenNs = machine.now),
  };
}
