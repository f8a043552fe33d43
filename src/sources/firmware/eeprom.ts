import { remembered } from '../../text/remembered';
import type { Board } from './board';

const cellsOf: (board: Board) => Map<number, number> = remembered(() => new Map());

/** Gives the address in RAM that stands for a cell of EEPROM. A cell starts erased, unless the user sets it. */
export function eepromCells(board: Board): (address: number, isRead: boolean) => number {
  const { machine, inputs } = board;
  const cells = cellsOf(board);
  return (address, isRead) => {
    let cell = cells.get(address);
    if (cell === undefined) {
      cells.set(address, (cell = machine.allocate(1, 0)));
      machine.memory.bytes[cell] = isRead ? inputs.named(`EEPROM[${address}]`).readNumber(machine, 0xff, 0xff) : 0xff;
    }
    return cell;
  };
}
