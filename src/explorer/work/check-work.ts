/** Work that comes from outside the page is checked field by field before it is used. */
import { quote } from '../../source/diagnostic.js';
import type { Shipped } from '../shipped.js';
import { BLANK_WORK, LANCE, MAX_TEXT_LENGTH, STAGES, TOO_LARGE, type Work } from './work.js';

/** Its message completes a sentence such as "This link cannot be opened: ...". */
export class UnusableWork extends Error {}

export type Offered = Pick<Shipped, 'machines' | 'extensions' | 'registers'>;
type Check = (value: unknown) => boolean;

const MAX_NAME_LENGTH = 255;

const isText: Check = (value) => typeof value === 'string';
const isSwitch: Check = (value) => typeof value === 'boolean';
const isOneOf = (choices: readonly unknown[]): Check => {
  return (value) => choices.includes(value);
};
const isBetween = (min: number, max: number): Check => {
  return (value) => Number.isInteger(value) && Number(value) >= min && Number(value) <= max;
};
const isListOf = (check: Check): Check => {
  return (value) => Array.isArray(value) && value.every(check);
};

function checksFor({ machines, extensions, registers }: Offered): Record<keyof Work, Check> {
  const targets = machines.map(({ name }) => name);
  return {
    name: (value) => typeof value === 'string' && value.length <= MAX_NAME_LENGTH,
    text: isText,
    language: isOneOf([LANCE, ...targets]),
    target: isOneOf(targets),
    optimize: isSwitch,
    registers: isBetween(registers.min, registers.max),
    checkBounds: isSwitch,
    extensions: isListOf(isOneOf(extensions.map(({ name }) => name))),
    input: isText,
    breakpoints: isListOf(isBetween(1, Infinity)),
    stage: isOneOf(STAGES),
  };
}

/** A setting that is left out has its usual value. Throws `UnusableWork`. */
export function checkWork(given: unknown, offered: Offered): Work {
  const fields: Record<string, unknown> = Object(given);
  if (!isText(fields.text)) throw new UnusableWork('it holds no program');
  const entries = Object.entries(checksFor(offered)).map(([field, check]) => {
    const value = fields[field] ?? BLANK_WORK[field as keyof Work];
    if (check(value)) return [field, value];
    const shown = quote(typeof value === 'string' ? value : JSON.stringify(value));
    throw new UnusableWork(`this page does not offer ${shown} for its setting '${field}'`);
  });
  const work: Work = Object.fromEntries(entries);
  if (Math.max(work.text.length, work.input.length) > MAX_TEXT_LENGTH) throw tooLarge();
  // The editor would make the same change to line ends, unseen by the compiler.
  return { ...work, text: work.text.replace(/\r\n?/g, '\n') };
}

export const tooLarge = (): UnusableWork => new UnusableWork(TOO_LARGE);
