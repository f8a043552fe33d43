import { isDeepStrictEqual } from 'node:util';
import type { Moment, View } from '../../analysis/playback';
import { parseSetupValue, type SetupKey } from '../../lcd/hardware';
import type { FileChoices, PanelChoices, PreviewHost, PreviewStatus, PreviewWebview } from '../../protocol';
import { nameOf } from '../../text/paths';
import type { Analyses } from '../analysis/analyses';
import type { Result } from '../analysis/worker-client';
import { Owner } from '../disposable';
import { languageOf, revealPlace } from '../documents';
import { withoutLinks } from '../notifications';
import { SECTION, appearanceSettings } from '../settings';
import * as vscode from '../vscode';
import { connectWebview } from '../webview';
import { insertCharacter } from './insert-character';
import { pickComparedModules, pickPictureFile, pickRomImage } from './pickers';
import { saveInputs } from './save-inputs';
import { Subject } from './subject';

/** The preview panel: it passes results to the webview, and the webview's gestures to the editor. */
export class Preview extends Owner {
  private readonly page: PreviewWebview;
  private subject: Subject;
  /** What the webview has, so that it is not sent again. A hidden webview is destroyed, and has nothing. */
  private sent?: Result;
  private sentStatus?: PreviewStatus;
  private sending?: Promise<void>;

  constructor(
    readonly panel: vscode.WebviewPanel,
    document: vscode.TextDocument,
    choices: FileChoices,
    private panelChoices: PanelChoices,
    private readonly analyses: Analyses,
    extensionUri: vscode.Uri,
  ) {
    super();
    const calls = ['showStatus', 'showContent', 'showView', 'showFirstScreen'] as const;
    this.page = connectWebview<PreviewWebview>(
      panel,
      extensionUri,
      { script: 'preview.js', element: 'lcd-preview', calls },
      this.host(),
    );
    this.subject = this.watch(document, choices);
    this.own(
      panel.onDidChangeViewState(() => (panel.visible ? this.send() : this.forgetSent())),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.followCaret(textEditor)),
      vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(SECTION) && this.sendStatus()),
    );
  }

  get document(): vscode.TextDocument {
    return this.subject.document;
  }

  get choices(): FileChoices {
    return this.subject.choices;
  }

  private get isVisible(): boolean {
    return !this.isDisposed && this.panel.visible;
  }

  override dispose(): void {
    super.dispose();
    this.subject.dispose();
  }

  includes(document: vscode.TextDocument): boolean {
    return this.subject.includes(document);
  }

  show(document: vscode.TextDocument, choices: FileChoices): void {
    this.subject.dispose();
    this.subject = this.watch(document, choices);
  }

  async copyText(): Promise<void> {
    const view = await (await this.subject.settled())?.view(this.choices.moment);
    if (!view) return;
    await vscode.env.clipboard.writeText(view.displays[0].frame.text.join('\n'));
    vscode.window.setStatusBarMessage("$(check) Copied the display's text", 3000);
  }

  async exportPicture(format: 'png' | 'svg', target?: vscode.Uri): Promise<void> {
    const picture = await (
      await this.subject.settled()
    )?.query('picture', format, this.choices.moment, this.appearance());
    const uri = picture && (target ?? (await pickPictureFile(this.document.uri, format)));
    if (!picture || !uri) return;
    await vscode.workspace.fs.writeFile(uri, picture).then(
      () => vscode.window.setStatusBarMessage(`$(check) Saved ${nameOf(uri.path)}`, 3000),
      (error: Error) =>
        void vscode.window.showErrorMessage(`The picture could not be saved: ${withoutLinks(error.message)}`),
    );
  }

  private watch(document: vscode.TextDocument, choices: FileChoices): Subject {
    const subject = new Subject(document, choices, this.analyses);
    subject.onDidChange(() => (this.sending = this.send()));
    this.panel.title = `LCD: ${nameOf(document.uri.path)}`;
    return subject;
  }

  private host(): PreviewHost {
    const shown = (): Result | undefined => this.subject.shown;
    return {
      ready: () => {
        this.forgetSent();
        void this.send();
      },
      seek: (moment) => this.seek(moment),
      cell: async (display, cell, timeNs) => shown()?.query('cell', display, cell, timeNs),
      timelineWindow: async (fromNs, toNs, buckets) => shown()?.query('timelineWindow', fromNs, toNs, buckets),
      transferRows: async (first, count) => shown()?.query('transferRows', first, count),
      romChart: async () => shown()?.query('romChart'),
      override: (key, value) => this.override(key, value),
      chooseComparedModules: async () => {
        const comparedModules = await pickComparedModules(shown()?.summary.setup.module, this.choices.comparedModules);
        if (comparedModules) this.subject.choose({ comparedModules });
      },
      removeComparedModule: (module) =>
        this.subject.choose({ comparedModules: this.choices.comparedModules.filter((it) => it !== module) }),
      choose: (choices) => {
        const appearance = { ...this.panelChoices.appearance, ...choices.appearance };
        this.panelChoices = { ...this.panelChoices, ...choices, appearance };
        this.sendStatus();
        if (choices.followCaret) vscode.window.visibleTextEditors.forEach((editor) => this.followCaret(editor));
      },
      readAs: (readAs) => this.subject.choose({ readAs, moment: { at: 'opening' } }),
      chooseProgram: (program) =>
        this.subject.choose(
          program === shown()?.summary.firmware?.entry
            ? { program }
            : { program, inputs: {}, moment: { at: 'opening' } },
        ),
      changeInput: async (name, change) => {
        this.subject.changeInput(name, change);
        await this.subject.settled();
        await this.sending;
      },
      resetInput: (name) => {
        const kept = Object.entries(this.choices.inputs).filter(([it]) => name !== undefined && it !== name);
        this.subject.choose({ inputs: Object.fromEntries(kept) });
      },
      saveInputs: () => saveInputs(this.subject),
      previewWholeFile: () => this.show(this.document, { ...this.choices, selection: undefined }),
      showStaleResult: () => this.subject.acceptBroken(),
      reveal: (place) => revealPlace(this.document.uri, place),
      insertCharacter: async (code) => {
        const document = this.documentInHand();
        if (!document) return;
        const layout = (await shown()?.query('romChart'))?.layout ?? [];
        const isNamed = code >= 0x20 && layout.indexOf(layout[code], 0x20) === code && layout[code] !== '\ufffd';
        await insertCharacter(document, code, isNamed ? layout[code] : undefined);
      },
      editGlyph: async (slot) => {
        const document = this.documentInHand();
        if (!document) return;
        const glyphs = (await this.analyses.of(document).latest())?.summary.glyphs.glyphs;
        const glyph = glyphs?.findLast((it) => it.slot === slot);
        await vscode.commands.executeCommand('lcdPreview.editGlyph', document.uri, glyph?.extent.start ?? 'new');
      },
      run: (command) =>
        command === 'copyText' ? this.copyText() : this.exportPicture(command === 'exportPng' ? 'png' : 'svg'),
    };
  }

  /** Where an edit from the panel goes: of a program's files, the one that is in sight. */
  private documentInHand(): vscode.TextDocument | undefined {
    if (languageOf(this.document) === 'capture')
      return void vscode.window.showInformationMessage('A capture is a recording, and the panel does not edit it.');
    const inSight = vscode.window.visibleTextEditors.map(({ document }) => document);
    const part = inSight.includes(this.document) ? undefined : inSight.find((it) => this.analyses.programWith(it));
    return part ?? this.document;
  }

  private async override(key: SetupKey, written?: string): Promise<void> {
    const value = key === 'rom' && written === '' ? await pickRomImage(this.document.uri) : written;
    const { [key]: before, ...others } = this.choices.overrides;
    const cancelled = written !== undefined && value === undefined;
    this.subject.choose({
      overrides: { ...others, ...parseSetupValue(key, String((cancelled ? before : value) ?? '')) },
    });
  }

  private async seek(moment: Moment): Promise<View | undefined> {
    const { subject } = this;
    const view = await subject.shown?.view(moment);
    if (!view) return undefined;
    // An edit keeps the position in time, but whoever is at the end wants to stay at the end.
    const isAtEnd = view.timeNs >= (subject.shown?.summary.endNs ?? 0);
    subject.moveTo(moment.at === 'line' ? moment : isAtEnd ? { at: 'end' } : { at: 'time', timeNs: view.timeNs });
    return view;
  }

  private followCaret({ document, selection }: vscode.TextEditor): void {
    const { shown } = this.subject;
    const isPart =
      document === this.document ||
      (this.includes(document) && shown?.summary.profile.lines.some(({ file }) => file === document.uri.path));
    if (!this.panelChoices.followCaret || !isPart) return;
    const moment: Moment = { at: 'line', file: document.uri.path, line: selection.active.line + 1 };
    this.subject.moveTo(moment);
    if (this.isVisible)
      void shown?.view(moment).then((view) => view && this.sent === shown && this.page.showView(view));
  }

  private appearance(): PreviewStatus['appearance'] {
    return { ...appearanceSettings(this.document.uri), ...this.panelChoices.appearance };
  }

  private forgetSent(): void {
    this.sent = this.sentStatus = undefined;
  }

  private sendStatus(): void {
    if (!this.isVisible) return;
    const { stale, failure, choices } = this.subject;
    const status: PreviewStatus = {
      saved: { version: 1, uri: this.document.uri.toString(), ...choices, ...this.panelChoices },
      appearance: this.appearance(),
      stale,
      failure,
    };
    // Most keys change no status, and sending it would redraw the old picture just ahead of the new one.
    if (isDeepStrictEqual(status, this.sentStatus)) return;
    this.sentStatus = status;
    this.page.showStatus(status);
  }

  private async send(): Promise<void> {
    const { shown, choices, firstScreen } = this.subject;
    if (firstScreen) {
      // The worker answers no query until its run is done, and all is sent then.
      this.sendStatus();
      if (this.isVisible) this.page.showFirstScreen(firstScreen, shown !== undefined && shown === this.sent);
      return;
    }
    const view = this.isVisible && shown !== this.sent ? await shown?.view(choices.moment) : undefined;
    if (this.isDisposed || shown !== this.subject.shown) return;
    this.sendStatus();
    if (!shown || !view) return;
    this.sent = shown;
    this.page.showContent({ run: shown.id, summary: shown.summary, view });
  }
}
