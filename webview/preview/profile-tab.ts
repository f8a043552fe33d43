import { LitElement, css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Summary } from '../../src/analysis/summary';
import type { PreviewHost } from '../../src/protocol';
import { nameOf } from '../../src/text/paths';
import type { Remote } from '../shared/connect';
import { commonStyles } from '../shared/styles';
import './cost-table';
import type { Row } from './cost-table';

@customElement('lcd-profile')
export class ProfileTab extends LitElement {
  static override styles = [
    commonStyles,
    css`
      :host {
        padding-bottom: 12px;
      }
      dl {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(118px, 1fr));
        gap: 8px 12px;
        margin: 10px 0 0;
      }
      dt {
        color: var(--muted);
        font-size: 11px;
      }
      dd {
        margin: 0;
        font-weight: 600;
      }
    `,
  ];

  @property({ attribute: false }) host!: Remote<PreviewHost>;
  @property({ attribute: false }) summary!: Summary;

  override render(): TemplateResult {
    const { figures, profile, file } = this.summary;
    const lines = profile.lines.map((cost) => ({
      cost,
      place: cost,
      text: cost.text,
      label: cost.file === file ? String(cost.line) : `${nameOf(cost.file)}:${cost.line}`,
    }));
    const table = (title: string, rows: readonly Row[]): unknown =>
      rows.length > 0
        ? html`<h3>By ${title.toLowerCase()}</h3>
            <lcd-cost-table .heading=${title} .rows=${rows} .reveal=${this.host.reveal}></lcd-cost-table>`
        : nothing;
    return html`
      <dl>
        ${figures.map(
          ({ label, value, explanation, alarming }) =>
            html`<div title=${explanation}>
              <dt>${label}</dt>
              <dd class=${alarming ? 'alarming' : ''}>${value}</dd>
            </div>`,
        )}
      </dl>
      ${table(
        'Function',
        profile.functions
          .toSorted((a, b) => a.name.localeCompare(b.name))
          .map((cost) => ({ cost, place: cost, label: cost.name === 'start-up' ? cost.name : `${cost.name}()` })),
      )}
      ${table('Line', lines)}
      ${table(
        'Instruction',
        profile.instructions.map((cost) => ({ cost, label: cost.name })),
      )}
    `;
  }
}
