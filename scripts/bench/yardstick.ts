/** The original MACE simulator, as a measure for ours. */
import type { Job } from './measure.js';
import { hasOriginal, original, PROMPT } from './tools.js';

/** The original would take minutes for each program, so it is stopped after about a second. */
export const ORIGINAL_STEPS = 20_000_000;
const STEP_LIMIT_STATUS = 8;

/** For a benchmark, each of which reads one number and writes only at its end. */
export const originalRun = (object: string, input: string): Job | undefined =>
  hasOriginal
    ? {
        command: original('mace', 'break', `${ORIGINAL_STEPS}`, object),
        input,
        output: PROMPT,
        status: STEP_LIMIT_STATUS,
      }
    : undefined;
