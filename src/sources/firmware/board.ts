import type { Host, Native } from '../../c/interpreter/host';
import { Program } from '../../c/interpreter/program';
import type { Machine } from '../../c/interpreter/runtime/machine';
import type { Invoke } from '../../c/interpreter/semantics/callable';
import { standardNatives } from '../../c/library/natives';
import type { GeometryName } from '../../lcd/geometries';
import { MICROSECOND, SECOND } from '../../text/durations';
import type { CancellationCheck } from '../../text/limits';
import type { Span } from '../../text/source';
import type { Bus } from '../../trace/bus';
import type { Remark } from '../../trace/reading';
import { Harness, type Connection } from '../wiring/harness';
import type { Build } from './build';
import { I2cMaster } from './i2c';
import { Inputs } from './inputs';
import type { Target } from './model';
import { Pins } from './pins';
import { RegisterFile } from './registers';
import { Sites } from './sites';
import { Assumed } from './unknowns';

/** An estimate for plain statements may be short by this factor. */
const ESTIMATE_DOUBT = 4;
const OUTPUT_HOOKS = ['putch', '__io_putchar', 'putchar', 'fputc'];

/** Where the module is. A library's display is known by the order in which the program makes them. */
export type Placement = Connection | { readonly wiring?: undefined; readonly display: number };

/** A geometry, and what in the source speaks for it. */
export interface ModuleSize {
  readonly name: GeometryName;
  readonly span: Span;
}

/** What a trial run, with no module attached, learns of a modelled library's display. */
export interface DisplayFacts {
  module?: ModuleSize;
  /** For when the program never shows that it has more rows. */
  leastModule?: ModuleSize;
  isSerial?: boolean;
  hasText?: boolean;
  readonly span: Span;
}

export interface RunOptions {
  readonly build: Build;
  readonly inputs: Readonly<Record<string, string>>;
  readonly endNs: number;
  readonly checkCancelled: CancellationCheck;
}

interface BoardOptions extends RunOptions {
  readonly module?: { readonly bus: Bus; readonly placement: Placement };
  /** For a trial run: called as the program acts, and may end it. */
  readonly probe?: { readonly readsLow: boolean; look(board: Board): void };
}

/** One run of a program on its target, with all that is around it. */
export class Board {
  readonly target: Target;
  readonly program: Program;
  readonly machine: Machine;
  readonly inputs: Inputs;
  readonly harness: Harness;
  readonly registers: RegisterFile;
  readonly pins: Pins;
  readonly i2c = new I2cMaster(this);
  readonly assumed = new Assumed(this);
  readonly remarks = new Map<string, Remark>();
  readonly displays: DisplayFacts[] = [];
  readonly bus?: Bus;
  readonly sites?: Sites;
  /** The clock that the program has set up through the chip's registers, where a model follows that. */
  chosenHertz?: number;

  private readonly slackFactor: number;
  private output?: Invoke;

  constructor(readonly options: BoardOptions) {
    const { build, module, endNs, checkCancelled } = options;
    const { target } = build;
    this.target = target;
    this.inputs = new Inputs(options.inputs);
    this.registers = new RegisterFile(
      (name) => (this.machine.awaitedPeripheral = name),
      () => this.machine.outerChanges++,
    );
    this.slackFactor = ESTIMATE_DOUBT * (build.isClockKnown ? 1 : build.hertz / target.slowestHertz) - 1;

    const natives: Record<string, Native> = {};
    const host: Host = {
      registers: this.registers,
      cycleNs: (SECOND * target.clocksPerCycle) / build.hertz,
      wordBytes: target.wordBytes,
      floatCycles: target.wordBytes < 4 ? 120 : 30,
      nativeFor: (name) => (Object.hasOwn(natives, name) ? natives[name] : undefined),
      predefined: (name) =>
        build.models.reduce<ReturnType<Host['predefined']>>(
          (found, model) => found ?? model.predefined?.(name),
          undefined,
        ),
      unknown: (use) => this.assumed.unknown(use),
      noteSkippedCall: (name, span) => this.assumed.noteSkippedCall(name, span),
      releasesWait: (name, condition) => this.assumed.releasesWait(name, condition),
      assembly: (text) => (/^\s*(sei|cli|sleep)\s*$/.test(text) ? () => void natives[text.trim()]?.() : undefined),
    };
    const onPoll = (): void => {
      checkCancelled();
      this.synchronise();
    };
    this.program = new Program({ ...build, model: target.dataModel, host, endNs, checkCancelled: onPoll });
    this.machine = this.program.machine;
    this.bus = module?.bus;
    const sites = (this.sites = module && new Sites(this.machine, module.bus));
    this.harness = new Harness(
      module && sites && !('display' in module.placement)
        ? {
            bus: module.bus,
            connection: module.placement,
            synchronise: () => this.synchronise(),
            site: () => sites.outsideDriver(),
            violate: (violation) => {
              const site = sites.siteNumbered(sites.here());
              this.remark(`${violation.limit} ${site.span.start} ${site.span.file.path}`, {
                kind: 'bus-timing',
                ...violation,
                span: site.span,
              });
            },
          }
        : undefined,
    );
    this.pins = new Pins(this);
    this.machine.outerState = this.outerState.bind(this);
    const onRandom = (): void =>
      this.inputs.assume(
        'random',
        'avr-libc',
        "Random numbers follow avr-libc's sequence, which is not this target's.",
        this.machine.at,
      );
    Object.assign(
      natives,
      standardNatives(this.machine, {
        hasFloats: target.printsFloats ?? true,
        console: (byte) => this.print(byte),
        onRandom: target.printsFloats === false ? undefined : onRandom,
      }),
    );
    Object.assign(natives, {
      __wait_ns: (ns: number) => this.wait(ns),
      __cycles: (count: number) => this.spendCycles(count),
    });
    for (const model of build.models) Object.assign(natives, model.install?.(this));
  }

  get hertz(): number {
    return this.options.build.hertz;
  }

  get isProbing(): boolean {
    return this.options.probe !== undefined;
  }

  get readsLow(): boolean {
    return this.options.probe?.readsLow === true;
  }

  /** The bits of the register that is being read which the program will keep. */
  get usedBits(): number {
    const { usedBits } = this.machine;
    return usedBits === -1 ? usedBits : usedBits << Math.max(0, this.registers.firstBit);
  }

  afterActivity(): void {
    this.options.probe?.look(this);
  }

  synchronise(): void {
    const { bus, machine } = this;
    if (!bus) return;
    bus.now = Math.min(machine.now, this.options.endNs);
    bus.slackNs = (machine.now - machine.exactNs) * this.slackFactor;
    bus.firstScreen?.look(bus);
  }

  /** A delay that the program asks for, which the profile accounts for. */
  wait(durationNs: number): void {
    const { machine, bus, sites } = this;
    const ns = Math.max(0, Math.round(durationNs) || 0);
    if (sites) bus?.noteWait(Math.max(0, Math.min(ns, this.options.endNs - machine.now)), sites.here());
    // The rounds of a loop that waits are run one by one, so that each wait is counted.
    if (ns >= 500 * MICROSECOND) machine.effects++;
    machine.delay(ns);
    if (bus?.firstScreen) this.synchronise();
  }

  /** The time in steps of `stepNs`, from `startNs`. An idle loop that reads it can jump to the next step. */
  ticks(stepNs: number, startNs = 0): number {
    const { machine } = this;
    const count = Math.floor((machine.now - startNs) / stepNs);
    machine.horizon = Math.min(machine.horizon, startNs + (count + 1) * stepNs);
    return count;
  }

  /** Until the next interrupt. */
  sleep(): void {
    this.machine.delay(this.machine.dueAt - this.machine.now);
  }

  /** A delay in clock cycles is only as sure as the clock. */
  spendCycles(count: number): void {
    const { build } = this.options;
    const ns = Math.round((count * SECOND * this.target.clocksPerCycle) / build.hertz);
    if (build.isClockKnown) this.wait(ns);
    else this.machine.now += ns;
  }

  private outerState(): number[] {
    return [...this.registers.heldValues(), ...this.harness.levels];
  }

  /** Each toolchain has its own function by which a program takes over the standard output. */
  private print(byte: number): void {
    this.output ??= OUTPUT_HOOKS.map((name) => this.program.linker.find(name)).find(Boolean) ?? (() => 0);
    this.output([byte, 0]);
  }

  remark(key: string, remark: Remark): void {
    if (!this.remarks.has(key)) this.remarks.set(key, remark);
  }
}
