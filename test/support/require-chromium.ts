/** Runs once, before all tests, so that browser tests are never skipped in silence. */
import { findChromium, NO_CHROMIUM } from '../../scripts/chromium.js';

export default function setup() {
  if (findChromium()) return undefined;
  if (process.env.REQUIRE_CHROMIUM === '1')
    throw new Error(`REQUIRE_CHROMIUM=1, but ${NO_CHROMIUM}`);
  // Said last, beside the totals.
  return () => console.warn(`The explorer's browser tests were SKIPPED: ${NO_CHROMIUM}.`);
}
