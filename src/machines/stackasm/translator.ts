/** The postfix machine's part in translation to WebAssembly: see engine/wasm/translator.ts. */
import { when, type Code } from '../../engine/wasm/code.js';
import { i32 } from '../../engine/wasm/numeric.js';
import type { TranslatorFactory } from '../../engine/wasm/runner.js';
import type { Flow, RegionContext } from '../../engine/wasm/translator.js';
import type { Assembly } from '../shared/assemble.js';
import { constant, wordOffset, type Operand } from '../shared/block-writer.js';
import { StackWriter } from '../shared/stack-writer.js';
import { isJump, MEMORY_WORDS, STACK_WORDS, type Instruction } from './instructions.js';
import type { Interpreter } from './interpreter.js';

/** Offsets in bytes. Data memory comes first. */
const STACK = 4 * MEMORY_WORDS;
const DEPTH = STACK + 4 * STACK_WORDS;

export const translators = (cpu: Interpreter): TranslatorFactory => ({
  bytes: DEPTH + 4,
  create(buffer) {
    cpu.memory.moveTo(buffer, 0);
    cpu.stack.moveTo(buffer, STACK);
    const depth = new Int32Array(buffer, DEPTH, 1);
    const flows = new Flows(cpu.assembly);
    return {
      flowAt: (address) => flows.at(address),
      startRegion: (_, context) => new Writer(context, cpu, flows),
      beforeRun: () => (depth[0] = cpu.depth),
      afterRun: () => (cpu.depth = depth[0]),
    };
  },
});

class Flows {
  private readonly labelled: ReadonlySet<number>;

  constructor(private readonly assembly: Assembly<Instruction>) {
    this.labelled = new Set(assembly.labels.values());
  }

  at(address: number): Flow {
    const { code, labels } = this.assembly;
    const [instruction, next] = [code[address], address + 1];
    if (!instruction || instruction.mnemonic === 'stop') return { kind: 'interpret' };
    const { mnemonic, name = '' } = instruction;
    if (mnemonic === 'rd') return { kind: 'interpret', resume: next };
    if (!isJump(mnemonic)) {
      // A label that is pushed for later is most likely a return address.
      const returnsTo = this.targetOf(next) === undefined ? labels.get(name) : undefined;
      return { kind: 'goto', to: next, returnsTo };
    }
    const to = this.targetOf(address);
    if (mnemonic === 'jmp') return to === undefined ? { kind: 'computed' } : { kind: 'goto', to };
    return to === undefined
      ? { kind: 'computed', otherwise: next }
      : { kind: 'branch', to, otherwise: next };
  }

  /** Where a jump goes if, as nearly always, its target is pushed just before it. */
  targetOf(address: number): number | undefined {
    const { code } = this.assembly;
    const [push, jump] = [code[address - 1], code[address]];
    const isPair =
      push?.mnemonic === 'push' && jump && isJump(jump.mnemonic) && !this.labelled.has(address);
    return isPair && push.value >= 0 && push.value <= code.length ? push.value : undefined;
  }
}

class Writer extends StackWriter {
  constructor(
    context: RegionContext,
    private readonly cpu: Interpreter,
    private readonly flows: Flows,
  ) {
    super(context, { type: 'i32', cells: STACK, depth: DEPTH });
  }

  protected capacity(): Code {
    return i32.const(STACK_WORDS);
  }

  protected instruction(address: number): Code | void {
    const { mnemonic, value } = this.cpu.assembly.code[address];
    switch (mnemonic) {
      case 'push':
        return this.push(constant(value));
      case 'pop':
        return this.adjust(-1);
      case 'dup': {
        const a = this.pop();
        this.adjust(1);
        return this.push(a);
      }
      case 'swap': {
        const [b, a] = [this.pop(), this.pop()];
        this.push(b);
        return this.push(a);
      }
      case 'ld':
        return this.pushResult(i32.load(this.popAddress()));
      case 'st': {
        const word = this.pop();
        return this.emit(i32.store(this.popAddress(), word.code));
      }
      case 'add':
      case 'sub':
      case 'mul':
        return this.operate(i32[mnemonic]);
      case 'div':
        return this.divide('div_s');
      case 'mod':
        return this.divide('rem_s');
      case 'not':
        return this.pushResult(i32.eqz(this.pop().code));
      case 'jmp':
        return this.jump(address, this.pop());
      case 'jz':
        return this.jump(address, this.pop(), i32.eqz(this.pop().code));
      case 'jp':
        return this.jump(address, this.pop(), i32.gt_s(this.pop().code, i32.const(0)));
      case 'jn':
        return this.jump(address, this.pop(), i32.lt_s(this.pop().code, i32.const(0)));
      case 'wr':
        return this.emit(this.context.writeNumberLine(this.pop().code));
    }
  }

  private popAddress(): Code {
    return wordOffset(this.below(MEMORY_WORDS, this.pop()));
  }

  private jump(address: number, target: Operand, condition?: Code): Code | void {
    const expected = this.flows.targetOf(address);
    if (expected !== undefined) {
      if (target.constant !== expected) this.bailIf(i32.ne(target.code, i32.const(expected)));
      return condition;
    }
    const test = when(i32.gt_u(target.code, i32.const(this.cpu.assembly.code.length)), this.bail);
    this.emit(condition ? when(condition, test) : test);
    return [condition ?? [], target.code];
  }
}
