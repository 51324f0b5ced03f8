/**
 * What a machine provides in order to run as WebAssembly. Start reading here.
 *
 * The machine keeps a plain interpreter, and hands it to a `TieredRunner` (runner.ts). When code
 * gets hot, the runner finds the region around it (region.ts) and its loops (loops.ts), and makes
 * one function of it (region-function.ts). The machine's `Translator` only says where each
 * instruction goes and writes the code of straight-line blocks (with code.ts and numeric.ts).
 * Jumps, loops, step counting and the step limit are done for it.
 *
 * Translated code never faults and never halts. Before an instruction that would, or that meets
 * any case too rare to be worth translating, it bails out: it returns to the interpreter, which
 * carries that instruction out. So the two engines cannot disagree about a fault.
 */
import type { Code, Local, ValueType } from './code.js';
import type { HostFunction } from './module.js';

/** Where control goes from an instruction. Any target may be an address that holds no code. */
export type Flow =
  /** Goes on to `to`, which need not be the next address. A call gives `returnsTo`. */
  | {
      readonly kind: 'goto';
      readonly to: number;
      readonly returnsTo?: number;
      /** If several instructions are translated as one: the most steps that they take. */
      readonly steps?: number;
    }
  | { readonly kind: 'branch'; readonly to: number; readonly otherwise: number }
  /** Its target is known only at run time. Targets that no `returnsTo` names are learnt. */
  | {
      readonly kind: 'computed';
      readonly returnsTo?: number;
      /** If the jump has a condition: where to go when it is not taken. */
      readonly otherwise?: number;
    }
  /** Is left to the interpreter, which will probably go on at `resume`. */
  | { readonly kind: 'interpret'; readonly resume?: number };

/** Instructions that run one after another. Only the last can be a branch or a computed jump. */
export interface Block {
  readonly addresses: readonly number[];
  /** Within the region. A computed jump leads to a block with no addresses, which picks its target. */
  readonly successors: readonly Block[];
  readonly predecessors: readonly Block[];
  /** Whether the function may start here, as well as come here from a predecessor. */
  readonly isEntry: boolean;
}

export interface Translator {
  /** Must answer for any integer. Only what is reachable is asked about. */
  flowAt(address: number): Flow;
  /** Each block comes after its predecessors, except those that close a loop. */
  startRegion(blocks: readonly Block[], context: RegionContext): RegionWriter;
  /** Called around each run of translated code, to move state that is not in the shared memory. */
  beforeRun?(): void;
  afterRun?(): void;
}

export interface RegionContext {
  /** A new local, which starts as 0. */
  local(type?: ValueType): Local;
  call(host: HostFunction, ...args: Code[]): Code;
  /** Writes an i32 in decimal, and a newline. */
  writeNumberLine(value: Code): Code;
  /** Gives the next integer of the input. `fallback` reads it whenever that is not straightforward. */
  readInteger(fallback: HostFunction): Code;
  /**
   * Not 0 if the host function just called threw a `Fault`, which the code must answer by bailing
   * out. The run then ends with that fault, and the instruction is not tried again.
   */
  readonly hostFaulted: Code;
  /** Gives back steps, where instructions translated as one took fewer than their `steps`. */
  refund(steps: Code): Code;
}

/** Leaves the function, for the interpreter to go on at this instruction of the current block. */
export type Bail = (address: number) => Code;

export interface RegionWriter {
  /**
   * Called for each block that has addresses, in order. After a branch the code must leave an i32
   * that is not 0 if it is taken; after a computed jump, the target; after a computed jump with
   * a condition, both, in that order; and otherwise nothing.
   */
  block(block: Block, bail: Bail): Code;
  /** Loads state into locals as the function starts. Called after the last `block`. */
  enter(): Code;
  /** Stores it back as the function returns, by any way. Called after the last `block`. */
  leave(): Code;
}
