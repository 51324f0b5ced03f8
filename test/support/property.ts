/** Properties are seeded and quick unless PROPERTY_RUNS and PROPERTY_SEED say otherwise. */
import fc from 'fast-check';
import { test } from 'vitest';

const { PROPERTY_RUNS, PROPERTY_SEED } = process.env;

export function testProperty(name, quickRuns, property) {
  const settings = {
    numRuns: Number(PROPERTY_RUNS ?? quickRuns),
    seed: Number(PROPERTY_SEED ?? 1),
  };
  test(name, PROPERTY_RUNS ? { timeout: 0 } : {}, () => fc.assert(property, settings));
}
