/** The bundles hold other people's code, whose licences ask that their notices go with it. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

export const writeLicences = (bundledFiles: readonly string[]): void =>
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licencesOf(bundledFiles));

export function licencesOf(bundledFiles: readonly string[]): string {
  const folders = new Set(bundledFiles.flatMap((path) => PACKAGE_FOLDER.exec(path) ?? []));
  const notices = [...folders].map(noticeOf).sort();
  return notices.join(`\n${'-'.repeat(80)}\n\n`);
}

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(?:licen[cs]e|notice|copying)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return `${[`${name} ${version} (${license})`, ...texts].join('\n\n')}\n`;
}
