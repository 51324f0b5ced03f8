/** Copies the body of each small innermost loop, so that several rounds share one test of the budget. */
import { isLoop, type Item } from './loops.js';
import { COMPUTED, type RegionBlock } from './region.js';

/** In instructions. */
const MAX_UNROLLED = 96;
const MAX_ROUNDS = 8;

/** Gives the blocks that it has added. */
export function unrollLoops(items: readonly Item[]): RegionBlock[] {
  return items.filter(isLoop).flatMap(({ body }) => {
    const blocks = body.filter((item): item is RegionBlock => !isLoop(item));
    return blocks.length < body.length ? unrollLoops(body) : unroll(blocks);
  });
}

/** The header is first. */
function unroll(body: readonly RegionBlock[]): RegionBlock[] {
  const size = body.reduce((sum, { addresses }) => sum + addresses.length, 0);
  const rounds = Math.min(Math.floor(MAX_UNROLLED / size), MAX_ROUNDS);
  if (rounds < 2 || body.some(({ start }) => start === COMPUTED)) return [];

  const copies = Array.from({ length: rounds }, (_, round) =>
    round === 0 ? body : body.map(unconnectedCopy),
  );
  const successors = body.map(disconnect);
  copies.forEach((copy, round) => {
    copy.forEach((block, position) => {
      for (const original of successors[position]) {
        const at = body.indexOf(original);
        const next = at < 0 ? original : at === 0 ? copies[(round + 1) % rounds][0] : copy[at];
        block.successors.push(next);
        next.predecessors.push(block);
      }
    });
  });
  return copies.slice(1).flat();
}

const unconnectedCopy = (block: RegionBlock): RegionBlock => ({
  ...block,
  successors: [],
  predecessors: [],
  isEntry: false,
});

/** Gives the successors that the block had. */
function disconnect(block: RegionBlock): RegionBlock[] {
  for (const { predecessors } of block.successors)
    predecessors.splice(predecessors.indexOf(block), 1);
  return block.successors.splice(0);
}
