/** The reports of `acse grade`. Each is written a submission at a time, so a class of any size fits. */
import { printable } from '../source/render.js';
import { table } from '../source/table.js';
import { count } from '../source/wording.js';
import type { Graded, Result } from './verdicts.js';

export interface Totals {
  readonly submissions: number;
  /** How many passed every test. */
  readonly perfect: number;
}

export interface Format {
  start(tests: readonly string[]): string;
  submission(graded: Graded, isLast: boolean): string;
  end(totals: Totals): string;
}

const text: Format = {
  start: () => '',
  submission({ file, passed, total, results }) {
    const instructions = results.reduce((sum, result) => sum + result.instructions, 0);
    const heading = `${printable(file)}: ${passed}/${total} passed, ${count(instructions, 'instruction')}\n`;
    const [{ verdict, message = '' }] = results;
    if (verdict === 'compile error') return `${heading}  ${verdict}: ${printable(message)}\n`;
    const failures = results.filter((result) => result.verdict !== 'passed');
    const rows = failures.map(({ test, verdict, message = '' }) => ['', test, verdict, message]);
    return heading + table(rows.map((row) => row.map(printable)));
  },
  end: ({ submissions, perfect }) =>
    `\n${perfect} of ${count(submissions, 'submission')} passed every test.\n`,
};

/** JSON lets through some characters that drive a terminal. */
const escapeForTerminal = (json: string): string =>
  json.replace(
    /[\x7f-\x9f\p{Bidi_Control}]/gu,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

const json: Format = {
  start: () => '{"submissions": [\n',
  submission: (graded, isLast) =>
    `${escapeForTerminal(JSON.stringify(graded))}${isLast ? '' : ','}\n`,
  end: () => ']}\n',
};

/** A spreadsheet would run a cell that starts like a formula, even in quotes. */
function csvCell(cell: string | number): string {
  if (typeof cell === 'number') return String(cell);
  const inert = printable(cell).replace(/^(?=\s*[=+\-@])/, "'");
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

const csvRow = (cells: readonly (string | number)[]): string =>
  `${cells.map(csvCell).join(',')}\r\n`;

const csv: Format = {
  start: (tests) =>
    csvRow([
      'file',
      'passed',
      'total',
      ...tests.flatMap((test) => [`${test} verdict`, `${test} instructions`]),
    ]),
  submission: ({ file, passed, total, results }) =>
    csvRow([
      file,
      passed,
      total,
      ...results.flatMap(({ verdict, instructions }) => [verdict, instructions]),
    ]),
  end: () => '',
};

/** XML has no way to write a control character, half a surrogate pair, U+FFFE or U+FFFF. */
const xml = (value: string): string =>
  printable(value)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[<>&"']/g, (c) => `&#${c.charCodeAt(0)};`);

function testCase(file: string, { test, verdict, instructions, message = '' }: Result): string {
  const children = [
    `<properties><property name="instructions" value="${instructions}"/></properties>`,
    verdict === 'passed'
      ? ''
      : `<failure type="${verdict}" message="${xml(`${verdict}: ${message}`)}"/>`,
  ];
  return `    <testcase classname="${xml(file)}" name="${xml(test)}">${children.join('')}</testcase>\n`;
}

const junit: Format = {
  start: () => '<?xml version="1.0" encoding="UTF-8"?>\n<testsuites>\n',
  submission: ({ file, passed, total, results }) =>
    `  <testsuite name="${xml(file)}" tests="${total}" failures="${total - passed}" errors="0">\n` +
    `${results.map((result) => testCase(file, result)).join('')}  </testsuite>\n`,
  end: () => '</testsuites>\n',
};

export const FORMATS = { text, json, csv, junit };
