/**
 * Translates the pushes and pops of a stack machine.
 *
 * Within a block, each is at a known distance from where the stack pointer was. So the pointer
 * moves once, one test at the start covers every overflow and underflow, and a pop takes its value
 * straight from the push. The push still writes to memory, since popped words can be read there.
 */
import { when, type Code, type Local } from '../../engine/wasm/code.js';
import { i32 } from '../../engine/wasm/numeric.js';
import type { Bail, Block, RegionContext } from '../../engine/wasm/translator.js';
import { BlockWriter, INTEGERS, type IntegerType, type Operand } from './block-writer.js';

export interface StackLayout {
  readonly type: IntegerType;
  /** The offsets in bytes of the stack's first cell, and of the number of cells in use. */
  readonly cells: number;
  readonly depth: number;
}

/** Instructions during which the `depth` variable stands still. Heights are counted from it. */
interface Stretch {
  height: number;
  lowest: number;
  highest: number;
  /** What the cells hold, by height, as far as it is known. */
  readonly known: Map<number, Operand>;
  /** Is filled in as the stretch grows. */
  readonly tests: [underflow: Code, overflow: Code];
  readonly bail: Code;
}

export abstract class StackWriter extends BlockWriter {
  private readonly depthVariable: Local;
  private current?: Stretch;

  constructor(
    context: RegionContext,
    private readonly layout: StackLayout,
  ) {
    super(context);
    this.depthVariable = this.variable(layout.depth);
  }

  /** The most cells that the stack may hold. */
  protected abstract capacity(): Code;

  override block(block: Block, bail: Bail): Code {
    this.current = undefined;
    return super.block(block, bail);
  }

  protected override settle(): Code {
    return this.current?.height ? this.depthVariable.set(this.depth()) : [];
  }

  /** How many cells are in use at this point. */
  protected depth(): Code {
    return i32.add(this.depthVariable.get, i32.const(this.current?.height ?? 0));
  }

  /** For a depth that is known only at run time. Nothing may be pushed or popped in the same instruction after it. */
  protected setDepth(depth: Code): void {
    this.emit(this.depthVariable.set(depth));
    this.current = undefined;
  }

  /** Moves the top of the stack, and leaves the cells as they are. */
  protected adjust(cells: number): void {
    const { stretch, depthVariable: depth } = this;
    const height = (stretch.height += cells);
    if (height < stretch.lowest) {
      stretch.lowest = height;
      stretch.tests[0] = when(i32.lt_s(depth.get, i32.const(-height)), stretch.bail);
    } else if (height > stretch.highest && cells >= 0) {
      stretch.highest = height;
      const room = i32.sub(this.capacity(), i32.const(height));
      stretch.tests[1] = when(i32.gt_s(depth.get, room), stretch.bail);
    }
  }

  protected push(value: Operand): void {
    const { height, known } = this.stretch;
    const [address, offset] = this.cellAt(height);
    this.emit(INTEGERS[this.layout.type].store(address, value.code, offset));
    known.set(height, value);
    this.adjust(1);
  }

  protected pushResult(value: Code): void {
    this.push(this.keep(value, this.layout.type));
  }

  protected pop(): Operand {
    this.adjust(-1);
    const { height, known } = this.stretch;
    const { type } = this.layout;
    return known.get(height) ?? this.keep(INTEGERS[type].load(...this.cellAt(height)), type);
  }

  /** Pops b, then a, and pushes what the operation makes of them. */
  protected operate(operation: (a: Code, b: Code) => Code): void {
    const b = this.pop();
    this.pushResult(operation(this.pop().code, b.code));
  }

  protected divide(operation: 'div_s' | 'rem_s'): void {
    const { type } = this.layout;
    const b = this.divisor(this.pop(), type);
    this.pushResult(INTEGERS[type][operation](this.pop().code, b));
  }

  /** To call after a store that may have changed a cell of the stack. */
  protected forgetCells(): void {
    this.current?.known.clear();
  }

  private get stretch(): Stretch {
    if (this.current) return this.current;
    const tests: Stretch['tests'] = [[], []];
    this.emit(tests);
    return (this.current = {
      height: 0,
      lowest: 0,
      highest: -1,
      known: new Map(),
      tests,
      bail: this.bail,
    });
  }

  /** The constant part of an address cannot be negative. */
  private cellAt(height: number): [address: Code, offset: number] {
    const { bytes } = INTEGERS[this.layout.type];
    const address = i32.shl(this.depthVariable.get, i32.const(Math.log2(bytes)));
    const offset = this.layout.cells + height * bytes;
    return offset >= 0 ? [address, offset] : [i32.add(address, i32.const(offset)), 0];
  }
}
