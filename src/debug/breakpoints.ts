/** Breakpoints and watchpoints, and the test of them after each instruction. */
import type { Execution } from '../engine/machine.js';
import { isSame, type Expression, type Value } from './expression.js';
import type { LineTable } from './line-table.js';

export type Place = { readonly line: number } | { readonly address: number };

export interface Breakpoint {
  readonly id: number;
  readonly place: Place;
  readonly condition?: Expression;
}

export interface Watchpoint {
  readonly id: number;
  readonly watched: Expression;
  readonly condition?: Expression;
}

export interface Change {
  readonly kind: 'watchpoint';
  readonly point: Watchpoint;
  readonly old?: Value;
  readonly value?: Value;
}

export type Hit = { readonly kind: 'breakpoint'; readonly point: Breakpoint } | Change;

/** As in gdb, a condition that cannot be worked out stops the run, so that it is not overlooked. */
const holds = (condition?: Expression): boolean => Number(condition?.evaluate() ?? 1) !== 0;

export class Breakpoints {
  private breakpoints: Breakpoint[] = [];
  private readonly lastValues = new Map<Watchpoint, Value | undefined>();
  private nextId = 1;

  constructor(
    private readonly execution: Execution,
    private readonly lines: LineTable,
  ) {}

  get all(): (Breakpoint | Watchpoint)[] {
    return [...this.breakpoints, ...this.lastValues.keys()].sort((a, b) => a.id - b.id);
  }

  get isEmpty(): boolean {
    return this.breakpoints.length + this.lastValues.size === 0;
  }

  addBreakpoint(place: Place, condition?: Expression): Breakpoint {
    const point = { id: this.nextId++, place, condition };
    this.breakpoints.push(point);
    return point;
  }

  addWatchpoint(watched: Expression, condition?: Expression): Watchpoint {
    const point = { id: this.nextId++, watched, condition };
    this.lastValues.set(point, undefined);
    return point;
  }

  remove(id: number): void {
    this.breakpoints = this.breakpoints.filter((point) => point.id !== id);
    for (const point of this.lastValues.keys()) if (point.id === id) this.lastValues.delete(point);
  }

  /** The breakpoint at the next instruction. `from` is the one before, unless the run starts here. */
  reached(from: number | undefined): Hit | undefined {
    const { lines } = this;
    const { pc } = this.execution;
    const line = lines.lineAt(pc);
    for (const point of this.breakpoints) {
      const { place } = point;
      const isHere =
        'line' in place ? place.line === line && lines.startsLine(from, pc) : place.address === pc;
      if (isHere && holds(point.condition)) return { kind: 'breakpoint', point };
    }
    return undefined;
  }

  /** What is watched is compared with these values from now on. */
  noteValues(): void {
    for (const point of this.lastValues.keys())
      this.lastValues.set(point, point.watched.evaluate());
  }

  /** A variable that optimised code keeps nowhere for a while has not changed. */
  changed(): Change | undefined {
    let change: Change | undefined;
    for (const [point, old] of this.lastValues) {
      const value = point.watched.evaluate();
      if (value === undefined || isSame(old, value)) continue;
      this.lastValues.set(point, value);
      if (holds(point.condition)) change ??= { kind: 'watchpoint', point, old, value };
    }
    return change;
  }
}
