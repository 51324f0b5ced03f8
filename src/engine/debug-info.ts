/** What ties a running program to the text it was made from. */
import type { SourceFile, Span } from '../source/source-file.js';

export interface DebugInfo {
  /** Absent for an object file that has no map. */
  readonly source?: SourceFile;
  /** By code address. Code that no source text stands for has no entry. */
  readonly spans: ReadonlyMap<number, Span>;
  readonly labels: ReadonlyMap<string, number>;
  readonly variables: readonly VariableInfo[];
}

export type VariableInfo =
  | {
      readonly kind: 'array';
      readonly name: string;
      readonly address: number;
      readonly size: number;
    }
  | { readonly kind: 'scalar'; readonly name: string; readonly places: readonly Place[] };

/** Where a scalar is while the next instruction's address is in `from` up to, but not, `to`. */
export type Place = { readonly from: number; readonly to: number } &
  /** `register` is a key of `Execution.registers()`. */
  ({ readonly register: string } | { readonly address: number });

export const NO_DEBUG_INFO: DebugInfo = { spans: new Map(), labels: new Map(), variables: [] };

/** A line of the assembly that the compiler writes. */
export interface AssemblyLine {
  readonly text: string;
  /** The source text that it stands for. */
  readonly span?: Span;
  /** Of its instruction, if it has one. */
  readonly address?: number;
}

export const textOf = (lines: readonly AssemblyLine[]): string =>
  lines.map(({ text }) => `${text}\n`).join('');
