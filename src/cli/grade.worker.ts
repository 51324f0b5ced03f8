/** A thread of `acse grade`: compiles each submission that it is sent once, and runs the tests. */
import { parentPort, workerData } from 'node:worker_threads';
import type { Program } from '../engine/machine.js';
import { COMPILING, CURRENT_TEST, TICKS, type Job, type WorkerData } from '../grade/pool.js';
import { judge, notRun, oneLine } from '../grade/verdicts.js';
import { unreadableFile } from '../source/catalogue/commands.js';
import type { Diagnostic } from '../source/diagnostic.js';
import type { TargetOptions } from '../targets.js';
import { statOf } from './cases.js';
import { compileOptionsFrom } from './compile-options.js';
import { Failure } from './failure.js';
import type { JudgeFlags } from './judge-options.js';
import { loadPath } from './load-path.js';
import { applyWarningOptions } from './report.js';

const { tests, settings, status } = workerData as WorkerData<JudgeFlags>;

void compileOptionsFrom(settings).then((options) =>
  parentPort!.on('message', ({ file, firstTest }: Job) => {
    announce(COMPILING);
    const built = build(file, options);
    for (let index = firstTest; index < tests.length; index++) {
      announce(index);
      parentPort!.postMessage(
        'start' in built
          ? judge(built, tests[index], settings)
          : notRun(tests[index], 'compile error', oneLine(built)),
      );
    }
  }),
);

function announce(test: number): void {
  Atomics.store(status, CURRENT_TEST, test);
  Atomics.add(status, TICKS, 1);
}

/** Gives the program, or its first error. */
function build(file: string, options: TargetOptions): Program | Diagnostic {
  try {
    // Opening a named pipe would wait for ever, beyond the reach of the time limit.
    const stats = statOf(file);
    if (!stats.isFile() && !stats.isDirectory()) return unreadableFile('it is not a plain file');
    const { program, diagnostics } = loadPath(file, options);
    const errors = applyWarningOptions(diagnostics, settings);
    return errors.find(({ severity }) => severity === 'error') ?? program!;
  } catch (thrown) {
    if (thrown instanceof Failure) return thrown.diagnostic;
    throw thrown;
  }
}
