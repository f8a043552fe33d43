import { LitElement, css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { SourcePlace } from '../../src/protocol';
import { formatDuration } from '../../src/text/durations';
import type { Cost } from '../../src/trace/profile';
import { moveInGrid } from '../shared/controls';
import { commonStyles } from '../shared/styles';

const MOST_ROWS = 300;

export interface Row {
  readonly label: string;
  /** Of the source line. */
  readonly text?: string;
  readonly cost: Cost;
  readonly place?: SourcePlace;
}

interface Column {
  readonly title: string;
  readonly explanation: string;
  pick(cost: Cost): number | undefined;
  format(value: number): string;
}

const COLUMNS: readonly Column[] = [
  {
    title: 'Sent',
    explanation: 'Transfers',
    pick: (cost) => cost.transfers || undefined,
    format: (count) => count.toLocaleString('en-US'),
  },
  {
    title: 'Lost',
    explanation: 'Transfers that met a busy chip',
    pick: (cost) => cost.lost || undefined,
    format: (count) => count.toLocaleString('en-US'),
  },
  {
    title: 'Busy',
    explanation: 'The time for which the chip is busy',
    pick: (cost) => cost.busyNs || undefined,
    format: formatDuration,
  },
  { title: 'Wait', explanation: 'The time in waits', pick: (cost) => cost.waitNs || undefined, format: formatDuration },
  {
    title: 'Margin',
    explanation: 'The least by which a wait outlasts what the chip needs',
    pick: (cost) => cost.marginNs,
    format: formatDuration,
  },
  {
    title: 'Wasted',
    explanation: 'In over-long waits and on unchanged cells',
    pick: (cost) => cost.overWaitNs + cost.rewriteNs || undefined,
    format: formatDuration,
  },
];

/** Its rows are one stop for the Tab key. */
@customElement('lcd-cost-table')
export class CostTable extends LitElement {
  static override styles = [
    commonStyles,
    css`
      :host {
        overflow-x: auto;
        container-type: inline-size;
      }
      table {
        width: 100%;
        border-collapse: collapse;
        font-size: 12px;
        font-variant-numeric: tabular-nums;
        white-space: nowrap;
      }
      th,
      td {
        padding: 3px 0 3px 10px;
        text-align: right;
      }
      th {
        border-bottom: 1px solid var(--line);
        font-weight: 600;
      }
      tr > :first-child {
        width: 100%;
        min-width: 96px;
        padding-left: 0;
        text-align: left;
      }
      tbody tr:hover {
        background: var(--vscode-list-hoverBackground);
      }
      /* It takes the room that the figures leave, and never widens the table. */
      .source {
        display: block;
        width: 0;
        min-width: 100%;
        overflow: hidden;
        font-family: var(--mono);
        text-align: left;
        text-overflow: ellipsis;
        white-space: nowrap;
      }
      .source .link {
        display: inline-block;
        min-width: 2ch;
        text-align: right;
      }
      /* A bar for the row's busy time. */
      td:first-child {
        background: linear-gradient(
            to right,
            color-mix(in srgb, var(--vscode-charts-blue) 22%, transparent) var(--share),
            transparent 0
          )
          content-box;
      }
      [aria-sort='ascending'] button::after {
        content: ' ↑';
      }
      [aria-sort='descending'] button::after {
        content: ' ↓';
      }
      /* With no room beside the figures, a row's label stands above them. */
      @container (width < 440px) {
        table {
          display: grid;
          grid-template-columns: repeat(var(--columns), auto);
          font-size: 11px;
        }
        thead,
        tbody,
        tr {
          display: grid;
          grid-column: 1 / -1;
          grid-template-columns: subgrid;
        }
        tr {
          border-bottom: 1px solid var(--line);
        }
        th,
        td {
          padding: 1px 0 2px 4px;
          border: 0;
        }
        tr > :first-child {
          grid-column: 1 / -1;
          padding-top: 3px;
        }
      }
    `,
  ];

  @property({ attribute: false }) heading = '';
  @property({ attribute: false }) rows: readonly Row[] = [];
  @property({ attribute: false }) reveal!: (place: SourcePlace) => unknown;
  /** Without a column, the rows stand in their own order. */
  @state() private sort: { column?: Column; descending: boolean } = { descending: false };
  @state() private focused = 0;

  override render(): TemplateResult {
    const columns = COLUMNS.filter((column) => this.rows.some(({ cost }) => column.pick(cost) !== undefined));
    const mostBusyNs = this.rows.reduce((most, { cost }) => Math.max(most, cost.busyNs), 1);
    const rows = this.sorted();
    const shown = rows.slice(0, MOST_ROWS);
    const stop = Math.min(this.focused, shown.length - 1);
    return html`<table .style=${`--columns: ${columns.length || 1}`}>
        <thead>
          <tr>
            ${this.renderHead()}${columns.map((column) => this.renderHead(column))}
          </tr>
        </thead>
        <tbody @keydown=${this.move}>
          ${shown.map(
            (row, index) =>
              html`<tr>
                <td .style=${`--share: ${(100 * row.cost.busyNs) / mostBusyNs}%`}>
                  ${this.renderLabel(row, index === stop)}
                </td>
                ${columns.map((column) => renderCell(column, row.cost))}
              </tr>`,
          )}
        </tbody>
      </table>
      ${rows.length > MOST_ROWS ? html`<p class="muted">The first ${MOST_ROWS} of ${rows.length}. Sort to see others.</p>` : nothing}`;
  }

  private renderLabel({ label, text, place }: Row, isStop: boolean): unknown {
    if (!place) return label;
    return html`<button
      class="source"
      title=${text ?? nothing}
      tabindex=${isStop ? 0 : -1}
      @click=${() => this.reveal({ file: place.file, line: place.line })}
    >
      <span class="link">${label}</span> ${text}
    </button>`;
  }

  private move(event: KeyboardEvent): void {
    const buttons = [...this.renderRoot.querySelectorAll<HTMLElement>('tbody button')];
    const index = moveInGrid(event, buttons.indexOf(event.target as HTMLElement), 1, buttons.length);
    if (index !== undefined) buttons[(this.focused = index)].focus();
  }

  private renderHead(column?: Column): TemplateResult {
    const isSorted = this.sort.column === column;
    const sort = (): unknown =>
      (this.sort = { column, descending: isSorted ? !this.sort.descending : column !== undefined });
    return html`<th aria-sort=${isSorted ? (this.sort.descending ? 'descending' : 'ascending') : 'none'}>
      <button title=${column?.explanation ?? nothing} @click=${sort}>${column?.title ?? this.heading}</button>
    </th>`;
  }

  private sorted(): readonly Row[] {
    const { column, descending } = this.sort;
    if (!column) return descending ? this.rows.toReversed() : this.rows;
    const key = ({ cost }: Row): number =>
      (descending ? -1 : 1) * (column.pick(cost) ?? (descending ? -1 : 1) * Number.MAX_VALUE);
    return this.rows.toSorted((a, b) => key(a) - key(b));
  }
}

function renderCell(column: Column, cost: Cost): TemplateResult {
  const value = column.pick(cost);
  const alarming = value !== undefined && (value < 0 || column.title === 'Lost');
  return html`<td class=${alarming ? 'alarming' : ''}>${value === undefined ? '' : column.format(value)}</td>`;
}
