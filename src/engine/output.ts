/** A program's standard output, buffered. */

/** Takes bytes that are valid only during the call. It may throw to end the run. */
export type ByteSink = (bytes: Uint8Array) => void;

const BUFFER_BYTES = 64 * 1024;
export const LONGEST_NUMBER_LINE = '-2147483648\n'.length;
const [NEWLINE, MINUS, ZERO] = [10, 45, 48];

export class Output {
  private readonly buffer = new Uint8Array(BUFFER_BYTES);
  private length = 0;

  constructor(private readonly sink: ByteSink) {}

  writeByte(byte: number): void {
    if (this.length === BUFFER_BYTES) this.flush();
    this.buffer[this.length++] = byte;
  }

  /** No more than the buffer holds. */
  writeBytes(bytes: Uint8Array): void {
    if (this.length + bytes.length > BUFFER_BYTES) this.flush();
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Writes each character as one byte. */
  writeText(text: string): void {
    for (let i = 0; i < text.length; i++) this.writeByte(text.charCodeAt(i));
  }

  /** Writes a 32-bit integer in decimal, then a newline, without making a string. */
  writeNumberLine(value: number): void {
    if (this.length > BUFFER_BYTES - LONGEST_NUMBER_LINE) this.flush();
    const { buffer } = this;
    if (value < 0) buffer[this.length++] = MINUS;
    let rest = Math.abs(value);
    let end = this.length + 1;
    for (let power = 10; power <= rest; power *= 10) end++;
    for (let at = end - 1; at >= this.length; at--) {
      const tens = (rest / 10) >>> 0;
      buffer[at] = ZERO + rest - tens * 10;
      rest = tens;
    }
    buffer[end] = NEWLINE;
    this.length = end + 1;
  }

  flush(): void {
    const pending = this.buffer.subarray(0, this.length);
    this.length = 0;
    if (pending.length > 0) this.sink(pending);
  }
}
