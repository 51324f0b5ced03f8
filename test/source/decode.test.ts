import { expect, test } from 'vitest';
import { decodeRaw, decodeText } from '../../src/source/decode.js';

const CLEAN = 'a = -1; // é\nb\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(CLEAN)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${CLEAN}`)],
  ['a string with a mark', `\ufeff${CLEAN}`],
  ['UTF-16LE', utf16(`\ufeff${CLEAN}`)],
  ['UTF-16BE', utf16(`\ufeff${CLEAN}`).swap16()],
  ['UTF-16LE without a mark', utf16(CLEAN)],
  ['UTF-16BE without a mark', utf16(CLEAN).swap16()],
  ['Windows-1252', Buffer.from(CLEAN, 'latin1')],
  ['Windows-1252 with its dash', Buffer.from(CLEAN.replace('-', '\x96'), 'latin1')],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['CR', CLEAN.replaceAll('\n', '\r')],
  ['CR CR LF', CLEAN.replaceAll('\n', '\r\r\n')],
  ['a last Ctrl-Z', `${CLEAN}\x1a`],
  ['a Ctrl-Z before the last line end', `${CLEAN}\x1a\r\n`],
  ['text from a PDF', CLEAN.replaceAll(' ', '\u00a0').replace('-', '\u2212')],
])('%s decodes as the clean file', (_, content) => {
  expect(decodeText(content)).toBe(CLEAN);
});

test('raw decoding keeps every byte but a mark, and turns UTF-16 into UTF-8', () => {
  expect([...decodeRaw(Uint8Array.of(0xef, 0xbb, 0xbf, 0xe9, 13))]).toEqual([0xe9, 13]);
  expect([...decodeRaw(utf16('\ufeffé\r'))]).toEqual([0xc3, 0xa9, 13]);
});
