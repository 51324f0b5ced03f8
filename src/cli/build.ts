/** `acse prog.src -o prog.o`: what `acse` does without a subcommand. */
import { compile } from '../compile.js';
import { printAssembly } from '../mace/print-assembly.js';
import { createCommand, usageFailure } from './command.js';
import { addCompileOptions, compileOptionsFrom, type CompileFlags } from './compile-options.js';
import { readInputFile } from './files.js';
import {
  addOutputOptions,
  mapWithoutObject,
  namedOutput,
  objectFiles,
  type OutputOptions,
} from './object-output.js';
import { writeOutputs } from './outputs.js';
import { report } from './report.js';
import { inputIsTerminal } from './stdio.js';
import { SUBCOMMANDS } from './subcommands.js';

interface BuildFlags extends CompileFlags, OutputOptions {
  readonly S?: boolean;
}

export const command = createCommand('acse', 'Compiles LanCE to a MACE object file or to assembly.')
  .usage('[options] [file] [output]\n       acse COMMAND [options] ...')
  .argument('[file]', 'the source (default: standard input)')
  .argument('[output]', 'the assembly (default: output.asm)')
  .addHelpText('after', listSubcommands);
addOutputOptions(command).option('-S', "write assembly, whatever the output's name");
addCompileOptions(command);

command.action(async (path: string | undefined, _, flags: BuildFlags) => {
  if (process.argv.length <= 2 && inputIsTerminal()) command.help();
  if (SUBCOMMANDS.some(({ name }) => name === path)) {
    throw usageFailure(command, `'${path}' must come first`, `write 'acse ${path}', then the rest`);
  }
  const outputPath = namedOutput(command) ?? 'output.asm';
  const asText = wantsAssembly(outputPath, flags);
  if (asText && flags.g) throw mapWithoutObject(command);
  const { output, diagnostics } = compile(readInputFile(path), await compileOptionsFrom(flags));
  if (!report(diagnostics, flags) || !output) {
    process.exitCode = 1;
    return;
  }
  const files = asText
    ? [{ path: outputPath, content: printAssembly(output.assembly, output.debugInfo.source) }]
    : objectFiles(command, outputPath, output);
  writeOutputs(files, [path, ...(flags.ext ?? [])]);
});

/** The name decides if it can. If not, `-o` means an object, and the original's form assembly. */
function wantsAssembly(outputPath: string, { S, output }: BuildFlags): boolean {
  if (S || /\.(?:asm|s)$/i.test(outputPath)) return true;
  return output === undefined && !/\.o$/i.test(outputPath);
}

function listSubcommands(): string {
  const lines = SUBCOMMANDS.map(
    ({ name, operands, summary }) => `  ${`${name} ${operands}`.padEnd(24)}${summary}`,
  );
  return `
Commands ('acse COMMAND --help' shows the options of each):
${lines.join('\n')}

Examples:
  acse prog.src -o prog.o && mace prog.o
  acse run prog.src`;
}
