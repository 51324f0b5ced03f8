/** Ways a run can fail on MACE alone, and failures of the standard streams. */
import { error, type Problem } from '../diagnostic.js';

export const invalidInstruction = (): Problem =>
  error('invalid-instruction', 'the program reached an invalid instruction');

export const ranPastTheEnd = (): Problem =>
  error('ran-past-the-end', 'the program ran past its last word', 'end it with HALT');

export const jumpOutsideImage = (target: number, words: number): Problem =>
  error('jump-outside-image', `jump to address ${target}, outside the program (0 to ${words - 1})`);

export const memoryTooSmall = (imageWords: number, memoryWords: number): Problem =>
  error(
    'memory-too-small',
    `the program needs ${imageWords} words, but memory has only ${memoryWords}`,
    'give --memory a larger size, or leave it out',
  );

export const unreadableInput = (reason: string): Problem =>
  error('unreadable-input', `cannot read standard input: ${reason}`);

export const unwritableOutput = (reason: string): Problem =>
  error('unwritable-output', `cannot write to standard output: ${reason}`);
