import { SECOND } from '../../../../text/durations';
import type { Board } from '../../board';
import { eepromCells } from '../../eeprom';
import type { Pin } from '../../pins';
import { SerialReceiver } from '../../serial';
import { CounterFlag } from '../counter';
import { I2C_IDLE, afterReceiving, afterSending, afterStart, isReading } from '../i2c-status';
import { addInterrupts, handlerFinder, type Interrupt } from './interrupts';
import type { AvrChip } from './registers';

const TWI = { done: 0x80, acknowledge: 0x40, start: 0x20, stop: 0x10, interrupts: 0x01 };
const EEPROM = { read: 0x01, write: 0x02, mayWrite: 0x04 };
const ADC = { start: 0x40, runsFreely: 0x20, done: 0x10, interrupts: 0x08 };
/** A frame has ten bits, each of 16 cycles of the baud rate generator. */
const USART = { receiveInterrupt: 0x80, emptyInterrupt: 0x20, frameCycles: 160 };

/** On an Arduino a pin has the board's name for it. */
export type NameOfPin = (port: string, bit: number) => string;

export function installPorts(board: Board, chip: AvrChip, nameOf: NameOfPin): void {
  const { registers, pins } = board;
  registers.defineOnDemand((touched) => {
    const [letter, address] = Object.entries(chip.ports).find(([, it = -3]) => touched >= it && touched < it + 3) ?? [];
    if (letter === undefined || address === undefined) return;
    const port: Pin[] = Array.from({ length: 8 }, (_, bit) => pins.named(nameOf(letter, bit)));
    for (const pin of port) pin.isOutput ??= false;
    const drive = (value: number): void => {
      for (let bit = 0; bit < 8; bit++) port[bit].hasPullUp = ((value >> bit) & 1) === 1;
      pins.write(port, value);
    };
    // On the newer chips, a 1 written to PIN toggles the output.
    registers.define(address, 1, {
      read: (toUpdate) => (toUpdate ? 0 : pins.read(port, board.usedBits)),
      write: (value) => chip.generation === 'modern' && drive(pins.latchOf(port) ^ value),
    });
    registers.define(address + 1, 1, {
      read: () => port.reduce((value, pin, bit) => value | (Number(pin.isOutput) << bit), 0),
      write: (value) => pins.direct(port, value),
    });
    registers.define(address + 2, 1, { read: () => pins.latchOf(port), write: drive });
  });
}

/** Each step is over as soon as it is asked for, and takes its time then. */
export function installTwi(board: Board, chip: AvrChip): void {
  const { registers, machine, i2c } = board;
  const [control, status, data, rate] = ['TWCR', 'TWSR', 'TWDR', 'TWBR'].map((name) => chip.numberOf(name));
  let state = I2C_IDLE;
  let isNew = false;
  addInterrupts(board, {
    handler: handlerFinder(board, chip, 'TWI'),
    dueAt: () => (isNew && registers.held(control) & TWI.interrupts ? 0 : Infinity),
    take: () => (isNew = false),
  });
  registers.define(status, 1, { read: (_, held) => state | (held & 3) });
  registers.define(control, 1, {
    read: (_, held) => (held | TWI.done) & ~TWI.stop,
    write(value) {
      if (!(value & TWI.done)) return;
      i2c.hertz = board.hertz / (16 + 2 * registers.held(rate) * 4 ** (registers.held(status) & 3));
      if (value & TWI.stop) i2c.stop();
      if (value & TWI.start) i2c.start();
      if (value & (TWI.start | TWI.stop)) {
        state = value & TWI.start ? afterStart(state) : I2C_IDLE;
      } else if (isReading(state)) {
        registers.hold(data, i2c.receive());
        state = afterReceiving((value & TWI.acknowledge) !== 0);
      } else if (state !== I2C_IDLE) {
        i2c.send(registers.held(data));
        state = afterSending(state, registers.held(data));
      }
      isNew = state !== I2C_IDLE;
      machine.reschedule();
    },
  });
}

/** A conversion takes 13 cycles of the converter's clock, and gives the input that the selector names. */
export function installAnalog(board: Board, chip: AvrChip): void {
  const { registers, machine, inputs } = board;
  const [control, selector, result] = ['ADCSRA', 'ADMUX', 'ADCL'].map((name) => chip.numberOf(name));
  const runsFreely = (): boolean => (registers.held(control) & ADC.runsFreely) !== 0;
  let startNs = Infinity;
  const doneAt = (afterNs: number): number => {
    const conversionNs = Math.ceil((13 * Math.max(2, 2 ** (registers.held(control) & 7)) * SECOND) / board.hertz);
    const count = afterNs < startNs ? 1 : Math.floor((afterNs - startNs) / conversionNs) + 1;
    return count === 1 || runsFreely() ? startNs + count * conversionNs : Infinity;
  };
  const done = new CounterFlag(machine, doneAt);
  const isConverting = (): boolean => {
    const endNs = doneAt(machine.now);
    machine.horizon = Math.min(machine.horizon, endNs);
    return endNs !== Infinity;
  };
  registers.define(control, 1, {
    read: (_, held) =>
      (held & ~(ADC.start | ADC.done)) | (isConverting() ? ADC.start : 0) | (done.read() ? ADC.done : 0),
    write(value) {
      if (value & ADC.done) done.write(false);
      else done.keep();
      if (value & ADC.start && !isConverting()) startNs = machine.now;
      machine.effects++;
      machine.reschedule();
    },
  });
  registers.define(result, 2, {
    read() {
      const value = inputs.named(`A${registers.held(selector) & 7}`).readNumber(machine, 1023) & 1023;
      return registers.held(selector) & 0x20 ? value << 6 : value;
    },
  });
  addInterrupts(board, {
    handler: handlerFinder(board, chip, 'ADC'),
    dueAt: () => (registers.held(control) & ADC.interrupts ? done.setNs : Infinity),
    take: () => done.write(false),
  });
}

/** The transmitter is always ready. The receiver has what the input `Serial` gives it. Their interrupts come a frame apart. */
export function installSerial(board: Board, chip: AvrChip): void {
  const { registers, machine } = board;
  const receiver = new SerialReceiver(board);
  const [control, rate] = [chip.numberOf('UCSR0B', 'UCSRB'), chip.numberOf('UBRR0L', 'UBRRL')];
  registers.define(chip.numberOf('UCSR0A', 'UCSRA'), 1, {
    read: (toUpdate, held) => (held & 3) | 0x60 | (!toUpdate && receiver.waiting ? 0x80 : 0),
  });
  registers.define(chip.numberOf('UDR0', 'UDR'), 1, { read: () => Math.max(0, receiver.read()) });
  registers.define(control, 1, { write: () => machine.reschedule() });
  const interruptOf = (vector: string, enable: number, readyAt: () => number): Interrupt => {
    const handler = handlerFinder(board, chip, vector);
    let earliestNs = 0;
    return {
      handler,
      dueAt: () => (registers.held(control) & enable && handler() ? Math.max(earliestNs, readyAt()) : Infinity),
      take() {
        earliestNs = machine.now + Math.ceil((USART.frameCycles * (registers.held(rate) + 1) * SECOND) / board.hertz);
      },
    };
  };
  addInterrupts(
    board,
    interruptOf('USART_RX', USART.receiveInterrupt, () => receiver.nextByteNs),
    interruptOf('USART_UDRE', USART.emptyInterrupt, () => 0),
  );
}

/** A read or a write is over as soon as it is asked for. */
export function installEeprom(board: Board, chip: AvrChip): void {
  const { registers, machine } = board;
  const [control, data, low] = ['EECR', 'EEDR', 'EEARL'].map((name) => chip.numberOf(name));
  const cellAt = eepromCells(board);
  const cell = (isRead: boolean): number => cellAt(registers.held(low) | (registers.held(low + 1) << 8), isRead);
  registers.define(data, 1, {});
  registers.define(control, 1, {
    write(value) {
      if (value & EEPROM.read) registers.hold(data, machine.memory.bytes[cell(true)]);
      if (value & EEPROM.write && value & EEPROM.mayWrite) machine.writeBytes(cell(false), [registers.held(data)]);
      registers.hold(control, value & ~(EEPROM.read | EEPROM.write | (value & EEPROM.write ? EEPROM.mayWrite : 0)));
    },
  });
}
