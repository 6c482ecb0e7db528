import type { Runner } from '../mocks/runner.js';

/**
 * Recognises Vitest calling a mock that a hook returned: its `runWithTimeout` is then exactly the
 * third caller.
 */
export const explainTeardown: NonNullable<Runner['explainOwnCall']> = (path, callers) =>
  callers[2] === 'runWithTimeout'
    ? {
        what: `A hook returned the mock ${path}. Vitest runs a function that beforeEach or beforeAll returns as teardown, so it called the mock, which is strict.`,
        fix: 'Put braces around the body of the hook, so that it returns nothing: beforeEach(() => { … }).',
      }
    : undefined;
