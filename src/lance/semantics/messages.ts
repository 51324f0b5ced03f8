/** The front end's diagnostics. Warnings wait for the end: beside errors they would be noise. */
import type { Problem } from '../../source/diagnostic.js';
import { MAX_REPORTED, type Reporter, type SpanNote } from '../../source/reporter.js';
import type { Span } from '../../source/source-file.js';

/** Ends the translation. Whatever called for that has been reported. */
export class GiveUp extends Error {}

export class Messages {
  errorCount = 0;
  private readonly warnings: [Problem, Span, ...SpanNote[]][] = [];
  /** Code that is generated twice should not be complained about twice. */
  private readonly seen = new Set<string>();

  constructor(readonly reporter: Reporter) {}

  add(problem: Problem, span: Span, ...notes: SpanNote[]): void {
    const isError = problem.severity === 'error';
    if (isError) this.errorCount++;
    else if (this.warnings.length > MAX_REPORTED) return;
    const key = `${span.start} ${problem.message}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    if (isError) this.reporter.add(problem, span, ...notes);
    else this.warnings.push([problem, span, ...notes]);
    if (this.reporter.full) throw new GiveUp();
  }

  /** Counts an error that only follows from an earlier one. */
  addSilently(): void {
    this.errorCount++;
  }

  giveUp(problem: Problem, span: Span): never {
    this.add(problem, span);
    throw new GiveUp();
  }

  releaseWarnings(): void {
    for (const warning of this.warnings) this.reporter.add(...warning);
  }
}
