/** Arranges any flow graph as nested loops, so that every edge goes forward or to a loop's header. */
import type { RegionBlock } from './region.js';

export interface Loop {
  readonly body: readonly [header: RegionBlock, ...rest: Item[]];
}

export type Item = RegionBlock | Loop;

export const isLoop = (item: Item): item is Loop => 'body' in item;

/** Each strongly connected component is a loop. Without its header, it falls into inner ones. */
export function nestLoops(blocks: readonly RegionBlock[]): Item[] {
  return components(blocks).map((component) => {
    const [first] = component;
    if (component.length === 1 && !first.successors.includes(first)) return first;
    const header = chooseHeader(component);
    return { body: [header, ...nestLoops(component.filter((block) => block !== header))] };
  });
}

/** The block by which the loop is entered. An irreducible loop has several, and any will do. */
function chooseHeader(component: readonly RegionBlock[]): RegionBlock {
  const inside = new Set(component);
  const entered = component.find(({ predecessors }) => predecessors.some((p) => !inside.has(p)));
  return entered ?? component[0];
}

/** Tarjan's algorithm. The components are in topological order, and each is in address order. */
function components(blocks: readonly RegionBlock[]): RegionBlock[][] {
  const unassigned = new Set(blocks);
  const stack: RegionBlock[] = [];
  const depths = new Map<RegionBlock, number>();
  const found: RegionBlock[][] = [];

  /** Gives the least depth in the stack that can be reached from the block. */
  const visit = (block: RegionBlock): number => {
    if (!unassigned.has(block)) return Infinity;
    if (depths.has(block)) return depths.get(block)!;
    const depth = stack.push(block) - 1;
    depths.set(block, depth);
    let least = depth;
    for (const successor of block.successors) least = Math.min(least, visit(successor));
    if (least < depth) return least;
    const component = stack.splice(depth).sort((a, b) => a.start - b.start);
    for (const member of component) unassigned.delete(member);
    found.push(component);
    return Infinity;
  };

  for (const block of blocks) visit(block);
  return found.reverse();
}

export const blocksOf = (item: Item): RegionBlock[] =>
  isLoop(item) ? item.body.flatMap(blocksOf) : [item];

export const headersIn = (items: readonly Item[]): RegionBlock[] =>
  items.filter(isLoop).flatMap(({ body }) => [body[0], ...headersIn(body)]);
