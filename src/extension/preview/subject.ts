import { changeSchedule, type InputChange } from '../../analysis/inputs';
import type { Moment } from '../../analysis/playback';
import type { Frame } from '../../lcd/frame';
import type { FileChoices, PreviewStatus, SourcePlace } from '../../protocol';
import type { Diagnostic } from '../../rules/diagnose';
import { formatSchedule, parseSchedule } from '../../text/schedule';
import type { Analyses } from '../analysis/analyses';
import type { LiveAnalysis, Viewer } from '../analysis/live-analysis';
import type { Result } from '../analysis/worker-client';
import { Owner } from '../disposable';
import { followExtent, sameUri, uriOfPath } from '../documents';
import * as vscode from '../vscode';

/** With nothing on show, a run that ends this soon after its first screen is shown once, and whole. */
const OPENING_DELAY_MS = 60;

/** The document that the preview shows, with the choices made for it and the result that is on show. */
export class Subject extends Owner implements Viewer {
  private readonly changed = this.own(new vscode.EventEmitter<void>());
  readonly onDidChange = this.changed.event;

  shown?: Result;
  stale: PreviewStatus['stale'];
  /** Of a run that is not done yet, where it is worth showing in place of `shown`. */
  firstScreen?: Frame;

  private readonly analysis: LiveAnalysis;
  private openingTimer?: NodeJS.Timeout;
  private editedLine?: SourcePlace;
  /** The line that was being edited when the source broke. */
  private brokenAtLine?: SourcePlace;

  constructor(
    readonly document: vscode.TextDocument,
    public choices: FileChoices,
    private readonly analyses: Analyses,
  ) {
    super();
    // The Problems view speaks of the whole file, so a selection gets an analysis of its own.
    this.analysis = choices.selection ? this.own(analyses.createApart(document)) : analyses.of(document);
    this.own(
      this.analysis.onDidChange(() => this.takeResult()),
      vscode.workspace.onDidChangeTextDocument((event) => this.includes(event.document) && this.noteEdit(event)),
    );
    this.choose({});
    analyses.setPreviewed(document);
  }

  get failure(): string | undefined {
    return this.analysis.failure;
  }

  get moment(): Moment {
    return this.choices.moment;
  }

  /** Only where the result will show the same screen, or nothing is shown yet. A script opens on its last screen. */
  get wantsFirstScreen(): boolean {
    const { shown, stale, failure, moment } = this;
    return !stale && !failure && (!shown || (moment.at === 'opening' && shown.summary.kind !== 'script'));
  }

  override dispose(): void {
    super.dispose();
    clearTimeout(this.openingTimer);
    this.shown?.release();
    this.analysis.configure({});
    this.analyses.setPreviewed(undefined);
  }

  /** Whether a document is the previewed one, a header of it, or another file of its program. */
  includes({ uri }: vscode.TextDocument): boolean {
    const { uri: own } = this.document;
    return sameUri(uri, own) || (this.shown?.summary.files ?? []).some((path) => sameUri(uri, uriOfPath(own, path)));
  }

  choose(choices: Partial<FileChoices>): void {
    this.choices = { ...this.choices, ...choices };
    this.editedLine = undefined;
    this.configure();
  }

  changeInput(name: string, change: InputChange): void {
    const input = this.shown?.summary.inputs.find((it) => it.name === name);
    if (!input) return;
    const { inputs, moment } = this.choices;
    const before = Object.hasOwn(inputs, name) ? parseSchedule(inputs[name]) : input.schedule;
    this.choose({
      inputs: { ...inputs, [name]: formatSchedule(changeSchedule(before, input.kind, change)) },
      // A late change makes the run longer, and its end is then no longer the present.
      moment: change.timing === 'start' ? moment : { at: 'time', timeNs: change.nowNs },
    });
  }

  moveTo(moment: Moment): void {
    this.choices = { ...this.choices, moment };
    this.firstScreen = undefined;
  }

  takeFirstScreen(frame: Frame): void {
    if (!this.wantsFirstScreen) return;
    const show = (): void => {
      this.firstScreen = frame;
      this.changed.fire();
    };
    clearTimeout(this.openingTimer);
    if (this.shown) show();
    else this.openingTimer = setTimeout(show, OPENING_DELAY_MS);
  }

  /** Shows what still plays of a broken source, in place of the last good picture. */
  acceptBroken(): void {
    this.editedLine = undefined;
    this.takeResult();
  }

  /** Waits until what is shown is for the text as it stands, or is known to be stale. */
  async settled(): Promise<Result | undefined> {
    await this.analysis.latest();
    return this.shown;
  }

  /** Of the text as it stands, even if that is broken. */
  latest(): Promise<Result | undefined> {
    return this.analysis.latest();
  }

  private configure(): void {
    // A picker can be answered after the panel has closed.
    if (this.isDisposed) return;
    const { overrides, comparedModules, selection, inputs, readAs, program } = this.choices;
    this.analysis.configure({ overrides, comparedModules, selection, inputs, readAs, program }, this);
  }

  private noteEdit({ document, contentChanges: changes }: vscode.TextDocumentChangeEvent): void {
    if (changes.length === 0) return;
    this.editedLine = { file: document.uri.path, line: changes[0].range.start.line + 1 };
    const { selection } = this.choices;
    if (!selection || document !== this.document) return;
    this.choices = { ...this.choices, selection: followExtent(selection, changes) };
    this.configure();
  }

  /** The last good picture stays while the line that broke the source is being typed. Once the user moves on, the rest plays. */
  private takeResult(): void {
    clearTimeout(this.openingTimer);
    this.firstScreen = undefined;
    const result = this.analysis.current;
    if (!result) return this.changed.fire();
    const faults = faultsOf(result);
    const isWorse = this.shown !== undefined && faults.length > faultsOf(this.shown).length;
    const { editedLine: edited, brokenAtLine: broken = edited } = this;
    if (isWorse && edited && broken?.file === edited.file && broken.line === edited.line) {
      this.brokenAtLine = edited;
      const { file, line, column, message } =
        faults.find((fault) => fault.file === edited.file && fault.line >= edited.line) ?? faults[faults.length - 1];
      this.stale = { file, line, column, message };
    } else {
      this.stale = this.brokenAtLine = undefined;
      result.hold();
      this.shown?.release();
      this.shown = result;
    }
    this.changed.fire();
  }
}

function faultsOf({ summary }: Result): Diagnostic[] {
  return summary.diagnostics.filter(({ rule }) => rule === 'syntax' || rule === 'unsupported');
}
