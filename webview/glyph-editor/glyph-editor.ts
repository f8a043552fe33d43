import { LitElement, css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { TRANSFORMS, parseRows, type Picture } from '../../src/glyphs/drawing';
import type { Glyph } from '../../src/glyphs/glyph';
import type { GlyphChange, GlyphEditorContent, GlyphEditorHost, GlyphEditorWebview } from '../../src/protocol';
import { hex } from '../../src/text/format';
import { connect, saveState } from '../shared/connect';
import { dotPicture, iconButton } from '../shared/controls';
import type { IconName } from '../shared/icons';
import { commonStyles } from '../shared/styles';
import './dot-grid';
import { ARRANGEMENTS, Sheet, dotsOf, type Arrangement } from './sheet';
import './starters';

/** Each with its icon, its name and the key that does it. */
const TOOLS: readonly (readonly [keyof typeof TRANSFORMS, IconName, string, string])[] = [
  ['clear', 'clear-all', 'Clear', 'c'],
  ['invert', 'color-mode', 'Invert', 'i'],
  ['flipAcross', 'arrow-both', 'Flip left to right', 'f'],
  ['flipDown', 'unfold', 'Flip top to bottom', 'v'],
  ['left', 'arrow-left', 'Shift left', 'a'],
  ['right', 'arrow-right', 'Shift right', 'd'],
  ['up', 'arrow-up', 'Shift up', 'w'],
  ['down', 'arrow-down', 'Shift down', 's'],
];

@customElement('lcd-glyph-editor')
export class GlyphEditor extends LitElement {
  static override styles = [
    commonStyles,
    css`
      :host {
        max-width: 640px;
        margin: auto;
        padding: 0 12px 16px;
      }
      .glyphs,
      .tools {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 4px;
      }
      .glyphs > button:not(.icon) {
        display: grid;
        justify-items: center;
        max-width: 72px;
        padding: 3px;
        border: 1px solid transparent;
        border-radius: 4px;
        font-size: 11px;
      }
      .glyphs span {
        max-width: 100%;
        overflow: hidden;
        text-overflow: ellipsis;
        white-space: nowrap;
      }
      .glyphs > button[aria-pressed='true']:not(.icon),
      .sizes [aria-pressed='true'] {
        border-color: var(--vscode-focusBorder);
        background: var(--vscode-list-inactiveSelectionBackground);
      }
      .tools {
        justify-content: center;
        gap: 0;
        margin: 10px 0 8px;
      }
      .sizes {
        gap: 4px;
      }
      .sizes button {
        padding: 2px 5px;
        border: 1px solid transparent;
        border-radius: 3px;
        font-size: 12px;
      }
      p {
        margin: 6px 0;
        font-size: 12px;
        text-align: center;
      }
      code {
        color: inherit;
        font-family: var(--mono);
      }
      [role='alert'] {
        padding: 6px 8px;
        border: 1px solid var(--vscode-inputValidation-warningBorder);
        background: var(--vscode-inputValidation-warningBackground);
        font-size: inherit;
      }
    `,
  ];

  @state() private content?: GlyphEditorContent;
  /** Sent to the host and not yet answered. They are drawn meanwhile, so that a stroke never flickers back. */
  @state() private pending: readonly GlyphChange[] = [];
  @state() private arrangement: Arrangement = ARRANGEMENTS[0];
  @state() private complaint?: string;

  private readonly host = connect<GlyphEditorHost, GlyphEditorWebview>({
    show: (content) => {
      this.content = content;
      saveState(content.saved);
    },
  });

  override connectedCallback(): void {
    super.connectedCallback();
    document.addEventListener('keydown', (event) => this.pressKey(event));
    document.addEventListener('paste', (event) => this.paste(event.clipboardData?.getData('text') ?? ''));
    void this.host.ready();
  }

  private get glyphs(): readonly Glyph[] {
    return (this.content?.glyphs ?? []).map((glyph, index) => {
      const after = this.pending.findLast((change) => change.index === index)?.after;
      return after ? { ...glyph, rows: glyph.rows.map((row, at) => ({ ...row, value: after[at] })) } : glyph;
    });
  }

  private get sheet(): Sheet | undefined {
    const selected = this.content?.selected;
    return selected === undefined
      ? undefined
      : (Sheet.of(this.glyphs, selected, this.arrangement) ?? Sheet.of(this.glyphs, selected, ARRANGEMENTS[0]));
  }

  override render(): unknown {
    const { content, sheet } = this;
    if (!content) return nothing;
    const alert = content.refusal ?? this.complaint;
    return html`
      <h3>Glyphs <span>· ${content.slotsUsed} of ${content.slots} slots used</span></h3>
      <div class="glyphs">
        ${this.glyphs.map((glyph, index) => this.renderGlyph(content, glyph, index, sheet))}
        ${iconButton('add', 'New glyph', () => this.host.addGlyph())}
      </div>
      ${alert ? html`<p role="alert">${alert}</p>` : nothing} ${sheet ? this.renderSheet(content, sheet) : nothing}
    `;
  }

  private renderGlyph({ appearance }: GlyphEditorContent, glyph: Glyph, index: number, sheet?: Sheet): TemplateResult {
    const isOpen = sheet !== undefined && index >= sheet.first && index < sheet.first + sheet.glyphs.length;
    const slot = glyph.slot === undefined ? 'not loaded' : `slot ${glyph.slot}`;
    return html`<button aria-pressed=${isOpen} title="${glyph.name}, ${slot}" @click=${() => this.host.select(index)}>
      ${dotPicture(dotsOf(glyph), 4, appearance)}<span>${glyph.name}</span><span class="muted">${slot}</span>
    </button>`;
  }

  private renderSheet({ appearance, selected = 0 }: GlyphEditorContent, sheet: Sheet): TemplateResult {
    const { host, glyphs } = this;
    const locks = sheet.glyphs.flatMap(({ name, rows }) =>
      [...new Set(rows.flatMap(({ locked }) => locked ?? []))].map(
        (reason) =>
          `${name}, row ${rows.flatMap(({ locked }, row) => (locked === reason ? row : [])).join(', ')}: ${reason}`,
      ),
    );
    const sizes = ARRANGEMENTS.filter((it) => Sheet.of(glyphs, selected, it));
    return html`
      <div class="tools" role="group" aria-label="Tools">
        ${iconButton('discard', 'Undo', () => this.history('undo'))}
        ${iconButton('redo', 'Redo', () => this.history('redo'))}
        ${TOOLS.map(([transform, icon, label, key]) => iconButton(icon, `${label} (${key.toUpperCase()})`, () => this.draw(TRANSFORMS[transform](sheet.picture))))}
        ${iconButton('clippy', 'Paste bytes', async () => this.paste(await host.readClipboard()))}
        ${iconButton('go-to-file', 'Show in the source', () => host.revealSource())}
      </div>
      <lcd-dot-grid
        .picture=${sheet.picture}
        .dotRows=${sheet.dotRows}
        .appearance=${appearance}
        .whyLocked=${(x: number, y: number) => sheet.whyLocked(x, y)}
        .commit=${(picture: Picture) => this.draw(picture)}
      ></lcd-dot-grid>
      <p class="muted">The cursor uses the row below the dashes.</p>
      ${sheet.glyphs.length === 1 ? html`<p class="muted"><code>${sheet.glyphs[0].rows.map(({ value }) => hex(value)).join(' ')}</code></p>` : nothing}
      ${locks.map((lock) => html`<p>Locked: ${lock}</p>`)}
      ${
        sizes.length > 1
          ? html`<div class="tools sizes" role="group" aria-label="Glyphs drawn as one picture">
              <span class="muted">Cells</span>
              ${sizes.map((it) => html`<button aria-pressed=${it.across === sheet.across && it.across * it.down === sheet.glyphs.length} @click=${() => (this.arrangement = it)}>${it.across}x${it.down}</button>`)}
            </div>`
          : nothing
      }
      <lcd-starters
        .appearance=${appearance}
        .dotRows=${sheet.dotRows}
        .loadChart=${() => host.romChart()}
        .start=${(rows: readonly number[]) => this.write(sheet.changesOfRows([rows], selected))}
      ></lcd-starters>
    `;
  }

  private draw(picture: Picture): void {
    this.write(this.sheet?.changesTo(picture) ?? []);
  }

  private write(changes: readonly GlyphChange[]): void {
    this.complaint = undefined;
    if (changes.length === 0) return;
    this.pending = [...this.pending, ...changes];
    void this.host
      .write(changes)
      .finally(() => (this.pending = this.pending.filter((change) => !changes.includes(change))));
  }

  private paste(text: string): void {
    const { sheet } = this;
    const rows = parseRows(text);
    if (!sheet || !rows)
      return void (this.complaint = 'The clipboard holds no rows of a glyph, such as 0x0A, 0b01010, B01010 or .#.#.');
    const patterns = Array.from({ length: Math.ceil(rows.length / sheet.dotRows) }, (_, index) =>
      rows.slice(index * sheet.dotRows, (index + 1) * sheet.dotRows),
    );
    this.write(sheet.changesOfRows(patterns, patterns.length > 1 ? sheet.first : this.content?.selected));
  }

  private async history(command: 'undo' | 'redo'): Promise<void> {
    await this.host.history(command);
    // VS Code brings the focus back from the source, but at times leaves it on the frame around this page.
    window.focus();
  }

  private pressKey(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    const { sheet } = this;
    if (event.ctrlKey || event.metaKey) {
      if (key !== 'z' && key !== 'y') return;
      // VS Code would otherwise run its own Undo as well, on whichever editor then has the focus.
      event.preventDefault();
      event.stopPropagation();
      void this.history(key === 'z' && !event.shiftKey ? 'undo' : 'redo');
      return;
    }
    const tool = event.altKey ? undefined : TOOLS.find((it) => it[3] === key);
    if (tool && sheet) this.draw(TRANSFORMS[tool[0]](sheet.picture));
  }
}
