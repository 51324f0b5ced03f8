/** Drives the built explorer in real Chromium, from disk. Tests wait for states, never for time. */
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { findChromium } from '../../scripts/chromium.js';
import { BLANK_WORK } from '../../src/explorer/work/work.js';
import { toFragment } from '../../src/explorer/work/link.js';
import { ROOT } from './commands.js';

export const PAGE = pathToFileURL(join(ROOT, 'dist/explorer.html')).href;

/** Only ends a wait that would never be over. */
const PATIENCE = 120_000;
const executablePath = findChromium();
let browser;

/** Call once in each file. Gives a `test` that is skipped without a Chromium. */
export function useBrowser() {
  if (!executablePath) return test.skip;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath });
  });
  afterAll(() => browser?.close());
  return test;
}

/** A new browser profile. The test fails if a page throws, logs an error or requests anything. */
export async function newProfile(options = {}) {
  const profile = await browser.newContext({ viewport: { width: 1366, height: 768 }, ...options });
  profile.setDefaultTimeout(PATIENCE);
  const slips = [];
  profile.on('weberror', (error) => slips.push(error.error().stack));
  profile.on('console', (message) => message.type() === 'error' && slips.push(message.text()));
  profile.on('request', (request) => {
    const isPage = request.isNavigationRequest() && request.url().startsWith('file:');
    if (!isPage && !/^(?:blob|data):/.test(request.url())) slips.push(`requested ${request.url()}`);
  });
  onTestFinished(async () => {
    await profile.close();
    expect(slips).toEqual([]);
  });
  return profile;
}

export async function visit(url = PAGE, profile = undefined) {
  const page = await (profile ?? (await newProfile())).newPage();
  await page.goto(url);
  return settled(page);
}

export const linkTo = async (work) => PAGE + (await toFragment({ ...BLANK_WORK, ...work }));

export const explore = async (work) => visit(await linkTo(work));

/** Waits until every pane shows the newest work. */
export async function settled(page) {
  await page.waitForSelector('#stage[aria-busy=false]');
  await page.waitForSelector('#machine-pane[aria-busy=false]');
  return page;
}

/** As `expect`, but tries again until it holds. */
export const eventually = (read) => expect.poll(read, { timeout: PATIENCE, interval: 20 });

export const textOf = (page, selector) => eventually(() => page.textContent(selector));
export const textsOf = (page, selector) =>
  eventually(() => page.locator(selector).allTextContents());

export const programIn = (page) =>
  eventually(async () => (await page.locator('#editor .cm-line').allTextContents()).join('\n'));

export const sourceLine = (page, number) => page.locator('#editor .cm-line').nth(number - 1);

export async function replaceProgram(page, text) {
  await page.focus('#editor .cm-content');
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
  await programIn(page).toBe(text);
  await settled(page);
}

export async function showStage(page, name) {
  await page.getByRole('tab', { name, exact: true }).click();
  await settled(page);
}

export async function choose(page, program) {
  await page.getByRole('button', { name: 'Programs' }).click();
  await page.locator('#programs').getByRole('button', { name: program }).first().click();
  await settled(page);
}

/** A part of the machine's state, as an object. `only` narrows the selector of its cells. */
export const cellsOf = (page, part, only = '') =>
  eventually(() =>
    page.$$eval(`#part-${part} .cell${only}`, (cells) =>
      Object.fromEntries(cells.map((c) => [c.firstChild.textContent, c.lastChild.textContent])),
    ),
  );
