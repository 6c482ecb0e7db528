import type * as JestGlobals from '@jest/globals';
import type { Runner } from '../mocks/runner.js';
import type { LifeCycle, Outcome } from '../toolkit/life-cycle.js';
import { jestStyleRunner } from './jest-style.js';
import type { MockLibrary } from './mock-function.js';

/** Set by the build. Only the ES module can use `await` at the top of a file. */
declare const IS_ES_MODULE: boolean;

let globals: typeof JestGlobals;
// Bun has a module of that name too, but its mock functions and matchers are not Jest's.
if ('Bun' in globalThis) throw notOnJest();
try {
  // Jest provides this module itself, so it fails to load only where Jest is not running.
  globals = IS_ES_MODULE
    ? await import('@jest/globals')
    : // eslint-disable-next-line @typescript-eslint/no-require-imports -- a static import cannot be caught
      (require('@jest/globals') as typeof JestGlobals);
} catch {
  throw notOnJest();
}
const { afterEach, beforeEach, expect, jest } = globals;

function notOnJest(): Error {
  return new Error(
    [
      "'inversify-automocker' is the entry for Jest, but Jest is not running this file.",
      "On Mocha, node:test, Bun or another runner, import 'inversify-automocker/sinon', and run: npm install --save-dev sinon @types/sinon",
      "On Vitest, import 'inversify-automocker/vitest'.",
    ].join('\n'),
  );
}

interface RunningTest {
  /** Each is an error, or a pair of the error and the place where the test was defined. */
  readonly errors: readonly unknown[];
}

function runningTest(): RunningTest | undefined {
  const { currentTestIdentity } = expect.getState() as { currentTestIdentity?: () => unknown };
  if (currentTestIdentity) return currentTestIdentity() as RunningTest | undefined;
  // Older releases tell only through the state of jest-circus.
  const key = Object.getOwnPropertySymbols(globalThis).find(
    ({ description }) => description === 'JEST_STATE_SYMBOL',
  );
  type State = { currentlyRunningTest?: RunningTest } | undefined;
  return (key && (Reflect.get(globalThis, key) as State))?.currentlyRunningTest;
}

function outcome(): Outcome {
  const errors = runningTest()?.errors ?? [];
  return { hasPassed: errors.length === 0, error: errors.flat()[0] };
}

export const jestRunner: Runner & LifeCycle = {
  ...jestStyleRunner({ fn: jest.fn, expect } as unknown as MockLibrary),
  // Jest runs no hooks for a concurrent test.
  aroundEach({ start, finish }) {
    beforeEach(start);
    afterEach(() => finish(outcome()));
  },
};
