import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { command, folderWith } from '../support/commands.js';

const PROGRAM = '.text\nADDI R1 R0 #7\nWRITE R1 0\nHALT\n';
const OBJECT = `4c46434d${'00'.repeat(16)}07002040000020b800000098`;
const WARNED = '.text ADDI R1 R0 #40000 HALT';

test.each([
  [['p.asm', 'p.o'], 'p.o'],
  [['p.asm', '-o', 'p.o'], 'p.o'],
  [['p.asm'], 'output.o'],
  [[], 'output.o'],
  [['-', 'p.o'], 'p.o'],
])('asm %j writes %s, in silence', async (args, written) => {
  const cwd = folderWith({ 'p.asm': PROGRAM });
  const input = args[0] === 'p.asm' ? '' : PROGRAM;
  const result = await command('asm', args, { cwd, input });
  expect(result).toMatchObject({ exitCode: 0, stdout: '', stderr: '' });
  expect(readFileSync(join(cwd, written), 'hex')).toBe(OBJECT);
  expect(readdirSync(cwd).sort()).toEqual(['p.asm', written].sort());
});

test('--space-bytes gives the old layout', async () => {
  const options = { input: '.data .space 8', encoding: 'buffer' };
  expect((await command('asm', ['-o', '-'], options)).stdout).toHaveLength(20 + 4 * 8);
  expect((await command('asm', ['-o', '-', '--space-bytes'], options)).stdout).toHaveLength(20 + 8);
});

test.each([
  [[], 0, /^<stdin>:1:19: warning: /, ['output.o']],
  [['-w'], 0, /^$/, ['output.o']],
  [['-Werror'], 1, /^<stdin>:1:19: error: /, []],
])('a warning under %j', async (flags, exitCode, stderr, files) => {
  const cwd = folderWith();
  const result = await command('asm', flags, { cwd, input: WARNED });
  expect(result).toMatchObject({ exitCode, stderr: expect.stringMatching(stderr) });
  expect(readdirSync(cwd)).toEqual(files);
});
