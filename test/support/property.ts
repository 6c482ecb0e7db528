import fc from 'fast-check';
import { tick } from './index';

/** Seeded and quick. `GRAPHS=10000 npm test` tries more. */
const settings = (runs) => ({ seed: 20261221, numRuns: Number(process.env.GRAPHS ?? runs) });

export function assertForAll(arbitrary, check) {
  fc.assert(fc.property(arbitrary, check), settings(150));
}

export function assertForAllAsync(arbitrary, check) {
  // What Inversify holds by WeakRef stays in memory until the event loop turns.
  return fc.assert(fc.asyncProperty(arbitrary, check).afterEach(tick), settings(60));
}
