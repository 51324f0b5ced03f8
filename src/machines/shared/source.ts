/** Decodes assembly files. In all four languages, only a line feed ends a line. */
import { decodeRaw, withoutCtrlZ, type InputFile } from '../../source/decode.js';
import { SourceFile, type Span } from '../../source/source-file.js';

const [LF, CR, SPACE] = [10, 13, 32];

/** A file with no line feed at all was saved with carriage returns for line ends. */
function withLineFeeds(file: InputFile): Uint8Array {
  const bytes = decodeRaw(file.content);
  return bytes.includes(LF) ? bytes : bytes.map((byte) => (byte === CR ? LF : byte));
}

/** For a language of plain text, in which any other carriage return is a blank. */
export function decodeTextSource(file: InputFile): SourceFile {
  const content = withLineFeeds(file).map((byte) => (byte === CR ? SPACE : byte));
  return SourceFile.decode({ name: file.name, content });
}

/** A string with one character for each byte. */
export function byteString(bytes: Uint8Array): string {
  return new TextDecoder('utf-16le', { ignoreBOM: true }).decode(Uint16Array.from(bytes));
}

export function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** For a language defined on bytes: text that reads well in messages, yet loses none of them. */
export class RawSource extends SourceFile {
  private constructor(
    name: string,
    text: string,
    private readonly isUtf8: boolean,
  ) {
    super(name, withoutCtrlZ(text));
  }

  static override decode(file: InputFile): RawSource {
    const bytes = withLineFeeds(file);
    try {
      const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
      return new RawSource(file.name, decoder.decode(bytes), true);
    } catch {
      return new RawSource(file.name, byteString(bytes), false);
    }
  }

  /** A piece of the text as the file has it, one character for each byte. */
  raw(text: string): string {
    return this.isUtf8 && /\P{ASCII}/u.test(text)
      ? byteString(new TextEncoder().encode(text))
      : text;
  }
}

/** An instruction as it is written, but on one line and without tabs. */
export const textOf = (source: SourceFile, instruction: Span | undefined): string | undefined =>
  instruction && source.slice(instruction).replace(/ *[\t\r\n]\s*/g, ' ');
