/** Loads the extensions that `--ext` names. The package exports this as `acse/node`. */
import { existsSync, readdirSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { Extension, TraceableExtension } from '../lance/extensions/origin.js';
import { notAnExtension, unknownExtension } from '../source/catalogue/extensions.js';
import { nearest } from '../source/suggest.js';
import { Failure } from './failure.js';
import { Modules } from './extension-modules.js';

/** The bundles lie as deep in the package as this file does. */
const SHIPPED = join(import.meta.dirname, '../../samples/extensions');

/**
 * Each is the name of an extension that ships in the package, or the path of a TypeScript or
 * JavaScript file. Throws an error whose `diagnostic` says why one cannot be loaded.
 */
export function loadExtensions(namesOrPaths: readonly string[]): Extension[] {
  const modules = new Modules();
  const paths = new Map(namesOrPaths.map(pathOf).map((path) => [modules.load(path), path]));
  return [...paths].map(([exported, path]): TraceableExtension => {
    const { setUp } = Object(Object(exported).default ?? exported) as Partial<Extension>;
    if (typeof setUp === 'function') return { setUp, files: modules.sources };
    throw new Failure({ ...notAnExtension(), file: path });
  });
}

function pathOf(given: string): string {
  if (/[./\\]/.test(given)) return given;
  const shipped = readdirSync(SHIPPED).map((file) => parse(file).name);
  if (shipped.includes(given)) return join(SHIPPED, `${given}.ts`);
  const ownFile = [`./${given}.ts`, `./${given}.js`].find((path) => existsSync(path));
  const problem = unknownExtension(given, shipped, ownFile ?? nearest(given, shipped));
  throw new Failure({ ...problem, file: 'acse' }, 'usage');
}
