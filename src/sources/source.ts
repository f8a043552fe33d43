import type { SetupKey, Setup } from '../lcd/hardware';
import type { CancellationCheck } from '../text/limits';
import { problemOf, type Problem } from '../text/problem';
import type { SourceFile, Span } from '../text/source';
import { TimeUp, type Bus } from '../trace/bus';
import type { Reading } from '../trace/reading';
import type { Plan } from './arrays/plan';
import type { ConstantData } from './arrays/reader';
import type { Findings } from './firmware/forecast';
import type { Script } from './script/parser';

export type SourceKind = 'script' | 'arrays' | 'firmware' | 'capture';

/** One set-up choice that the source makes. */
export interface Choice {
  readonly key: SetupKey;
  readonly setup: Partial<Setup>;
  readonly span: Span;
}

export function choicesOf(setup: Partial<Setup>, span: Span): Choice[] {
  return (Object.keys(setup) as SetupKey[]).map((key) => ({ key, setup: { [key]: setup[key] }, span }));
}

export interface DisabledRule {
  readonly name: string;
  readonly span: Span;
}

/** What hovers and the glyph editor need of the text. */
export type Syntax =
  | { readonly language: 'script'; readonly script: Script }
  | { readonly language: 'c'; readonly data: ConstantData; readonly plan: Plan };

/** A source that has been read, and can be played on any module. */
export interface Source {
  readonly kind: SourceKind;
  /** Later choices win. */
  readonly choices: readonly Choice[];
  readonly disabledRules: readonly DisabledRule[];
  /** Absent for a capture. */
  readonly syntax?: Syntax;
  readonly canRunAsFirmware?: boolean;
  readonly firmware?: {
    readonly target: string;
    /** The file with the entry point. */
    readonly entry: string;
    /** The entry files of every program that uses the previewed file. */
    readonly programs: readonly string[];
  };
  /** For firmware: every file of the program, the built-in ones too. */
  readonly files?: readonly SourceFile[];
  /** How the module was found to be connected, in the words of `// lcd: pins`. */
  readonly wiring?: string;
  /** For firmware whose module was found. */
  readonly findings?: Findings;
  /** False for C that shows no sign of having to do with an LCD. */
  readonly concernsLcd: boolean;
  play(bus: Bus, checkCancelled: CancellationCheck): Reading;
}

/** Returns whether `play` came to its own end, rather than to a limit or the end of the time asked for. */
export function playToEnd(problems: Problem[], play: () => void): boolean {
  try {
    play();
    return true;
  } catch (error) {
    if (!(error instanceof TimeUp)) problems.push(problemOf(error));
    return false;
  }
}
