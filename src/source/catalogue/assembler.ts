/** Problems in MACE assembly. */
import { error, type Problem } from '../diagnostic.js';

export const imageTooLarge = (limit: number): Problem =>
  error(
    'image-too-large',
    `the code and data need more than the ${limit} words that MACE can address`,
  );

export const valueOutOfRange = (
  what: string,
  shown: string,
  min: number,
  max: number,
  hint?: string,
): Problem =>
  error('value-out-of-range', `the ${what} ${shown} is outside the range ${min} to ${max}`, hint);
