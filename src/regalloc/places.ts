/** Tells a debugger where the allocator put each variable. */
import type { Place, VariableInfo } from '../engine/debug-info.js';
import type { IrProgram } from '../ir/instructions.js';
import type { Allocation, LiveRange } from './allocate.js';
import type { Segment } from './live-ranges.js';

/** How a back end laid a program out. */
export interface Layout {
  /** The address of the code for the IR instruction at a position, or of the end of all code. */
  addressOf(position: number): number;
  slotAddress(slot: number): number;
  registerName(register: number): string;
}

export function placeVariables(
  { variables }: IrProgram,
  { ranges }: Allocation,
  layout: Layout,
): VariableInfo[] {
  return variables.map(({ id, variable }) => ({
    kind: 'scalar',
    name: variable!,
    places: ranges[id] ? placesOf(ranges[id], layout) : [],
  }));
}

function placesOf({ segments, home }: LiveRange, layout: Layout): Place[] {
  if (home.kind === 'recomputed') return [];
  const where =
    home.kind === 'register'
      ? { register: layout.registerName(home.register) }
      : { address: layout.slotAddress(home.slot) };
  return segments
    .map((segment) => ({ ...addressesOf(segment, layout), ...where }))
    .filter(({ from, to }) => from < to);
}

/** A value is there once all the code that writes it has run, and until its last reader starts. */
function addressesOf({ from, to }: Segment, layout: Layout): { from: number; to: number } {
  const after = (point: number): number => layout.addressOf(Math.ceil(point / 2));
  const lastStart = layout.addressOf(Math.floor(to / 2));
  return { from: after(from), to: Math.min(lastStart + 1, after(to)) };
}
