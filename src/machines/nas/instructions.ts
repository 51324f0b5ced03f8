/** nas's instructions and sizes. Of two operands on the stack, `a` was pushed first. */
import type { Span } from '../../source/source-file.js';

export const STACK_CELLS = 1 << 20;

/** `ac` is a second name for `in`. */
export const REGISTERS = ['sb', 'fp', 'sp', 'in'] as const;
export type Register = (typeof REGISTERS)[number];

/** The ways of writing each kind of operands: N is an integer, R and X are registers. */
export const FORMS = {
  none: [''],
  value: [' N', ' "text"', ' R', ' R[N]', ' R[X]'],
  place: [' R', ' R[N]', ' R[X]'],
  label: [' L042'],
  call: [' L042, N', ' L042'],
  counts: [' N, N'],
  format: ['', ' "format"'],
};

export interface InstructionInfo {
  readonly operands: keyof typeof FORMS;
  readonly description: string;
}

const takes = (operands: keyof typeof FORMS, description: string): InstructionInfo => ({
  operands,
  description,
});
const plain = (description: string): InstructionInfo => takes('none', description);

export const INSTRUCTIONS = {
  push: takes('value', "pushes an integer, a string's address, a register or a cell"),
  pop: takes('place', 'pops a value into a register or a cell'),
  add: plain('a + b'),
  sub: plain('a - b'),
  mul: plain('a * b'),
  div: plain('a / b, cut toward zero'),
  mod: plain('a % b, which has the sign of a'),
  neg: plain('negates the top value'),
  complt: plain('1 if a < b, else 0'),
  comple: plain('1 if a <= b, else 0'),
  compgt: plain('1 if a > b, else 0'),
  compge: plain('1 if a >= b, else 0'),
  compeq: plain('1 if a == b, else 0'),
  compne: plain('1 if a != b, else 0'),
  and: plain('1 if neither a nor b is 0, else 0'),
  or: plain('1 if a or b is not 0, else 0'),
  jmp: takes('label', 'jumps'),
  j0: takes('label', 'pops a value, and jumps if it is 0'),
  j1: takes('label', 'pops a value, and jumps if it is not 0'),
  call: takes('call', 'makes a frame for the arguments on the stack, and jumps'),
  var: takes('counts', 'tells a call without a count how many parameters and locals there are'),
  ret: plain('leaves the frame, and puts the top value in place of the arguments'),
  end: plain('halts'),
  geti: plain('reads an integer, and discards the byte after it'),
  getc: plain('reads a byte, or gives -1 at the end of input'),
  gets: plain('reads a line, and pushes the address of a new string'),
  puti: takes('format', 'pops an integer, and writes it with a line feed or through a format'),
  putc: takes('format', 'pops a byte, and writes it with a line feed or through a format'),
  puts: takes('format', 'pops a string, and writes it with a line feed or through a format'),
  puti_: plain('pops an integer, and writes it'),
  putc_: plain('pops a byte, and writes it'),
  puts_: plain('pops a string, and writes it'),
  dbi: plain('writes the top value and a line feed, without popping it'),
};

export type Mnemonic = keyof typeof INSTRUCTIONS;

export type Place =
  | { readonly kind: 'register'; readonly register: Register }
  | { readonly kind: 'cell'; readonly base: Register; readonly index: Register | bigint };

export type Value = Place | { readonly kind: 'constant'; readonly value: bigint };

/** What a call needs to know. Only nas2's frames have locals. */
export interface Frame {
  readonly parameters: number;
  readonly locals: number;
}

/** Plain text around at most one conversion. */
export interface Format {
  readonly before: string;
  readonly conversion?: Conversion;
  readonly after: string;
}

export interface Conversion {
  readonly flags: string;
  readonly width: number;
  readonly precision?: number;
  readonly bits: 32 | 64;
  readonly letter: string;
}

/** Each has only the operands that its mnemonic takes. */
export interface Instruction extends Span {
  readonly mnemonic: Mnemonic;
  readonly operand?: Value;
  readonly format?: Format;
  frame?: Frame;
  /** A label's address. */
  target: number;
}
