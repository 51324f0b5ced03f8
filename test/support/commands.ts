/** Drives the built commands, in folders that vanish after each test. */
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const { bin } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

export const commandPath = (name) => join(ROOT, bin[name]);

export const command = (name, args, options = {}) =>
  execa(process.execPath, [commandPath(name), ...args], {
    reject: false,
    stripFinalNewline: false,
    ...('stdin' in options || 'inputFile' in options ? {} : { input: '' }),
    ...options,
  });

/** A new folder that holds `files`, given by path. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'acse-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}
