/** The compiler on long programs. */
import { scratchFile, scratchPath } from '../files.js';
import { generateProgram } from '../generated.js';
import { medianSeconds, outputOf, peakMegabytes, run } from '../measure.js';
import { table, type Report } from '../report.js';
import { buildObject, hasOriginal, original, ours } from '../tools.js';

export default function compiler(): Report {
  const input = scratchFile('long.in', '5\n');
  const [short, medium, long] = [2000, 5000, 50_000].map((statements) => {
    const source = scratchFile(`long-${statements}.src`, generateProgram(statements));
    const object = scratchPath('long.o');
    const job = { command: ours('acse', source, '-o', object), output: '' };
    const [seconds] = medianSeconds([job], 5);
    const output = outputOf(ours('mace', buildObject(source, '-O0')), input);
    run({ command: ours('mace', object), input, output });
    return { statements, source, output, seconds, megabytes: peakMegabytes(job) };
  });

  // It takes many seconds, so it is timed once.
  let originalSeconds = NaN;
  if (hasOriginal) {
    const [assembly, object] = [scratchPath('original.asm'), scratchPath('original.o')];
    const steps = [original('acse', short.source, assembly), original('asm', assembly, object)];
    originalSeconds = steps.reduce((sum, command) => sum + run({ command }).seconds, 0);
    run({ command: ours('mace', object), input, output: short.output });
  }

  const rows = [short, medium, long].map(({ statements, seconds, megabytes }) => [
    statements,
    seconds,
    megabytes,
    statements === short.statements ? originalSeconds : NaN,
  ]);
  const scaling = { better: 'lower', must: 12, aim: 10 } as const;
  return {
    title: 'The compiler, from source to object',
    tables: [table(['Statements', 'Seconds', 'Peak MB', "The original's seconds"], rows)],
    results: [
      {
        measure: 'Compile time of 50,000 statements against 5,000',
        value: long.seconds / medium.seconds,
        ...scaling,
      },
      { measure: 'The same for memory', value: long.megabytes / medium.megabytes, ...scaling },
      {
        measure: 'Megabytes for 50,000 statements',
        value: long.megabytes,
        better: 'lower',
        must: 1000,
      },
      {
        measure: 'Times faster than the original on 2,000 statements',
        value: originalSeconds / short.seconds,
        better: 'higher',
        must: 30,
        aim: 100,
      },
    ],
  };
}
