/** Translated code reads and writes numbers by itself, and must do so as the interpreter does. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { imageOf } from '../support/assembly.js';
import { startMace } from '../support/mace-runs.js';
import { testProperty } from '../support/property.js';

const ECHO = imageOf('.text again: READ R1 0  WRITE R1 0  BT again');

const ODD_WORDS =
  '+7 -0 007 00000000000000000009 −3 2147483648 -2147483649 18446744073709551617 - 1x';
const word = fc.oneof(
  { weight: 30, arbitrary: fc.integer().map(String) },
  { weight: 30, arbitrary: fc.integer({ min: -101, max: 101 }).map(String) },
  { weight: 1, arbitrary: fc.constantFrom(...ODD_WORDS.split(' '), '\x1a') },
);
const blank = fc.constantFrom(' ', '\n', '\r\n', '\t ', '\u00a0');
const text = fc.array(fc.tuple(blank, word), { size: 'large' }).map((all) => all.flat().join(''));

testProperty(
  'any input is echoed alike by both engines, at every pause',
  300,
  fc.property(text, fc.array(fc.nat(200)), (input, slices) => {
    const [expected, actual] = ['interpreter', 'translator'].map((engine) =>
      startMace(ECHO, { input, engine }),
    );
    for (const count of [...slices, 1e6]) {
      const state = expected.run(count);
      expect(actual.run(count)).toEqual(state);
      if (state.stop.kind === 'fault') break;
    }
  }),
);

test('numbers of every length pass through full buffers', () => {
  const numbers = Array.from({ length: 50_000 }, (_, i) => Math.imul(i, 0x9e3779b1) >> (i % 32));
  const input = `${[...numbers, -(2 ** 31), 2 ** 31 - 1, 10, 1e9].join('\n')}\n`;
  expect(startMace(ECHO, { input, engine: 'translator' }).run(1e6).output).toBe(input);
});
