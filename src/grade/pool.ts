/** Spreads submissions over worker threads, and gives their results in the order asked. */
import { Worker } from 'node:worker_threads';
import { timeLimit } from '../source/catalogue/faults.js';
import { notRun, tally, type Graded, type Result, type Test } from './verdicts.js';

/** A worker answers with the results of the tests from `firstTest` on, one message each. */
export interface Job {
  readonly file: string;
  readonly firstTest: number;
}

/** Where a worker is, in memory that it shares, so that a stuck one can still be seen. */
export const [TICKS, CURRENT_TEST] = [0, 1];
export const COMPILING = -1;

export interface WorkerData<Settings> {
  readonly tests: readonly Test[];
  readonly settings: Settings;
  readonly status: Int32Array;
}

export interface PoolOptions<Settings> {
  readonly workerPath: string;
  readonly tests: readonly Test[];
  readonly settings: Settings;
  readonly jobs: number;
  /** In seconds, for compiling and for each run. */
  readonly timeLimit: number;
  /** Is told as each is done, in any order. */
  readonly onDone: () => void;
}

/** A run stops itself at its limit. Only what cannot, such as a compilation, is ended from outside. */
const GRACE_MS = 1000;
const POLL_MS = 100;
/** The largest program that the compiler takes needs less. */
const RESOURCE_LIMITS = { maxOldGenerationSizeMb: 2048, maxYoungGenerationSizeMb: 16 };

export async function gradeAll<Settings>(
  files: readonly string[],
  options: PoolOptions<Settings>,
  onGraded: (graded: Graded) => void,
): Promise<void> {
  const early = new Map<number, Graded>();
  let [taken, given] = [0, 0];
  const graders = Array.from(
    { length: Math.min(options.jobs, files.length) },
    () => new Grader(options),
  );
  const work = async (grader: Grader<Settings>): Promise<void> => {
    while (taken < files.length) {
      const index = taken++;
      early.set(index, await grader.grade(files[index]));
      options.onDone();
      for (; early.has(given); early.delete(given++)) onGraded(early.get(given)!);
    }
  };
  try {
    await Promise.all(graders.map(work));
  } finally {
    taken = files.length;
    for (const grader of graders) grader.dismiss();
  }
}

class Grader<Settings> {
  private worker?: Worker;
  private status: Int32Array = new Int32Array();

  constructor(private readonly options: PoolOptions<Settings>) {}

  async grade(file: string): Promise<Graded> {
    const { tests } = this.options;
    const results: Result[] = [];
    while (results.length < tests.length) {
      const failure = await this.attempt({ file, firstTest: results.length }, results);
      if (failure === undefined) continue;
      const wasCompiling = this.status[CURRENT_TEST] === COMPILING;
      this.dismiss();
      const lost = tests.slice(results.length, wasCompiling ? undefined : results.length + 1);
      const [verdict, message] =
        failure === 'stuck'
          ? (['time limit', timeLimit(this.options.timeLimit).message] as const)
          : ([wasCompiling ? 'compile error' : 'fault', failure.message] as const);
      results.push(...lost.map((test) => notRun(test, verdict, message)));
    }
    return tally(file, results);
  }

  dismiss(): void {
    void this.worker
      ?.removeAllListeners()
      .on('error', () => {})
      .terminate();
    this.worker = undefined;
  }

  /** Adds to `results`, and gives what stopped the worker if it did not finish. */
  private attempt(job: Job, results: Result[]): Promise<Error | 'stuck' | undefined> {
    const worker = (this.worker ??= this.hire());
    const { status, options } = this;
    return new Promise((resolve) => {
      let [ticks, since] = [status[TICKS], performance.now()];
      const timer = setInterval(() => {
        // Until its first tick, the worker is loading.
        if (status[TICKS] !== ticks || ticks === 0)
          [ticks, since] = [status[TICKS], performance.now()];
        else if (performance.now() - since > 1000 * options.timeLimit + GRACE_MS) finish('stuck');
      }, POLL_MS).unref();
      const receive = (result: Result): void => {
        if (results.push(result) === options.tests.length) finish(undefined);
      };
      const leave = (): void => finish(new Error('the grader was ended from within'));
      const finish = (failure: Error | 'stuck' | undefined): void => {
        clearInterval(timer);
        worker.off('message', receive).off('error', finish).off('exit', leave);
        resolve(failure);
      };
      worker.on('message', receive).on('error', finish).on('exit', leave).postMessage(job);
    });
  }

  private hire(): Worker {
    const { workerPath, tests, settings } = this.options;
    this.status = new Int32Array(new SharedArrayBuffer(8));
    this.status[CURRENT_TEST] = COMPILING;
    const workerData: WorkerData<Settings> = { tests, settings, status: this.status };
    return new Worker(workerPath, { workerData, resourceLimits: RESOURCE_LIMITS });
  }
}
