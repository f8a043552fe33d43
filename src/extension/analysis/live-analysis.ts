import type { Moment } from '../../analysis/playback';
import type { AnalysisOptions } from '../../analysis/request';
import type { Frame } from '../../lcd/frame';
import { Owner } from '../disposable';
import { languageOf, sameUri } from '../documents';
import { SECTION, analysisSettings } from '../settings';
import * as vscode from '../vscode';
import type { Result, WorkerClient } from './worker-client';
import { WorkspaceFiles, savedOrEdited } from './workspace-files';

/** Typing in a file that nothing shows live need not run it at every key. */
const BACKGROUND_DELAY_MS = 250;
/** Keys that come closer than this are one burst of typing, in which a firmware is run only to its first screen. */
const KEY_GAP_MS = 350;
/** After a pause this long the files around are read again, since not every change to them is heard of. */
const TYPING_PAUSE_MS = 2000;
const MOST_WATCHED_FOLDERS = 32;

/** A preview of an analysis. With one, it runs at every key. */
export interface Viewer {
  readonly moment: Moment;
  readonly wantsFirstScreen: boolean;
  /** The run under way has a settled screen. */
  takeFirstScreen(frame: Frame): void;
}

/** Keeps the analysis of one document up to date with its text, the files that it reads and the settings. */
export class LiveAnalysis extends Owner {
  private readonly changed = this.own(new vscode.EventEmitter<void>());
  /** A new result, or a failure. */
  readonly onDidChange = this.changed.event;

  /** The last one finished, which may be for older text. */
  result?: Result;
  failure?: string;

  /** What a preview has chosen for it. */
  options: AnalysisOptions = {};
  /** The names of the arrays that its glyph editor has written to. */
  readonly drawnOn = new Set<string>();

  private viewer?: Viewer;
  /** Only texts have changed since the result. */
  private isOnlyEdited = false;
  /** Of the run under way, and kept from key to key. */
  private files!: WorkspaceFiles;
  private invalidatedMs = 0;
  private isTyping = false;
  /** By the last run that finished. */
  private consulted: ReadonlySet<string> = new Set();
  private readonly watchers = new Map<string, vscode.Disposable>();
  private running?: { readonly done: Promise<void>; readonly cancellation: vscode.CancellationTokenSource };
  private timer?: NodeJS.Timeout;
  private isOutdated = true;
  private encoding?: string;

  constructor(
    readonly document: vscode.TextDocument,
    private readonly worker: WorkerClient,
  ) {
    super();
    this.own(
      vscode.workspace.onDidChangeTextDocument(({ document: changed, contentChanges }) => {
        const isOwn = sameUri(changed.uri, document.uri);
        // Saving with another encoding changes the bytes of a C string, and no text.
        const isRecoded = isOwn && changed.encoding !== this.encoding;
        if (isRecoded || (contentChanges.length > 0 && (isOwn || this.reads(changed.uri))))
          this.invalidate(isOwn ? 'own text' : 'other text');
      }),
      vscode.workspace.onDidChangeConfiguration(
        (event) => event.affectsConfiguration(SECTION, document.uri) && this.invalidate(),
      ),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.invalidate()),
      // The analysis that killed the worker has failed, and waits for an edit; the others are run again.
      worker.onDidDie(() => !this.running && !this.failure && this.invalidate()),
    );
    this.invalidate();
  }

  /** The result, if it is for the text as it now stands. */
  get current(): Result | undefined {
    return this.isOutdated || this.failure ? undefined : this.result;
  }

  override dispose(): void {
    super.dispose();
    this.stop();
    this.result?.release();
    this.result = undefined;
    for (const watcher of this.watchers.values()) watcher.dispose();
  }

  /** Whether the result depends on that file. */
  private reads(uri: vscode.Uri): boolean {
    return this.consulted.has(uri.toString()) || this.files.consulted.has(uri.toString());
  }

  configure(options: AnalysisOptions, viewer?: Viewer): void {
    this.options = options;
    this.viewer = viewer;
    this.invalidate();
  }

  /** Waits for the result of the text as it stands. Undefined if the analysis failed. */
  async latest(): Promise<Result | undefined> {
    while (this.isOutdated && !this.isDisposed) await (this.running?.done ?? this.start());
    return this.current;
  }

  private invalidate(edited?: 'own text' | 'other text'): void {
    if (this.isDisposed) return;
    const nowMs = performance.now();
    if (edited !== 'own text' || nowMs - this.invalidatedMs > TYPING_PAUSE_MS)
      this.files = new WorkspaceFiles(this.document.uri);
    this.isTyping = nowMs - this.invalidatedMs < KEY_GAP_MS;
    this.invalidatedMs = nowMs;
    this.stop();
    this.isOutdated = true;
    this.isOnlyEdited &&= edited !== undefined;
    this.encoding = this.document.encoding;
    if (this.viewer) void this.start();
    else this.timer = setTimeout(() => void this.start(), BACKGROUND_DELAY_MS);
  }

  private stop(): void {
    clearTimeout(this.timer);
    this.running?.cancellation.cancel();
    this.running = undefined;
  }

  private start(): Promise<void> {
    this.stop();
    const cancellation = new vscode.CancellationTokenSource();
    this.running = { cancellation, done: this.run(cancellation.token).finally(() => cancellation.dispose()) };
    return this.running.done;
  }

  private async run(token: vscode.CancellationToken): Promise<void> {
    const { document, files, viewer } = this;
    const file = await savedOrEdited(document);
    if (token.isCancellationRequested) return;
    const request = {
      ...analysisSettings(document.uri),
      ...this.options,
      drawnOn: [...this.drawnOn],
      file,
      language: languageOf(document) ?? 'c',
    };
    const wishes = {
      moment: viewer?.moment,
      precedentId: this.isOnlyEdited && viewer?.wantsFirstScreen ? this.result?.id : undefined,
      // A forecast is of one module, and those that it is compared with should keep up.
      holdMs: this.isTyping && !this.options.comparedModules?.length ? KEY_GAP_MS : 0,
      onFirstScreen: (frame: Frame) => void (token.isCancellationRequested || viewer?.takeFirstScreen(frame)),
    };
    const outcome = await this.worker
      .analyse(request, files, token, wishes)
      .catch((error: unknown) => (error instanceof Error ? error.message : String(error)));
    if (outcome === undefined || token.isCancellationRequested)
      return typeof outcome === 'object' ? outcome.release() : undefined;
    this.running = undefined;
    this.isOutdated = false;
    this.failure = typeof outcome === 'string' ? outcome : undefined;
    if (typeof outcome !== 'string') {
      this.result?.release();
      this.result = outcome;
      this.isOnlyEdited = true;
    }
    this.consulted = files.consulted;
    this.watchFolders();
    this.changed.fire();
  }

  /** Headers also change outside the editor, as by a checkout. */
  private watchFolders(): void {
    for (const consulted of this.viewer ? this.consulted : []) {
      const folder = vscode.Uri.joinPath(vscode.Uri.parse(consulted), '..');
      if (
        this.watchers.has(folder.toString()) ||
        this.watchers.size >= MOST_WATCHED_FOLDERS ||
        !/\.\w+$/.test(consulted)
      )
        continue;
      const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folder, '*'));
      const onChange = (uri: vscode.Uri): void => void (this.reads(uri) && this.invalidate());
      watcher.onDidChange(onChange);
      watcher.onDidDelete(onChange);
      watcher.onDidCreate(() => this.invalidate());
      this.watchers.set(folder.toString(), watcher);
    }
  }
}
