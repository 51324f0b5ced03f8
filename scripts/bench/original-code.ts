/** What ACSE 1.2.3 makes of each LanCE benchmark. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BENCH } from './files.js';

export interface OriginalCode {
  /** The path of its assembly. */
  readonly assembly: string;
  readonly codeWords: number;
  /** How many it executes. */
  readonly instructions: number;
}

const FOLDER = join(BENCH, 'acse-1.2.3');

export function originalCode(name: string): OriginalCode {
  const lines = readFileSync(join(FOLDER, 'counts.tsv'), 'utf8').split('\n');
  const row = lines.map((line) => line.split('\t')).find(([program]) => program === name)!;
  const [, codeWords, instructions] = row.map(Number);
  return { assembly: join(FOLDER, `${name}.asm`), codeWords, instructions };
}
