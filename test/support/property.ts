import fc from 'fast-check';

/** Seeded and quick. `GRAPHS=10000 npm test` tries more. */
export function assertForAll(arbitrary, check) {
  const numRuns = Number(process.env.GRAPHS ?? 150);
  fc.assert(fc.property(arbitrary, check), { seed: 20261221, numRuns });
}
