/** Finds cases on disk: NAME.out, NAME.in and their like, beside each other. */
import { readdirSync, statSync, type Stats } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { PROGRAM_EXTENSIONS } from '../load.js';
import { unreadableFile } from '../source/catalogue/commands.js';
import { Failure } from './failure.js';
import { reasonFor } from './files.js';
import { trueName } from './foreign-names.js';

/** The files that share a name, by their extensions in lower case. */
export interface Group {
  /** The path without an extension. */
  readonly stem: string;
  readonly files: ReadonlyMap<string, string>;
}

export interface Case extends Group {
  readonly program: string;
}

const inNaturalOrder = new Intl.Collator('en', { numeric: true }).compare;

function explaining<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new Failure({ ...unreadableFile(reasonFor(error)), file: path }, 'unreadable');
  }
}

export const statOf = (path: string): Stats => explaining(path, () => statSync(trueName(path)));

/** Hidden files are left out. So are links to folders, which could form a loop. */
export function readFolder(folder: string): { groups: Group[]; folders: string[] } {
  const entries = explaining(folder, () => readdirSync(folder, { withFileTypes: true }))
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => inNaturalOrder(a.name, b.name));
  const byStem = new Map<string, Map<string, string>>();
  for (const { name } of entries.filter((entry) => entry.isFile() || entry.isSymbolicLink())) {
    const stem = join(folder, basename(name, extname(name)));
    if (!byStem.has(stem)) byStem.set(stem, new Map());
    byStem.get(stem)!.set(extname(name).toLowerCase(), join(folder, name));
  }
  return {
    groups: [...byStem].map(([stem, files]) => ({ stem, files })),
    folders: entries.filter((entry) => entry.isDirectory()).map(({ name }) => join(folder, name)),
  };
}

/** The program that a path names, or all those in and below a folder. Source comes first. */
export function findPrograms(path: string): Case[] {
  if (!statOf(path).isDirectory()) {
    const stem = join(dirname(path), basename(path, extname(path)));
    const group = readFolder(dirname(path)).groups.find((each) => each.stem === stem);
    if (group && /\.(?:in|out|fails|flags)$/i.test(path)) return programsOf(group);
    return [{ stem, files: new Map(), ...group, program: path }];
  }
  const { groups, folders } = readFolder(path);
  return [...groups.flatMap(programsOf), ...folders.flatMap(findPrograms)];
}

const programsOf = (group: Group): Case[] =>
  PROGRAM_EXTENSIONS.flatMap((extension) => group.files.get(extension) ?? []).map((program) => ({
    ...group,
    program,
  }));

export const hasExpectation = ({ files }: Group): boolean =>
  files.has('.out') || files.has('.fails');
