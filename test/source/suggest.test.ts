import { expect, test } from 'vitest';
import { nearest } from '../../src/source/suggest.js';

test.each([
  ['whiel', 'while'],
  ['WHILE', 'while'],
  ['cont', 'count'],
  ['fi', 'if'],
  ['N', 'n'],
  ['m', undefined],
  ['banana', undefined],
  ['count', undefined],
])('%s is nearest to %s', (word, meant) => {
  expect(nearest(word, ['while', 'if', 'count', 'n'])).toBe(meant);
});
