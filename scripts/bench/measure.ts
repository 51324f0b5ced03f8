/** Times whole processes, and checks what each one prints. */
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { scratchFile, scratchPath } from './files.js';

export interface Job {
  /** The program, then its arguments. */
  readonly command: readonly string[];
  /** The path of its standard input. */
  readonly input?: string;
  /** Its exact standard output, unless what it makes is checked in another way. */
  readonly output?: string;
  /** Its exit status, if not 0. */
  readonly status?: number;
}

export interface Run {
  readonly seconds: number;
  readonly stdout: string;
  readonly stderr: string;
}

const RUNS = 3;

/** With NODE_EXTRA_CA_CERTS set, Node parses certificates for longer than it takes to start. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** Streams are files, so that no reader competes for the processor. Throws on a wrong result. */
export function run({ command, input = devNull, output, status = 0 }: Job): Run {
  const [program, ...args] = command;
  const [outPath, errPath] = [scratchPath('stdout'), scratchPath('stderr')];
  const stdio = [openSync(input, 'r'), openSync(outPath, 'w'), openSync(errPath, 'w')];
  const start = performance.now();
  const ended = spawnSync(program, args, { stdio, env, cwd: scratchPath('.') });
  const seconds = (performance.now() - start) / 1000;
  stdio.forEach((descriptor) => closeSync(descriptor));

  const [stdout, stderr] = [outPath, errPath].map((path) => readFileSync(path, 'utf8'));
  const failure = (what: string): Error => new Error(`${command.join(' ')}: ${what}\n${stderr}`);
  if (ended.error) throw failure(ended.error.message);
  if (ended.status !== status) throw failure(`ended with ${ended.status ?? ended.signal}`);
  if (output !== undefined && stdout !== output) throw failure('printed the wrong output');
  return { seconds, stdout, stderr };
}

export const outputOf = (command: readonly string[], input?: string): string =>
  run({ command, input }).stdout;

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * The median seconds of each job. They take turns, so that a change in the machine's load touches
 * all alike. A job that is absent, for want of its tool, gives NaN.
 */
export function medianSeconds(jobs: readonly (Job | undefined)[], runs = RUNS): number[] {
  const rounds = Array.from({ length: runs }, () => jobs.map((job) => job && run(job).seconds));
  return jobs.map((_, i) => median(rounds.map((round) => round[i] ?? NaN)));
}

/** How many instructions a job of one of our simulators executes. */
export function countInstructions(job: Job): number {
  const { stderr } = run({ ...job, command: [...job.command, '--stats'] });
  return Number(/^instructions: (\d+)$/m.exec(stderr)![1]);
}

const REPORT_MEMORY = `process.on('exit', () => {
  if (require('node:worker_threads').isMainThread) console.error('peak:', process.resourceUsage().maxRSS);
});`;

/** The most memory that a job of one of our commands holds, with all its threads. */
export function peakMegabytes(job: Job): number {
  const command = job.command.toSpliced(1, 0, '--require', scratchFile('peak.cjs', REPORT_MEMORY));
  return Number(/^peak: (\d+)$/m.exec(run({ ...job, command }).stderr)![1]) / 1024;
}
