import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { command, folderWith, ROOT } from '../support/commands.js';

const FILES = { 'p.src': 'int n;\nread(n);\nwrite(7 / n);\n', 'other.src': 'write(1 / 0);' };
const WITHOUT_MAP =
  /^p\.o: error: division by zero.*, at address \d+: DIV.* \[division-by-zero\]\n$/;

const faultOf = async (cwd) => (await command('mace', ['p.o'], { cwd, input: '0' })).stderr;

test('-g leaves the object plain, and faults name the line, even without the source', async () => {
  const cwd = folderWith(FILES);
  await command('acse', ['p.src', '-o', 'p.o'], { cwd });
  const plain = readFileSync(join(cwd, 'p.o'));
  expect(await faultOf(cwd)).toMatch(WITHOUT_MAP);

  await command('acse', ['-g', 'p.src', '-o', 'p.o'], { cwd });
  rmSync(join(cwd, 'p.src'));
  expect(readFileSync(join(cwd, 'p.o'))).toEqual(plain);
  expect(await faultOf(cwd)).toBe(
    'p.src:3:9: error: division by zero: 7 is divided by 0 [division-by-zero]\n' +
      ' 3 | write(7 / n);\n' +
      '   |         ^\n',
  );
  expect((await command('acse', ['run', 'p.o'], { cwd, input: '0' })).stderr).toMatch(/^p.src:3:/);
  expect((await command('acse', ['disasm', 'p.o'], { cwd })).stdout).toContain('line 2: read(n);');
});

test('the map of an earlier build is ignored', async () => {
  const cwd = folderWith(FILES);
  await command('acse', ['-g', 'p.src', '-o', 'p.o'], { cwd });
  await command('acse', ['other.src', '-o', 'p.o'], { cwd });
  expect(await faultOf(cwd)).toMatch(WITHOUT_MAP);
});

test('asm -g names the line of assembly', async () => {
  const cwd = folderWith({ 'p.asm': '.text\nDIV R1 R0 R0' });
  await command('asm', ['-g', 'p.asm', 'p.o'], { cwd });
  expect(await faultOf(cwd)).toMatch(/^p.asm:2:1: /);
});

// These files were written by release 0.1.0. Never make them again: users have ones like them.
test('an object and its map of version 1 still open', async () => {
  const cwd = join(ROOT, 'test/cli/fixtures/version-1');
  expect(await command('mace', ['mean.o'], { cwd, input: '2 4 8' })).toMatchObject({
    exitCode: 0,
    stdout: '6\n',
  });
  const { stderr } = await command('mace', ['mean.o'], { cwd, input: '0' });
  expect(stderr).toMatch(/^mean.src:9:11: error: division by zero.*\n 9 \| write\(sum \/ count\);/);
});
