/** `acse run FILE`: builds and runs in one step. */
import { createCommand } from './command.js';
import { addCompileOptions, compileOptionsFrom, type CompileFlags } from './compile-options.js';
import { addMaceOptions, addRunOptions, execute, type ExecuteOptions } from './execute.js';
import { loadPath } from './load-path.js';
import { report } from './report.js';

export const command = createCommand('acse run', 'Builds a program and runs it.').argument(
  '<file>',
  'LanCE source, an object file, or assembly for any of the machines',
);
addMaceOptions(addRunOptions(addCompileOptions(command)));

command.action(async (path: string, flags: CompileFlags & ExecuteOptions) => {
  const { program, diagnostics } = loadPath(path, await compileOptionsFrom(flags));
  process.exitCode = report(diagnostics, flags) && program ? execute(program, flags) : 1;
});
