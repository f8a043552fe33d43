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
  const bitsOf = (register: string, first: number, count = 1): number =>
    (registers.held(chip.numberOf(register)) >> first) & ((1 << count) - 1);
  const [mask, changeMask] = [chip.numberOf('EIMSK', 'GICR'), chip.numberOf('PCICR')];

  const external = interruptPins.map(([port, bit], line) => {
    const sense = (): number =>
      isClassic && line === 2
        ? EDGE.falling + bitsOf('MCUCSR', 6)
        : bitsOf(isClassic ? 'MCUCR' : line < 4 ? 'EICRA' : 'EICRB', 2 * (line % 4), 2);
    const enable = 1 << (isClassic ? [6, 7, 5][line] : line);
    const pins = (): string[] => (registers.held(mask) & enable ? [nameOf(port, Number(bit))] : []);
    return interruptOf(board, handlerFinder(board, chip, `INT${line}`), pins, sense);
  });
  const changes = [...changePorts].map((port, group) => {
    const pins = (): string[] =>
      port !== '-' && (registers.held(changeMask) >> group) & 1
        ? [0, 1, 2, 3, 4, 5, 6, 7].filter((bit) => bitsOf(`PCMSK${group}`, bit)).map((bit) => nameOf(port, bit))
        : [];
    return interruptOf(board, handlerFinder(board, chip, `PCINT${group}`), pins, () => EDGE.any);
  });

  const settings = ['MCUCR', 'MCUCSR', 'EICRA', 'EICRB', 'PCMSK0', 'PCMSK1', 'PCMSK2'].map((name) =>
    chip.numberOf(name),
  );
  for (const address of [mask, changeMask, ...settings])
    if (address >= 0) registers.define(address, 1, { write: () => machine.reschedule() });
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
