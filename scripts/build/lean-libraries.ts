/** Cuts from two libraries the work at start-up that pays only in a long-lived process. */
import { readFileSync } from 'node:fs';
import type { Plugin } from 'esbuild';

type Edit = readonly [old: string, replacement: string];

const EDITS: readonly (readonly [file: RegExp, ...edits: Edit[]])[] = [
  // It is needed only for subcommands that are programs of their own.
  [/commander[\\/]lib[\\/]command\.js$/, ["require('node:child_process')", '{}']],
  // A table of 65,536 entries gives way to the formula that fills it.
  [
    /chevrotain[\\/]lib[\\/]src[\\/]scan[\\/]lexer\.js$/,
    ['initCharCodeToOptimizedIndexMap();', ''],
    ['charCodeToOptimizedIdxMap[charCode]', '255 + ~~(charCode / 255)'],
  ],
  // This is slow before the methods that record the grammar come and go, and undone by them.
  [
    /chevrotain[\\/]lib[\\/]src[\\/]parse[\\/]parser[\\/]parser\.js$/,
    ['toFastProperties(this);', ''],
    ['this.disableRecording();', 'this.disableRecording(); toFastProperties(this);'],
  ],
];

export const leanLibraries: Plugin = {
  name: 'lean-libraries',
  setup(bundler) {
    for (const [filter, ...edits] of EDITS) {
      bundler.onLoad({ filter }, ({ path }) => ({
        contents: edits.reduce(apply, readFileSync(path, 'utf8')),
      }));
    }
  },
};

/** A new version of a library must not lose an edit unnoticed. */
function apply(text: string, [old, replacement]: Edit): string {
  if (!text.includes(old)) throw new Error(`the library no longer has ${old}`);
  return text.replace(old, replacement);
}
