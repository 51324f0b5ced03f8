/** Which source line each address belongs to. */
import type { DebugInfo } from '../engine/debug-info.js';

export class LineTable {
  private readonly lines = new Map<number, number>();
  private readonly linesWithCode: number[];

  constructor({ source, spans }: DebugInfo) {
    if (source)
      for (const [address, { start }] of spans) this.lines.set(address, source.lineOf(start));
    this.linesWithCode = [...new Set(this.lines.values())].sort((a, b) => a - b);
  }

  get isEmpty(): boolean {
    return this.lines.size === 0;
  }

  lineAt(address: number): number | undefined {
    return this.lines.get(address);
  }

  /** The line itself if it has code, and otherwise the next one that has. */
  withCodeFrom(line: number): number | undefined {
    return this.linesWithCode.find((each) => each >= line);
  }

  /**
   * Whether going from one address to another starts a line, or starts it again as a loop does.
   * Coming back into the middle of it from a routine of the compiler's does not.
   */
  startsLine(from: number | undefined, to: number): boolean {
    const line = this.lineAt(to);
    if (line === undefined) return false;
    const previous = from === undefined ? undefined : this.lineAt(from);
    if (previous === undefined) return from === undefined || this.lineAt(to - 1) !== line;
    return previous !== line || to <= from!;
  }
}
