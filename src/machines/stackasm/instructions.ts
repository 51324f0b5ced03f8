/** The postfix machine's instructions and sizes. The stack is drawn with its top on the right. */
import type { Span } from '../../source/source-file.js';

export const MEMORY_WORDS = 1 << 20;
export const STACK_WORDS = 1 << 20;
/** Variables take the addresses from here up, and leave those below for arrays. */
export const FIRST_VARIABLE = 1_000_000;
export const MAX_VARIABLES = MEMORY_WORDS - FIRST_VARIABLE;

export const INSTRUCTIONS = {
  push: { description: "-> V: pushes a number, a label's value or a variable's address" },
  pop: { description: 'a ->: drops the top value' },
  dup: { description: 'a -> a a: copies the top value' },
  swap: { description: 'a b -> b a: exchanges the top two values' },
  ld: { description: 'address -> value: loads a word of memory' },
  st: { description: 'address value ->: stores the value at the address' },
  add: { description: 'a b -> a + b' },
  sub: { description: 'a b -> a - b' },
  mul: { description: 'a b -> a * b' },
  div: { description: 'a b -> a / b, cut toward zero' },
  mod: { description: 'a b -> a % b, which has the sign of a' },
  not: { description: 'a -> 1 if a is 0, else 0' },
  jmp: { description: 'target ->: jumps', jumps: true },
  jz: { description: 'a target ->: jumps if a is 0', jumps: true },
  jp: { description: 'a target ->: jumps if a is positive', jumps: true },
  jn: { description: 'a target ->: jumps if a is negative', jumps: true },
  rd: { description: '-> n: reads a number, or halts at the end of input' },
  wr: { description: 'a ->: writes a number and a newline' },
  stop: { description: 'halts' },
} as const;

export type Mnemonic = keyof typeof INSTRUCTIONS;

export const isJump = (mnemonic: Mnemonic): boolean => 'jumps' in INSTRUCTIONS[mnemonic];

export interface Instruction extends Span {
  readonly mnemonic: Mnemonic;
  /** What `push` pushes. */
  value: number;
  /** The label or variable that stands for the value, if one does. */
  readonly name?: string;
}
