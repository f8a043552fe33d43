import { remembered } from './remembered';
import { countWhile } from './search';
import type { SourceFile, Span } from './source';

/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A span without its text, which can cross to another thread. */
export interface Location extends Position {
  readonly file: string;
  readonly endLine: number;
  readonly endColumn: number;
}

const lineStarts = remembered(({ text }: SourceFile) => findLineStarts(text));

function findLineStarts(text: string): Uint32Array {
  const plain = text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text;
  // Counted first, since growing a list to a capture's millions of lines takes longer than a second search.
  let count = 1;
  for (let end = plain.indexOf('\n'); end >= 0; end = plain.indexOf('\n', end + 1)) count++;
  const starts = new Uint32Array(count);
  for (let line = 1; line < count; line++) starts[line] = plain.indexOf('\n', starts[line - 1]) + 1;
  return starts;
}

export function positionAt(file: SourceFile, offset: number): Position {
  const starts = lineStarts(file);
  const line = countWhile(starts.length, (index) => starts[index] <= offset);
  return { line, column: offset - starts[line - 1] + 1 };
}

export function lineOf(span: Span): number {
  return positionAt(span.file, span.start).line;
}

export function locate(span: Span): Location {
  const end = positionAt(span.file, span.end);
  return { file: span.file.path, ...positionAt(span.file, span.start), endLine: end.line, endColumn: end.column };
}

export function lineStartAt(file: SourceFile, offset: number): number {
  return offset - positionAt(file, offset).column + 1;
}

/** The line on which a span starts, trimmed, with an ellipsis if it is longer than `longest`. */
export function excerptOfLine(span: Span, longest: number): string {
  const starts = lineStarts(span.file);
  const line = lineOf(span);
  const text = span.file.text.slice(starts[line - 1], starts.at(line)).trim();
  return text.length > longest ? `${text.slice(0, longest - 1).replace(/\p{Surrogate}$/u, '')}…` : text;
}

export function indentationAt(file: SourceFile, offset: number): string {
  return /^[ \t]*/.exec(file.text.slice(lineStartAt(file, offset), offset))?.[0] ?? '';
}

/** Whether only indentation stands before the offset on its line. */
export function opensLine(file: SourceFile, offset: number): boolean {
  return lineStartAt(file, offset) + indentationAt(file, offset).length === offset;
}

export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}
