/** ASC's instructions and sizes. Of two operands on the stack, `a` was pushed first. */
import type { Span } from '../../source/source-file.js';

export const MEMORY_WORDS = 32767;
export const DISPLAY_REGISTERS = 16;
/** Two labels that start with the same so many bytes are one. */
export const LABEL_BYTES = 16;

export type Operands = '' | 'n' | 'r' | 'addr' | 'd' | '[d]' | 'lab' | 'd,lab';

export interface InstructionInfo {
  readonly operands: Operands;
  readonly description: string;
  /** Whether a trace shows its value as a real. */
  readonly isReal?: boolean;
}

const plain = (operands: Operands, description: string): InstructionInfo => ({
  operands,
  description,
});
const real = (operands: Operands, description: string): InstructionInfo => ({
  operands,
  description,
  isReal: true,
});

export const INSTRUCTIONS = {
  PUSH: plain('addr', 'pushes the word at the address'),
  POP: plain('addr', 'pops a word into the address'),
  PUSHA: plain('addr', 'pushes the address itself'),
  PUSHI: plain('[d]', 'pops a, and pushes the word at a + D[d]'),
  POPI: plain('[d]', 'pops a and b, and stores b at a + D[d]'),
  CONSTI: plain('n', 'pushes an integer'),
  CONSTR: real('r', 'pushes a real'),
  DUP: plain('', 'pushes a copy of the top word'),
  ADJUST: plain('n', 'adds n to SP, and leaves memory as it is'),
  ALLOC: plain('n', 'pushes the address of a heap block of n words'),
  SALLOC: plain('', 'pops a, and pushes the address of a heap block of a words'),
  FREE: plain('', 'pops the address of a heap block, and releases it'),
  ADDI: plain('', 'a + b; sets the error flag on overflow'),
  SUBI: plain('', 'a - b; sets the error flag on overflow'),
  MULI: plain('', 'a * b; sets the error flag on overflow'),
  DIVI: plain('', 'a / b, cut toward zero; if that fails, gives a and sets the error flag'),
  MOD: plain('', 'the remainder of a / b; if that fails, gives a and sets the error flag'),
  ADDR: real('', 'a + b, on reals'),
  SUBR: real('', 'a - b, on reals'),
  MULR: real('', 'a * b, on reals'),
  DIVR: real('', 'a / b, on reals'),
  ITOR: real('', 'turns an integer into the nearest real'),
  RTOI: plain('', 'cuts a real toward zero; sets the error flag if it is too large'),
  EQI: plain('', '1 if a = b, else 0'),
  LTI: plain('', '1 if a < b, else 0'),
  GTI: plain('', '1 if a > b, else 0'),
  EQR: plain('', '1 if a = b as reals, else 0'),
  LTR: plain('', '1 if a < b as reals, else 0'),
  GTR: plain('', '1 if a > b as reals, else 0'),
  AND: plain('', '1 if neither a nor b is 0, else 0'),
  OR: plain('', '1 if a or b is not 0, else 0'),
  NOT: plain('', '1 if a is 0, else 0'),
  IFZ: plain('lab', 'pops a word, and jumps if it is 0'),
  IFNZ: plain('lab', 'pops a word, and jumps if it is not 0'),
  IFERR: plain('lab', 'jumps if the instruction just before set the error flag'),
  GOTO: plain('lab', 'jumps'),
  STOP: plain('', 'ends the run'),
  CALL: plain('d,lab', 'pushes its own address and D[d], points D[d] above them, and jumps'),
  RET: plain('d', 'pops D[d] and the address of a CALL, and goes on after it'),
  READI: plain('', 'reads an integer; pushes 0 and sets the error flag if there is none'),
  READR: real('', 'reads a real; pushes 0 and sets the error flag if there is none'),
  READC: plain('', 'reads a byte; pushes -1 and sets the error flag at the end of input'),
  WRITEI: plain('', 'pops an integer, and writes it in 10 columns'),
  WRITER: real('', 'pops a real, and writes it with 6 decimals'),
  WRITEC: plain('', 'pops a word, and writes its low byte'),
  '!T': plain('n', 'traces the next n instructions; a negative n traces them all'),
  '!D': plain('', 'prints the stack'),
};

export type Mnemonic = keyof typeof INSTRUCTIONS;

export const NO_REGISTER = -1;

export interface Instruction extends Span {
  readonly mnemonic: Mnemonic;
  /** A number, the bits of a real, an offset, or a label's address. */
  value: number;
  /** A display register, or `NO_REGISTER`. */
  readonly register: number;
}
