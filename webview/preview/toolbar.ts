import '@vscode-elements/elements/dist/vscode-checkbox/index.js';
import { LitElement, css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Summary } from '../../src/analysis/summary';
import { SETUP_CHOICES, type SetupKey } from '../../src/lcd/hardware';
import { LOOKS, LOOK_NAMES } from '../../src/picture/looks';
import type { PanelChoices, PreviewHost, PreviewStatus } from '../../src/protocol';
import { nameOf } from '../../src/text/paths';
import type { Remote } from '../shared/connect';
import { iconButton } from '../shared/controls';
import { select, valueOf } from '../shared/select';
import { commonStyles } from '../shared/styles';

const CLOCK_SLIDER_KHZ = { min: 100, max: 400 };
const PICK_IMAGE = 'EPROM image…';

@customElement('lcd-toolbar')
export class Toolbar extends LitElement {
  static override styles = [
    commonStyles,
    css`
      .fields {
        display: flex;
        flex-wrap: wrap;
        align-items: end;
        gap: 6px 8px;
      }
      /* The buttons never wrap on their own. */
      .last {
        flex: 1 1 180px;
        flex-wrap: nowrap;
      }
      .more {
        margin-top: 8px;
        padding: 8px;
        border: 1px solid var(--line);
        border-radius: 4px;
      }
      /* It is at least as wide as its caption. */
      .field {
        flex: 1 1 80px;
        max-width: 170px;
      }
      .wide {
        flex-basis: 130px;
      }
      .caption {
        display: flex;
        gap: 4px;
        margin-bottom: 2px;
        color: var(--muted);
        font-size: 11px;
        white-space: nowrap;
      }
      vscode-single-select,
      input {
        display: block;
        width: 100%;
        contain: inline-size;
      }
      .row {
        height: 26px;
        margin-left: auto;
      }
    `,
  ];

  @property({ attribute: false }) host!: Remote<PreviewHost>;
  @property({ attribute: false }) status!: PreviewStatus;
  @property({ attribute: false }) summary!: Summary;
  @state() private showsMore = false;
  /** Counts the file dialogs, so that a list goes back to its value after one that was cancelled. */
  @state() private picks = 0;

  override render(): TemplateResult {
    const { look } = this.status.appearance;
    const titles = LOOK_NAMES.map((name): string => LOOKS[name].title);
    const chooseLook = (title: string): void => this.setAppearance({ look: LOOK_NAMES[titles.indexOf(title)] });
    return html`
      <div class="fields" role="group" aria-label="Hardware and look">
        ${this.setupField('module', 'Module')} ${this.setupField('rom', 'ROM')} ${this.setupField('chip', 'Chip')}
        <div class="fields last">
          <div class="field">
            <div class="caption">Look</div>
            ${select('Look', titles, LOOKS[look].title, chooseLook)}
          </div>
          <div class="row">
            ${iconButton('split-horizontal', 'Compare modules', () => this.host.chooseComparedModules())}
            ${iconButton('settings', 'Clock, supply, reset and glass', () => (this.showsMore = !this.showsMore), { pressed: this.showsMore })}
          </div>
        </div>
      </div>
      ${this.showsMore ? this.renderMore() : nothing}
    `;
  }

  private renderMore(): TemplateResult {
    const { contrast, backlight, slowResponse } = this.status.appearance;
    const { clock } = this.summary.setup;
    const isChecked = (event: Event): boolean => (event.target as HTMLInputElement).checked;
    return html`<div class="fields more">
      <div class="field wide">
        <div class="caption">Clock ${clock} kHz ${this.origin('clock')}</div>
        <input
          type="range"
          aria-label="Clock in kHz"
          min=${CLOCK_SLIDER_KHZ.min}
          max=${CLOCK_SLIDER_KHZ.max}
          step="5"
          .value=${String(this.status.saved.overrides.clock ?? clock)}
          @input=${(event: Event) => this.host.override('clock', valueOf(event))}
        />
      </div>
      ${this.setupField('supply', 'Supply')} ${this.setupField('reset', 'Reset')}
      <div class="field wide">
        <div class="caption">Contrast</div>
        <input
          type="range"
          aria-label="Contrast"
          min="0"
          max="1"
          step="0.02"
          .value=${String(contrast)}
          @input=${(event: Event) => this.setAppearance({ contrast: Number(valueOf(event)) })}
        />
      </div>
      <vscode-checkbox
        label="Backlight"
        .checked=${backlight}
        @change=${(event: Event) => this.setAppearance({ backlight: isChecked(event) })}
      ></vscode-checkbox>
      <vscode-checkbox
        label="Slow glass"
        title="In playback, dots take about 150 ms to change, as real ones do"
        .checked=${slowResponse}
        @change=${(event: Event) => this.setAppearance({ slowResponse: isChecked(event) })}
      ></vscode-checkbox>
    </div>`;
  }

  private setupField(key: Exclude<SetupKey, 'clock'>, label: string): TemplateResult {
    const value = nameOf(this.summary.setup[key].replaceAll('\\', '/'));
    const choices = [...new Set([...SETUP_CHOICES[key], value, ...(key === 'rom' ? [PICK_IMAGE] : [])])];
    return html`<div class="field">
      <div class="caption">${label} ${this.origin(key)}</div>
      ${keyed(
        this.picks,
        select(label, choices, value, (choice) => this.override(key, choice)),
      )}
    </div>`;
  }

  private override(key: SetupKey, choice: string): void {
    if (choice === PICK_IMAGE) void this.host.override(key, '').then(() => this.picks++);
    else if (SETUP_CHOICES[key].includes(choice)) void this.host.override(key, choice);
  }

  /** Says where a value comes from, and offers the way back from one chosen here. */
  private origin(key: SetupKey): unknown {
    const own = this.summary.chosenBySource[key];
    if (key in this.status.saved.overrides) {
      const title = own === undefined ? 'Go back to the setting' : `Go back to ${own}, which the source sets`;
      return html`<button class="link" title=${title} aria-label=${title} @click=${() => this.host.override(key)}>
        reset
      </button>`;
    }
    return own === undefined
      ? nothing
      : html`<i title="The source sets this. A choice here overrides it.">· source</i>`;
  }

  private setAppearance(appearance: PanelChoices['appearance']): void {
    void this.host.choose({ appearance });
  }
}
