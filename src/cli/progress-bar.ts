/** A bar on the last line of standard error, if that is a terminal. */
import { writeToStandardError } from './report.js';

const WIDTH = 30;
const ERASE_LINE = '\r\x1b[K';

export class ProgressBar {
  private done = 0;
  private isShown = Boolean(process.stderr.isTTY) && process.env.TERM !== 'dumb';

  constructor(private readonly total: number) {}

  advance(): void {
    this.done++;
    this.draw();
  }

  /** Has `print` write whole lines to standard output, which may be the same terminal. */
  around(print: () => void): void {
    this.erase();
    print();
    this.draw();
  }

  close(): void {
    this.erase();
    this.isShown = false;
  }

  private draw(): void {
    const filled = '#'.repeat(Math.floor((WIDTH * this.done) / this.total));
    this.write(`${ERASE_LINE}[${filled.padEnd(WIDTH, '.')}] ${this.done}/${this.total}`);
  }

  private erase(): void {
    this.write(ERASE_LINE);
  }

  private write(text: string): void {
    if (this.isShown) writeToStandardError(text);
  }
}
