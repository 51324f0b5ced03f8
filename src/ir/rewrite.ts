/** Helps a pass make a new program out of an old one, which it never changes. */
import type { Span } from '../source/source-file.js';
import type { Instruction, IrProgram, Label, Operand, Register } from './instructions.js';
import type { Operator } from './operators.js';

export class Rewrite {
  private registerCount: number;
  private labelCount: number;

  constructor(private readonly original: IrProgram) {
    this.registerCount = original.registerCount;
    this.labelCount = original.labelCount;
  }

  newRegister(): Register {
    return { kind: 'register', id: this.registerCount++ };
  }

  newLabel(purpose: string): Label {
    return { kind: 'label', id: this.labelCount++, purpose };
  }

  finish(code: readonly Instruction[]): IrProgram {
    const { arrays, variables } = this.original;
    const { registerCount, labelCount } = this;
    return { code, arrays, variables, registerCount, labelCount };
  }
}

export const move = (dest: Register, source: Operand, span: Span): Instruction => ({
  kind: 'move',
  dest,
  source,
  span,
});

export const compute = (
  operator: Operator,
  dest: Register,
  left: Operand,
  right: Operand,
  span: Span,
): Instruction => ({ kind: 'compute', operator, dest, left, right, span });
