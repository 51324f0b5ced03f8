import type { Loaded } from '../engine/machine.js';
import { languageOf, load } from '../load.js';
import type { TargetOptions } from '../targets.js';
import { readMapBeside } from './debug-maps.js';
import { readInputFile } from './files.js';
import { tuneForCompiling } from './tune-v8.js';

/** `load`, from disk: an object comes with its map. Throws a `Failure` if it cannot be read. */
export function loadPath(path: string, options: TargetOptions): Loaded {
  const file = readInputFile(path);
  const language = languageOf(file);
  if (language === 'lance') tuneForCompiling(file);
  const map = language === 'object' ? readMapBeside(path) : undefined;
  return load(file, { ...options, map });
}
