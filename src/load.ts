/** Any file that the toolchain can run, as a program. */
import { compile, type CompileOptions } from './compile.js';
import type { Loaded, Machine } from './engine/machine.js';
import { identify } from './mace/file-kind.js';
import { loadObject, type ImageResult } from './mace/load-object.js';
import { mace } from './mace/machine.js';
import { maceProgram } from './mace/program.js';
import { MACHINES } from './machines/index.js';
import type { InputFile } from './source/decode.js';

export interface LoadOptions extends CompileOptions {
  /** The bytes of the map that goes with an object file. */
  readonly map?: Uint8Array;
}

/** A machine stands for its assembly language. */
export type Language = 'lance' | 'object' | Machine;

const BY_EXTENSION = new Map<string, Language>([
  ['.src', 'lance'],
  ['.o', 'object'],
  ...[mace, ...MACHINES].flatMap((machine) =>
    machine.fileExtensions.map((extension) => [extension, machine] as const),
  ),
]);

/** In lower case, with the dot. */
export const PROGRAM_EXTENSIONS: readonly string[] = [...BY_EXTENSION.keys()];

/** The name decides, in any letter case. The content does only if the name cannot. */
export function languageOf(file: InputFile): Language {
  const named = BY_EXTENSION.get(file.name.slice(file.name.lastIndexOf('.')).toLowerCase());
  if (named) return named;
  const kind = identify(file);
  if (kind === 'assembly') return mace;
  return kind === 'object' ? kind : 'lance';
}

export function load(file: InputFile, options: LoadOptions = {}): Loaded {
  const onMace = ({ output, diagnostics }: ImageResult): Loaded => ({
    program: output && maceProgram(file.name, output.image, output.debugInfo),
    diagnostics,
  });
  const language = languageOf(file);
  if (language === 'lance') return onMace(compile(file, options));
  if (language === 'object') return onMace(loadObject(file, options.map));
  return language.assemble(file);
}
