/** File names that are not UTF-8, as those from a zip file often are not. */
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname } from 'node:path';

/** Node puts this in an argument for each byte that it cannot decode. */
const REPLACEMENT = '\ufffd';

/** The bytes of the one path that Node would spell in this way, or else the path as it is. */
export function trueName(path: string): string | Buffer {
  if (!path.includes(REPLACEMENT) || existsSync(path)) return path;
  const folder = trueName(dirname(path));
  const matches = readdirSync(folder, 'buffer').filter((name) => String(name) === basename(path));
  if (matches.length !== 1) return path;
  return Buffer.concat([Buffer.from(folder), Buffer.from('/'), matches[0]]);
}
