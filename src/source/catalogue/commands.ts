/** Problems with a command line, or with the files that it names. */
import { error, warning, type Problem } from '../diagnostic.js';

export const badUsage = (message: string, hint?: string): Problem => error('usage', message, hint);

export const unreadableFile = (reason: string, hint?: string): Problem =>
  error('unreadable-file', `cannot read the file: ${reason}`, hint);

export const unwritableFile = (reason: string): Problem =>
  error('unwritable-file', `cannot write the file: ${reason}`);

export const internalError = (detail: string): Problem =>
  error(
    'internal-error',
    `internal error: ${detail}`,
    'this is a bug in the tools; ACSE_STACK_TRACE=1 shows where',
  );

export const wouldOverwrite = (what: string): Problem =>
  error('would-overwrite', `refusing to write over ${what}`, 'give the output another name');

export const noTests = (hint: string): Problem =>
  error('no-tests', 'there are no tests here', hint);

export const inputWithoutOutput = (): Problem =>
  warning('input-without-output', 'this input has no .out file beside it, so it is not a test');

export const unfitForExplorer = (reason: string, hint?: string): Problem =>
  error('unfit-for-explorer', `the explorer cannot show this file: ${reason}`, hint);
