import { expect, test } from 'vitest';
import { Output } from '../../src/engine/output.js';

function written(write) {
  const chunks = [];
  const output = new Output((bytes) => chunks.push(Buffer.from(bytes).toString('latin1')));
  write(output);
  output.flush();
  return chunks;
}

test('numbers of every length are written in decimal, across full buffers', () => {
  const powers = Array.from({ length: 10 }, (_, power) => 10 ** power);
  const edges = [2147483647, -2147483648, ...powers.flatMap((n) => [n, n - 1, -n])];
  const numbers = Array(1000).fill(edges).flat();
  const chunks = written((output) => numbers.forEach((number) => output.writeNumberLine(number)));
  expect(chunks.length).toBeGreaterThan(1);
  expect(chunks.join('')).toBe(`${numbers.join('\n')}\n`);
});

test('text is written a byte to a character, across full buffers', () => {
  const text = 'aé\0'.repeat(50_000);
  expect(written((output) => output.writeText(text)).join('')).toBe(text);
});

test('an empty buffer is not passed on', () => {
  expect(written(() => {})).toEqual([]);
});
