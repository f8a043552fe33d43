import { backpackWirings, expanderOf } from './backpacks';
import { Evidence, NO_PIN } from './evidence';
import { MOST_SAMPLES, type PinLog, type Sample } from './pin-log';
import { score, type Scored } from './score';
import { LINES, type Wiring } from './wiring';

const LEAST_SCORE = 20;
/** Two pins that see one stream can be out of step by these, which a driver sends in a way of their own. */
const WAKE_UP_STROBES = 4;

interface Pass {
  /** How many of the most pulsed pins are tried as E. */
  readonly enables: number;
  readonly scattered?: boolean;
  /** For a program whose reads do not show which strobes are reads: it reads at every one, or after E has fallen. */
  readonly triesAnyReadLine?: boolean;
}

/** From the usual to the costly. The search ends when it is certain. */
const PASSES: readonly Pass[] = [
  { enables: 8 },
  { enables: 2, triesAnyReadLine: true },
  { enables: 3, scattered: true },
];

export interface FoundWiring {
  readonly wiring: Wiring;
  readonly score: number;
  /** More of the trace would not change it. */
  readonly isCertain: boolean;
  /** Neither the bytes nor the order of the pins speak clearly for it. */
  readonly isDoubtful: boolean;
}

/** Finds the wiring under which the whole decoded stream is most plausible. Names only add to the score. */
export function findWiring(log: PinLog, trigrams: ReadonlySet<number> = new Set()): FoundWiring | undefined {
  const evidence = new Evidence(log, trigrams);
  const search = new Search(evidence);
  const best = search.best();
  const isFound = best !== undefined && best.score >= LEAST_SCORE;
  const isDoubtful = !isFound || (!isCertain(best) && (best.score < best.bytes || !evidence.isOrderly(best.data)));
  // A driver can be so broken that only the names of its pins are left to go by.
  const named = isDoubtful ? search.named() : undefined;
  if (named) return { wiring: search.wiringOf(named), score: LEAST_SCORE, isCertain: false, isDoubtful: false };
  if (isFound)
    return {
      wiring: search.wiringOf(best),
      score: best.score,
      isCertain: isCertain(best) && !search.hasTwinOfSelect(best),
      isDoubtful,
    };
  const backpack = search.wokenBackpack();
  return backpack && { wiring: backpack, score: 0, isCertain: false, isDoubtful };
}

function isCertain(it: Scored): boolean {
  return it.score >= 50 && it.score >= 2 * it.bytes && it.characters >= 6;
}

function better(first: Scored | undefined, second: Scored | undefined): Scored | undefined {
  return first && (!second || first.score >= second.score) ? first : second;
}

class Search {
  constructor(private readonly evidence: Evidence) {}

  best(): Scored | undefined {
    const { samples } = this.evidence.log;
    const enables = samples.map((_, pin) => pin).filter((pin) => samples[pin].length >= 3);
    const rank = (pin: number): number => samples[pin].length + (pin === this.evidence.hinted.e ? 1000 : 0);
    enables.sort((a, b) => rank(b) - rank(a));
    let best: Scored | undefined;
    for (const pass of PASSES) {
      if (pass.triesAnyReadLine && !this.evidence.log.hasReads) continue;
      for (const e of enables.slice(0, pass.enables)) {
        best = better(best, this.bestWith(e, pass));
        if (best && isCertain(best)) return this.improve(best);
      }
    }
    return best && this.improve(best);
  }

  /** Until an instruction follows the first text, any pin that rose just before that text passes for RS. */
  hasTwinOfSelect({ e, rs }: Scored): boolean {
    const samples = this.evidence.log.samples[e];
    return (
      samples.length < MOST_SAMPLES &&
      this.evidence.varying(e).some((pin) => pin !== rs && samples.every(({ levels }) => levels[pin] === levels[rs]))
    );
  }

  /** The wiring that names alone give, if they give every line and E was pulsed. */
  named(): Scored | undefined {
    const { e, rs, rw } = this.evidence.hinted;
    const data = [LINES.slice(0, 8), LINES.slice(4, 8)]
      .map((lines) => lines.map((line) => this.evidence.hinted[line] ?? NO_PIN))
      .find((pins) => !pins.includes(NO_PIN) && new Set([...pins, e, rs]).size === pins.length + 2);
    return data && e !== undefined && rs !== undefined && this.evidence.log.samples[e].length >= 3
      ? score(this.evidence, { e, rs, rw, data })
      : undefined;
  }

  /** A known backpack whose first strobes are a wake-up, for a program that has sent too little else. */
  wokenBackpack(): Wiring | undefined {
    const { names, samples } = this.evidence.log;
    const addresses = new Set(names.flatMap((name) => expanderOf(name) ?? []));
    return [...addresses].flatMap(backpackWirings).find((wiring) => {
      const [e, ...data] = (['e', 'd4', 'd5', 'd6', 'd7', 'rs'] as const).map((line) =>
        names.indexOf(wiring[line] ?? ''),
      );
      const nibbles = samples[e].map(({ levels }) => data.reduce((bits, pin, bit) => bits | (levels[pin] << bit), 0));
      return /^(0,)*(3,)+2(,|$)/.test(nibbles.join());
    });
  }

  wiringOf(best: Scored): Wiring {
    const { hinted, log } = this.evidence;
    const { names, samples } = log;
    const { e, rs, data } = best;
    const isFree = (pin: number): boolean => ![e, rs, best.rw, ...data].includes(pin);
    const other = samples
      .map((_, pin) =>
        isFree(pin) && samples[pin].length >= 3 ? score(this.evidence, { ...best, e: pin }) : undefined,
      )
      .find((it) => it && it.score >= LEAST_SCORE && it.hasFunctionSet && !this.echoes(it, best))?.e;
    // R/W falls before each write of a driver that polls, and so sees the same bytes as a second enable would.
    const isReadLine = other !== undefined && (other === hinted.rw || samples[other].every(({ wasRead }) => wasRead));
    const second = isReadLine ? undefined : other;
    const enables =
      second === undefined
        ? [e]
        : [e, second].sort(
            (a, b) =>
              Number(a === hinted.e2) - Number(b === hinted.e2) ||
              Number(b === hinted.e) - Number(a === hinted.e) ||
              a - b,
          );
    const rw = best.rw ?? (isReadLine ? other : hinted.rw !== undefined && isFree(hinted.rw) ? hinted.rw : undefined);
    const lines = data.map((pin, index): [string, string] => [
      LINES[8 - data.length + index],
      pin === NO_PIN ? 'GND' : names[pin],
    ]);
    const wiring: Wiring = {
      rs: rs === NO_PIN ? 'GND' : names[rs],
      rw: rw === undefined ? undefined : names[rw],
      e: names[enables[0]],
      e2: enables.length > 1 ? names[enables[1]] : undefined,
      ...Object.fromEntries(lines),
    };
    // On a known backpack, the lines that have not moved are where they always are.
    const address = expanderOf(names[e]);
    const backpacks = address === undefined ? [] : backpackWirings(address);
    return (
      backpacks.find(
        (it) =>
          it.e === wiring.e && (it.rs === wiring.rs || rs === NO_PIN) && it.d4 === wiring.d4 && it.d7 === wiring.d7,
      ) ?? wiring
    );
  }

  /** A pin that is rewritten at every strobe, such as the backlight's, sees the same text as E. A second controller has its own. */
  private echoes(other: Scored, { e, rs, data, characters }: Scored): boolean {
    const { samples } = this.evidence.log;
    const linesOf = (part: readonly Sample[]): string =>
      part.map(({ levels }) => data.map((pin) => levels[pin]).join('')).join();
    const sent = samples[e].slice(WAKE_UP_STROBES, -WAKE_UP_STROBES);
    return characters > 0 && sent.some(({ levels }) => levels[rs]) && linesOf(samples[other.e]).includes(linesOf(sent));
  }

  private bestWith(e: number, { scattered, triesAnyReadLine }: Pass): Scored | undefined {
    let best: Scored | undefined;
    for (const rw of triesAnyReadLine ? this.evidence.varying(e) : this.evidence.readLinesOf(e)) {
      const varying = this.evidence.varying(e, rw);
      const sets = scattered
        ? this.evidence.scatteredSets(varying)
        : this.evidence.runs.filter(
            (run) =>
              !run.includes(e) &&
              !run.includes(rw ?? e) &&
              run.filter((pin) => varying.includes(pin)).length > run.length / 2,
          );
      const selects = [...new Set([...varying, this.evidence.hinted.rs ?? NO_PIN])].filter(
        (pin) => pin !== e && pin !== rw && (!triesAnyReadLine || this.evidence.pollsOf(e, pin, rw).length > 0),
      );
      for (const data of sets)
        for (const rs of selects)
          if (!data.includes(rs) && (rs !== NO_PIN || !scattered))
            best = better(best, score(this.evidence, { e, rs, rw, data }));
    }
    return best;
  }

  /** Swaps two data lines, or puts another pin on one, for as long as that helps. */
  private improve(start: Scored): Scored {
    const pins = this.evidence.varying(start.e, start.rw);
    for (let best = start; ;) {
      const { data, rs } = best;
      const neighbours = data.flatMap((old, line) =>
        pins
          .filter((pin) => pin !== old)
          .map((pin) => ({
            ...best,
            rs: pin === rs ? old : rs,
            data: data.map((it, index) => (index === line ? pin : it === pin ? old : it)),
          })),
      );
      const next = neighbours.reduce<Scored | undefined>(
        (found, candidate) => better(found, score(this.evidence, candidate)),
        best,
      );
      if (next === best || !next) return best;
      best = next;
    }
  }
}
