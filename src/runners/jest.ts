import type * as JestGlobals from '@jest/globals';
import type { Runner } from '../mocks/runner.js';
import type { LifeCycle } from '../toolkit/life-cycle.js';
import { jestStyleRunner } from './jest-style.js';
import { outcomeOnJest } from './life-cycles/jest.js';
import type { MockLibrary } from './mock-function.js';
import { notingOnJest } from './timeouts.js';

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

export const jestRunner: Runner & LifeCycle = {
  ...jestStyleRunner({ fn: jest.fn, spyOn: jest.spyOn, expect } as unknown as MockLibrary),
  noteOnTimeout: notingOnJest(() => expect.getState()),
  // Jest runs no hooks for a concurrent test.
  aroundEach({ start, finish }) {
    beforeEach(start);
    afterEach(() => finish(outcomeOnJest(expect.getState())));
  },
};
