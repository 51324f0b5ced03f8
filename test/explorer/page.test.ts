/** The explorer, in a real browser. */
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import * as browser from '../support/browser.js';
import { command, folderWith } from '../support/commands.js';
import { TARGETS } from '../support/programs.js';

const { cellsOf, choose, eventually, explore, PAGE, programIn, replaceProgram } = browser;
const { settled, showStage, sourceLine, textOf, textsOf, visit } = browser;
const test = browser.useBrowser();

const SUM = `int n, sum;
read(n);
while (n > 0) {
  sum = sum + n;
  write(sum);
  n = n - 1;
}`;
const summing = (work) => explore({ text: SUM, input: '3', optimize: false, ...work });

test('an edit updates the stages', async () => {
  const page = await visit();
  await replaceProgram(page, 'write(6 * 7);');
  await textOf(page, '#stage').toContain('ADDI R1 R0 #42');
  await showStage(page, 'IR');
  await textOf(page, '#stage').toContain('write 42');
  await showStage(page, 'Object');
  await textOf(page, '#stage .bits').toBe(
    '010000ADDI00001d R100000a R00000000000101010immediate 42',
  );
});

test('an error is underlined and explained, and goes once it is mended', async () => {
  const page = await explore({ text: 'int total;\nwrite(totl);' });
  await textOf(page, '#problems').toMatch(/^2:7error: .*did you mean 'total'\?$/);
  await textsOf(page, '.cm-lintRange-error').toEqual(['totl']);
  await textOf(page, '#status').toBe('Nothing to run');
  await replaceProgram(page, 'int total;\nwrite(total);');
  await textOf(page, '#verdict').toBe('No problems');
  await textsOf(page, '.cm-lintRange-error').toEqual([]);
});

test.for(TARGETS)('a program runs on %s', async (target) => {
  const page = await summing({ target, optimize: true });
  await page.click('#run');
  await textOf(page, '#status').toBe('Finished');
  await textOf(page, '#output').toBe('3\n5\n6\n');
});

test.for(['asm', 'asc', 'nas', 'isc', 'stk'])('the sample factorial.%s runs', async (extension) => {
  const page = await visit();
  await choose(page, `factorial.${extension}`);
  await page.fill('#input', '5');
  await page.keyboard.press('ControlOrMeta+Enter');
  await textOf(page, '#output').toMatch(/^ *120\n$/);
});

test('a fault names its line', async () => {
  const page = await summing({ input: '' });
  await page.click('#run');
  await textOf(page, '#status').toBe('Fault at line 2');
  await textOf(page, '#status-detail').toContain('type more under Input');
});

test.for(['while (1) { }', 'int i; while (1) { write(i); i = i + 1; }'])(
  '%s can be paused, and edited',
  async (text) => {
    const page = await explore({ text });
    await page.click('#run');
    await textOf(page, '#status').toBe('Running…');
    await page.click('#run');
    await textOf(page, '#status').toBe('Paused at line 1');
    expect((await page.textContent('#output')).length).toBeLessThan(100_000);
    await page.click('#run');
    await textOf(page, '#status').toBe('Running…');
    await replaceProgram(page, 'write(1);');
    await textOf(page, '#status').toBe('Ready');
  },
);

test('stepping back takes back values and output', async () => {
  const page = await summing({ breakpoints: [6] });
  await page.click('#run');
  await textOf(page, '#status').toBe('Breakpoint at line 6');
  await page.click('#run');
  await textOf(page, '#output').toBe('3\n5\n');
  await page.click('#back');
  await textOf(page, '#output').toBe('3\n');
  await page.keyboard.press('F7');
  await textOf(page, '#status').toBe('Paused at line 4');
  await cellsOf(page, 'variables').toEqual({ n: '2', sum: '3' });
  await page.keyboard.press('F8');
  await cellsOf(page, 'variables', '.changed').toEqual({ sum: '5' });
});

test('a breakpoint stays with its line through an edit', async () => {
  const page = await summing();
  await sourceLine(page, 5).click();
  await page.keyboard.press('F9');
  await page.keyboard.press('ControlOrMeta+Home');
  await page.keyboard.insertText('// one\n// two\n');
  await page.click('#run');
  await textOf(page, '#status').toBe('Breakpoint at line 7');
});

test('fewer registers spill', async () => {
  const page = await visit();
  await choose(page, 'matrix-product.src');
  await showStage(page, 'Live ranges');
  await textOf(page, '#stage-summary').toContain('none spilled');
  expect(await page.locator('.range.spilled').count()).toBe(0);
  await page.fill('#registers', '4');
  await textOf(page, '#stage-summary').toMatch(/ \d+ spilled/);
  expect(await page.locator('.range.spilled').count()).toBeGreaterThan(0);
});

test('a long chart of live ranges follows the scroll bar and the source', async () => {
  const writes = Array.from({ length: 400 }, (_, i) => `write(x + ${i + 1});`);
  const text = ['int x;', 'read(x);', ...writes].join('\n');
  const page = await explore({ text, stage: 'ranges' });
  await page.$eval('#stage .canvas', (canvas) => canvas.scrollTo(0, canvas.scrollHeight));
  await textsOf(page, '.ranges .code > div').toContain(' halt');
  await textsOf(page, '.ranges .range').toContain('%400');
  await sourceLine(page, 2).hover();
  await textsOf(page, '.ranges .lit').toEqual([' read x']);
});

test('the flow graph has live sets, and a pass shows what it changed', async () => {
  const page = await summing({ stage: 'graph' });
  await textsOf(page, '.flow-graph .live').toContain('in  {n, sum}');
  await page.selectOption('#optimize', '1');
  await showStage(page, 'Passes');
  await page.getByRole('tab', { name: 'invert-loops' }).first().click();
  await textsOf(page, '#stage .cm-line.removed').toContain('    goto L0_while');
});

test('pointing lights the other side, and a mnemonic is explained', async () => {
  const page = await summing();
  await sourceLine(page, 5).hover();
  await textsOf(page, '#stage .lit').toEqual([
    expect.stringContaining('line 5'),
    expect.stringContaining('WRITE'),
  ]);
  await page.locator('#stage').getByText('READ', { exact: true }).hover();
  await textsOf(page, '#editor .lit').toEqual(['read(n);']);
  await textOf(page, '.cm-tooltip').toMatch(/READ.*input/i);
});

test('an extension can be switched on', async () => {
  const page = await explore({ text: 'write(2 ** 10);' });
  await textOf(page, '#verdict').toBe('1 error');
  await page.click('#extensions-button');
  await page.check('input[value=power]');
  await page.keyboard.press('Escape');
  await page.click('#run');
  await textOf(page, '#output').toBe('1024\n');
});

test('a shared link carries the program, its input and its settings', async () => {
  const page = await visit();
  await replaceProgram(page, SUM);
  await page.fill('#input', '2');
  await page.selectOption('#target', 'isc');
  await page.click('#share');
  await eventually(() => page.inputValue('#notice-link')).toMatch(/#v1\./);
  const other = await visit(await page.inputValue('#notice-link'));
  await programIn(other).toBe(SUM);
  expect([await other.inputValue('#input'), await other.inputValue('#target')]).toEqual([
    '2',
    'isc',
  ]);
});

test('a bad link gets a message', async () => {
  const page = await visit(`${PAGE}#v1.AAAA`);
  await textOf(page, '#notice-text').toMatch(/^This link cannot be opened: it is damaged/);
});

test('work survives a reload', async () => {
  const page = await visit();
  await replaceProgram(page, SUM);
  await page.reload();
  await programIn(await settled(page)).toBe(SUM);
});

test('a program in a written page is only ever text', async () => {
  const text = '// </script><script>document.title = "taken"</script> <!-- $& $1\nwrite(<b>1);';
  const cwd = folderWith({ '<i>.src': text });
  await command('acse', ['explore', '<i>.src', '-O0', '-o', 'page.html'], { cwd });
  const page = await visit(pathToFileURL(join(cwd, 'page.html')).href);
  await programIn(page).toBe(text);
  expect([await page.title(), await page.inputValue('#optimize')]).toEqual([
    '<i>.src · ACSE explorer',
    '0',
  ]);
});
