/** The pieces of C's `scanf` that ASC and nas read numbers with. */
import { isBlank, isDigit, type Input } from '../../engine/input.js';

const ZERO = 48;

export function skipBlanks(input: Input): void {
  while (isBlank(input.peekByte())) input.readByte();
}

/** Takes the next byte if it is one of these characters, and gives it, or else ''. */
export function takeOneOf(input: Input, characters: string): string {
  const next = String.fromCharCode(input.peekByte());
  if (!characters.includes(next)) return '';
  input.readByte();
  return next;
}

export const takeDigit = (input: Input): number | undefined =>
  isDigit(input.peekByte()) ? input.readByte() - ZERO : undefined;

/** No integer that fits has so many digits, and an endless one must not fill memory. */
const MAX_DIGITS = 50;

/** Takes a sign, if there is one, and all the digits. Gives them as text, unless there was no digit. */
export function takeInteger(input: Input): string | undefined {
  const sign = takeOneOf(input, '+-');
  let digits = '';
  for (let digit; (digit = takeDigit(input)) !== undefined;) {
    if (digits === '0') digits = '';
    if (digits.length < MAX_DIGITS) digits += digit;
  }
  return digits === '' ? undefined : sign + digits;
}
