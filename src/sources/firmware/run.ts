import { Halt } from '../../c/interpreter/runtime/machine';
import { isBuiltIn } from '../../c/library/unit';
import { SPACE } from '../../lcd/state';
import { formatDuration } from '../../text/durations';
import { formatLimit } from '../../text/limits';
import { ProblemError, type Problem } from '../../text/problem';
import type { Board } from './board';

export interface Ending {
  /** Nothing more would have been drawn. */
  readonly ended: boolean;
  readonly problem?: Problem;
}

/** Runs the program until it returns, its time is up, or it meets something that stops it. */
export function runProgram(board: Board): Ending {
  const { program, machine, target } = board;
  try {
    const bracket = board.options.build.unclosedBracket;
    if (bracket)
      throw new ProblemError('syntax', bracket, `The run stops here: this "${bracket.text}" is never closed.`);
    program.linker.constructGlobals();
    if (target.run) target.run(board);
    else callEntry(board, 'main');
    return { ended: true };
  } catch (error) {
    if (error instanceof ProblemError) {
      const { kind, span, message } = error.problem;
      // A fault that shows inside one of our models is put where the user's code called it.
      return {
        ended: true,
        problem: {
          kind: kind === 'syntax' ? 'unsupported' : kind,
          span: isBuiltIn(span.file) ? machine.at : span,
          message,
        },
      };
    }
    if (error instanceof RangeError)
      return {
        ended: true,
        problem: machine.stop('limit', 'calls or expressions nest too deeply, or a size is too large.').problem,
      };
    if (!(error instanceof Halt)) throw error;
    if (error.reason === 'steps') {
      const message = `The run stops after ${formatLimit('interpreterSteps')} loop rounds and calls, which is ${formatDuration(machine.now)} of the program's time.`;
      // A busy program that has drawn something is not wrong.
      const isHarmless = board.bus?.controllers.some(({ state }) => state.ddram.some((code) => code !== SPACE));
      return { ended: true, problem: { kind: 'limit', span: machine.at, message, isHarmless } };
    }
    return { ended: error.reason !== 'time' };
  } finally {
    board.assumed.finish();
  }
}

export function callEntry({ program, machine }: Board, name: string): void {
  const entry = program.linker.find(name);
  if (!entry) throw machine.stop('unsupported', `the program has no ${name}().`);
  entry([]);
}
