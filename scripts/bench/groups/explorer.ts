/** From a key press in a 200-line program to the frame that shows it, for each stage of the explorer. */
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { findChromium, NO_CHROMIUM } from '../../chromium.js';
import { scratchFile, scratchPath } from '../files.js';
import { generateProgram } from '../generated.js';
import { median, run } from '../measure.js';
import { table, type Report } from '../report.js';
import { ours } from '../tools.js';

const [LINES, EDITS] = [200, 20];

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
  const medians: number[] = [];
  for (const name of stages) {
    await page.getByRole('tab', { name, exact: true }).click();
    await page.waitForSelector('#stage[aria-busy=false]');
    // Each edit changes a number, and so the code.
    await page.getByText('x5 = n + 5;').click();
    for (const key of ['End', 'ArrowLeft']) await page.keyboard.press(key);
    const times: number[] = [];
    for (let edit = 0; edit < EDITS; edit++) {
      await page.evaluate(TIME_NEXT_KEY);
      await page.keyboard.press(edit % 2 ? 'Backspace' : '7');
      times.push(await page.evaluate<number>('window.timed'));
    }
    medians.push(median(times));
  }
  await browser.close();
  const measure = 'Milliseconds to update the slowest view of the explorer';
  return {
    title,
    tables: [table(stages, [medians])],
    results: [{ measure, value: Math.max(...medians), better: 'lower', must: 100 }],
  };
}
