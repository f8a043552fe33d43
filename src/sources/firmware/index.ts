import { SECOND } from '../../text/durations';
import type { CancellationCheck } from '../../text/limits';
import type { Bus } from '../../trace/bus';
import type { Reading } from '../../trace/reading';
import { choicesOf, type Source } from '../source';
import { DOUBTFUL_WIRING, describeConnection, setupOfConnection } from '../wiring/harness';
import { statedWiring } from '../wiring/wiring';
import { Board, type ModuleSize, type Placement } from './board';
import type { Build } from './build';
import { Inputs, annotatedInputs } from './inputs';
import { declaredModule, suggestedModule } from './module-size';
import { discoverModule, type Discovery } from './probe';
import { repairFirmware } from './repair';
import { runProgram } from './run';
import { remarksOnTexts } from './texts';
import { withoutFaultsOfZeroDates } from './zero-dates';

const USUAL_RUN_NS = 10 * SECOND;
/** So that a button which is pressed late still shows what it does. */
const RUN_AFTER_INPUT_NS = 5 * SECOND;

export interface FirmwareOptions {
  readonly inputs?: Readonly<Record<string, string>>;
  readonly forNs?: number;
  readonly checkCancelled: CancellationCheck;
}

export interface Firmware extends Omit<Source, 'syntax' | 'concernsLcd' | 'firmware'> {
  readonly drivesLcd: boolean;
  /** The trial run was stopped by something that cannot be run. */
  readonly wasStopped: boolean;
}

export function readFirmware(build: Build, asked: FirmwareOptions): Firmware {
  const { inputs: given, forNs, checkCancelled } = asked;
  const { annotations } = build;
  const problems = [...build.problems];
  const inputs = { ...annotatedInputs(annotations, problems), ...given };
  const endNs = forNs ?? Math.max(USUAL_RUN_NS, new Inputs(inputs).lastChangeNs + RUN_AFTER_INPUT_NS);
  const options = { build, inputs, endNs, checkCancelled };
  const trialOptions = { ...options, endNs: Math.max(endNs, USUAL_RUN_NS) };
  const stated = statedWiring(annotations, problems);
  const discovery = stated ? undefined : discoverModule(trialOptions);
  if (discovery?.chosenHertz && !build.isClockKnown)
    return readFirmware({ ...build, hertz: discovery.chosenHertz, isClockKnown: true }, asked);
  const placement = stated ? { wiring: stated } : discovery?.placement;
  const start = { file: build.entry, start: 0, end: 0 };

  const connection = placement && !('display' in placement) ? placement : undefined;
  const { display } = discovery ?? {};
  const declared = connection ? declaredModule(build) : (display?.module ?? display?.leastModule);
  const isSized = declared !== undefined || annotations.choices.some(({ key }) => key === 'module');
  const suggested = connection && !isSized ? suggestedModule(trialOptions, connection) : undefined;
  const module = declared ?? suggested;
  const choices = [
    ...(module ? choicesOf({ module: module.name }, module.span) : []),
    ...choicesOf(display?.isSerial ? { chip: 'aip31068' } : connection ? setupOfConnection(connection) : {}, start),
  ];

  const play = (bus: Bus): Reading => {
    bus.startAfterReset();
    const board = new Board({ ...options, module: { bus, placement: placement ?? { display: -1 } } });
    noteSetting(board, placement, discovery);
    if (suggested?.name === bus.hardware.setup.module) noteSize(board, suggested);
    const { ended, problem } = runProgram(board);
    board.synchronise();
    const faults = withoutFaultsOfZeroDates(board, bus);
    const trace = bus.finish();
    return {
      trace,
      ended,
      origin: 'firmware',
      guessedOrder: false,
      problems: [...problems, ...faults, ...(problem ? [problem] : [])],
      remarks: [...board.remarks.values(), ...remarksOnTexts(board.program.texts.values(), trace)],
      assumptions: [...board.inputs.assumptions.values()],
      reads: [],
      repair: (remedy) => repairFirmware(remedy, build.target, bus.hardware.geometry),
    };
  };
  return {
    kind: 'firmware',
    files: [...new Set(build.units.flatMap((unit) => [...unit.sources, ...unit.files]))],
    drivesLcd: placement !== undefined,
    wasStopped: discovery?.ending.problem !== undefined,
    wiring: connection && describeConnection(connection),
    findings: placement && { placement, hertz: build.hertz, isClockKnown: build.isClockKnown },
    choices: [...choices, ...annotations.choices],
    disabledRules: annotations.disabledRules,
    play,
  };
}

function noteSize({ inputs }: Board, { name, span }: ModuleSize): void {
  const explanation = `The program puts text where a ${name} shows it, so that is assumed. A comment such as "// lcd: module 16x2" sets the size.`;
  inputs.assume('module', name, explanation, span);
}

function noteSetting(
  { inputs, options, machine }: Board,
  placement: Placement | undefined,
  discovery: Discovery | undefined,
): void {
  const { build } = options;
  if (!placement)
    inputs.assume(
      'wiring',
      'none',
      `No LCD was found. ${discovery?.activity ?? ''} A comment such as "// lcd: pins rs=PB0 e=PB1 d4=PD4 d5=PD5 d6=PD6 d7=PD7" gives the wiring.`,
      machine.at,
    );
  if (discovery?.isDoubtful)
    inputs.assume('wiring', 'guessed', `${DOUBTFUL_WIRING} A "// lcd: pins" comment gives it.`, machine.at);
  if ((discovery?.displayCount ?? 0) > 1)
    inputs.assume(
      'display',
      'the first',
      'The program has several displays. The first that it writes to is shown.',
      discovery?.display?.span ?? machine.at,
    );
  if (!build.isClockKnown)
    inputs.assume(
      'cpu',
      `${build.hertz / 1e6}MHz`,
      `The source does not give the processor's clock, so ${build.hertz / 1e6} MHz is assumed. A comment such as "// lcd: cpu 8MHz" sets it.`,
      machine.at,
    );
  for (const { name, span } of build.missingHeaders) {
    inputs.assume(name, 'missing', `${name} was not found, so what it would define is assumed.`, span);
  }
}
