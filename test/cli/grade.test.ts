import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/index.js';
import { command, folderWith, ROOT } from '../support/commands.js';
import { hasTmux, terminal } from '../support/terminal.js';

const DOUBLE = 'int a; read(a); write(2 * a);';
const TESTS = {
  'tests/1.in': '1',
  'tests/1.out': '2\n',
  'tests/10.in': '10',
  'tests/10.out': '20\n',
};

const grade = (submissions, flags = [], others = TESTS) =>
  command('acse', ['grade', '--tests', 'tests', ...flags, '--', ...Object.keys(submissions)], {
    cwd: folderWith({ ...others, ...submissions }),
  });

async function verdicts(submissions, flags = [], others = TESTS) {
  const { stdout } = await grade(submissions, ['--format=json', ...flags], others);
  return JSON.parse(stdout).submissions.map(({ results }) =>
    results.map(({ verdict }) => verdict).join(),
  );
}

test('the sample assignment', async () => {
  const cwd = join(ROOT, 'samples/assignment/submissions');
  const args = ['grade', '--tests', '../tests', ...readdirSync(cwd), 'absent.src'];
  const { stdout, exitCode } = await command('acse', args, { cwd });
  expect(exitCode).toBe(0);
  expect(
    stdout
      .replace(/[\d,]+ instructions$/gm, 'N instructions')
      .replace(/:\d+:\d+: stopped/g, ': stopped'),
  ).toMatchInlineSnapshot(`
    "correct-assembly.asm: 4/4 passed, N instructions
    correct.src: 4/4 passed, N instructions
    counts-equal-numbers.src: 3/4 passed, N instructions
      example  wrong output  line 1: expected "3", but got "5"
    floods.src: 1/4 passed, N instructions
      example   output limit  stopped at the limit of 1048576 bytes of output
      negative  output limit  stopped at the limit of 1048576 bytes of output
      rising    output limit  stopped at the limit of 1048576 bytes of output
    never-ends.src: 1/4 passed, N instructions
      example   step limit  never-ends.src: stopped at the limit of N instructions
      negative  step limit  never-ends.src: stopped at the limit of N instructions
      rising    step limit  never-ends.src: stopped at the limit of N instructions
    reads-too-many.src: 0/4 passed, N instructions
      empty     fault  reads-too-many.src:5:3: the program reads a number, but the input has ended
      example   fault  reads-too-many.src:5:3: the program reads a number, but the input has ended
      negative  fault  reads-too-many.src:5:3: the program reads a number, but the input has ended
      rising    fault  reads-too-many.src:5:3: the program reads a number, but the input has ended
    writes-c.src: 0/4 passed, N instructions
      compile error: writes-c.src:10:4: LanCE has no '--' operator
    absent.src: 0/4 passed, N instructions
      compile error: cannot read the file: there is no such file or folder

    2 of 8 submissions passed every test.
    "
  `);
});

test('JSON keeps the order given, for every kind of file', async () => {
  const submissions = {
    'slow.src': 'while (1) { }',
    'b.o': compile(DOUBLE).object,
    'a.asm': '.text READ R1  ADDI R1 R1 #1  WRITE R1  HALT',
    'c.stk': 'rd\ndup\nadd\nwr',
    'empty.o': '',
  };
  const report = JSON.parse((await grade(submissions, ['--format', 'json'])).stdout);
  expect(report.submissions.map(({ file, passed, total }) => [file, passed, total])).toEqual([
    ['slow.src', 0, 2],
    ['b.o', 2, 2],
    ['a.asm', 1, 2],
    ['c.stk', 2, 2],
    ['empty.o', 0, 2],
  ]);
  expect(report.submissions[2].results).toEqual([
    { test: '1', verdict: 'passed', instructions: 4 },
    {
      test: '10',
      verdict: 'wrong output',
      instructions: 4,
      message: 'line 1: expected "20", but got "11"',
    },
  ]);
});

test("a teacher's old files work, unless --exact is given", async () => {
  const tests = {
    'tests/a.IN': '1',
    'tests/a.OUT': 'int value? >2 \r\n\r\n',
    'tests/b.in': '2',
    'tests/b.out': Buffer.from('\ufeff4', 'utf16le'),
    'tests/c.in': '3',
    'tests/c.out': ' 6\n',
  };
  expect(await verdicts({ 'p.src': DOUBLE }, [], tests)).toEqual(['passed,passed,wrong output']);
  expect(await verdicts({ 'p.src': DOUBLE }, ['--exact'], tests)).toEqual([
    'wrong output,wrong output,wrong output',
  ]);
});

test('each limit has its flag', async () => {
  const submissions = { 'p.src': DOUBLE };
  expect(await verdicts(submissions, ['--max-output=2'])).toEqual(['passed,output limit']);
  expect(await verdicts(submissions, ['--max-steps=2'])).toEqual(['step limit,step limit']);
  const flags = ['--max-steps=9000000000000000', '--time-limit=0.2'];
  expect(await verdicts({ 'p.src': 'while (1) { }' }, flags)).toEqual(['time limit,time limit']);
});

test('a compilation that hangs or dies costs only its own submission', async () => {
  const extension = `import { defineExtension } from 'acse';
    export default defineExtension((lance) => {
      lance.statement(['hang', ';'], () => { for (;;); });
      lance.statement(['die', ';'], () => process.exit(3));
    });`;
  const submissions = { 'hang.src': 'hang;', 'die.src': 'die;', 'good.src': DOUBLE };
  const flags = ['--ext=./x.ts', '--time-limit=3', '--jobs=1'];
  expect(await verdicts(submissions, flags, { ...TESTS, 'x.ts': extension })).toEqual([
    'time limit,time limit',
    'compile error,compile error',
    'passed,passed',
  ]);
});

describe('names and output stay text', () => {
  const submissions = { '=1+1,"<b>&\x1b[2J.nas': 'push "<\x1b[0m>"; puts' };
  const tests = { 'tests/@t.out': '1\n' };
  const report = async (format) => (await grade(submissions, ['--format', format], tests)).stdout;

  test('on a terminal', async () => {
    expect(await report('text')).toMatchInlineSnapshot(`
      "=1+1,"<b>&�[2J.nas: 0/1 passed, 2 instructions
        @t  wrong output  line 1: expected "1", but got "<\\u001b[0m>"

      0 of 1 submission passed every test.
      "
    `);
  });

  test('in a spreadsheet', async () => {
    expect(await report('csv')).toBe(
      `file,passed,total,'@t verdict,'@t instructions\r\n"'=1+1,""<b>&\ufffd[2J.nas",0,1,wrong output,2\r\n`,
    );
  });

  test('in XML', async () => {
    expect(await report('junit')).toMatchInlineSnapshot(`
      "<?xml version="1.0" encoding="UTF-8"?>
      <testsuites>
        <testsuite name="=1+1,&#34;&#60;b&#62;&#38;�[2J.nas" tests="1" failures="1" errors="0">
          <testcase classname="=1+1,&#34;&#60;b&#62;&#38;�[2J.nas" name="@t"><properties><property name="instructions" value="2"/></properties><failure type="wrong output" message="wrong output: line 1: expected &#34;1&#34;, but got &#34;&#60;\\u001b[0m&#62;&#34;"/></testcase>
        </testsuite>
      </testsuites>
      "
    `);
  });
});

test('a folder without tests is an error, and an input without an output a warning', async () => {
  const { stderr, exitCode } = await grade({ 'p.src': DOUBLE }, [], { 'tests/1.in': '1' });
  expect(exitCode).toBe(1);
  expect(stderr).toMatchInlineSnapshot(`
    "tests/1.in: warning: this input has no .out file beside it, so it is not a test [input-without-output]
    tests: error: there are no tests here [no-tests]
      hint: put a NAME.out, and its NAME.in, in this folder
    "
  `);
});

test.runIf(hasTmux)('a terminal shows a progress bar', async () => {
  const files = { ...TESTS, 'a.src': DOUBLE, 'b.src': 'while (1) { }' };
  const args = [
    'grade',
    '--tests=tests',
    '--max-steps=9000000000000000',
    '--time-limit=500',
    'a.src',
    'b.src',
  ];
  await terminal('acse', args, files).shows(/^a.src: 2\/2 passed.*\n\[#{15}\.{15}] 1\/2$/);
});

test.runIf(process.platform === 'linux')('a name that is not UTF-8 is still read', async () => {
  const cwd = folderWith(TESTS);
  writeFileSync(Buffer.concat([Buffer.from(cwd), Buffer.from('/nicol\xf2.src', 'latin1')]), DOUBLE);
  const { stdout } = await command('acse', ['grade', '--tests', 'tests', 'nicol\ufffd.src'], {
    cwd,
  });
  expect(stdout).toContain('2/2 passed');
});
