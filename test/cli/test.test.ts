import { existsSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { command, folderWith } from '../support/commands.js';

const DOUBLE = 'int a; read(a); write(2 * a);';
const acseTest = (cwd, ...args) => command('acse', ['test', ...args], { cwd, all: true });

test('runs every program with an expectation, and shows what is wrong', async () => {
  const cwd = folderWith({
    'a/good.src': DOUBLE,
    'a/good.in': '4',
    'a/good.out': '8\r\n',
    'a/b/stack.stk': 'push 3\nwr',
    'a/b/stack.out': '3\n',
    'no-expectation.src': 'this is not run',
    'wrong.src': 'write(1); write(2);',
    'wrong.out': '1\n3\n',
    'short.src': 'write(1);',
    'short.out': '1\n2\n',
    'broken.src': 'write(b);',
    'broken.out': '',
    'fault.src': `\n${DOUBLE}`,
    'fault.fails': '2\n',
    'misplaced.src': DOUBLE,
    'misplaced.fails': '2',
    'sound.src': '',
    'sound.fails': '',
    'endless.src': 'while (1) { }',
    'endless.fails': '',
  });
  const { all, exitCode } = await acseTest(cwd, '--time-limit=0.5');
  expect(exitCode).toBe(1);
  expect(all).toMatchInlineSnapshot(`
    "FAILED  broken.src
        broken.src:1:7: error: 'b' is not declared [undeclared-name]
         1 | write(b);
           |       ^
          hint: declare it at the top of the program, after 'int'
    FAILED  endless.src
        endless.src: error: stopped at the limit of 0.5 seconds [time-limit]
    ok      fault.src
    FAILED  misplaced.src
        misplaced.fails asks for an error at line 2, but there is only this:
        misplaced.src:1:8: error: the program reads a number, but the input has ended [end-of-input]
         1 | int a; read(a); write(2 * a);
           |        ^^^^^^^^
    FAILED  short.src
        short.out:2: the output differs
          expected  "2"
          got       the end of the output
    FAILED  sound.src
        sound.fails asks for an error, but there is none
    FAILED  wrong.src
        wrong.out:2: the output differs
          expected  "3"
          got       "2"
    ok      a/good.src
    ok      a/b/stack.stk

    3 passed, 6 failed
    "
  `);
  expect((await acseTest(cwd, 'a')).exitCode).toBe(0);
  expect((await acseTest(cwd, 'a/good.src', '--exact')).all).toContain('expected  "8\\r\\n"');
});

test('having no tests is an error', async () => {
  const { all, exitCode } = await acseTest(folderWith({ 'p.src': DOUBLE }));
  expect(exitCode).toBe(1);
  expect(all).toMatchInlineSnapshot(`
    ".: error: there are no tests here [no-tests]
      hint: put a NAME.out beside a program, or record one with --update
    "
  `);
});

test('--update records outputs, but never that of a run that fails', async () => {
  const cwd = folderWith({
    'new.src': 'write(1);',
    'new.stk': 'push 9\nwr',
    'old.src': 'write(2);',
    'old.out': '0\n',
    'bad.src': DOUBLE,
  });
  expect((await acseTest(cwd, '--update')).all).toMatch(/\n0 passed, 2 failed, 2 updated\n$/);
  expect(['new', 'old'].map((name) => readFileSync(join(cwd, `${name}.out`), 'utf8'))).toEqual([
    '1\n',
    '2\n',
  ]);
  expect(existsSync(join(cwd, 'bad.out'))).toBe(false);
});

const twice = (times) => `import { defineExtension, statement } from 'acse';
export default defineExtension((lance) =>
  lance.statement(['twice', statement], (code, body) => { ${'code.insert(body);'.repeat(times)} }));`;
const TWICE_CASE = { 'cases/p.src': 'twice write(1);', 'cases/p.out': '1\n1\n' };

test('--ext applies, and so does NAME.flags', async () => {
  const cwd = folderWith({ ...TWICE_CASE, 'cases/twice.ts': twice(2) });
  expect((await acseTest(cwd)).exitCode).toBe(1);
  expect((await acseTest(cwd, '--ext', './cases/twice.ts')).exitCode).toBe(0);
  writeFileSync(join(cwd, 'cases/p.flags'), '--ext ./twice.ts\n');
  expect((await acseTest(cwd)).exitCode).toBe(0);
});

test('--watch runs again when an extension or a case changes', async () => {
  const cwd = folderWith({ ...TWICE_CASE, 'twice.ts': twice(1) });
  const running = acseTest(cwd, '--watch', '--ext', './twice.ts', 'cases');
  onTestFinished(() => void running.kill());
  let seen = '';
  running.stdout.on('data', (chunk) => (seen += chunk));
  const reports = (totals) =>
    expect.poll(() => seen, { timeout: 60_000 }).toContain(`${totals}\nWatching`);
  await reports('0 passed, 1 failed');
  writeFileSync(join(cwd, 'twice.ts'), twice(2));
  await reports('1 passed, 0 failed');
  writeFileSync(join(cwd, 'cases/q.src'), 'write(5);');
  writeFileSync(join(cwd, 'cases/q.out'), '5\n');
  await reports('2 passed, 0 failed');
});

test('a case may be named by any of its files, and needs no .out if it must fail', async () => {
  const cwd = folderWith({ 'f.src': 'int a;\nwrite(1);\nwrite(1 / a);', 'f.fails': '3' });
  expect((await acseTest(cwd, 'f.fails')).all).toBe('ok      f.src\n\n1 passed, 0 failed\n');
});

test('a product that is older than its source is pointed out', async () => {
  const cwd = folderWith({ 'p.src': 'write(1);', 'p.asm': '.text HALT', 'p.out': '1\n' });
  utimesSync(join(cwd, 'p.asm'), 1, 1);
  expect((await acseTest(cwd)).all).toContain('hint: it is older than p.src');
});
