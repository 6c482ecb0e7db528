import type { Outcome } from '../../toolkit/life-cycle.js';

/** A test of jest-circus. */
interface JestTest {
  /** Each is an error, or a pair of the error and the place where the test was defined. */
  readonly errors: unknown[];
  /** Whether it is a `test.failing`, which has no errors if its function threw. */
  readonly failing?: boolean;
}

/** What `expect.getState()` returns. */
export interface JestState {
  readonly currentTestIdentity?: () => unknown;
  /** Failures that did not end the test, as those of snapshots. */
  readonly suppressedErrors?: readonly unknown[];
}

/** How the running test has gone. Where Jest does not tell, it counts as passed. */
export function outcomeOnJest(state: JestState): Outcome {
  const test = runningJestTest(state);
  const errors = [...(test?.errors.flat() ?? []), ...(state.suppressedErrors ?? [])];
  return { test, hasPassed: errors.length === 0 && !test?.failing, error: errors[0] };
}

export function runningJestTest({ currentTestIdentity }: JestState): JestTest | undefined {
  return (currentTestIdentity ?? testOfOlderJest)() as JestTest | undefined;
}

function testOfOlderJest(): unknown {
  const key = Object.getOwnPropertySymbols(globalThis).find(
    ({ description }) => description === 'JEST_STATE_SYMBOL',
  );
  type State = { currentlyRunningTest?: unknown } | undefined;
  return (key && (Reflect.get(globalThis, key) as State))?.currentlyRunningTest;
}
