import type { Line } from './wiring';

/** The levels of all pins just before one of them fell. */
export interface Sample {
  readonly levels: Uint8Array;
  /** The program read a pin while this one was high. */
  readonly wasRead: boolean;
}

export const MOST_SAMPLES = 240;

/** What has been seen of a set of pins, kept as the evidence for a wiring. Pins are known by their index. */
export class PinLog {
  readonly names: string[] = [];
  /** For each pin, its first falls. */
  readonly samples: Sample[][] = [];
  /** For each pin, how often its name suggested each line. */
  readonly hints: Map<Line, number>[] = [];
  /** Pins in the order in which the program first wrote to them, one at a time. */
  readonly writeOrder = new Set<number>();
  changes = 0;
  /** A capture does not show when the program read the bus. */
  hidesReads = false;

  private readonly levels: number[] = [];
  private readonly readsAtRise: number[] = [];
  private reads = 0;

  add(name: string, level: number): number {
    this.samples.push([]);
    this.hints.push(new Map());
    this.levels.push(level);
    this.readsAtRise.push(0);
    return this.names.push(name) - 1;
  }

  /** These pins change at one moment. */
  toggle(pins: readonly number[]): void {
    let before: Uint8Array | undefined;
    this.changes++;
    for (const pin of pins) {
      if (!this.levels[pin]) this.readsAtRise[pin] = this.reads;
      else if (this.samples[pin].length < MOST_SAMPLES)
        this.samples[pin].push({
          levels: (before ??= Uint8Array.from(this.levels)),
          wasRead: this.reads > this.readsAtRise[pin],
        });
    }
    for (const pin of pins) this.levels[pin] ^= 1;
  }

  get hasReads(): boolean {
    return this.reads > 0;
  }

  noteRead(): void {
    this.reads++;
  }

  hint(pin: number, line: Line): void {
    this.hints[pin].set(line, (this.hints[pin].get(line) ?? 0) + 1);
  }

  /** The pin that most surely has that line's name. */
  hinted(line: Line): number | undefined {
    const votes = this.hints.map((hints) => hints.get(line) ?? 0);
    const most = Math.max(0, ...votes);
    return most > 0 ? votes.indexOf(most) : undefined;
  }
}
