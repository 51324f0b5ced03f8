import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { error } from '../../src/source/diagnostic.js';
import { renderDiagnostic } from '../../src/source/render.js';
import { SourceFile } from '../../src/source/source-file.js';

const PROBLEM = error('code', 'message');

/** The lines under the heading, for the span that the brackets mark. */
function excerpt(marked) {
  const span = { start: marked.indexOf('['), end: marked.indexOf(']') - 1 };
  const source = new SourceFile('p', marked.replace('[', '').replace(']', ''));
  return renderDiagnostic({ ...PROBLEM, ...source.locate(span) })
    .split('\n')
    .slice(1, -1);
}

test.each([
  ['a tab', '\ta [bc]', [' 1 |     a bc', '   |       ^^']],
  ['an empty span at the end', 'a\nbc[]', [' 2 | bc', '   |   ^']],
  ['a span of several lines', 'a [bc\nd]', [' 1 | a bc', '   |   ^^']],
  ['a combining accent', 'e\u0301 [a]', [' 1 | e\u0301 a', '   |   ^']],
  ['a control character', '\x1b [a]', [' 1 | \ufffd a', '   |   ^']],
])('the underline stays in place with %s', (_, marked, lines) => {
  expect(excerpt(marked)).toEqual(lines);
});

test('a long line is cut around the span', () => {
  expect(excerpt(`${'a'.repeat(500)}[b]${'c'.repeat(500)}`)).toEqual([
    ` 1 | ...${'a'.repeat(80)}b${'c'.repeat(79)}...`,
    `   | ${' '.repeat(83)}^`,
  ]);
});

test('a diagnostic may have only a file, or no place at all', () => {
  expect(renderDiagnostic({ ...PROBLEM, file: 'a\nb' })).toBe('a\ufffdb: error: message [code]\n');
  expect(renderDiagnostic(PROBLEM)).toBe('error: message [code]\n');
});

test('colour adds nothing but colour', () => {
  const diagnostic = {
    ...error('code', 'message', 'hint'),
    ...new SourceFile('p', 'a').locate({ start: 0, end: 1 }),
  };
  const coloured = renderDiagnostic(diagnostic, true);
  expect(coloured).toContain('\x1b[1;31merror:');
  expect(stripVTControlCharacters(coloured)).toBe(renderDiagnostic(diagnostic));
});
