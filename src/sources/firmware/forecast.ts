import { Halt } from '../../c/interpreter/runtime/machine';
import type { Frame } from '../../lcd/frame';
import type { Hardware } from '../../lcd/hardware';
import { Bus } from '../../trace/bus';
import { FirstScreenWatch, screenOf } from '../../trace/first-screen';
import { SETTLE_NS } from '../../trace/screens';
import type { FirmwareOptions } from '.';
import { Board, type Placement } from './board';
import type { Build } from './build';
import { annotatedInputs } from './inputs';
import { runProgram } from './run';

/** What the trial runs of a program have found out. */
export interface Findings extends Pick<Build, 'hertz' | 'isClockKnown'> {
  readonly placement: Placement;
}

/** How a program ran before an edit. */
export interface Precedent extends Findings {
  readonly entry: string;
  readonly hardware: Hardware;
  readonly firstScreenNs: number;
}

/**
 * Finding the module takes longer than reaching its first screen, and an edit seldom moves it. So this runs the edited
 * program with the module where it was. The screen is a forecast, and no result may rest on it.
 */
export function forecastFirstScreen(build: Build, precedent: Precedent, asked: FirmwareOptions): Frame | undefined {
  const { hardware, placement, firstScreenNs, hertz, isClockKnown } = precedent;
  const { checkCancelled } = asked;
  let screen: Frame | undefined;
  const bus = new Bus(hardware, checkCancelled);
  bus.firstScreen = new FirstScreenWatch((frame) => {
    screen = frame;
    throw new Halt('exit');
  });
  bus.startAfterReset();
  const board = new Board({
    build: build.isClockKnown ? build : { ...build, hertz, isClockKnown },
    inputs: { ...annotatedInputs(build.annotations, []), ...asked.inputs },
    endNs: 2 * firstScreenNs,
    checkCancelled,
    module: { bus, placement },
  });
  const { ended, problem } = runProgram(board);
  // The watch is not called once a program has ended or idles.
  const hasSettled = !problem && (ended || board.machine.now - bus.lastStrobeNs >= SETTLE_NS);
  return screen ?? (hasSettled ? screenOf(bus) : undefined);
}
