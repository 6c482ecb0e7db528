// The contract between `setupAutoMocker` and a test runner. Files in src/runners fulfil it.
import { problem } from '../model/error.js';
import type { Hooks } from '../model/options.js';

/** How a test ended, as far as the runner tells. */
export interface Outcome {
  /** The runner's object for the test, which is the same for each of its fixtures. */
  readonly test?: unknown;
  /** False if it failed or was skipped. */
  readonly hasPassed: boolean;
  /** The first error, as the object that the runner will print. */
  readonly error?: unknown;
}

export interface AroundTest {
  readonly start: () => Promise<void>;
  readonly finish: (outcome: Outcome) => Promise<void>;
}

export interface LifeCycle {
  /** Whether `setupAutoMocker` has the option `hooks`. */
  readonly takesHooks?: boolean;
  /** Whether that option is needed, because the runner's hooks are not globals. */
  readonly lacksHooks?: () => boolean;
  /** Runs the two around each test. Concurrent tests get no automocker. */
  aroundEach(around: AroundTest, hooks?: Hooks): void;
}

export function concurrentTests(): Error {
  return problem('DISPOSED', {
    what: 'This test started while another was using the automocker of setupAutoMocker(), which serves one test at a time.',
    fix: 'In concurrent tests, write new AutoMocker(…) in each. On Bun, an afterEach that threw in the last test has this effect too.',
  });
}
