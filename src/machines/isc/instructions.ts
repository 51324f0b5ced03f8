/** The ISC's instructions, directives and sizes. A letter stands for that register's contents. */
import type { Span } from '../../source/source-file.js';

export const MEMORY_WORDS = 1 << 23;
export const USUAL_REGISTERS = 32;
export const MAX_REGISTERS = 65536;
/** The constants of `lim` and `aim` have 24 bits. */
export const [MIN_CONSTANT, MAX_CONSTANT] = [-(1 << 23), (1 << 23) - 1];

/** a, b and c are registers, K is a constant, and V is a value that is known by then. */
export type OperandKind = 'a' | 'b' | 'c' | 'K' | 'NAME' | 'V';

export interface StatementInfo {
  readonly operands: readonly OperandKind[];
  readonly description: string;
}

const takes = (operands: string, description: string): StatementInfo => ({
  operands: operands.split(' ') as OperandKind[],
  description,
});

export const INSTRUCTIONS = {
  lim: takes('a K', 'a = K'),
  aim: takes('a K', 'a = a + K'),
  copy: takes('a b', 'a = b'),
  load: takes('a b', 'a = memory[b]'),
  store: takes('a b', 'memory[a] = b'),
  add: takes('a b c', 'a = b + c'),
  sub: takes('a b c', 'a = b - c'),
  mul: takes('a b c', 'a = b * c'),
  div: takes('a b c', 'a = b / c, cut toward zero'),
  and: takes('a b c', 'a = b & c'),
  or: takes('a b c', 'a = b | c'),
  comp: takes('a b', 'a = ~b'),
  shl: takes('a b c', 'a = b shifted left by c, or right if c is negative'),
  shr: takes('a b c', 'a = b shifted right by c, or left if c is negative'),
  jeq: takes('a b c', 'jumps to address a if b = c'),
  jne: takes('a b c', 'jumps to address a if b is not c'),
  jlt: takes('a b c', 'jumps to address a if b < c'),
  jlte: takes('a b c', 'jumps to address a if b <= c'),
  jgt: takes('a b c', 'jumps to address a if b > c'),
  jgte: takes('a b c', 'jumps to address a if b >= c'),
  junc: takes('a', 'jumps to address a; any jump to 0 halts'),
  jsub: takes('a b', 'jumps to address a, and leaves the return address in b'),
  cin: takes('a', 'reads a number into a, or halts at the end of input'),
  cout: takes('a', 'writes a and a newline'),
};

export const DIRECTIVES = {
  define: takes('NAME V', 'makes NAME the constant V'),
  label: takes('NAME', 'makes NAME the address of the next instruction'),
  origin: takes('V', 'places the next instruction at address V'),
  register: takes('NAME V', 'makes NAME register V, from here on'),
  use: takes('NAME', 'makes NAME the lowest free register, from here on'),
  release: takes('NAME', 'ends a register name'),
  trace: takes('V', 'says whether -t shows the instructions below: 0 or 1'),
};

export const STATEMENTS = { ...INSTRUCTIONS, ...DIRECTIVES };

export type Mnemonic = keyof typeof INSTRUCTIONS;
export type Directive = keyof typeof DIRECTIVES;

export const isJump = (mnemonic: Mnemonic): boolean => mnemonic.startsWith('j');

export interface Instruction extends Span {
  readonly mnemonic: Mnemonic;
  readonly address: number;
  /** The numbers of its registers, and the value of its constant. */
  readonly operands: number[];
  /** The keyword and the operands, as written. */
  readonly words: readonly string[];
  readonly isTraced: boolean;
}
