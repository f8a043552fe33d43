import { frameOf, shownCodes, type Frame } from '../lcd/frame';
import { SPACE } from '../lcd/state';
import type { Bus } from './bus';
import { SETTLE_NS } from './screens';

const LOOK_EVERY_NS = SETTLE_NS / 8;

/** Finds the first screen that settles while a run is still going on, so that it can be shown before the run is done. */
export class FirstScreenWatch {
  private codes: Uint8Array = new Uint8Array();
  private sinceNs = 0;
  private lastLookNs = 0;

  constructor(private readonly report: (frame: Frame) => void) {}

  /** To be called when time has passed, before anything more is sent. */
  look(bus: Bus): void {
    const { now, hardware } = bus;
    if (now - this.lastLookNs < LOOK_EVERY_NS) return;
    this.lastLookNs = now;
    const states = bus.controllers.map(({ state }) => state);
    const codes = shownCodes(hardware.geometry, states);
    if (codes.some((code, cell) => code !== this.codes[cell])) [this.codes, this.sinceNs] = [codes, bus.lastStrobeNs];
    const screen = now - this.sinceNs >= SETTLE_NS && screenOf(bus);
    if (!screen) return;
    bus.firstScreen = undefined;
    this.report(screen);
  }
}

/** What the module shows now, unless that is only spaces. */
export function screenOf({ controllers, hardware, isLit }: Bus): Frame | undefined {
  const states = controllers.map(({ state }) => state);
  const isBlank = shownCodes(hardware.geometry, states).every((code) => code === SPACE);
  return isBlank ? undefined : frameOf(hardware, states, isLit);
}
