/** The commands on a small program, where starting is all that they do. */
import { join } from 'node:path';
import { ROOT, scratchFile, scratchPath } from '../files.js';
import { medianSeconds } from '../measure.js';
import { table, type Report } from '../report.js';
import { buildObject, hasOriginal, original, ours, PROMPT } from '../tools.js';

const RUNS = 31;

export default function startUp(): Report {
  const source = join(ROOT, 'samples/lance/gcd.src');
  const [object, input] = [buildObject(source), scratchFile('gcd.in', '12 18\n')];
  const [node, mace, acse, originalMace] = medianSeconds(
    [
      { command: [process.execPath, scratchFile('empty.cjs', '')], output: '' },
      { command: ours('mace', object), input, output: '6\n' },
      { command: ours('acse', source, '-o', scratchPath('gcd.o')), output: '' },
      hasOriginal
        ? { command: original('mace', object), input, output: `${PROMPT}${PROMPT}6\n` }
        : undefined,
    ],
    RUNS,
  );
  const headings = ['An empty Node script', 'mace', 'acse', "The original's mace"];
  return {
    title: 'Start-up, in milliseconds',
    tables: [table(headings, [[node, mace, acse, originalMace].map((seconds) => 1000 * seconds)])],
    results: [
      {
        measure: 'Start-up of mace against an empty Node script',
        value: mace / node,
        better: 'lower',
        must: 1.6,
        aim: 1.2,
      },
      { measure: 'The same for acse', value: acse / node, better: 'lower', must: 3, aim: 2 },
    ],
  };
}
