/** V8 compiles a function when it is first called, so a cache is saved after a typical run. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { writeObject } from '../../src/mace/object-file.js';
import { encode } from '../../src/mace/encoding.js';

const LANCE = `
int i = 0, n = 5, v[5];
while (i < n && !(n == 0)) {
  if (i % 2 != 0) v[i] = -i * 3 + n; else { v[i] = v[i] - 1; }
  i = i + 1;
}
do { i = i - 1; write(v[i] / 2); } while (i > 0);
read(n);
return;`;

const ASSEMBLY = `
.data
n: .word 2
v: .space 2
.text
      READ R1 0 /* a comment */
      MOVA R2 v
loop: ADD (R2) R0 R1
      SUBI R1 R1 #1
      BGT loop
      WRITE R1 0
      HALT`;

const OBJECT = writeObject(
  Int32Array.from(['READ', 'ADDI', 'BEQ', 'WRITE', 'HALT'] as const, (mnemonic) =>
    encode({ mnemonic, d: 1, a: 1, b: 0, value: 1, modifiers: 0 }),
  ),
);

const FILES = { 'a.src': LANCE, 'a.asm': ASSEMBLY, 'a.o': OBJECT, 'a.txt': '' };

/** Each run adds to the cache. A command without its own reads an empty file. */
const TYPICAL_RUNS: Partial<Record<string, string[][]>> = {
  acse: [
    ['a.src', '-o', 'out.o'],
    ['a.src', 'out.asm'],
    ['run', 'a.src'],
  ],
  asm: [['a.asm', 'out.o']],
  mace: [['a.o']],
};

const runThenSave = (launcher: string): string => `
  const { script, cachePath } = require(${JSON.stringify(launcher)});
  process.on('exit', () => require('node:fs').writeFileSync(cachePath, script.createCachedData()));`;

export function saveCodeCache(name: string, bundles: string): void {
  // V8 takes a cache for any source of the right length, so an old one must not outlive its bundle.
  for (const file of readdirSync(bundles)) {
    if (file.startsWith(`${name}.v`) && file.endsWith('.cache')) rmSync(join(bundles, file));
  }
  const cwd = mkdtempSync(join(tmpdir(), 'acse-build-'));
  try {
    const files = { ...FILES, 'run.cjs': runThenSave(resolve(`dist/${name}.cjs`)) };
    for (const [file, content] of Object.entries(files)) writeFileSync(join(cwd, file), content);
    for (const args of TYPICAL_RUNS[name] ?? [['a.txt']]) {
      spawnSync(process.execPath, ['run.cjs', ...args], { cwd, input: '3\n' });
    }
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
