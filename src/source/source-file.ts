/** Source text, and positions in it. */
import { decodeText, type InputFile } from './decode.js';

/** A stretch of a source file, as offsets into its text. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A span in the terms people and editors use. Lines and columns count from 1. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  /** Exclusive. */
  readonly endColumn: number;
  /** The text of `line`. */
  readonly sourceLine: string;
}

export const MAX_SOURCE_BYTES = 16 * 1024 * 1024;

/** Counts first: a growing array would take 500 MB for a file of nothing but line ends. */
function findLineStarts(text: string): Int32Array {
  let count = 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  const starts = new Int32Array(count);
  for (let line = 1; line < count; line++) starts[line] = text.indexOf('\n', starts[line - 1]) + 1;
  return starts;
}

export class SourceFile {
  #lineStarts?: Int32Array;

  constructor(
    readonly name: string,
    readonly text: string,
  ) {}

  static decode(file: InputFile): SourceFile {
    return new SourceFile(file.name, decodeText(file.content));
  }

  /** Found on first use: most runs never ask for a position. */
  private get lineStarts(): Int32Array {
    return (this.#lineStarts ??= findLineStarts(this.text));
  }

  get lineCount(): number {
    return this.lineStarts.length;
  }

  lineOf(offset: number): number {
    const starts = this.lineStarts;
    let low = 0;
    let high = starts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  /** The whole of a line, without its line end. */
  lineSpan(line: number): Span {
    const end = line < this.lineCount ? this.lineStarts[line] - 1 : this.text.length;
    return { start: this.lineStarts[line - 1], end };
  }

  lineText(line: number): string {
    return this.slice(this.lineSpan(line));
  }

  slice(span: Span): string {
    return this.text.slice(span.start, span.end);
  }

  locate(span: Span): Location {
    const line = this.lineOf(span.start);
    const endLine = this.lineOf(span.end);
    return {
      file: this.name,
      line,
      column: span.start - this.lineStarts[line - 1] + 1,
      endLine,
      endColumn: span.end - this.lineStarts[endLine - 1] + 1,
      sourceLine: this.lineText(line),
    };
  }
}
