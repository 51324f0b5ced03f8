/** `acse test [PATH...]`: runs programs against the outputs beside them. */
import { statSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { noTests } from '../source/catalogue/commands.js';
import { printable } from '../source/render.js';
import { findPrograms, hasExpectation, type Case } from './cases.js';
import { createCommand } from './command.js';
import { compileOptionsFrom } from './compile-options.js';
import { filesOfExtensions } from './extension-paths.js';
import { Failure } from './failure.js';
import { addJudgeOptions, type JudgeFlags } from './judge-options.js';
import { printOutput as print } from './outputs.js';
import { report, wantsColour } from './report.js';
import { flagsFor, runCase, type CaseOutcome } from './test-case.js';

interface TestFlags extends JudgeFlags {
  readonly update?: boolean;
  readonly watch?: boolean;
}

const COLOURS: Record<CaseOutcome['status'], number> = { ok: 32, updated: 33, FAILED: 31 };
const POLL_MS = 250;

export const command = createCommand(
  'acse test',
  'Runs every program that has a NAME.out beside it.',
)
  .argument('[path...]', 'programs, or folders to search', ['.'])
  .option('-u, --update', "record each program's output as its NAME.out")
  .option('--watch', 'run again whenever a file changes');
addJudgeOptions(command, { bytes: 16 * 1024 * 1024 });

command.action(async (paths: string[], flags: TestFlags) => {
  if (flags.watch) return watch(paths, flags);
  process.exitCode = (await testAll(paths, flags)) ? 0 : 1;
});

function findCases(paths: readonly string[], { update }: TestFlags): Case[] {
  return paths.flatMap((path) => {
    const cases = findPrograms(path).filter((each) => update || hasExpectation(each));
    if (cases.length > 0) return cases;
    throw new Failure({
      ...noTests('put a NAME.out beside a program, or record one with --update'),
      file: path,
    });
  });
}

/** Gives whether all passed. */
async function testAll(paths: readonly string[], flags: TestFlags): Promise<boolean> {
  // An extension that cannot be loaded is one error, not one for each case.
  await compileOptionsFrom(flags);
  const counts = { ok: 0, updated: 0, FAILED: 0 };
  const recorded = new Set<string>();
  for (const found of findCases(paths, flags)) {
    // Of the programs that share a NAME.out, the first records it and the others are held to it.
    const isShared = recorded.has(found.stem);
    const [testCase] = isShared && flags.update ? findPrograms(found.program) : [found];
    const { status, details = '' } = await runCase(
      testCase,
      flags,
      Boolean(flags.update) && !isShared,
    );
    recorded.add(found.stem);
    counts[status]++;
    const label = status.padEnd('updated'.length);
    const shown = wantsColour(process.stdout) ? `\x1b[${COLOURS[status]}m${label}\x1b[0m` : label;
    print(`${shown} ${printable(found.program)}\n${details.replace(/^(?=.)/gm, '    ')}`);
  }
  const updated = flags.update ? `, ${counts.updated} updated` : '';
  print(`\n${counts.ok} passed, ${counts.FAILED} failed${updated}\n`);
  return counts.FAILED === 0;
}

/** Polls, since editors save files in ways that the system's notices miss. Ctrl-C ends it. */
async function watch(paths: readonly string[], flags: TestFlags): Promise<never> {
  findCases(paths, flags);
  for (let tested: string | undefined; ; await setTimeout(POLL_MS)) {
    const state = fingerprint(paths, flags);
    if (state === tested) continue;
    if (tested !== undefined) print('\n');
    tested = state;
    await testAll(paths, flags).catch((thrown) => {
      if (!(thrown instanceof Failure)) throw thrown;
      report([thrown.diagnostic], flags);
    });
    print('Watching for changes. Ctrl-C ends it.\n');
  }
}

function fingerprint(paths: readonly string[], flags: TestFlags): string {
  const orNothing = <T>(find: () => readonly T[]): readonly T[] => {
    try {
      return find();
    } catch {
      // The run will say what is wrong.
      return [];
    }
  };
  const cases = paths.flatMap((path) => orNothing(() => findPrograms(path)));
  const extensions = cases.flatMap((each) => orNothing(() => flagsFor(each, flags).ext ?? []));
  const files = [
    ...cases.flatMap(({ program, files }) => [program, ...files.values()]),
    ...orNothing(() => filesOfExtensions(extensions)),
  ];
  const stateOf = (file: string): readonly unknown[] => {
    const { mtimeMs, size } = statSync(file);
    return [file, mtimeMs, size];
  };
  return JSON.stringify(files.map((file) => orNothing(() => stateOf(file))));
}
