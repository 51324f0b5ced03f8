/** Builds dist/. With names, as in `npm run build -- mace`, it builds only those commands. */
import { readdirSync, rmSync } from 'node:fs';
import { parse } from 'node:path';
import { buildCommands } from './build/commands.js';
import { buildExplorer } from './build/explorer.js';
import { buildLibrary } from './build/library.js';
import { writeLicences } from './build/licences.js';

const named = process.argv.slice(2);

if (named.length > 0) {
  await buildCommands(named.filter((name) => name !== 'explorer'));
  if (named.includes('explorer')) await buildExplorer();
} else {
  rmSync('dist', { recursive: true, force: true });
  const commands = readdirSync('src/cli/bin').map((file) => parse(file).name);
  const bundled = [await buildCommands(commands), await buildLibrary()];
  writeLicences(bundled.flat());
  await buildExplorer();
}
