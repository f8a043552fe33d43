import type { Machine } from './machine';

/** Comparing the whole state is costly, so it waits for this many rounds, and for twice as many each time that it fails. */
const ROUNDS_BEFORE_COMPARING = 32;
const ROUNDS_WORTH_SKIPPING = 8;

/**
 * Watches the rounds of one run of a loop. A round that changes nothing, or that changes things back as the scan of a
 * keypad does, will be repeated exactly until an event comes or something that it read changes. So the clock can jump
 * there.
 */
export class IdleWatch {
  private outerChange: number;
  private outerHorizon: number;
  private effects: number;
  private outerChanges: number;
  private startState?: readonly ArrayLike<number>[];
  private patience = ROUNDS_BEFORE_COMPARING;
  private roundsToComparison = ROUNDS_BEFORE_COMPARING;
  private startNs: number;
  private startExactNs: number;

  constructor(private readonly machine: Machine) {
    this.outerChange = machine.memory.lowestChange;
    this.outerHorizon = machine.horizon;
    this.effects = machine.effects;
    this.outerChanges = machine.outerChanges;
    this.startNs = machine.now;
    this.startExactNs = machine.exactNs;
    machine.memory.lowestChange = machine.horizon = Infinity;
  }

  endRound(): void {
    const { machine } = this;
    const { memory } = machine;
    const isQuiet = machine.effects === this.effects;
    // The frames of calls that have returned lie above the top of the stack, and count for nothing.
    const isStill = isQuiet && memory.lowestChange >= machine.stackTop && machine.outerChanges === this.outerChanges;
    if (this.startState) this.compare(this.startState, isQuiet);
    else if (isStill) this.skipRounds();
    this.outerChange = Math.min(this.outerChange, memory.lowestChange);
    this.outerHorizon = Math.min(this.outerHorizon, machine.horizon);
    memory.lowestChange = machine.horizon = Infinity;
    this.effects = machine.effects;
    this.outerChanges = machine.outerChanges;
    if (--machine.fuel < 0 || machine.now >= machine.dueAt) machine.poll();
    this.startState = isQuiet && !isStill && --this.roundsToComparison <= 0 ? this.state() : undefined;
    this.startNs = machine.now;
    this.startExactNs = machine.exactNs;
  }

  /** Hands what was seen on to the loop around this one. */
  end(): void {
    const { machine } = this;
    machine.memory.lowestChange = Math.min(this.outerChange, machine.memory.lowestChange);
    machine.horizon = Math.min(this.outerHorizon, machine.horizon);
  }

  private state(): ArrayLike<number>[] {
    const { machine } = this;
    const ram = machine.memory.snapshot(machine.stackTop);
    machine.fuel -= ram.length >> 8;
    return [ram, machine.outerState?.() ?? []];
  }

  private compare(before: readonly ArrayLike<number>[], isQuiet: boolean): void {
    const isBack = isQuiet && this.state().every((part, index) => areEqual(part, before[index]));
    const wasWorthIt = isBack && this.skipRounds() >= ROUNDS_WORTH_SKIPPING;
    this.patience = wasWorthIt ? 2 : 2 * this.patience;
    this.roundsToComparison = this.patience;
  }

  /** Returns how many. */
  private skipRounds(): number {
    const { machine } = this;
    const roundNs = machine.now - this.startNs;
    const untilNs = Math.min(machine.horizon, machine.dueAt);
    if (roundNs === 0) machine.now = Math.max(machine.now, untilNs);
    const rounds = roundNs > 0 ? Math.floor((untilNs - machine.now) / roundNs) : 0;
    if (rounds <= 0) return 0;
    machine.exactNs += rounds * (machine.exactNs - this.startExactNs);
    machine.now += rounds * roundNs;
    return rounds;
  }
}

function areEqual(first: ArrayLike<number>, second: ArrayLike<number>): boolean {
  let index = 0;
  while (index < first.length && first[index] === second[index]) index++;
  return index === first.length && index === second.length;
}
