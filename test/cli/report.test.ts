import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { command, commandPath, folderWith } from '../support/commands.js';

const jsonLines = (text) => text.trimEnd().split('\n').map(JSON.parse);

/** Runs `acse` after `setUp`, which changes what it finds around it. */
function acseAfter(setUp, args, env = {}) {
  const cwd = folderWith({ 'set-up.cjs': setUp, 'bad.src': 'write(x);', 'good.src': '' });
  const argv = ['--require', join(cwd, 'set-up.cjs'), commandPath('acse'), ...args];
  return execa(process.execPath, argv, { cwd, env, extendEnv: false, reject: false, input: '' });
}

test.each([
  [true, {}, true],
  [true, { NO_COLOR: '' }, true],
  [true, { NO_COLOR: '1' }, false],
  [true, { TERM: 'dumb' }, false],
  [false, {}, false],
])('on a terminal: %s, with %j, colour: %s', async (isTerminal, env, isColoured) => {
  const { stderr } = await acseAfter(`process.stderr.isTTY = ${isTerminal}`, ['bad.src'], env);
  expect(stderr).toContain('error:');
  expect(stderr.includes('\x1b[')).toBe(isColoured);
});

test('an object is not written to a terminal', async () => {
  const result = await acseAfter('process.stdout.isTTY = true', ['good.src', '-o', '-']);
  expect(result).toMatchObject({ exitCode: 2, stdout: '' });
  expect(result.stderr).toContain('an object file is not text');
});

test('a bug in the tools is said to be one, with a stack trace only on request', async () => {
  const bug = "DataView.prototype.setInt32 = () => { throw new Error('oops'); }";
  const message =
    'acse: error: internal error: oops [internal-error]\n' +
    '  hint: this is a bug in the tools; ACSE_STACK_TRACE=1 shows where';
  const args = ['good.src', '-o', 'p.o'];
  expect(await acseAfter(bug, args)).toMatchObject({ exitCode: 70, stderr: message });
  expect((await acseAfter(bug, args, { ACSE_STACK_TRACE: '1' })).stderr).toMatch(/\n +at /);
});

describe('--diagnostics json', () => {
  test('gives an object a line, with the whole span and the notes', async () => {
    const input = '.text\nx: BT y\nx: HALT';
    const options = { cwd: folderWith(), input };
    const { stderr } = await command('asm', ['--diagnostics', 'json'], options);
    const place = (line, column, sourceLine) => {
      return { file: '<stdin>', line, column, endLine: line, endColumn: column + 1, sourceLine };
    };
    expect(jsonLines(stderr)).toEqual([
      {
        severity: 'error',
        code: 'undefined-label',
        message: "the label 'y' is never defined",
        ...place(2, 7, 'x: BT y'),
      },
      {
        severity: 'error',
        code: 'duplicate-label',
        message: "the label 'x' is defined twice",
        ...place(3, 1, 'x: HALT'),
        notes: [{ message: 'it is first defined here', ...place(2, 1, 'x: BT y') }],
      },
    ]);
  });

  test.each([
    ['acse bad.src', ['undeclared-name']],
    ['acse run zero.src', ['zero-divisor', 'division-by-zero']],
    ['acse missing.src', ['unreadable-file']],
    ['acse bad.src --registers 0', ['usage']],
    ['acse rnu', ['usage']],
    ['acse disasm bad.src', ['wrong-kind-of-file']],
    ['mace bad.src', ['wrong-kind-of-file']],
  ])('covers %s', async (line, codes) => {
    const cwd = folderWith({ 'bad.src': 'write(x);', 'zero.src': 'write(1 / 0);' });
    const [name, ...args] = line.split(' ');
    const { stderr } = await command(name, [...args, '--diagnostics', 'json'], { cwd });
    expect(jsonLines(stderr).map(({ code }) => code)).toEqual(codes);
  });
});
