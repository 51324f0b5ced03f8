/** The benchmarks' programs, and a scratch folder that goes when the run ends. */
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, parse } from 'node:path';

export const ROOT = join(import.meta.dirname, '../..');
export const BENCH = join(ROOT, 'samples/bench');

const scratch = mkdtempSync(join(tmpdir(), 'acse-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const scratchPath = (name: string): string => join(scratch, name);

/** Gives the path. */
export function scratchFile(name: string, content: string | Uint8Array): string {
  writeFileSync(scratchPath(name), content);
  return scratchPath(name);
}

export interface Sample {
  readonly name: string;
  readonly path: string;
  /** As in a `Job`. */
  readonly input: string;
  readonly output: string;
}

/** The programs with this extension in samples/bench, or in a folder of it. */
export const samples = (extension: string, folder = '.'): Sample[] =>
  readdirSync(join(BENCH, folder))
    .filter((file) => file.endsWith(extension))
    .map((file) => {
      const { name } = parse(file);
      const stem = join(BENCH, folder, name);
      const output = readFileSync(`${stem}.out`, 'utf8');
      return { name, path: stem + extension, input: `${stem}.in`, output };
    });
