import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { command, folderWith, ROOT } from '../support/commands.js';
import { OTHER_MACHINES } from '../support/programs.js';

describe.each(Object.entries(OTHER_MACHINES))('%s', (name, extension) => {
  const sample = join(ROOT, 'samples', name, `factorial${extension}`);

  test('passes its samples and its conformance cases', async () => {
    const folders = [`samples/${name}`, `test/cases/${name}`];
    const { stdout } = await command('acse', ['test', '--exact', ...folders], { cwd: ROOT });
    expect(stdout).toMatch(/\n[2-9]\d passed, 0 failed\n$/);
  });

  test('runs a file, and counts its instructions', async () => {
    const { stdout, stderr, exitCode } = await command(name, [sample, '--stats'], { input: '5' });
    expect([stdout.trim(), exitCode]).toEqual(['120', 0]);
    expect(stderr).toMatch(/^instructions: \d+\n$/);
  });

  test('stops at --max-steps', async () => {
    const result = await command(name, [sample, '--max-steps', '3'], { input: '5' });
    expect([result.stdout, result.exitCode]).toEqual(['', 8]);
  });

  test('reads UTF-16 with CRLF', async () => {
    const text = `\ufeff${readFileSync(sample, 'utf8').replaceAll('\n', '\r\n')}`;
    const cwd = folderWith({ [`p${extension}`]: Buffer.from(text, 'utf16le') });
    const { stdout } = await command(name, [`p${extension}`], { cwd, input: '5\r\n' });
    expect(stdout.trim()).toBe('120');
  });

  test('has the statuses of its original for a bad program and a missing file', async () => {
    const cwd = folderWith({ bad: ' frobnicate\n' });
    const results = await Promise.all(
      ['bad', 'absent'].map((file) => command(name, [file], { cwd })),
    );
    expect(results.map(({ exitCode }) => exitCode)).toEqual([1, name === 'asc' ? 1 : 2]);
  });
});

test('asc -l writes a listing, even of a program with an error', async () => {
  const cwd = folderWith({ 'p.asc': '# start\n CONSTI 1\n WRONG\n' });
  expect((await command('asc', ['p.asc', '-l'], { cwd })).exitCode).toBe(1);
  expect(readFileSync(join(cwd, 'p.lasc'), 'utf8')).toMatchInlineSnapshot(`
    "lineno  IC(d) (oct)      ---  
        1 *     0 o'      0' ---  # start
        2 *     0 o'      0' ---   CONSTI 1
        3 *     1 o'      1' ---   WRONG
    "
  `);
  expect((await command('asc', ['-l', '-l', 'p.asc'], { cwd })).exitCode).toBe(3);
});

test('asc takes its program from standard input, whose end its reads then meet', async () => {
  const cwd = folderWith();
  const { stdout } = await command('asc', ['-l'], { cwd, input: ' READC\n WRITEI\n STOP\n' });
  expect(stdout).toBe('        -1');
  expect(readFileSync(join(cwd, 'xx.lasc'), 'utf8')).toContain('READC');
});

test("stackasm takes its program from standard input, and its data after 'end'", async () => {
  const { stdout } = await command('stackasm', [], { input: 'rd\ndup\nmul\nwr\nend\n12\n' });
  expect(stdout).toBe('144\n');
});

test('isc -lst prints the listing, the symbols and a trace', async () => {
  const text = 'define k 7  use n  use z  label go  lim n k  cout n  trace 0  junc z';
  const { stdout } = await command('isc', ['-lst', 'p.isc'], {
    cwd: folderWith({ 'p.isc': text }),
  });
  expect(stdout.split('\n')).toEqual([
    ...['listing:', '0: lim n k', '1: cout n', '2: junc z'],
    ...['symbols:', 'k constant 7', 'n register 0', 'z register 1', 'go label 0'],
    ...['[0] lim n k ; n=0', '[1] cout n ; n=7', '7', ''],
  ]);
});

test('isc -sr 100 has 100 registers', async () => {
  const cwd = folderWith({ 'p.isc': 'register last 99  lim last 4  cout last  junc 0' });
  const { stdout } = await command('isc', ['-sr', '100', 'p.isc'], { cwd });
  expect(stdout).toBe('symbols:\nlast register 99\n4\n');
  expect((await command('isc', ['p.isc'], { cwd })).exitCode).toBe(1);
  expect((await command('isc', ['-r', '0', 'p.isc'], { cwd })).exitCode).toBe(2);
});
