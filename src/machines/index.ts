/** The machines besides MACE. Loading one builds only its small table of instructions. */
import type { Machine } from '../engine/machine.js';

export const MACHINES: readonly Machine[] = [];
