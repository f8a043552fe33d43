import type { InputChange } from '../../src/analysis/inputs';
import type { Moment, View } from '../../src/analysis/playback';
import type { Frame } from '../../src/lcd/frame';
import type { PreviewContent, PreviewHost, PreviewStatus, PreviewWebview } from '../../src/protocol';
import { connect, saveState, type Remote } from '../shared/connect';
import { Latest } from '../shared/latest';

/** What the host has told the preview, and the clock of playback. It calls `changed` when there is more to draw. */
export class Session {
  readonly host: Remote<PreviewHost>;
  status?: PreviewStatus;
  content?: PreviewContent;
  view?: View;
  /** Of a run that is not done yet. It stands in for the view's first display, and stays if the source breaks. */
  firstScreen?: Frame;
  playing = false;

  private readonly seeks = new Latest();
  /** Counts the starts and stops of playback, so that the loop of an earlier one ends. */
  private playback = 0;

  constructor(private readonly changed: () => void) {
    this.host = connect<PreviewHost, PreviewWebview>({
      showStatus: (status) => {
        if (status.saved.uri !== this.status?.saved.uri) this.pause();
        if (status.failure) this.firstScreen = undefined;
        this.status = status;
        saveState(status.saved);
        changed();
      },
      showContent: (content) => {
        this.content = content;
        this.showView(content.view);
      },
      showView: (view) => {
        this.pause();
        this.showView(view);
      },
      showFirstScreen: (frame, keepsContent) => {
        if (!keepsContent) this.content = this.view = undefined;
        this.firstScreen = frame;
        changed();
      },
    });
    void this.host.ready();
  }

  readonly seek = (moment: Moment): void => {
    this.pause();
    this.request(() => moment);
  };

  /** The step is worked out when its turn comes, from wherever the last one led. */
  step(by: 'transfer' | 'screen', forward: boolean): void {
    this.pause();
    this.request(() => ({ at: 'step', by, forward, fromNs: this.view?.timeNs ?? 0 }));
  }

  togglePlaying(): void {
    const { view, content } = this;
    if (this.playing) this.pause();
    else if (view && content) this.play(view.timeNs < content.summary.endNs ? view.timeNs : 0);
  }

  /** Time stands still while a change at the present moment is run, and then goes on, so that its effect is seen. */
  readonly changeInput = async (name: string, change: Omit<InputChange, 'nowNs'>): Promise<void> => {
    const nowNs = this.view?.timeNs ?? 0;
    if (change.timing === 'start') return this.host.changeInput(name, { ...change, nowNs });
    this.pause();
    const { playback } = this;
    await this.host.changeInput(name, { ...change, nowNs });
    if (this.playback === playback) this.play(nowNs);
  };

  private pause(): void {
    this.playing = false;
    this.playback++;
    this.changed();
  }

  private play(fromNs: number): void {
    this.playing = true;
    this.changed();
    const startedMs = performance.now();
    const run = ++this.playback;
    const tick = (): void => {
      if (!this.playing || this.playback !== run) return;
      const timeNs = Math.round(fromNs + (performance.now() - startedMs) * 1e6);
      this.playing = timeNs < (this.content?.summary.endNs ?? 0);
      this.request(() => ({ at: 'time', timeNs }));
      requestAnimationFrame(tick);
    };
    tick();
  }

  private request(momentOf: () => Moment): void {
    this.seeks.run(async () => {
      const run = this.content?.run;
      const view = await this.host.seek(momentOf());
      if (!view || run !== this.content?.run) return;
      this.showView(view);
      const moment =
        view.timeNs >= (this.content?.summary.endNs ?? 0) ? { at: 'end' } : { at: 'time', timeNs: view.timeNs };
      if (!this.playing && this.status) saveState({ ...this.status.saved, moment });
    });
  }

  private showView(view: View): void {
    this.view = view;
    this.firstScreen = undefined;
    this.changed();
  }
}
