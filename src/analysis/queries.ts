import { newGlyphEdits, type NewGlyph } from '../glyphs/insert';
import type { Appearance } from '../picture/looks';
import { modulePng } from '../picture/png';
import { moduleSvg } from '../picture/svg';
import {
  completeScript,
  glyphDefinitionAt,
  outlineOf,
  type Completion,
  type OutlineEntry,
} from '../sources/script/editing';
import type { Script } from '../sources/script/parser';
import type { Edit, Extent } from '../text/source';
import type { TimelineWindow, TransferRow } from '../trace/timeline';
import type { Analysis } from './analyse';
import { decodeText, hoverAt } from './hover';
import type { Hover } from './hover/explanation';
import { annotationEdits, type LocatedEdit } from './inputs';
import { Playback, type CellFacts, type Moment, type View } from './playback';
import { summarise, type Summary } from './summary';

export interface RomChart {
  readonly name: string;
  readonly image: Uint8Array;
  readonly layout: readonly string[];
}

/** All that the editor can ask of an analysis. The trace stays in the worker, and only the answers leave it. */
export class Queries {
  readonly summary: Summary;
  private readonly playback: Playback;
  private readonly script?: Script;

  constructor(readonly analysis: Analysis) {
    const { syntax } = analysis.source;
    this.summary = summarise(analysis);
    this.playback = new Playback(analysis);
    this.script = syntax?.language === 'script' ? syntax.script : undefined;
  }

  view(moment: Moment): View {
    return this.playback.view(moment);
  }

  cell(display: number, cell: number, timeNs: number): CellFacts | undefined {
    return this.playback.cell(display, cell, timeNs);
  }

  timelineWindow(fromNs: number, toNs: number, buckets: number): TimelineWindow {
    return this.playback.timeline.window(fromNs, toNs, buckets);
  }

  transferRows(first: number, count: number): TransferRow[] {
    return this.playback.timeline.rows(first, count);
  }

  romChart(): RomChart {
    const { name, image, layout } = this.analysis.reading.trace.hardware.rom;
    return { name, image, layout };
  }

  picture(format: 'png' | 'svg', moment: Moment, appearance: Appearance): Uint8Array {
    const { frame } = this.view(moment).displays[0];
    return format === 'png' ? modulePng(frame, appearance) : new TextEncoder().encode(moduleSvg(frame, appearance));
  }

  hover(offset: number): Hover | undefined {
    return hoverAt(this.analysis, this.summary.glyphs.glyphs, offset);
  }

  decode(text: string): Hover[] {
    return decodeText(this.analysis, text);
  }

  completions(offset: number): Completion[] {
    return this.script ? completeScript(this.script, offset) : [];
  }

  outline(): OutlineEntry[] {
    return outlineOf(this.script?.statements ?? []);
  }

  definition(offset: number): Extent | undefined {
    return this.script && glyphDefinitionAt(this.script, offset);
  }

  annotationEdits(inputs: Readonly<Record<string, string>>): LocatedEdit[] {
    return annotationEdits(this.analysis, inputs);
  }

  newGlyph(glyph: NewGlyph): Edit[] {
    const { file, source } = this.analysis;
    return source.syntax ? newGlyphEdits(file, source.syntax, glyph) : [];
  }
}

export type QueryName = Exclude<keyof Queries, 'analysis' | 'summary'>;
