/** Problems in MACE assembly. */
import { error, quote, warning, type Problem } from '../diagnostic.js';
import { didYouMean } from '../suggest.js';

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

export const badNumber = (text: string, hint: string): Problem =>
  error('malformed-number', `${quote(text)} is not a number`, hint);

export const noSuchRegister = (text: string, count: number): Problem =>
  error(
    'no-such-register',
    `there is no register ${quote(text)}`,
    `the registers are R0 to R${count - 1}`,
  );

export const badOperand = (
  statement: string,
  wanted: string,
  found: string,
  hint: string,
): Problem => error('bad-operand', `${statement} needs ${wanted} here, not ${quote(found)}`, hint);

export const missingOperand = (statement: string, wanted: string, hint: string): Problem =>
  error('missing-operand', `${statement} needs ${wanted} here`, hint);

export const extraOperand = (statement: string, found: string, hint: string): Problem =>
  error('extra-operand', `${quote(found)} is more than ${statement} takes`, hint);

export const expectedStatement = (found: string): Problem =>
  error(
    'expected-instruction',
    `expected an instruction, a directive or a label, not ${quote(found)}`,
  );

export const labelWithoutColon = (name: string): Problem =>
  error(
    'label-without-colon',
    `${quote(name)} is not an instruction`,
    `if it is a label, write ${quote(`${name}:`)}`,
  );

export const unknownDirective = (text: string, near?: string): Problem =>
  error(
    'unknown-directive',
    `${quote(text)} is not a directive`,
    didYouMean(near) ?? 'the directives are .text, .data, .word and .space',
  );

export const wrongSection = (statement: string, section: string): Problem =>
  error(
    'wrong-section',
    `${statement} belongs in a ${section} section`,
    `write ${section} before it`,
  );

export const tooManyLabels = (limit: number): Problem =>
  error('too-many-labels', `there are more labels than the limit of ${limit}`);

export const immediateTurnsNegative = (value: number, stored: number): Problem =>
  warning(
    'immediate-turns-negative',
    `the immediate ${value} has 16 bits with a sign, so it means ${stored}`,
    `write #${stored} or #0x${value.toString(16).toUpperCase()} if that is meant; if not, LOAD it from a .word`,
  );

export const emptyAssembly = (): Problem =>
  warning('empty-assembly', 'there are no instructions and no data');
