import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** The folders of src/, lowest layer first. None imports from a later layer. */
const LAYERS = [
  ['source'],
  ['engine'],
  ['ir', 'lance', 'optimize', 'regalloc', 'mace', 'machines', 'stages', 'library'],
  ['debug', 'grade'],
  ['cli', 'explorer'],
];
/** Everything else must run unchanged in a browser. */
const MAY_USE_NODE = ['cli', 'grade'];

function boundaries(files, layer, mayUseNode) {
  const patterns = LAYERS.slice(layer + 1).map((folders) => ({
    regex: `^\\.{1,2}/(\\.\\./)*(${folders.join('|')})/`,
    message: 'Imports point one way: see docs/architecture.md.',
  }));
  const nodeModules = {
    regex: `^(node:.*|${builtinModules.join('|')})$`,
    message: 'This folder must run in a browser.',
  };
  return {
    files: [files],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: mayUseNode ? patterns : [...patterns, nodeModules] },
      ],
      'no-restricted-globals': mayUseNode ? 'off' : ['error', 'process', 'Buffer', 'require'],
    },
  };
}

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['src/**/*.ts', 'scripts/**/*.ts'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  boundaries('src/*.ts', 2, false),
  LAYERS.flatMap((folders, layer) =>
    folders.map((folder) =>
      boundaries(`src/${folder}/**/*.ts`, layer, MAY_USE_NODE.includes(folder)),
    ),
  ),
);
