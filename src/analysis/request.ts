import type { WasmLoader } from '../c/syntax/parser';
import type { Frame } from '../lcd/frame';
import type { GeometryName } from '../lcd/geometries';
import type { Setup } from '../lcd/hardware';
import type { Precedent } from '../sources/firmware/forecast';
import type { CancellationCheck } from '../text/limits';
import type { Extent, Files, SourceFile } from '../text/source';

export type Language = 'script' | 'c' | 'capture';

export interface AnalysisOptions {
  /** From settings. The source's own choices win over these. */
  readonly defaults?: Partial<Setup>;
  /** From flags or the toolbar. These win over the source. */
  readonly overrides?: Partial<Setup>;
  /** Further modules to play the same source on. */
  readonly comparedModules?: readonly GeometryName[];
  readonly selection?: Extent;
  readonly disabledRules?: readonly string[];
  /** The simulated time after which the run is cut off. */
  readonly forNs?: number;
  /** For C, where the way that it would be read by itself is not wanted. */
  readonly readAs?: 'firmware' | 'arrays';
  /** The entry file of the program to run, where several use this file. */
  readonly program?: string;
  /** The Arduino board, if it is not to be told from the sketch. */
  readonly board?: string;
  readonly inputs?: Readonly<Record<string, string>>;
  /** The arrays that the glyph editor has written to. They stay glyphs, though a stroke may leave them looking like any list. */
  readonly drawnOn?: readonly string[];
}

export interface AnalysisRequest extends AnalysisOptions {
  readonly file: SourceFile;
  readonly language: Language;
}

/** All that an analysis needs from the outside. */
export interface Environment {
  readonly files: Files;
  readonly loadWasm: WasmLoader;
  readonly checkCancelled: CancellationCheck;
  /** Called as soon as a screen has settled, while the run goes on. */
  readonly onFirstScreen?: (frame: Frame) => void;
  /** Of the same request before an edit. It lets the first screen be forecast. */
  readonly precedent?: Precedent;
  /** The analysis goes on once this has answered. */
  readonly onForecast?: (frame: Frame) => Promise<void> | void;
}
