import { LitElement, css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Display, View } from '../../src/analysis/playback';
import type { Frame } from '../../src/lcd/frame';
import { layOut, layOutWithin, type Layout } from '../../src/picture/layout';
import type { PreviewHost, PreviewStatus } from '../../src/protocol';
import type { Remote } from '../shared/connect';
import { iconButton } from '../shared/controls';
import { Size } from '../shared/size';
import { commonStyles } from '../shared/styles';
import './module';

/** The module, and those that it is compared with, all at one scale. */
@customElement('lcd-displays')
export class Displays extends LitElement {
  static override styles = [
    commonStyles,
    css`
      :host {
        display: flex;
        flex-wrap: wrap;
        justify-content: center;
        align-items: start;
        gap: 8px 12px;
        /* The last few pixels decide whether a 20x4 doubles in size at 320 px. */
        margin: 0 -10px;
        padding-top: 6px;
      }
      figure {
        max-width: 100%;
        margin: 0;
      }
      .stale {
        opacity: 0.55;
        transition: opacity 0.2s 0.2s;
      }
      /* Most runs end, or give way to the next key's, before there is time to read it. */
      .running {
        animation: appear 0s 0.6s backwards;
      }
      @keyframes appear {
        from {
          visibility: hidden;
        }
      }
      figcaption {
        width: 0;
        min-width: 100%;
        margin-top: 2px;
        font-size: 12px;
        container-type: inline-size;
      }
      /* There is always room for the reason, or the transport would jump under the hand that scrubs. */
      .row {
        min-height: 30px;
      }
      .reason {
        flex: 1;
        padding: 0 6px;
        line-height: 15px;
      }
      @container (width < 420px) {
        .row {
          flex-wrap: wrap;
        }
        .muted {
          flex: 1;
        }
        .reason {
          flex-basis: 100%;
          order: 1;
          min-height: 15px;
          padding: 0;
        }
      }
    `,
  ];

  @property({ attribute: false }) host!: Remote<PreviewHost>;
  @property({ attribute: false }) status!: PreviewStatus;
  @property({ attribute: false }) view?: View;
  @property({ attribute: false }) firstScreen?: Frame;
  @property({ attribute: false }) kind = '';
  @property({ attribute: false }) playing = false;

  private readonly size = new Size(this);

  override render(): unknown {
    const { firstScreen, view } = this;
    const finished = view?.displays ?? [];
    const displays = firstScreen ? [{ frame: firstScreen }, ...finished.slice(1)] : finished;
    if (this.size.width === 0) return nothing;
    const height = innerHeight * (displays.length > 1 ? 0.55 / displays.length : 0.42) * devicePixelRatio;
    const fitting = (available: number): number =>
      Math.min(
        ...displays.map(({ frame }) => layOutWithin(frame, this.size.width * devicePixelRatio, available).dotPitch.x),
      );
    // A low panel scrolls rather than shrink the dots out of sight.
    const pitch = Math.max(fitting(height), Math.min(fitting(Infinity), Math.round(3 * devicePixelRatio)));
    return displays.map((display, index) => this.renderDisplay(display, index, layOut(display.frame, pitch)));
  }

  private stopComparing({ module }: Frame): void {
    // The button goes, and would leave the keyboard at the top of the page.
    this.renderRoot.querySelector('button')?.focus();
    void this.host.removeComparedModule(module);
  }

  private renderDisplay({ frame, blankReason }: Display, index: number, layout: Layout): TemplateResult {
    const { host, status, view, firstScreen } = this;
    const isEarly = frame === firstScreen;
    const isOutdated = status.stale || status.failure || (firstScreen && !isEarly);
    const reason =
      isEarly && !status.stale
        ? keyed(frame, html`<span class="running">The first screen. Still running…</span>`)
        : blankReason;
    const actions =
      index === 0
        ? [
            iconButton('copy', 'Copy as text', () => host.run('copyText')),
            iconButton('device-camera', 'Export PNG', () => host.run('exportPng')),
            iconButton('file-code', 'Export SVG', () => host.run('exportSvg')),
          ]
        : iconButton('close', `Stop comparing with ${frame.module}`, () => this.stopComparing(frame));
    return html`<figure>
      <lcd-module
        class=${isOutdated ? 'stale' : ''}
        .frame=${frame}
        .layout=${layout}
        .appearance=${status.appearance}
        .slow=${this.playing && status.appearance.slowResponse}
        .factsOf=${async (cell: number) => (view && !isEarly ? host.cell(index, cell, view.timeNs) : undefined)}
        .reveal=${host.reveal}
      ></lcd-module>
      <figcaption>
        <div class="row">
          <span class="muted">${frame.module}${index === 0 && this.kind ? ` · ${this.kind}` : ''}</span>
          <span class="reason" role="status">${this.playing ? nothing : reason}</span>
          ${actions}
        </div>
      </figcaption>
    </figure>`;
  }
}
