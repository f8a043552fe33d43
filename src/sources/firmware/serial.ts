import type { Board } from './board';

/** What arrives on a serial port: each value of its input is one message, at its time. */
export class SerialReceiver {
  private taken = 0;

  constructor(
    private readonly board: Board,
    private readonly name = 'Serial',
  ) {}

  /** All that has arrived and has not been read. */
  get waiting(): string {
    const { inputs, machine } = this.board;
    const input = inputs.named(this.name);
    input.read(machine, { kind: 'text' }, '');
    const arrived = (input.schedule ?? []).filter(({ atNs }) => atNs <= machine.now);
    return arrived
      .map(({ value }) => value)
      .join('')
      .slice(this.taken);
  }

  /** When there is next a byte to read. */
  get nextByteNs(): number {
    const { inputs, machine } = this.board;
    return this.waiting ? machine.now : inputs.named(this.name).nextChange(machine.now);
  }

  /** -1 if nothing is waiting. */
  peek(): number {
    const { waiting } = this;
    return waiting ? waiting.charCodeAt(0) & 0xff : -1;
  }

  read(): number {
    const byte = this.peek();
    if (byte < 0) return byte;
    this.taken++;
    this.board.machine.effects++;
    return byte;
  }

  /** Holds until a byte has arrived, or the time is over. */
  await(timeoutNs = Number.MAX_SAFE_INTEGER): number {
    const { machine } = this.board;
    if (this.peek() < 0) machine.delay(Math.min(timeoutNs, this.nextByteNs - machine.now));
    return this.read();
  }
}
