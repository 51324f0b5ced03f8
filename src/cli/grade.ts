/** `acse grade --tests DIR SUBMISSION...` */
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { Option } from 'commander';
import { FORMATS } from '../grade/formats.js';
import { gradeAll } from '../grade/pool.js';
import type { Test } from '../grade/verdicts.js';
import { inputWithoutOutput, noTests } from '../source/catalogue/commands.js';
import { readFolder } from './cases.js';
import { createCommand, integerBetween } from './command.js';
import { compileOptionsFrom } from './compile-options.js';
import { Failure } from './failure.js';
import { readInputFile } from './files.js';
import { addJudgeOptions, type JudgeFlags } from './judge-options.js';
import { printOutput } from './outputs.js';
import { ProgressBar } from './progress-bar.js';
import { report } from './report.js';

interface GradeFlags extends JudgeFlags {
  readonly tests: string;
  readonly format: keyof typeof FORMATS;
  readonly jobs?: number;
}

const MAX_JOBS = 256;

export const command = createCommand('acse grade', 'Runs each submission on each test.')
  .argument('<submission...>', 'LanCE source, assembly or object files')
  .requiredOption('--tests <folder>', 'holds a NAME.out, and perhaps a NAME.in, for each test')
  .addOption(
    new Option('--format <name>', 'of the report').choices(Object.keys(FORMATS)).default('text'),
  )
  .option(
    '-j, --jobs <n>',
    'how many to grade at once (default: one for each core)',
    integerBetween(1, MAX_JOBS),
  );
addJudgeOptions(command, { steps: 100_000_000, bytes: 1024 * 1024 });

command.action(async (files: string[], flags: GradeFlags) => {
  const tests = readTests(flags);
  // An extension that cannot be loaded is the teacher's mistake, not each student's.
  await compileOptionsFrom(flags);
  const format = FORMATS[flags.format];
  const bar = new ProgressBar(files.length);
  const print = (text: string): void => bar.around(() => printOutput(text));
  const totals = { submissions: 0, perfect: 0 };
  const pool = {
    workerPath: join(import.meta.dirname, 'grade.worker.cjs'),
    tests,
    settings: flags,
    jobs: flags.jobs ?? availableParallelism(),
    timeLimit: flags.timeLimit,
    onDone: () => bar.advance(),
  };

  print(format.start(tests.map(({ name }) => name)));
  await gradeAll(files, pool, (graded) => {
    print(format.submission(graded, ++totals.submissions === files.length));
    if (graded.passed === graded.total) totals.perfect++;
  }).finally(() => bar.close());
  print(format.end(totals));
});

function readTests(flags: GradeFlags): Test[] {
  const tests = readFolder(flags.tests).groups.flatMap(({ stem, files }) => {
    const [input, expected] = [files.get('.in'), files.get('.out')];
    if (input && !expected)
      report([{ ...inputWithoutOutput(), file: input }], { diagnostics: flags.diagnostics });
    if (!expected) return [];
    return {
      name: basename(stem),
      // Copies, since a worker would be sent the whole of the pool that a small buffer lies in.
      input: Uint8Array.from(input ? readInputFile(input).content : []),
      expected: Uint8Array.from(readInputFile(expected).content),
    };
  });
  if (tests.length > 0) return tests;
  throw new Failure({
    ...noTests('put a NAME.out, and its NAME.in, in this folder'),
    file: flags.tests,
  });
}
