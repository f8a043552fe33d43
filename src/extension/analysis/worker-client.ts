import { Worker } from 'node:worker_threads';
import { createBirpc, type BirpcReturn } from 'birpc';
import type { Moment, View } from '../../analysis/playback';
import type { Queries, QueryName } from '../../analysis/queries';
import type { AnalysisRequest } from '../../analysis/request';
import type { Summary } from '../../analysis/summary';
import type { HostApi, Job, WorkerApi } from '../../analysis/worker-api';
import type { Frame } from '../../lcd/frame';
import { Owner } from '../disposable';
import * as vscode from '../vscode';
import type { WorkspaceFiles } from './workspace-files';

const WORKER_MEMORY_MB = 1024;

interface Connection {
  readonly worker: Worker;
  readonly calls: BirpcReturn<WorkerApi, HostApi>;
}

/** What a preview wants of an analysis, and soon. */
interface Wishes extends Pick<Job, 'moment' | 'precedentId' | 'holdMs'> {
  readonly onFirstScreen?: (frame: Frame) => void;
}

/** A finished analysis, which the worker keeps for as long as something holds it. */
export class Result {
  private holders = 1;

  constructor(
    readonly id: number,
    readonly summary: Summary,
    private readonly calls: Connection['calls'],
    private readonly known: { readonly moment?: Moment; readonly view?: View },
  ) {}

  async view(moment: Moment): Promise<View | undefined> {
    return moment === this.known.moment ? this.known.view : this.query('view', moment);
  }

  /** Undefined if the analysis has been released, or has gone with its worker. */
  async query<Name extends QueryName>(
    name: Name,
    ...parameters: Parameters<Queries[Name]>
  ): Promise<ReturnType<Queries[Name]> | undefined> {
    try {
      return (await this.calls.query(this.id, name, parameters)) as ReturnType<Queries[Name]> | undefined;
    } catch (error) {
      if (this.calls.$closed) return undefined;
      throw error;
    }
  }

  hold(): this {
    this.holders++;
    return this;
  }

  release(): void {
    if (--this.holders === 0 && !this.calls.$closed) void this.calls.release(this.id);
  }
}

/** The analysis thread. It starts on first need, and again after it has died. */
export class WorkerClient extends Owner {
  private readonly died = this.own(new vscode.EventEmitter<string>());
  readonly onDidDie = this.died.event;

  private readonly running = new Map<number, { files: WorkspaceFiles; onFirstScreen?: (frame: Frame) => void }>();
  private connection?: Connection;
  private nextId = 1;

  constructor(private readonly script: string) {
    super();
  }

  override dispose(): void {
    super.dispose();
    void this.connection?.worker.terminate();
  }

  /** Undefined if cancelled. */
  async analyse(
    request: AnalysisRequest,
    files: WorkspaceFiles,
    token: vscode.CancellationToken,
    { onFirstScreen, ...wishes }: Wishes = {},
  ): Promise<Result | undefined> {
    const id = this.nextId++;
    const { calls } = (this.connection ??= this.start());
    // The worker reads no message while it runs, so it learns of a cancellation through shared memory.
    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    const listener = token.onCancellationRequested(() => Atomics.store(cancelled, 0, 1));
    this.running.set(id, { files, onFirstScreen });
    try {
      const outcome = await calls.analyse(id, { ...wishes, request, filesId: files.id, cancelled });
      const result = outcome && new Result(id, outcome.summary, calls, { moment: wishes.moment, view: outcome.view });
      if (!token.isCancellationRequested) return result;
      result?.release();
      return undefined;
    } finally {
      listener.dispose();
      this.running.delete(id);
    }
  }

  private start(): Connection {
    const worker = new Worker(this.script, { resourceLimits: { maxOldGenerationSizeMb: WORKER_MEMORY_MB } });
    const host: HostApi = {
      readText: async (id, path) => this.running.get(id)?.files.readText(path),
      readBytes: async (id, path) => this.running.get(id)?.files.readBytes(path),
      list: async (id, folder) => (await this.running.get(id)?.files.list(folder)) ?? [],
      showFirstScreen: (id, frame) => this.running.get(id)?.onFirstScreen?.(frame),
    };
    const calls = createBirpc<WorkerApi, HostApi>(host, {
      post: (message) => worker.postMessage(message),
      on: (listener) => worker.on('message', listener),
      eventNames: ['release'],
      timeout: -1,
    });
    let cause = 'it ended without a reason';
    worker.on('error', (error) => (cause = error.message));
    worker.on('exit', () => {
      this.connection = undefined;
      calls.$close(new Error(cause));
      if (!this.isDisposed) this.died.fire(cause);
    });
    return { worker, calls };
  }
}
