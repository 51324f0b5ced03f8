/** The subcommands of `acse`. Each is a file that exports `command`, and runs only when chosen. */
import type { Command } from 'commander';

export interface Subcommand {
  readonly name: string;
  readonly operands: string;
  readonly summary: string;
  load(): Promise<{ readonly command: Command }>;
}

export const SUBCOMMANDS: readonly Subcommand[] = [
  {
    name: 'run',
    operands: 'FILE',
    summary: 'build a program and run it',
    load: () => import('./run.js'),
  },
  {
    name: 'disasm',
    operands: 'FILE',
    summary: 'turn an object file back into assembly',
    load: () => import('./disasm.js'),
  },
];
