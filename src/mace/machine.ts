import type { Loaded, Machine } from '../engine/machine.js';
import type { InputFile } from '../source/decode.js';
import { assembleFile } from './assemble-file.js';
import { INSTRUCTIONS } from './instructions.js';
import type { ParseOptions } from './parser/parse.js';
import { maceProgram } from './program.js';

export const mace = {
  name: 'mace',
  fileExtensions: ['.asm', '.s'],
  descriptions: new Map(INSTRUCTIONS.map(({ mnemonic, description }) => [mnemonic, description])),
  assemble(file: InputFile, options?: ParseOptions): Loaded {
    const { output, diagnostics } = assembleFile(file, options);
    return {
      program: output && maceProgram(file.name, output.image, output.debugInfo),
      diagnostics,
    };
  },
} satisfies Machine;
