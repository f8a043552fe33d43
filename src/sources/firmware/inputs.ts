import type { Machine } from '../../c/interpreter/runtime/machine';
import { ProblemError, type Problem } from '../../text/problem';
import { parseSchedule, type Schedule } from '../../text/schedule';
import { textOf, type Span } from '../../text/source';
import type { Assumption } from '../../trace/reading';
import { splitInput, type Annotations } from '../annotations';

export type InputKind = NonNullable<Assumption['input']>;

const EXPLANATIONS: Readonly<Record<InputKind['kind'], string>> = {
  analog: 'is taken to read',
  digital: 'is taken to read',
  text: 'is taken to receive',
  call: 'is not modelled, and is taken to give',
  name: 'is not defined, and is taken as',
};

/** As an AVR's interrupt sense control bits number them, and the modes of `attachInterrupt`. */
export const EDGE = { any: 1, falling: 2, rising: 3 } as const;

/** `D2`, `2` and `pin 2` are one pin, and `dht.read()` is `dht.read`. */
function keyOf(name: string): string {
  return name
    .replace(/\s|\(\)$/g, '')
    .replace(/^(pin|d|gpio|gp)?(?=\d+$)/i, 'D')
    .toLowerCase();
}

/** One thing that the program reads from the world. */
export class Input {
  constructor(
    readonly name: string,
    readonly schedule: Schedule | undefined,
    private readonly inputs: Inputs,
  ) {}

  /** Its value now. The machine learns when that will change, so that an idle loop can jump there. */
  read(machine: Machine, kind: InputKind, fallback: number | string, span: Span = machine.at): number | string {
    const { schedule = [], inputs, name } = this;
    if (!inputs.assumptions.has(name)) {
      const value = schedule.find(({ atNs }) => atNs === 0)?.value ?? fallback;
      inputs.assumptions.set(name, {
        name,
        value,
        span,
        input: kind,
        explanation: `${name} ${EXPLANATIONS[kind.kind]} ${value === '' ? 'nothing' : JSON.stringify(value)}.`,
      });
    }
    let value = fallback;
    for (const change of schedule) {
      if (change.atNs > machine.now) {
        machine.horizon = Math.min(machine.horizon, change.atNs);
        break;
      }
      value = change.value;
    }
    return value;
  }

  /** As from a converter or a memory, which gives up to `maximum`. */
  readNumber(machine: Machine, maximum: number, fallback = 0): number {
    return Number(this.read(machine, { kind: 'analog', maximum }, fallback));
  }

  /** The time of its first change after `timeNs`. */
  nextChange(timeNs: number): number {
    return this.schedule?.find(({ atNs }) => atNs > timeNs)?.atNs ?? Infinity;
  }

  /** The time of its first such `EDGE` after `timeNs`. A low level, which is 0, is taken as its falling edge. */
  nextEdge(timeNs: number, edge: number, restsHigh: boolean): number {
    let wasHigh = restsHigh;
    for (const { atNs, value } of this.schedule ?? []) {
      const isHigh = Boolean(value);
      if (atNs > timeNs && isHigh !== wasHigh && (edge === EDGE.any || isHigh === (edge === EDGE.rising))) return atNs;
      wasHigh = isHigh;
    }
    return Infinity;
  }
}

/** The inputs of one run, with the values that the user has given, and all else that the run had to assume. */
export class Inputs {
  readonly assumptions = new Map<string, Assumption>();
  private readonly given: ReadonlyMap<string, Schedule | undefined>;
  private readonly inputs = new Map<string, Input>();

  constructor(values: Readonly<Record<string, string>>) {
    this.given = new Map(Object.entries(values).map(([name, text]) => [keyOf(name), parseSchedule(text)]));
  }

  /** When the last value that the user has given sets in. */
  get lastChangeNs(): number {
    return Math.max(0, ...[...this.given.values()].map((schedule) => schedule?.at(-1)?.atNs ?? 0));
  }

  named(name: string): Input {
    const input = this.inputs.get(name) ?? new Input(name, this.given.get(keyOf(name)), this);
    this.inputs.set(name, input);
    return input;
  }

  assume(name: string, value: string | number, explanation: string, span: Span): void {
    if (!this.assumptions.has(name)) this.assumptions.set(name, { name, value, explanation, span });
  }
}

export function annotatedInputs(annotations: Annotations, problems: Problem[]): Record<string, string> {
  const entries = annotations.firmware
    .filter(({ keyword }) => keyword === 'input')
    .flatMap(({ value }) => {
      const input = splitInput(value);
      if (!input) problems.push(new ProblemError('syntax', value, 'Write an input as "A0 = 512".').problem);
      return input ? [[input.name, textOf(input.value)] as const] : [];
    });
  return Object.fromEntries(entries);
}
