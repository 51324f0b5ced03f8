/** From a key press in a 200-line program to the frame that shows it, for each stage of the explorer. */
import { pathToFileURL } from 'node:url';
import { chromium, type Page } from 'playwright-core';
import { findChromium, NO_CHROMIUM } from '../../chromium.js';
import { scratchFile, scratchPath } from '../files.js';
import { generateProgram } from '../generated.js';
import { median, run } from '../measure.js';
import { table, type Report } from '../report.js';
import { ours } from '../tools.js';

const [LINES, REPEATS] = [200, 20];

/** The second key undoes the first. */
const EDITS = [
  { name: 'Changing an expression', keys: ['!', 'Backspace'] },
  { name: 'Adding or removing a statement', keys: ['Control+/', 'Control+/'] },
];

/** Runs in the page: promises the milliseconds from the next key press until all is drawn. */
const TIME_NEXT_KEY = `void (window.timed = new Promise((resolve) => {
  addEventListener('keydown', ({ timeStamp }) => {
    new MutationObserver((_, observer) => {
      if (document.querySelector('[aria-busy=true]')) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
    }).observe(document.body, { subtree: true, attributeFilter: ['aria-busy'] });
  }, { once: true, capture: true });
}))`;

export default async function explorer(): Promise<Report> {
  const title = 'The explorer: milliseconds from an edit to its views';
  const executablePath = findChromium();
  if (!executablePath) return { title, tables: [`Not measured: ${NO_CHROMIUM}.`] };
  const [source, html] = [
    scratchFile('edited.src', generateProgram(LINES)),
    scratchPath('page.html'),
  ];
  run({ command: ours('acse', 'explore', source, '-o', html), output: '' });

  const browser = await chromium.launch({ executablePath });
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.goto(pathToFileURL(html).href);
  await page.waitForSelector('#stage[aria-busy=false]');
  const stages = await page.locator('#tabs [role=tab]').allTextContents();
  const rows = EDITS.map(({ name }): [string, ...number[]] => [name]);
  for (const name of stages) {
    await page.getByRole('tab', { name, exact: true }).click();
    await page.waitForSelector('#stage[aria-busy=false]');
    for (const [index, { keys }] of EDITS.entries()) rows[index].push(await timeEdits(page, keys));
  }
  await browser.close();
  const measure = 'Milliseconds to update the slowest view of the explorer';
  return {
    title,
    tables: [table(['Edit', ...stages], rows)],
    results: [
      {
        measure,
        value: Math.max(...rows.flatMap(([, ...times]) => times)),
        better: 'lower',
        must: 100,
      },
    ],
  };
}

async function timeEdits(page: Page, keys: readonly string[]): Promise<number> {
  // Into the last line, `write(x39);`, which no optimisation can drop.
  await page.focus('#editor .cm-content');
  for (const key of ['Control+End', 'ArrowUp', ...Array<string>(6).fill('ArrowRight')]) {
    await page.keyboard.press(key);
  }
  const times: number[] = [];
  for (let edit = 0; edit < REPEATS; edit++) {
    await page.evaluate(TIME_NEXT_KEY);
    await page.keyboard.press(keys[edit % 2]);
    times.push(await page.evaluate<number>('window.timed'));
  }
  return median(times);
}
