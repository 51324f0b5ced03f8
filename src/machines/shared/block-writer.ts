/** What the four translators write their code with: see engine/wasm/translator.ts. */
import { when, type Code, type Local } from '../../engine/wasm/code.js';
import { i32, i64 } from '../../engine/wasm/numeric.js';
import type { Bail, Block, RegionContext, RegionWriter } from '../../engine/wasm/translator.js';

export const INTEGERS = { i32: { ...i32, bytes: 4 }, i64: { ...i64, bytes: 8 } };
export type IntegerType = keyof typeof INTEGERS;

/** Code that is cheap to repeat, and gives the same each time. */
export interface Operand {
  readonly code: Code;
  /** Its value, if that is known now. */
  readonly constant?: number;
}

export const constant = (value: number, type: IntegerType = 'i32'): Operand => ({
  code: INTEGERS[type].const(value),
  constant: value,
});

/** A subclass says what each instruction does. It must bail out before it changes anything. */
export abstract class BlockWriter implements RegionWriter {
  /** Leaves for the interpreter to carry out the current instruction. */
  protected bail: Code = [];
  private code: Code[] = [];
  private readonly variables = new Map<number, Local>();
  private readonly loads: Code[] = [];
  private readonly stores = new Map<number, Code>();
  /** Temporaries last to the end of their block. */
  private readonly temporaries = { i32: [] as Local[], i64: [] as Local[] };
  private inUse = { i32: 0, i64: 0 };

  constructor(protected readonly context: RegionContext) {}

  /** Emits an instruction. A jump gives what `RegionWriter.block` must leave. */
  protected abstract instruction(address: number): Code | void;

  /** Brings the variables up to date, where a subclass has put that off. */
  protected settle(): Code {
    return [];
  }

  block({ addresses }: Block, bail: Bail): Code {
    this.code = [];
    this.inUse = { i32: 0, i64: 0 };
    let result: Code | void = [];
    for (const address of addresses) {
      this.bail = [this.settle(), bail(address)];
      result = this.instruction(address);
    }
    return [this.code, result ?? [], this.settle()];
  }

  enter(): Code {
    return this.loads;
  }

  leave(): Code {
    return [...this.stores.values()];
  }

  protected emit(...code: Code[]): void {
    this.code.push(code);
  }

  protected bailIf(condition: Code): void {
    this.emit(when(condition, this.bail));
  }

  /** Works a value out now, and keeps it. */
  protected keep(value: Code, type: IntegerType = 'i32'): Operand {
    const local = (this.temporaries[type][this.inUse[type]++] ??= this.context.local(type));
    this.emit(local.set(value));
    return { code: local.get };
  }

  /** A part of the machine's state, which is in a local while translated code runs. */
  protected variable(offset: number, type: IntegerType = 'i32'): Local {
    const known = this.variables.get(offset);
    if (known) return known;
    const { load, store } = INTEGERS[type];
    const local = this.context.local(type);
    this.loads.push(local.set(load(i32.const(offset))));
    const changed = (code: Code): Code => {
      this.stores.set(offset, store(i32.const(offset), local.get));
      return code;
    };
    const variable: Local = {
      get: local.get,
      set: (value) => changed(local.set(value)),
      tee: (value) => changed(local.tee(value)),
    };
    this.variables.set(offset, variable);
    return variable;
  }

  /** Bails out unless the value is from 0 up to, but not, `limit`. */
  protected below(limit: number, value: Operand, type: IntegerType = 'i32'): Code {
    const { ge_u, const: literal } = INTEGERS[type];
    const isSafe = value.constant !== undefined && value.constant >= 0 && value.constant < limit;
    if (!isSafe) this.bailIf(ge_u(value.code, literal(limit)));
    return type === 'i64' ? i32.wrap_i64(value.code) : value.code;
  }

  /** Leaves to the interpreter the two divisors on which WebAssembly can trap: 0 and -1. */
  protected divisor(value: Operand, type: IntegerType = 'i32'): Code {
    const { le_u, add, const: literal } = INTEGERS[type];
    const isSafe = value.constant !== undefined && value.constant !== 0 && value.constant !== -1;
    if (!isSafe) this.bailIf(le_u(add(value.code, literal(1)), literal(1)));
    return value.code;
  }
}

/** The offset in bytes of a 32-bit word. */
export const wordOffset = (address: Code): Code => i32.shl(address, i32.const(2));
