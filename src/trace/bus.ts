import { Controller } from '../lcd/controller';
import type { Hardware } from '../lcd/hardware';
import { OPCODE } from '../lcd/instructions';
import { LIMITS, formatLimit, type CancellationCheck } from '../text/limits';
import { ProblemError } from '../text/problem';
import type { FirstScreenWatch } from './first-screen';
import { Flag, StrobeLog, WaitLog } from './logs';
import type { Site } from './site';
import { STROBES_PER_CHECKPOINT, Trace, type Checkpoint, type Recording } from './trace';

/** Which enable lines a strobe raises. */
export const Enable = { First: 1, Second: 2, Both: 3 } as const;

/** Ends a source's run at the end of the time that was asked for. */
export class TimeUp extends Error {}

/** The wires to a module, with a clock. Every source drives one, and it records all that happens. */
export class Bus {
  readonly controllers: readonly Controller[];
  now = 0;
  /** How much later than `now` it could be, where part of the time is an estimate. It only ever grows. */
  slackNs = 0;
  /** A write that is early by no more than this is taken, since the source cannot tell such times apart. */
  resolutionNs = 0;
  /** Set until the first screen has been reported. */
  firstScreen?: FirstScreenWatch;

  private readonly recording: Recording;
  /** For each controller, the site that last wrote each DDRAM address, plus one. */
  private readonly writers: Uint32Array[];
  /** For each controller, the strobe that awaits its second half, or -1. */
  private readonly openHalves = [-1, -1];
  /** For each controller, the slack when it was last made busy. */
  private readonly slackWhenBusy = [0, 0];

  constructor(
    readonly hardware: Hardware,
    private readonly checkCancelled: CancellationCheck,
    readonly stopAtNs = Infinity,
  ) {
    this.controllers = Array.from({ length: hardware.geometry.controllers }, () => new Controller(hardware));
    this.writers = this.controllers.map(({ state }) => new Uint32Array(state.ddram.length));
    this.recording = {
      hardware,
      strobes: new StrobeLog(),
      waits: new WaitLog(),
      sites: [],
      checkpoints: [],
      backlightToggles: [],
      startsAtPowerOn: true,
      assumedInitialised: false,
    };
  }

  get startsAtPowerOn(): boolean {
    return this.recording.startsAtPowerOn;
  }

  /** The number by which strobes and waits name a site. */
  addSite(site: Site): number {
    return this.recording.sites.push(site) - 1;
  }

  /** Starts from the state that these instructions leave, with nothing sent and no time spent. */
  assumeInitialised(instructions: readonly number[]): void {
    this.recording.assumedInitialised = true;
    this.startAfterReset();
    for (const controller of this.controllers) controller.assume(instructions);
  }

  startAfterReset(): void {
    this.recording.startsAtPowerOn = false;
    for (const controller of this.controllers) controller.skipReset();
  }

  get isLit(): boolean {
    return this.recording.backlightToggles.length % 2 === 0;
  }

  setBacklight(on: boolean): void {
    if (on !== this.isLit) this.recording.backlightToggles.push(this.now);
  }

  readyAt(enable: number): number {
    const first = enable & Enable.First ? this.controllers[0].readyAt : 0;
    return enable & Enable.Second ? Math.max(first, this.controllers[1].readyAt) : first;
  }

  advanceTo(timeNs: number): void {
    if (timeNs > this.now) this.now = Math.min(timeNs, this.stopAtNs);
    this.firstScreen?.look(this);
    if (timeNs > this.stopAtNs) throw new TimeUp();
  }

  /** A wait that the source asked for, which the profile accounts for. */
  wait(durationNs: number, site: number, polled = false): void {
    if (this.now + durationNs > LIMITS.simulatedNs)
      throw this.limit(site, 'The run stops here: it lasts over 24 hours.');
    this.noteWait(Math.min(durationNs, this.stopAtNs - this.now), site, polled);
    this.advanceTo(this.now + durationNs);
  }

  /** For a source that keeps the clock itself. */
  noteWait(durationNs: number, site: number, polled = false): void {
    const { waits, strobes } = this.recording;
    waits.add(strobes.length, site, durationNs, polled);
  }

  get lastStrobeNs(): number {
    const { timeNs, length } = this.recording.strobes;
    return length > 0 ? timeNs[length - 1] : 0;
  }

  /** E falls now. `flags` describe the sender's side. A read returns the levels of DB7-0. */
  strobe(enable: number, flags: number, lines: number, site: number): number {
    const { strobes } = this.recording;
    if (strobes.length >= LIMITS.strobes)
      throw this.limit(site, `The run stops here, after ${formatLimit('strobes')} strobes.`);
    if (enable & Enable.First) this.latch(0, flags, lines, site);
    if (enable & Enable.Second) this.latch(1, flags | Flag.SecondController, lines, site);
    const last = strobes.length - 1;
    if (enable === Enable.Both) {
      const sameOutcome = (strobes.flags[last] ^ strobes.flags[last - 1]) === Flag.SecondController;
      if (sameOutcome && strobes.byte[last] === strobes.byte[last - 1]) strobes.flags[last] |= Flag.Twin;
    }
    return strobes.lines[last];
  }

  finish(): Trace {
    const { strobes, waits, checkpoints } = this.recording;
    if (strobes.length % STROBES_PER_CHECKPOINT === 0) checkpoints.push(this.checkpoint());
    for (const index of this.openHalves) {
      if (index >= 0 && strobes.flags[index] & Flag.FirstHalf) strobes.flags[index] ^= Flag.FirstHalf | Flag.Leftover;
    }
    strobes.resize(strobes.length);
    waits.resize(waits.length);
    const busyUntil = strobes.length > 0 ? Math.max(...this.controllers.map((it) => it.busyUntil)) : 0;
    return new Trace(this.recording, Math.min(Math.max(this.now, busyUntil), this.stopAtNs));
  }

  private latch(which: number, sent: number, lines: number, site: number): void {
    const { strobes, checkpoints } = this.recording;
    if (strobes.length % STROBES_PER_CHECKPOINT === 0) {
      this.checkCancelled();
      checkpoints.push(this.checkpoint());
    }
    const controller = this.controllers[which];
    const { address, inCgram } = controller.state;
    const rs = (sent & Flag.Rs) !== 0;
    if (sent & Flag.Read) {
      const outcome = controller.read(this.now, rs);
      this.openHalves[which] = outcome & Flag.FirstHalf ? strobes.length : -1;
      strobes.add(this.now, site, sent | outcome, controller.output, controller.byte);
      return;
    }
    const earlyNs = controller.busyUntil - this.now;
    // The program has the benefit of the doubt, and after a lost nibble that is to lose the other one too.
    const open = this.openHalves[which];
    const isDoubtful =
      earlyNs > 0 &&
      !(open >= 0 && strobes.flags[open] & Flag.Lost) &&
      earlyNs <= this.slackNs - this.slackWhenBusy[which];
    if (isDoubtful || (earlyNs > 0 && earlyNs <= this.resolutionNs)) controller.busyUntil = this.now;
    const outcome = controller.write(this.now, rs, lines);
    strobes.add(this.now, site, sent | outcome | (isDoubtful ? Flag.Doubtful : 0), lines, controller.byte);
    if (!(outcome & (Flag.Lost | Flag.FirstHalf))) this.slackWhenBusy[which] = this.slackNs;
    if (outcome & Flag.Lost) {
      if (controller.takesNibbles && !controller.betweenNibbles) this.pairLostNibbles(which);
      return;
    }
    this.openHalves[which] = outcome & Flag.FirstHalf ? strobes.length - 1 : -1;
    if (outcome & Flag.FirstHalf) return;
    if (rs && !inCgram) this.writers[which][address] = site + 1;
    else if (!rs && controller.byte === OPCODE.clear) this.writers[which].fill(site + 1);
  }

  /** Two lost nibbles in a row are one lost byte to the user. */
  private pairLostNibbles(which: number): void {
    const { flags, lines, byte, length } = this.recording.strobes;
    const first = this.openHalves[which];
    const second = length - 1;
    const pairs = first >= 0 && ((flags[first] ^ flags[second]) & (Flag.Lost | Flag.Rs)) === 0;
    this.openHalves[which] = pairs ? -1 : second;
    if (!pairs) return;
    flags[first] |= Flag.FirstHalf;
    flags[second] |= Flag.SecondHalf;
    byte[second] = (lines[first] & 0xf0) | (lines[second] >> 4);
  }

  private checkpoint(): Checkpoint {
    return {
      states: this.controllers.map(({ state }) => state.clone()),
      writers: this.writers.map((writers) => writers.slice()),
    };
  }

  private limit(site: number, message: string): ProblemError {
    return new ProblemError('limit', this.recording.sites[site].span, message);
  }
}
