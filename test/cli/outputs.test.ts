/** Outputs are written whole or not at all, and never over someone's work. */
import * as fs from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { command, commandPath, folderWith } from '../support/commands.js';

const FILES = {
  'a.src': 'write(1);',
  'b.src': 'write(2);',
  'a.asm': '.text HALT',
  'old.o': 'old',
  'b.asm': '.text NOP',
  'a.in': '1',
  'e.ts': '',
};

const contentsOf = (folder) =>
  Object.fromEntries(
    fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), 'latin1')]),
  );

const inShell = (script, cwd) =>
  execa('sh', ['-c', script, process.execPath, commandPath('acse')], { cwd, reject: false });

const refusal = (file, what) =>
  `${file}: error: refusing to write over ${what} [would-overwrite]\n` +
  '  hint: give the output another name\n';

test.each([
  ['acse', ['a.src', 'b.src'], refusal('b.src', 'a LanCE source file')],
  ['acse', ['a.src', '-o', 'NEW.SRC'], refusal('NEW.SRC', 'a LanCE source file')],
  ['acse', ['a.src', '-o', './a.src'], refusal('./a.src', 'the input')],
  ['asm', ['a.asm', 'a.asm'], refusal('a.asm', 'the input')],
  ['asm', ['a.asm', 'b.src'], refusal('b.src', 'a LanCE source file')],
  ['asm', ['a.asm', 'b.asm'], refusal('b.asm', 'assembly with an object file')],
  ['acse', ['a.src', 'a.in'], refusal('a.in', "a program's input")],
  ['acse', ['a.src', 'e.ts'], refusal('e.ts', 'an extension')],
])('%s %j is refused', async (name, args, stderr) => {
  const cwd = folderWith(FILES);
  expect(await command(name, args, { cwd })).toMatchObject({ exitCode: 1, stderr });
  expect(contentsOf(cwd)).toEqual(FILES);
});

test.each([
  ['symlinkSync', 'b.src'],
  ['linkSync', 'a.src'],
])('a source is not overwritten under another name, made by %s', async (link, target) => {
  const cwd = folderWith(FILES);
  fs[link](join(cwd, target), join(cwd, 'link.o'));
  expect((await command('acse', ['a.src', '-o', 'link.o'], { cwd })).stderr).toContain('refusing');
  expect(contentsOf(cwd)).toMatchObject(FILES);
});

test('a failed build leaves the old output alone', async () => {
  const files = { 'bad.src': 'write(x);', 'old.o': 'old', 'old.o.map': 'old map' };
  const cwd = folderWith(files);
  expect((await command('acse', ['-g', 'bad.src', '-o', 'old.o'], { cwd })).exitCode).toBe(1);
  expect(contentsOf(cwd)).toEqual(files);
});

test('an object is not replaced if its map cannot be', async () => {
  const cwd = folderWith({ ...FILES, 'old.o.map/file': '' });
  expect(await command('acse', ['-g', 'a.src', '-o', 'old.o'], { cwd })).toMatchObject({
    exitCode: 1,
    stderr: 'old.o.map: error: cannot write the file: it is a folder [unwritable-file]\n',
  });
  expect(fs.readFileSync(join(cwd, 'old.o'), 'utf8')).toBe('old');
  expect(fs.readdirSync(cwd).filter((name) => name.startsWith('.'))).toEqual([]);
});

test('an output that is a link is written through, and keeps its permissions', async () => {
  const cwd = folderWith(FILES);
  fs.chmodSync(join(cwd, 'old.o'), 0o600);
  fs.symlinkSync('old.o', join(cwd, 'link.o'));
  await command('acse', ['a.src', '-o', 'link.o'], { cwd });
  expect(fs.readlinkSync(join(cwd, 'link.o'))).toBe('old.o');
  expect(contentsOf(cwd)['old.o']).toMatch(/^LFCM/);
  expect(fs.statSync(join(cwd, 'old.o')).mode & 0o777).toBe(0o600);
});

test.each([
  ['missing/a.o', 'there is no such file or folder'],
  ['old.o/a.o', 'part of its path is not a folder'],
  ['.', 'it is a folder'],
])('-o %s is a clear error', async (path, reason) => {
  expect(await command('acse', ['a.src', '-o', path], { cwd: folderWith(FILES) })).toMatchObject({
    exitCode: 1,
    stderr: `${path}: error: cannot write the file: ${reason} [unwritable-file]\n`,
  });
});

test.each(['-', '/dev/stdout'])('-o %s is standard output', async (path) => {
  const cwd = folderWith(FILES);
  await inShell(`"$0" "$1" a.src -o ${path} | cat > piped.o; "$0" "$1" a.src -o a.o`, cwd);
  await inShell(`"$0" "$1" a.src -o ${path} >> old.o`, cwd);
  const { 'a.o': object, ...others } = contentsOf(cwd);
  expect(others).toEqual({ ...FILES, 'piped.o': object, 'old.o': `old${object}` });
});

describe('running out of room', () => {
  test.runIf(fs.existsSync('/dev/full'))('on a full disk', async () => {
    const cwd = folderWith(FILES);
    expect(await command('acse', ['a.src', '-o', '/dev/full'], { cwd })).toMatchObject({
      exitCode: 1,
      stderr: '/dev/full: error: cannot write the file: the disk is full [unwritable-file]\n',
    });
  });

  test('part of the way through leaves the old file, and no other', async () => {
    const files = { 'big.src': 'int v[9000], i; read(i); v[i] = 1; write(v[1]);', 'old.o': 'old' };
    const cwd = folderWith(files);
    expect(await inShell('ulimit -f 4; "$0" "$1" big.src -o old.o', cwd)).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('it is larger than the system allows'),
    });
    expect(contentsOf(cwd)).toEqual(files);
  });
});
