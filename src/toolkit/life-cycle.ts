// The contract between `setupAutoMocker` and a test runner. Files in src/runners fulfil it.
import type { Hooks } from '../model/options.js';

/** How a test ended, as far as the runner tells. */
export interface Outcome {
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
  /** Runs the two around each test. Concurrent tests get no automocker. */
  aroundEach(around: AroundTest, hooks?: Hooks): void;
}
