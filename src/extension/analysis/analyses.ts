import { isDeepStrictEqual } from 'node:util';
import type { AnalysisOptions } from '../../analysis/request';
import type { Summary } from '../../analysis/summary';
import type { Setup } from '../../lcd/hardware';
import { invitesPreview, mayConcernLcd } from '../../sources/lcd-names';
import { Owner } from '../disposable';
import { languageOf, sameUri, uriOfPath } from '../documents';
import { analysisSettings } from '../settings';
import * as vscode from '../vscode';
import { LiveAnalysis } from './live-analysis';
import { WorkerClient, type Result } from './worker-client';
import { WorkspaceFiles } from './workspace-files';

const SNIFF_DELAY_MS = 300;
/** Longer than the gap between two keys of a word. */
const SETTLE_DELAY_MS = 500;

/** The analyses of the open documents. A capture, or C that shows no sign of an LCD, gets none until the user asks. */
export class Analyses extends Owner {
  private readonly changed = this.own(new vscode.EventEmitter<vscode.TextDocument>());
  /** A document has a new result, has lost its analysis, or has begun or ceased to be previewed. */
  readonly onDidChange = this.changed.event;
  private readonly settled = this.own(new vscode.EventEmitter<void>());
  /** Changes have paused. What is drawn in the editor waits for this, so that it never holds up the dots. */
  readonly onDidSettle = this.settled.event;

  previewed?: vscode.TextDocument;

  private readonly worker: WorkerClient;
  private readonly analyses = new Map<vscode.TextDocument, LiveAnalysis>();
  private sniffTimer?: NodeJS.Timeout;
  private settleTimer?: NodeJS.Timeout;
  private invitingPaths?: readonly string[];

  constructor(extensionUri: vscode.Uri) {
    super();
    this.worker = this.own(new WorkerClient(vscode.Uri.joinPath(extensionUri, 'dist/worker.js').fsPath));
    this.own(
      vscode.window.onDidChangeVisibleTextEditors(() => this.sniffVisible()),
      // A change of language arrives as a close and an open.
      vscode.workspace.onDidOpenTextDocument(() => this.sniffSoon()),
      vscode.workspace.onDidCloseTextDocument((document) => this.forget(document)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => languageOf(document) && this.sniffSoon()),
      this.onDidChange(() => {
        clearTimeout(this.settleTimer);
        this.settleTimer = setTimeout(() => this.settled.fire(), SETTLE_DELAY_MS);
      }),
      this.worker.onDidDie((cause) =>
        vscode.window.showWarningMessage(`LCD Preview's analysis stopped (${cause}). It has been restarted.`),
      ),
    );
    this.sniffSoon(0);
  }

  override dispose(): void {
    clearTimeout(this.sniffTimer);
    clearTimeout(this.settleTimer);
    for (const analysis of this.analyses.values()) analysis.dispose();
    super.dispose();
  }

  /** Starts one if need be. */
  of(document: vscode.TextDocument): LiveAnalysis {
    let analysis = this.analyses.get(document);
    if (!analysis) {
      analysis = this.createApart(document);
      analysis.onDidChange(() => {
        if (document === this.previewed) this.shareChoices();
        this.changed.fire(document);
      });
      this.analyses.set(document, analysis);
      this.shareChoices();
    }
    return analysis;
  }

  /** One that the editor's features do not see, as for a selection. The caller disposes of it. */
  createApart(document: vscode.TextDocument): LiveAnalysis {
    return new LiveAnalysis(document, this.worker);
  }

  /** Of empty C, for questions that need only the hardware and constant expressions. The caller releases it. */
  ofNothing(overrides?: Partial<Setup>): Promise<Result | undefined> {
    const uri = vscode.Uri.parse('untitled:nothing');
    const request = {
      ...analysisSettings(uri),
      overrides,
      language: 'c',
      file: { path: uri.path, text: '', encoding: 'utf-8' },
    } as const;
    return this.worker.analyse(request, new WorkspaceFiles(uri), new vscode.CancellationTokenSource().token);
  }

  existing(document: vscode.TextDocument): LiveAnalysis | undefined {
    return this.analyses.get(document);
  }

  /** For what the user did not ask for by name: hovers, hints and lenses. */
  async unasked(document: vscode.TextDocument): Promise<Result | undefined> {
    return this.analyses.has(document) || this.deservesAnalysis(document) ? this.of(document).latest() : undefined;
  }

  isPreviewed(document: vscode.TextDocument): boolean {
    return this.previewed === document;
  }

  /** The run of the previewed firmware, if this document is one of its files. */
  programWith({ uri }: vscode.TextDocument): Summary | undefined {
    const { previewed } = this;
    const summary = previewed && this.analyses.get(previewed)?.result?.summary;
    const isPart =
      previewed && summary?.firmware && summary.files.some((path) => sameUri(uri, uriOfPath(previewed.uri, path)));
    return isPart ? summary : undefined;
  }

  setPreviewed(document: vscode.TextDocument | undefined): void {
    const before = this.previewed;
    this.previewed = document;
    if (before && languageOf(before) === 'capture') this.forget(before);
    this.shareChoices();
    for (const it of [before, document]) if (it) this.changed.fire(it);
  }

  /** The other files of the previewed program are run as the panel runs it, so that their hovers and faults agree with it. */
  private shareChoices(): void {
    const { overrides, inputs, readAs } = (this.previewed && this.analyses.get(this.previewed)?.options) ?? {};
    for (const [document, analysis] of this.analyses) {
      if (document === this.previewed) continue;
      const program = this.programWith(document)?.firmware?.entry;
      const options: AnalysisOptions = program ? { overrides, inputs, readAs, program } : {};
      if (!isDeepStrictEqual(options, analysis.options)) analysis.configure(options);
    }
  }

  private deservesAnalysis(document: vscode.TextDocument): boolean {
    const language = languageOf(document);
    if (language !== 'c') return language === 'script';
    return mayConcernLcd(document.getText()) || this.programWith(document) !== undefined;
  }

  private sniffSoon(delayMs = SNIFF_DELAY_MS): void {
    clearTimeout(this.sniffTimer);
    this.sniffTimer = setTimeout(() => this.sniffVisible(), delayMs);
  }

  /** The context key lists the files that get a preview button. */
  private sniffVisible(): void {
    const documents = vscode.window.visibleTextEditors.map(({ document }) => document);
    for (const document of documents)
      if (!this.analyses.has(document) && this.deservesAnalysis(document)) this.of(document);
    const inviting = documents.filter((document) => languageOf(document) === 'c' && invitesPreview(document.getText()));
    const paths = inviting.flatMap(({ uri }) => [uri.fsPath, uri.path]);
    if (isDeepStrictEqual(paths, this.invitingPaths)) return;
    this.invitingPaths = paths;
    void vscode.commands.executeCommand('setContext', 'lcdPreview.sources', paths);
  }

  private forget(document: vscode.TextDocument): void {
    this.analyses.get(document)?.dispose();
    if (this.analyses.delete(document)) this.changed.fire(document);
  }
}
