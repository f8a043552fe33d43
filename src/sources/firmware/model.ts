import type { DataModel } from '../../c/data-model';
import type { Native, Predefined } from '../../c/interpreter/host';
import type { Token } from '../../c/preprocessor/tokens';
import type { SourceFile } from '../../text/source';
import type { Board } from './board';

/** Our stand-in for a library or a vendor's headers. */
export interface Model {
  /** The includes that it answers, even where the real header lies nearby. Without this it is always there. */
  readonly headers?: RegExp;
  /** It stands in for a local copy of one of those headers too, if the copy has this in its text. */
  readonly replaces?: RegExp;
  /** `#define`s for the user's code. */
  readonly macros?: string;
  /**
   * Declarations in C++. A function with no body is a native, or if there is none an assumption. A class whose base is
   * `Unmodelled`, which is nowhere defined, has its other members assumed.
   */
  readonly code?: string;
  /** The vendor's calls and constants that only set the chip up. They are unknown, and not worth listing as assumed. */
  readonly setUpNames?: RegExp;
  /** Sets up its registers and returns its natives, once for each run. */
  install?(board: Board): Record<string, Native> | void;
  predefined?(name: string): Predefined | undefined;
}

/** What can be told of a program before it is preprocessed. */
export interface Clues {
  readonly entryPath: string;
  /** Of the entry file and the local headers that it includes. */
  readonly text: string;
  /** The same without libraries, which name every board that they can run on. */
  readonly ownText: string;
  readonly includes: readonly string[];
  /** The board that a setting or an annotation names. */
  readonly board?: string;
  /** The project's settings that lie with its sources, such as a Makefile or `sdkconfig`, nearest first. */
  readonly settings?: readonly SourceFile[];
}

/** A microcontroller with its compiler. */
export interface Target {
  readonly name: string;
  readonly dataModel: DataModel;
  readonly models: readonly Model[];
  /** The likeliest clock, and the slowest that is likely, for when the source gives none. */
  readonly hertz: number;
  readonly slowestHertz: number;
  /** The board decides the clock, so it need not be assumed. */
  readonly hasFixedClock?: boolean;
  /** The macros that give the clock, in hertz. */
  readonly clockMacros?: readonly string[];
  /** The clock, if the source or the project's settings give it in some other way. */
  readonly configuredHertz?: number;
  readonly clocksPerCycle: number;
  readonly wordBytes: number;
  readonly printsFloats?: boolean;
  /** How a quick fix writes a delay, with `#` for the number. */
  readonly delayCalls?: { readonly milliseconds: string; readonly microseconds: string };
  readonly isArduino?: boolean;
  translateTokens?(tokens: readonly Token[]): readonly Token[];
  /** Gives source text for a directive of the compiler's own. */
  translateDirective?(tokens: readonly Token[]): string | undefined;
  /** Calls the program's entry points, if that is more than calling `main`. */
  run?(board: Board): void;
}

/** One family of targets. Adding one touches no other. */
export interface Family {
  /** The vendor's headers and sources, which are modelled and never read, even where they lie in the project. */
  readonly vendorFiles: RegExp;
  /** For a family that is also known by names in the code: the headers that outrank the names of other families. */
  readonly chipHeaders?: RegExp;
  /** Gives the target if the program is one of this family's. */
  recognise(clues: Clues): Target | undefined;
}

/** Constants from text such as `A=1 B=2`. */
export function constantsIn(table: string): (name: string) => Predefined | undefined {
  let values: Map<string, number> | undefined;
  return (name) => {
    values ??= new Map(
      table
        .trim()
        .split(/\s+/)
        .map((entry) => [entry.split('=')[0], Number(entry.split('=')[1])]),
    );
    const value = values.get(name);
    return value === undefined ? undefined : { kind: 'constant', value };
  };
}
