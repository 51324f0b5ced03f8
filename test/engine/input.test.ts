import { describe, expect, test } from 'vitest';
import { decodeStream, END, Input } from '../../src/engine/input.js';
import { renderDiagnostic } from '../../src/source/render.js';

/** Arrives `size` bytes at a time, as from a pipe. */
function streamed(content, size) {
  const bytes = Buffer.from(content);
  let at = 0;
  return new Input(
    decodeStream(() => (at < bytes.length ? bytes.subarray(at, (at += size)) : undefined)),
  );
}

function readAll(input) {
  const values = [];
  for (let value; (value = input.readInteger()) !== undefined;) values.push(value);
  return values;
}

function faultOf(input) {
  try {
    return readAll(input);
  } catch (fault) {
    return renderDiagnostic(fault.problem);
  }
}

describe.each([1, 2, 3, 1000])('in chunks of %i bytes', (size) => {
  test.each([
    ['plain', '12 -3\n+4\n'],
    ['no last line end', '12 -3 4'],
    ['leading zeros', '012\t-03\f\v4'],
    ['CRLF and Ctrl-Z', '12\r\n-3\r\n4\x1a'],
    ['a UTF-8 mark', '\ufeff12 -3 4'],
    ['UTF-16LE', Buffer.from('\ufeff12 -3\r\n4', 'utf16le')],
    ['UTF-16BE', Buffer.from('\ufeff12 -3\r\n4', 'utf16le').swap16()],
    ['text from a PDF', '\u00a012\u00a0\u22123\u202f4\u00a0'],
    ['Windows-1252', Buffer.from('12\xa0\x963 4', 'latin1')],
  ])('%s', (_, content) => {
    expect(readAll(streamed(content, size))).toEqual([12, -3, 4]);
  });

  test('the ends of the range', () => {
    expect(readAll(streamed('2147483647 -2147483648 -0 ', size))).toEqual([
      2147483647, -2147483648, 0,
    ]);
  });

  test.each(['3.5', '12x', '-', '0x10', '1,2', '1e3', 'é'])('%s is no integer', (word) => {
    expect(faultOf(streamed(`1 ${word} 2`, size))).toBe(
      `error: the input '${word}' is not an integer [input-not-integer]\n`,
    );
  });

  test.each(['2147483648', '-2147483649', '4294967296'])('%s is out of range', (word) => {
    expect(faultOf(streamed(`${word}\n`, size))).toBe(
      `error: the input '${word}' does not fit in 32 bits [input-out-of-range]\n`,
    );
  });
});

test('UTF-16 without a mark is told by its first characters', () => {
  expect(readAll(streamed(Buffer.from('12 -3', 'utf16le'), 4))).toEqual([12, -3]);
});

test('an endless word is refused', () => {
  expect(faultOf(new Input(() => Buffer.from('1111')))).toContain('[input-not-integer]');
});

test('nothing is asked for beyond the line that holds the number', () => {
  const lines = ['1\n', '2\n'];
  const input = new Input(decodeStream(() => Buffer.from(lines.shift())));
  expect(lines).toHaveLength(2);
  expect([input.readInteger(), input.position, lines]).toEqual([1, 1, ['2\n']]);
});

test('bytes are read as they are, and the end lasts', () => {
  const input = Input.of(Uint8Array.of(0xe9, 13));
  expect(Array.from({ length: 4 }, () => input.readByte())).toEqual([0xe9, 13, END, END]);
});
