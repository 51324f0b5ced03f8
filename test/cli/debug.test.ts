import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { command, folderWith, ROOT } from '../support/commands.js';
import { OTHER_MACHINES, TARGETS } from '../support/programs.js';
import { hasTmux, terminal } from '../support/terminal.js';

const SOURCE = `int n, i, sum, v[3];
read(n);
while (i < n) {
  sum = sum + i;
  v[i % 3] = sum;
  i = i + 1;
}
write(sum);
write(sum / (n - 5));
`;
const FILES = { 'p.src': SOURCE, 'p.in': '4' };

/** Commands are separated by semicolons here. */
async function transcript(commands, args = ['p.src', '-i', 'p.in'], files = FILES) {
  const input = `${commands.replaceAll('; ', '\n')}\n`;
  return (await command('acse', ['debug', ...args], { cwd: folderWith(files), input, all: true }))
    .all;
}

const printed = (text) => text.split('\n').filter((line) => /^\S+ = \S+$/.test(line));

test('a conditional breakpoint, and an empty line that repeats', async () => {
  expect(await transcript('break 5 if i > 1; continue; print v; c; ; info breakpoints'))
    .toMatchInlineSnapshot(`
    "2	read(n);
    Breakpoint 1 at p.src:5 if i > 1
    Breakpoint 1, p.src:5
    5	v[i % 3] = sum;
    v = {0, 1, 0}
    Breakpoint 1, p.src:5
    5	v[i % 3] = sum;
    6
    -6
    The program has halted, after 52 instructions.
    Breakpoint 1 at p.src:5 if i > 1
    "
  `);
});

test('a watchpoint stops going forwards and going back', async () => {
  expect(await transcript('watch v; c; c; reverse-continue; p v; delete 1; rc'))
    .toMatchInlineSnapshot(`
    "2	read(n);
    Watchpoint 1: v
    Watchpoint 1: v[1]
    Old value = 0
    New value = 1
    6	i = i + 1;
    Watchpoint 1: v[2]
    Old value = 0
    New value = 3
    6	i = i + 1;
    Watchpoint 1: v[2]
    Old value = 3
    New value = 0
    5	v[i % 3] = sum;
    v = {0, 1, 0}
    This is the start of the run.
    2	read(n);
    "
  `);
});

test('stepping back crosses a write and a read, which is not asked for again', async () => {
  expect(await transcript('step; 2; p n; back; p n; b 9; c; step back; s', ['p.src']))
    .toMatchInlineSnapshot(`
    "2	read(n);
    3	while (i < n) {
    n = 2
    2	read(n);
    n = 0
    Breakpoint 1 at p.src:9
    1
    Breakpoint 1, p.src:9
    9	write(sum / (n - 5));
    8	write(sum);
    1
    Breakpoint 1, p.src:9
    9	write(sum / (n - 5));
    "
  `);
});

test('a fault can be looked into, and left backwards', async () => {
  expect(await transcript('c; 5; p n - 5; rs 2; p sum', ['p.src'])).toMatchInlineSnapshot(`
    "2	read(n);
    10
    p.src:9:11: error: division by zero: 10 is divided by 0 [division-by-zero]
     9 | write(sum / (n - 5));
       |           ^
    n - 5 = 0
    8	write(sum);
    sum = 10
    "
  `);
});

test('registers, flags, memory, instructions and source are shown', async () => {
  const commands = 'b 8; run; info locals; flags; x/2x v; x/2i $pc; list 1; stack; registers';
  expect(await transcript(commands)).toMatchInlineSnapshot(`
    "2	read(n);
    Breakpoint 1 at p.src:8
    Breakpoint 1, p.src:8
    8	write(sum);
    n = 4  (in R5)
    i = 4  (in R3)
    sum = 6  (in R4)
    v = {6, 1, 3}  (at address 17)
    N=0 Z=1 V=0 C=0
    17:  0x6  _v
    18:  0x1
    =>  12  L1_end_while: WRITE R4 0
        13  SUBI R1 R5 #5
        1  int n, i, sum, v[3];
        2  read(n);
        3  while (i < n) {
        4    sum = sum + i;
        5    v[i % 3] = sum;
        6    i = i + 1;
    This machine has no stack.
    R0  = 0           R1  = 17          R2  = 17          R3  = 4
    R4  = 6           R5  = 4           R6  = 0           R7  = 0
    R8  = 0           R9  = 0           R10 = 0           R11 = 0
    R12 = 0           R13 = 0           R14 = 0           R15 = 0
    R16 = 0           R17 = 0           R18 = 0           R19 = 0
    R20 = 0           R21 = 0           R22 = 0           R23 = 0
    R24 = 0           R25 = 0           R26 = 0           R27 = 0
    R28 = 0           R29 = 0           R30 = 0           R31 = 0
    pc  = 12
    "
  `);
});

test.each([
  ...TARGETS.map((target) => [`--target=${target}`]),
  ['--registers=4'],
  ['--registers=4', '--target=isc'],
])('variables are found with %s', async (...flags) => {
  const text = await transcript('b 6; c 3; p i; p sum; p v[2]; rc; p sum; p n', [
    'p.src',
    '-i',
    'p.in',
    ...flags,
  ]);
  expect(printed(text)).toEqual(['i = 2', 'sum = 3', 'v[2] = 3', 'sum = 1', 'n = 4']);
});

test('a variable that optimised code keeps nowhere is not made up', async () => {
  const text = await transcript('b 9; c; p i', ['p.src', '-i', 'p.in', '-O1']);
  expect(text).toContain("<stdin>:3: error: 'i' has no value here [no-value]");
});

test('assembly is debugged by label, address and register', async () => {
  const files = {
    'p.asm': '.data\ntotal: .word 0\n.text\nagain: ADDI R1 R1 #2\nsave: STORE R1 total\nBT again\n',
  };
  const commands = 'b save if r1 == 6; c; p total; d; b *2; c; p total; p &total; rsi; p $R1';
  expect(await transcript(commands, ['p.asm'], files)).toMatchInlineSnapshot(`
    "4	again: ADDI R1 R1 #2
    Breakpoint 1 at address 1 (save) if r1 == 6
    Breakpoint 1, address 1 (save)
    5	save: STORE R1 total
    total = 4
    Breakpoint 2 at address 2
    Breakpoint 2, address 2
    6	BT again
    total = 6
    &total = 3
    5	save: STORE R1 total
    =>  1  save: STORE R1 3
    $R1 = 6
    "
  `);
});

test.each(Object.entries(OTHER_MACHINES))('%s steps both ways', async (name, extension) => {
  const stem = join(ROOT, 'samples', name, 'factorial');
  const state = 'registers; stack';
  const run = (commands) => transcript(commands, [stem + extension, '-i', `${stem}.in`]);
  const [direct, roundabout] = await Promise.all([
    run(`si 9; ${state}`),
    run(`c; rc; si 30; rsi 21; ${state}`),
  ]);
  expect(roundabout).toContain('3628800');
  expect(roundabout.endsWith(direct.slice(direct.indexOf('=>')))).toBe(true);
});

test('mace --debug uses the map if there is one', async () => {
  const cwd = folderWith(FILES);
  const session = async (flags) => {
    await command('acse', ['p.src', '-O0', '-o', `p${flags.length}.o`, ...flags], { cwd });
    const args = ['--debug', `p${flags.length}.o`, '--input', 'p.in'];
    return (await command('mace', args, { cwd, input: 'b 8\nc\np sum\n', all: true })).all;
  };
  expect(await session(['-g'])).toContain('8\twrite(sum);\nsum = 6\n');
  expect(await session([])).toContain(
    '<stdin>:1: error: this object has no map, so it has no lines [no-source-lines]',
  );
});

test('a bad command is explained, and makes a script fail once it has run', async () => {
  const input = 'stpe\nstep x\np 1 +\np smu\nb 99\ndelete 4\np v[1 + 1] * -2\n';
  const result = await command('acse', ['debug', 'p.src'], { cwd: folderWith(FILES), input });
  expect([result.exitCode, result.stdout]).toEqual([1, '2\tread(n);\nv[1 + 1] * -2 = 0\n']);
  expect(result.stderr).toMatchInlineSnapshot(`
    "<stdin>:1: error: 'stpe' is not a command [unknown-command]
      hint: did you mean 'step'?
    <stdin>:2: error: the command is written 'step [N]' [bad-command]
    <stdin>:3: error: cannot read the expression: expected a name or a number, but found its end [bad-expression]
    <stdin>:4: error: there is no variable, label or register 'smu' [unknown-name]
      hint: did you mean 'sum'?
    <stdin>:5: error: there is no code at line 99 or after it [no-code-there]
    <stdin>:6: error: there is no breakpoint '4' [no-such-breakpoint]
      hint: 'info breakpoints' lists them
    "
  `);
});

describe.runIf(hasTmux)('at a terminal', () => {
  test('input is asked for, and Ctrl-C stops an endless loop', async () => {
    const files = { 'p.src': 'int n, i;\nread(n);\nwrite(n);\nwhile (n) i = i + 1;\n' };
    const { type, shows } = terminal('acse', ['debug', 'p.src'], files);
    await shows(/read\(n\);\n\(acse\)$/);
    type('continue', 'Enter');
    await shows(/input>$/);
    type('7', 'Enter');
    await shows(/input> 7\n7$/);
    type('C-c');
    await shows(/Interrupted.\n4 +while.*\n\(acse\)$/);
    type('print n', 'Enter');
    await shows(/n = 7\n\(acse\)$/);
    type('C-d');
    await shows(/status 0$/);
  });

  test('a new run asks for its input anew, and Ctrl-D ends only that', async () => {
    const { type, shows } = terminal('acse', ['debug', 'p.src'], FILES);
    for (const [keys, ending] of [
      [['1o', 'Enter'], /input-not-integer[^]*\(acse\)$/],
      [['C-d'], /end-of-input[^]*\(acse\)$/],
      [['4', 'Enter'], /input> 4\n6\n-6\n[^]*\(acse\)$/],
    ]) {
      await shows(/\(acse\)$/);
      type('run', 'Enter');
      await shows(/input>$/);
      type(...keys);
      await shows(ending);
    }
  });
});

test("an extension's hidden variable does not pass for the user's", async () => {
  const files = {
    'p.src': 'int n = 5;\ntick;\nwrite(n);',
    'tick.ts': `import { defineExtension } from 'acse';
      export default defineExtension((lance) =>
        lance.statement(['tick', ';'], (code) => code.assign(code.newVariable('n'), 1)));`,
  };
  const text = await transcript(
    'break 3; continue; print n',
    ['p.src', '--ext', './tick.ts'],
    files,
  );
  expect(printed(text)).toEqual(['n = 5']);
});
