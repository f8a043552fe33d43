import { LitElement, css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Summary } from '../../src/analysis/summary';
import type { PreviewHost, SavedPreview } from '../../src/protocol';
import { folderOf, nameOf } from '../../src/text/paths';
import type { Remote } from '../shared/connect';
import { icon, type IconName } from '../shared/icons';
import { select } from '../shared/select';
import { commonStyles } from '../shared/styles';

/** What is being run: the target, the program and the wiring, and the way to have the file read otherwise. */
@customElement('lcd-program')
export class Program extends LitElement {
  static override styles = [
    commonStyles,
    css`
      :host {
        display: contents;
      }
      .line {
        display: flex;
        flex: none;
        gap: 6px;
        line-height: 18px;
      }
      .line + .line {
        margin-top: -2px;
      }
      .line > div {
        display: flex;
        flex: 1;
        flex-wrap: wrap;
        align-items: center;
        gap: 2px 12px;
        min-width: 0;
      }
      .codicon {
        margin-top: 1px;
      }
      .programs .codicon {
        margin-top: 5px;
      }
      .asking {
        --vscode-icon-foreground: var(--vscode-editorWarning-foreground);
      }
      vscode-single-select {
        flex: 1 1 160px;
        width: auto;
        max-width: 320px;
      }
      code {
        font: 12px/18px var(--mono);
        overflow-wrap: anywhere;
      }
      .other {
        margin-left: auto;
      }
    `,
  ];

  @property({ attribute: false }) host!: Remote<PreviewHost>;
  @property({ attribute: false }) saved!: SavedPreview;
  @property({ attribute: false }) summary!: Summary;

  override render(): unknown {
    const { firmware, wiring, canRunAsFirmware } = this.summary;
    const title = 'The wiring that was found. A "// lcd: pins" comment overrides it.';
    return [
      firmware ? this.renderPrograms(firmware) : nothing,
      canRunAsFirmware ? this.renderReading() : nothing,
      wiring
        ? line('plug', html`<code class="muted" title=${title}><span class="spoken">Wiring: </span>${wiring}</code>`)
        : nothing,
    ];
  }

  private renderReading(): TemplateResult {
    const { firmware, file } = this.summary;
    // One template for both, so that the button keeps the focus.
    const reading = (text: unknown, other: 'firmware' | 'arrays', label: string): TemplateResult =>
      html`<span>${text}</span> <button class="link other" @click=${() => this.host.readAs(other)}>${label}</button>`;
    if (!firmware)
      return line('symbol-array', reading('The arrays are played, and no code is run.', 'firmware', 'Run as firmware'));
    const { entry, target } = firmware;
    const program =
      entry === file
        ? 'Runs'
        : html`<button class="link" @click=${() => this.host.reveal({ file: entry, line: 1 })}>${nameOf(entry)}</button>
            runs`;
    return line('chip', reading(html`${program} as firmware: ${target}`, 'arrays', 'Play the arrays'));
  }

  private renderPrograms({ entry, programs }: NonNullable<Summary['firmware']>): unknown {
    if (programs.length < 2) return nothing;
    const labels = withoutCommonFolder(programs);
    const isAsking = this.saved.program !== entry;
    const question = `${programs.length} programs use ${nameOf(this.summary.file)}.${isAsking ? ' Which one is meant?' : ''}`;
    const choose = (label: string): void => void this.host.chooseProgram(programs[labels.indexOf(label)]);
    return line(
      isAsking ? 'question' : 'files',
      html`<span>${question}</span> ${select('Program', labels, labels[programs.indexOf(entry)], choose)}
        ${isAsking ? html`<button class="link" @click=${() => this.host.chooseProgram(entry)}>This one</button>` : nothing}`,
      isAsking ? 'programs asking' : 'programs',
    );
  }
}

function line(name: IconName, content: TemplateResult, kind = ''): TemplateResult {
  return html`<div class="line ${kind}">
    ${icon(name)}
    <div>${content}</div>
  </div>`;
}

function withoutCommonFolder(paths: readonly string[]): string[] {
  let folder = folderOf(paths[0]);
  while (folder.length > 1 && !paths.every((path) => path.startsWith(`${folder}/`))) folder = folderOf(folder);
  return paths.map((path) => (folder.length > 1 ? path.slice(folder.length + 1) : path));
}
