/** Writes the table of codes in docs/errors.md. A test fails while it is out of date. */
import { readFileSync, writeFileSync } from 'node:fs';
import { ERRORS_PAGE, withCurrentCodes } from './error-codes/table.js';

writeFileSync(ERRORS_PAGE, withCurrentCodes(readFileSync(ERRORS_PAGE, 'utf8')));
