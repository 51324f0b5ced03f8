/** Damages good files in the ways that editors, transfers and fingers do. */
import fc from 'fast-check';

const ODD_TEXT = [
  ...'(){}[];:,#.-+"\'\\\n\r\t\0\x1a\x1b\u00a0\u2212\ufeff\u{1f600}',
  ...['/*', '*/', '//', '0x', '08', '-2147483648', '4294967296', '9'.repeat(400)],
];

const splice = (bytes, at, removed, added = []) =>
  Uint8Array.from([...bytes.subarray(0, at), ...added, ...bytes.subarray(at + removed)]);

const edits = (words) =>
  fc.oneof(
    fc.nat(20).map((count) => (bytes, at) => splice(bytes, at, count + 1)),
    fc.nat(255).map((byte) => (bytes, at) => splice(bytes, at, 1, [byte])),
    fc.nat(7).map((bit) => (bytes, at) => splice(bytes, at, 1, [bytes[at] ^ (1 << bit)])),
    fc
      .constantFrom(...ODD_TEXT, ...words.map((word) => ` ${word} `))
      .map((text) => (bytes, at) => splice(bytes, at, 0, new TextEncoder().encode(text))),
    fc.tuple(fc.nat(), fc.nat(40)).map(([from, count]) => (bytes, at) => {
      const start = from % (bytes.length + 1);
      return splice(bytes, at, 0, bytes.subarray(start, start + count));
    }),
    fc.constant((bytes, at) => bytes.slice(0, at)),
  );

/** The bytes of one of `files`, after a few edits. `words` are of its language, to be inserted. */
export const mutated = (files, words = []) =>
  fc
    .tuple(
      fc.constantFrom(...files.map((file) => Uint8Array.from(Buffer.from(file)))),
      // Without bias, edits would gather at the start of the file.
      fc.array(fc.tuple(edits(words), fc.noBias(fc.nat())), { minLength: 1, maxLength: 6 }),
    )
    .map(([file, changes]) =>
      changes.reduce((bytes, [edit, at]) => edit(bytes, at % (bytes.length + 1)), file),
    );
