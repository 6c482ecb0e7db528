import type * as JestGlobals from '@jest/globals';
import type { Outcome, Runner } from '../mocks/runner.js';
import { importPeer, requirePeer } from '../model/peer.js';
import { jestStyleRunner } from './jest-style.js';
import type { MockLibrary } from './mock-function.js';

const GLOBALS = { name: '@jest/globals', advice: 'Run the tests with Jest.' };

let globals: typeof JestGlobals;
// Bun has a module of that name too, but its mock functions and matchers are not Jest's.
if (process.versions['bun']) throw notOnJest();
try {
  // Jest provides this module itself, so it fails to load only where Jest is not running.
  globals = IS_ES_MODULE ? await importPeer(GLOBALS) : requirePeer(GLOBALS);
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

export const jestRunner: Runner = {
  ...jestStyleRunner({ fn: jest.fn, expect } as unknown as MockLibrary),
  // Jest runs no hooks for a concurrent test.
  aroundEach({ start, finish }) {
    beforeEach(start);
    afterEach(() => finish(outcome()));
  },
};
