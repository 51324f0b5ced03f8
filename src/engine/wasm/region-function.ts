/** Makes one WebAssembly function of a region. */
import { branch, close, openBlock, when, type Code } from './code.js';
import { headersIn, nestLoops } from './loops.js';
import { FunctionBuilder, type HostFunction } from './module.js';
import { i32 } from './numeric.js';
import { COMPUTED, stepsOf, type Region, type RegionBlock } from './region.js';
import type { SharedMemory } from './shared-memory.js';
import { planSteps, type StepPlan } from './step-plan.js';
import { Structure } from './structure.js';
import type { RegionContext, Translator } from './translator.js';
import { unrollLoops } from './unroll.js';

/** A way into translated code. */
export interface Entry {
  /** The least `count` that `run` takes. */
  readonly reserve: number;
  /** Takes at most `count` steps and gives their number. Leaves the PC in the shared memory. */
  run(count: number): number;
}

/** The entries, by address: each block marked as one, each loop's header, and a start outside all loops. */
export function compileRegion(
  region: Region,
  start: number,
  translator: Translator,
  shared: SharedMemory,
): Map<number, Entry> {
  return new RegionFunction(region, region.get(start)!).compile(translator, shared);
}

class RegionFunction {
  private readonly builder = new FunctionBuilder({ parameters: ['i32', 'i32'], result: 'i32' });
  private readonly wanted = this.builder.parameters[0];
  private readonly budget = this.builder.parameters[1];
  private readonly pc = this.builder.local();
  private readonly exit = Symbol();
  private readonly structure: Structure;
  private readonly plan: StepPlan;

  constructor(region: Region, first: RegionBlock) {
    const blocks = [...region.values()];
    const items = nestLoops([...blocks, ...unrollLoops(nestLoops(blocks))]);
    if (items.includes(first)) first.isEntry = true;
    // A run that pauses inside a loop must be able to go on there.
    for (const header of headersIn(items)) header.isEntry = true;
    this.structure = new Structure(items, this.wanted);
    this.plan = planSteps(this.structure.order);
  }

  compile(translator: Translator, shared: SharedMemory): Map<number, Entry> {
    const run = this.builder.compile(this.body(translator, shared), shared.memory);
    const { reserve } = this.plan;
    const entries = new Map<number, Entry>();
    this.structure.order.forEach((block, position) => {
      if (!block.isEntry) return;
      const debt = this.debtOf(block);
      entries.set(block.start, {
        reserve,
        run: (count) => count - reserve - run(position, count - reserve + debt),
      });
    });
    return entries;
  }

  private body(translator: Translator, shared: SharedMemory): Code {
    const { builder, budget } = this;
    let reader: HostFunction | undefined;
    const context: RegionContext = {
      local: (type) => builder.local(type),
      call: (host, ...args) => builder.call(shared.catchingFaults(host), ...args),
      writeNumberLine: (value) => builder.call(shared.streams.writer, value),
      readInteger: (fallback) =>
        builder.call((reader ??= shared.streams.reader(shared.catchingFaults(fallback)))),
      hostFaulted: shared.hostFaulted,
      refund: (steps) => budget.set(i32.add(budget.get, steps)),
    };
    const writer = translator.startRegion(this.structure.order, context);
    const blocks = this.structure.write((block) => {
      if (block.start === COMPUTED)
        return this.pickTarget(block, block.targets.toSorted(ascending));
      const code = writer.block(block, (address) => {
        const steps = block.stepsBefore[block.addresses.indexOf(address)];
        return this.leave(i32.const(address), this.debtOf(block) + steps);
      });
      return this.ending(block, code);
    });
    return [
      writer.enter(),
      [openBlock(this.exit), blocks, close(this.exit)],
      [writer.leave(), shared.setPc(this.pc.get), budget.get],
    ];
  }

  private ending(block: RegionBlock, code: Code): Code {
    const [target, otherwise] = block.targets;
    const body = target === COMPUTED ? this.pc.set(code) : code;
    if (otherwise === undefined) return [body, this.edge(block, target)];
    return [when(body, this.edge(block, target)), this.edge(block, otherwise)];
  }

  /** A binary search, whose branches the processor predicts better than it would a table. */
  private pickTarget(block: RegionBlock, targets: readonly number[]): Code {
    const { pc } = this;
    if (targets.length <= 2) {
      return [
        targets.map((at) => when(i32.eq(pc.get, i32.const(at)), this.edge(block, at))),
        this.leave(pc.get, this.debtOf(block)),
      ];
    }
    const [low, high] = [targets.slice(0, targets.length >> 1), targets.slice(targets.length >> 1)];
    return [
      when(i32.lt_s(pc.get, i32.const(high[0])), this.pickTarget(block, low)),
      this.pickTarget(block, high),
    ];
  }

  private edge(from: RegionBlock, address: number): Code {
    const { structure, budget } = this;
    const debt = this.debtOf(from) + stepsOf(from);
    const pc = address === COMPUTED ? this.pc.get : i32.const(address);
    const to = from.successors.find(({ start }) => start === address);
    if (!to) return this.leave(pc, debt);
    const goesRound = structure.positionOf(to) <= structure.positionOf(from);
    const test = when(i32.lt_s(budget.get, i32.const(0)), this.leave(pc, this.debtOf(to)));
    return [this.charge(debt - this.debtOf(to)), goesRound ? test : [], structure.jump(from, to)];
  }

  private leave(pc: Code, debt: number): Code {
    return [this.charge(debt), this.pc.set(pc), branch(this.exit)];
  }

  private charge(steps: number): Code {
    return steps === 0 ? [] : this.budget.set(i32.sub(this.budget.get, i32.const(steps)));
  }

  private debtOf(block: RegionBlock): number {
    return this.plan.debts.get(block)!;
  }
}

const ascending = (a: number, b: number): number => a - b;
