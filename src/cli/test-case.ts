/** Runs one case of `acse test`, and says what is wrong with it. */
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { firstDifference, showSides, type Difference } from '../grade/compare.js';
import { runTrial, type Trial } from '../grade/trial.js';
import { decodeText } from '../source/decode.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { printable, renderDiagnostic } from '../source/render.js';
import { table } from '../source/table.js';
import { statOf, type Case } from './cases.js';
import { createCommand } from './command.js';
import { compileOptionsFrom } from './compile-options.js';
import { Failure } from './failure.js';
import { readInputFile } from './files.js';
import { addJudgeOptions, type JudgeFlags } from './judge-options.js';
import { loadPath } from './load-path.js';
import { writeOutputs } from './outputs.js';
import { applyWarningOptions } from './report.js';

export interface CaseOutcome {
  readonly status: 'ok' | 'updated' | 'FAILED';
  readonly details?: string;
}

const NOTHING = new Uint8Array();

const contentOf = (path: string | undefined): Uint8Array =>
  path ? readInputFile(path).content : NOTHING;

const failed = (details: string): CaseOutcome => ({ status: 'FAILED', details });

/** With `update`, the output of a run that ends as it should becomes the expected one. */
export async function runCase(
  testCase: Case,
  given: JudgeFlags,
  update: boolean,
): Promise<CaseOutcome> {
  const { stem, files, program } = testCase;
  try {
    const flags = flagsFor(testCase, given);
    const { output, errors, ending } = await attempt(testCase, flags);
    const wrongEnd = checkEnding(files.get('.fails'), errors, ending);
    if (wrongEnd) return failed(wrongEnd + staleness(testCase));

    const path = files.get('.out');
    const difference = firstDifference(contentOf(path), output, flags.exact ?? false);
    if (update && (difference || (!path && !files.has('.fails')))) {
      writeOutputs([{ path: path ?? `${stem}.out`, content: output }], [program]);
      return { status: 'updated' };
    }
    if (!difference || (!path && files.has('.fails'))) return { status: 'ok' };
    return failed(explain(difference, path ?? `${stem}.out`) + staleness(testCase));
  } catch (thrown) {
    if (thrown instanceof Failure) return failed(renderDiagnostic(thrown.diagnostic));
    throw thrown;
  }
}

function staleness({ program, files }: Case): string {
  const source = files.get('.src');
  if (!source || statOf(source).mtimeMs <= statOf(program).mtimeMs) return '';
  return `hint: it is older than ${printable(source)}: if it was built from that, remove it\n`;
}

/** NAME.flags adds to the command line. An extension's path is tried beside it first. */
export function flagsFor({ files }: Case, given: JudgeFlags): JudgeFlags {
  const path = files.get('.flags');
  if (!path) return given;
  const parser = addJudgeOptions(createCommand('acse test', ''), { bytes: given.maxOutput });
  parser.setOptionValue('timeLimit', given.timeLimit);
  try {
    parser.parse(decodeText(contentOf(path)).split(/\s+/).filter(Boolean), { from: 'user' });
  } catch (thrown) {
    throw thrown instanceof Failure ? new Failure({ ...thrown.diagnostic, file: path }) : thrown;
  }
  const own = parser.opts<JudgeFlags>();
  const beside = (name: string): string => {
    const near = join(dirname(path), name);
    return /[./\\]/.test(name) && existsSync(near) ? near : name;
  };
  const ext = [...(given.ext ?? []), ...(own.ext ?? []).map(beside)];
  return { ...given, ...own, ext: ext.length > 0 ? ext : undefined };
}

async function attempt(
  { program: path, files }: Case,
  flags: JudgeFlags,
): Promise<{ output: Uint8Array; errors: Diagnostic[]; ending?: Trial['ending'] }> {
  const { program, diagnostics } = loadPath(path, await compileOptionsFrom(flags));
  const errors = applyWarningOptions(diagnostics, flags).filter(
    ({ severity }) => severity === 'error',
  );
  if (!program || errors.length > 0) return { output: NOTHING, errors };
  const { output, diagnostic, ending } = runTrial(program, contentOf(files.get('.in')), flags);
  return { output, errors: diagnostic ? [diagnostic] : [], ending };
}

/** NAME.fails holds the line that an error must name, or nothing if any will do. */
function checkEnding(
  failsPath: string | undefined,
  errors: readonly Diagnostic[],
  ending?: Trial['ending'],
): string | undefined {
  const shown = errors.map((error) => renderDiagnostic(error)).join('');
  const wasCutOff = ending === 'time limit' || ending === 'output limit';
  if (!failsPath || wasCutOff) return shown || undefined;
  const line = decodeText(contentOf(failsPath)).trim();
  if (errors.some((error) => line === '' || String(error.line) === line)) return undefined;
  const wanted = `${printable(failsPath)} asks for an error${line && ` at line ${printable(line)}`}`;
  return errors.length > 0
    ? `${wanted}, but there is only this:\n${shown}`
    : `${wanted}, but there is none\n`;
}

function explain(difference: Difference, path: string): string {
  const [expected, actual] = showSides(difference);
  const rows = [
    ['', 'expected', expected],
    ['', 'got', actual],
  ];
  return `${printable(path)}:${difference.line}: the output differs\n${table(rows)}`;
}
