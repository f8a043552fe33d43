import type { Frame } from '../lcd/frame';
import type { FolderEntry, SourceFile } from '../text/source';
import type { Moment, View } from './playback';
import type { QueryName } from './queries';
import type { AnalysisRequest } from './request';
import type { Summary } from './summary';

/** One analysis for the worker to do. */
export interface Job {
  readonly request: AnalysisRequest;
  /** Jobs with the same number see the same files around their own. */
  readonly filesId: number;
  /** The two threads share it, and the host sets its first element. */
  readonly cancelled: Int32Array;
  /** The analysis of the same request before an edit. */
  readonly precedentId?: number;
  /** How long to wait after a forecast, in case a further key makes the rest needless. */
  readonly holdMs?: number;
  /** The one that a preview shows. */
  readonly moment?: Moment;
}

export interface Outcome {
  readonly summary: Summary;
  /** Of the job's moment, which spares the preview a second trip. */
  readonly view?: View;
}

/** What the extension host asks of the worker. The host numbers the analyses. */
export interface WorkerApi {
  /** Undefined if cancelled. */
  analyse(id: number, job: Job): Promise<Outcome | undefined>;
  /** Undefined once the analysis has been released. */
  query(id: number, name: QueryName, parameters: readonly unknown[]): unknown;
  release(id: number): void;
}

/** What the worker asks of the host, on behalf of an analysis. */
export interface HostApi {
  readText(id: number, path: string): Promise<SourceFile | undefined>;
  readBytes(id: number, path: string): Promise<Uint8Array | undefined>;
  list(id: number, folder: string): Promise<readonly FolderEntry[]>;
  /** The first screen that settled, while the run goes on. */
  showFirstScreen(id: number, frame: Frame): void;
}
