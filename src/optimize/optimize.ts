/** The optimiser: a list of passes, each from a program to an equivalent one. */
import type { IrProgram } from '../ir/instructions.js';
import { countLoops } from './count-loops.js';
import { foldMoves } from './fold-moves.js';
import { hoistInvariants } from './hoist-invariants.js';
import { invertLoops } from './invert-loops.js';
import { numberValues } from './number-values.js';
import { reduceStrength } from './reduce-strength.js';
import { regroupSums } from './regroup-sums.js';
import { removeDeadCode } from './remove-dead-code.js';
import { shortCircuit } from './short-circuit.js';
import { threadJumps } from './thread-jumps.js';
import { tidyJumps } from './tidy-jumps.js';
import { unrollLoops } from './unroll-loops.js';

export interface Pass {
  readonly name: string;
  readonly run: (program: IrProgram) => IrProgram;
}

const CLEAN_UP: readonly Pass[] = [
  { name: 'number-values', run: numberValues },
  { name: 'remove-dead-code', run: removeDeadCode },
];

export const OPTIMIZER: readonly Pass[] = [
  // Give the control flow its final shape.
  { name: 'fold-moves', run: foldMoves },
  { name: 'tidy-jumps', run: tidyJumps },
  { name: 'invert-loops', run: invertLoops },
  { name: 'short-circuit', run: shortCircuit },
  { name: 'thread-jumps', run: threadJumps },
  ...CLEAN_UP,
  // A loop that ran on a flag has lost that test by now, and shows its real one.
  { name: 'invert-loops', run: invertLoops },

  // Take work out of loops.
  { name: 'regroup-sums', run: regroupSums },
  { name: 'hoist-invariants', run: hoistInvariants },
  ...CLEAN_UP,
  { name: 'count-loops', run: countLoops },
  { name: 'reduce-strength', run: reduceStrength },
  { name: 'remove-dead-code', run: removeDeadCode },
  { name: 'unroll-loops', run: unrollLoops },
  { name: 'hoist-invariants', run: hoistInvariants },
  ...CLEAN_UP,
  { name: 'tidy-jumps', run: tidyJumps },
];
