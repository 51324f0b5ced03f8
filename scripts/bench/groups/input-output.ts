/** A million writes, and a million reads. */
import { scratchFile } from '../files.js';
import { medianSeconds } from '../measure.js';
import { table, type Report } from '../report.js';
import { buildObject, hasOriginal, original, ours, PROMPT } from '../tools.js';

const COUNT = 1_000_000;

export default function inputOutput(): Report {
  const numbers = Array.from({ length: COUNT }, (_, index) => `${index}\n`).join('');
  const input = scratchFile('numbers.in', numbers);
  const programs = [
    { name: 'writes', body: 'write(i);', output: `${numbers}0\n`, prompts: '' },
    { name: 'reads', body: 'read(x);', output: `${COUNT - 1}\n`, prompts: PROMPT.repeat(COUNT) },
  ];
  const rows = programs.map(({ name, body, output, prompts }) => {
    const text = `int i, x; while (i < ${COUNT}) { ${body} i = i + 1; } write(x);`;
    const object = buildObject(scratchFile(`${name}.src`, text));
    const [seconds, originalSeconds] = medianSeconds(
      [
        { command: ours('mace', object), input, output },
        hasOriginal
          ? { command: original('mace', object), input, output: prompts + output }
          : undefined,
      ],
      7,
    );
    return [`A million ${name}`, seconds, originalSeconds] as const;
  });
  return {
    title: 'Input and output, in seconds',
    tables: [table(['', 'Ours', 'The original'], rows)],
    results: rows.map(([name, seconds, originalSeconds]) => ({
      measure: `${name}, against the original`,
      value: seconds / originalSeconds,
      better: 'lower',
      must: 1,
      aim: 0.5,
    })),
  };
}
