import type { Problem } from '../source/diagnostic.js';

/** Thrown by an instruction that cannot be carried out. `Execution.run` turns it into a `Stop`. */
export class Fault extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}
