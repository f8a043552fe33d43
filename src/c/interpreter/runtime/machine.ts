import { hex } from '../../../text/format';
import { LIMITS, type CancellationCheck } from '../../../text/limits';
import { ProblemError, type Problem } from '../../../text/problem';
import type { Span } from '../../../text/source';
import type { DataModel } from '../../data-model';
import type { SyntaxNode } from '../../syntax/node';
import { Memory, type Registers, type Scalar, type ScalarLayout } from './memory';

const STEPS_PER_POLL = 1 << 14;
const LONGEST_STRING = 1 << 16;

/** Ends a run in which nothing is wrong. */
export class Halt extends Error {
  constructor(readonly reason: 'exit' | 'time' | 'steps') {
    super(reason);
  }
}

/** What the call stack knows of a function. */
export interface Routine {
  readonly name: string;
  /** False for the models that stand in for libraries. */
  readonly isUsers: boolean;
  readonly parameterCount: number;
  readonly body?: SyntaxNode;
}

/** Something that happens at a time of its own, such as a timer's interrupt. */
export interface EventSource {
  /** Infinity if nothing is due. */
  nextAt(): number;
  fire(): void;
}

/** The state of a running program: its memory, stack and clock. */
export class Machine {
  readonly memory: Memory;
  readonly problems = new Map<Span, Problem>();

  now = 0;
  /** The part of `now` that came from delays and transfers, and not from an estimate for plain statements. */
  exactNs = 0;
  /** The time of the next event, or the end. */
  dueAt = 0;
  /** When something that the program has read, such as the time or an input, will next be different. */
  horizon = Infinity;
  /** Counts what the program does that memory does not show. A loop that adds to it is not idle. */
  effects = 0;
  /** Counts the changes to what `outerState` gives. */
  outerChanges = 0;
  /** The state outside RAM that can come back to what it was, such as registers and pins. */
  outerState?: () => readonly number[];
  /** Set by a read of a peripheral that is not modelled, so that a wait for it can be let go. */
  awaitedPeripheral?: string;
  /** Where the latest variadic call has put the operands that come from a missing library. */
  assumedOperands: readonly number[] = [];
  /** Which bits of the value that is being read the program will keep, so that a port can tell which pins matter. */
  usedBits = -1;

  /** Of the current frame, and just past it. */
  frame: number;
  stackTop: number;
  depth = 0;
  /** The user's statement or call that is running. */
  at: Span;
  /** For each depth, the function that runs there and where it was called. */
  readonly routines: Routine[] = [];
  readonly callers: Span[] = [];
  result: Scalar = 0;
  /** The label that a `goto` or `switch` is on its way to. */
  seeking = 0;
  /** Destructors that are owed, with their objects. */
  readonly cleanups: { readonly address: number; readonly destroy: (address: number) => void }[] = [];
  fuel = STEPS_PER_POLL;

  private steps = 0;
  private readonly sources: EventSource[] = [];
  private inEvent = false;

  constructor(
    readonly model: DataModel,
    private readonly registers: Registers,
    private readonly endNs: number,
    private readonly checkCancelled: CancellationCheck,
    start: Span,
  ) {
    this.memory = new Memory(model);
    this.frame = this.stackTop = this.memory.stackStart;
    this.at = start;
    this.dueAt = endNs;
  }

  addEventSource(source: EventSource): void {
    this.sources.push(source);
    this.reschedule();
  }

  /** To be called when a source's next time may have changed. Events do not nest. */
  reschedule(): void {
    this.dueAt = this.inEvent
      ? this.endNs
      : this.sources.reduce((due, source) => Math.min(due, source.nextAt()), this.endNs);
  }

  /** Called when `fuel` has run out or `dueAt` has come. */
  poll(): void {
    if (this.fuel < 0) {
      this.checkCancelled();
      this.steps += STEPS_PER_POLL - this.fuel;
      this.fuel = STEPS_PER_POLL;
      if (this.steps > LIMITS.interpreterSteps) throw new Halt('steps');
    }
    if (this.now >= this.endNs) throw new Halt('time');
    if (this.now < this.dueAt || this.inEvent) return;
    this.inEvent = true;
    this.reschedule();
    // As on a real core, the program gets a turn between one round of interrupts and the next.
    const { result, seeking, awaitedPeripheral } = this;
    for (const source of this.sources) if (source.nextAt() <= this.now) source.fire();
    Object.assign(this, { result, seeking, awaitedPeripheral });
    this.inEvent = false;
    this.fuel -= 4;
    this.reschedule();
  }

  /** Lets a known time pass. Events fire at their moments within it. */
  delay(durationNs: number): void {
    const until = this.now + Math.max(0, Math.round(durationNs) || 0);
    while (this.dueAt <= until) {
      const before = this.now;
      this.pass(this.dueAt);
      this.poll();
      if (this.now >= until || (this.now === before && this.dueAt <= before)) break;
    }
    this.pass(until);
  }

  warn(kind: Problem['kind'], message: string): void {
    if (!this.problems.has(this.at)) this.problems.set(this.at, { kind, span: this.at, message });
  }

  stop(kind: Problem['kind'], message: string): ProblemError {
    return new ProblemError(kind, this.at, `The run stops here: ${message}`);
  }

  unwindTo(mark: number): void {
    const { cleanups, result, seeking } = this;
    while (cleanups.length > mark) {
      const cleanup = cleanups.pop();
      cleanup?.destroy(cleanup.address);
    }
    this.result = result;
    this.seeking = seeking;
  }

  /** Through a pointer: RAM is checked, and other addresses go to the registers. */
  reader(layout: ScalarLayout, toUpdate = false): (address: number) => Scalar {
    const { valid } = this.memory;
    const load = this.memory.loader(layout);
    const size = layout.bits / 8;
    const unused = 32 - layout.bits;
    return (address) => {
      if (address < valid.length && valid[address] === 1 && valid[address + size - 1] === 1) return load(address);
      const value = this.memory.isRam(address, size) ? undefined : this.registers.read(address, size, toUpdate);
      if (value === undefined && this.checkRange(address, size, 'reads')) return load(address);
      if (layout.kind === 'float') return 0;
      return unused < 0
        ? BigInt(value ?? 0)
        : layout.signed
          ? ((value ?? 0) << unused) >> unused
          : ((value ?? 0) << unused) >>> unused;
    };
  }

  writer(layout: ScalarLayout): (address: number, value: Scalar) => void {
    const { valid } = this.memory;
    const store = this.memory.storer(layout);
    const size = layout.bits / 8;
    const unused = Math.max(0, 32 - layout.bits);
    return (address, value) => {
      if (address < valid.length && valid[address] === 1 && valid[address + size - 1] === 1)
        return store(address, value);
      if (
        !this.memory.isRam(address, size) &&
        this.registers.write(address, size, (Number(value) << unused) >>> unused)
      )
        return;
      if (this.checkRange(address, size, 'writes')) store(address, value);
    };
  }

  /** Warns if the bytes are not all inside objects. Returns whether they can be touched all the same. */
  checkRange(address: number, size: number, verb: 'reads' | 'writes'): boolean {
    const isRam = this.memory.isRam(address, size);
    if (size === 0 || (isRam && !this.memory.valid.subarray(address, address + size).includes(0))) return isRam;
    const place = isRam
      ? 'outside any object: past the end of one, or in one that was freed'
      : address < 16
        ? 'through a null pointer'
        : `at ${hex(address, 4)}, where there is no object`;
    this.warn('out-of-bounds', `This ${verb} ${place}. The real board may show something else.`);
    return isRam;
  }

  readBytes(address: number, size: number): Uint8Array {
    this.fuel -= size >> 5;
    return this.checkRange(address, size, 'reads')
      ? this.memory.bytes.subarray(address, address + size)
      : new Uint8Array(Math.min(size, LONGEST_STRING));
  }

  writeBytes(address: number, bytes: ArrayLike<number>): void {
    this.fuel -= bytes.length >> 5;
    if (this.checkRange(address, bytes.length, 'writes')) this.memory.put(address, bytes);
  }

  /** One character for each byte, up to the zero or `most` bytes. */
  readString(address: number, most = LONGEST_STRING): string {
    const { bytes } = this.memory;
    let end = address;
    if (this.memory.isRam(address, 1)) while (end < bytes.length && end - address < most && bytes[end] !== 0) end++;
    this.checkRange(address, Math.min(most, end - address + 1), 'reads');
    this.fuel -= (end - address) >> 3;
    let text = '';
    for (let at = address; at < end; at++) text += String.fromCharCode(bytes[at]);
    return text;
  }

  writeString(address: number, text: string): number {
    this.writeBytes(address, bytesOf(`${text}\0`));
    return address;
  }

  /** A string that lives for good. */
  storeString(text: string): number {
    const address = this.allocate(text.length + 1);
    this.memory.bytes.set(bytesOf(text), address);
    return address;
  }

  allocate(size: number, gap?: number): number {
    const address = this.memory.allocate(size, gap);
    if (address === 0)
      throw this.stop('limit', `the program's data take over ${Math.floor(this.memory.stackStart / 1024)} KB.`);
    return address;
  }

  private pass(until: number): void {
    if (until <= this.now) return;
    this.exactNs += until - this.now;
    this.now = until;
  }
}

export function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}
