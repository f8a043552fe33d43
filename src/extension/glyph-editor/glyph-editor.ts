import type { Glyph } from '../../glyphs/glyph';
import { glyphEdits } from '../../glyphs/write';
import { ROW_MASK } from '../../lcd/fonts';
import type { GlyphChange, GlyphEditorHost, GlyphEditorWebview } from '../../protocol';
import { nameOf } from '../../text/paths';
import { overlaps, type Extent } from '../../text/source';
import type { LiveAnalysis } from '../analysis/live-analysis';
import { Owner } from '../disposable';
import { followExtent, rangeOfExtent, showSource, workspaceEditOf } from '../documents';
import { appearanceSettings } from '../settings';
import * as vscode from '../vscode';
import { connectWebview } from '../webview';
import { insertNewGlyph } from './new-glyph';
import { whyReadOnly } from './read-only';

/** The glyph editor of one document. The document is the only store: each stroke is an edit to it. */
export class GlyphEditor extends Owner {
  private readonly page: GlyphEditorWebview;
  /** The glyph being edited is followed by its name, and by its place while that name is being changed. */
  private selection: { name: string; extent?: Extent };
  private lastRefusal?: string;
  /** Strokes and undo steps wait their turn, so that each meets the text that the last one left. */
  private queue: Promise<void> = Promise.resolve();

  constructor(
    readonly panel: vscode.WebviewPanel,
    private readonly analysis: LiveAnalysis,
    name: string,
    extensionUri: vscode.Uri,
  ) {
    super();
    this.selection = { name };
    this.page = connectWebview<GlyphEditorWebview>(
      panel,
      extensionUri,
      { script: 'glyph-editor.js', element: 'lcd-glyph-editor', calls: ['show'] },
      this.host(),
    );
    panel.title = `Glyphs: ${nameOf(this.document.uri.path)}`;
    this.own(
      analysis.onDidChange(() => void this.send()),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document !== this.document || contentChanges.length === 0) return;
        this.lastRefusal = undefined;
        this.selection.extent &&= followExtent(this.selection.extent, contentChanges);
        if (panel.visible) void analysis.latest();
      }),
    );
  }

  get document(): vscode.TextDocument {
    return this.analysis.document;
  }

  override dispose(): void {
    super.dispose();
    this.analysis.drawnOn.clear();
  }

  select(name: string, extent?: Extent): void {
    this.selection = { name, extent };
    this.lastRefusal = undefined;
    void this.send();
  }

  private host(): GlyphEditorHost {
    const glyphs = (): readonly Glyph[] => this.analysis.result?.summary.glyphs.glyphs ?? [];
    const inTurn = (action: () => Promise<void>): Promise<void> => (this.queue = this.queue.then(action, action));
    return {
      ready: () => void this.send(),
      select: (index) =>
        glyphs()
          .slice(index, index + 1)
          .forEach(({ name, extent }) => this.select(name, extent)),
      write: (changes) => inTurn(() => this.write(changes)),
      history: (command) => inTurn(() => this.runInEditor(command)),
      addGlyph: async () => {
        const last = glyphs().at(-1)?.extent.end;
        const offset =
          last === undefined
            ? this.document.getText().length
            : this.document.offsetAt(new vscode.Position(this.document.positionAt(last).line + 1, 0));
        const name = await insertNewGlyph(this.analysis, offset);
        if (name) this.select(name);
      },
      revealSource: async () => {
        const { extent } = this.selection;
        await showSource(this.document.uri, {
          selection: extent && rangeOfExtent(this.document, { ...extent, end: extent.start }),
        });
      },
      romChart: async () => (await this.analysis.latest())?.query('romChart'),
      readClipboard: async () => vscode.env.clipboard.readText(),
    };
  }

  private async write(changes: readonly GlyphChange[]): Promise<void> {
    this.lastRefusal = (await whyReadOnly(this.document)) ?? (await this.applyChanges(changes));
    await this.send();
  }

  /** Returns why not, if nothing was written. */
  private async applyChanges(changes: readonly GlyphChange[]): Promise<string | undefined> {
    const { document } = this;
    const glyphs = (await this.analysis.latest())?.summary.glyphs.glyphs ?? [];
    const text = document.getText();
    const edits = [];
    for (const { index, name, before, after } of changes) {
      const glyph = glyphs.at(index)?.name === name ? glyphs[index] : glyphs.find((it) => it.name === name);
      if (!glyph) return `The glyph ${name} is no longer in the file, so nothing was written.`;
      // Only the dots of this stroke change, so that what was typed in the source meanwhile is kept.
      const dots = glyph.rows.map(
        ({ value }, row) =>
          (value & ROW_MASK & ~(before[row] ^ after[row])) | (after[row] & (before[row] ^ after[row])),
      );
      edits.push(...glyphEdits(text, glyph, dots));
      this.analysis.drawnOn.add(name.replace(/\[\d+\]$/, ''));
    }
    const applied = edits.length === 0 || (await vscode.workspace.applyEdit(workspaceEditOf(document, edits)));
    return applied ? undefined : 'VS Code did not accept the edit, so nothing was written.';
  }

  /** Undo and redo act on the editor that has the focus, so the source has it for a moment. */
  private async runInEditor(command: 'undo' | 'redo'): Promise<void> {
    await showSource(this.document.uri);
    await vscode.commands.executeCommand(command);
    if (!this.isDisposed) this.panel.reveal();
    void this.send();
  }

  private async send(): Promise<void> {
    const refusal = await whyReadOnly(this.document);
    const result = await this.analysis.latest();
    if (!result || this.isDisposed) return;
    const { glyphs } = result.summary.glyphs;
    const { name, extent } = this.selection;
    const isThere = (glyph: Glyph): boolean =>
      extent !== undefined && extent.start < extent.end && overlaps(glyph.extent, extent);
    const glyph =
      glyphs.find((it) => it.name === name && isThere(it)) ??
      glyphs.find((it) => it.name === name) ??
      glyphs.find(isThere);
    if (glyph) this.selection = { name: glyph.name, extent: glyph.extent };
    this.page.show({
      ...result.summary.glyphs,
      selected: glyph && glyphs.indexOf(glyph),
      refusal:
        refusal ??
        (glyph
          ? this.lastRefusal
          : `The glyph ${name} is no longer in the file, or cannot be read as it stands. Nothing is written.`),
      appearance: appearanceSettings(this.document.uri),
      saved: { version: 1, uri: this.document.uri.toString(), name: this.selection.name },
    });
  }
}
