import type { AroundTest, Outcome } from '../../toolkit/life-cycle.js';
import { noteOnMochaTimeout } from '../timeouts.js';

interface Runnable {
  readonly state?: string;
  readonly err?: unknown;
  readonly file?: string;
  readonly parent: Suite;
}

interface Suite {
  readonly root: boolean;
  readonly file?: string;
  readonly parent?: Suite;
  readonly suites: Suite[];
  readonly _beforeEach: readonly Runnable[];
  readonly _afterEach: readonly Runnable[];
  afterAll(hook: () => Promise<void>): unknown;
}

/** `this` in a hook, whose `test` is the hook itself. */
interface MochaContext {
  readonly currentTest: Runnable;
  readonly test: Runnable & { error(error: unknown): void };
}

export function isMochaContext(value: unknown): value is MochaContext {
  const context = value as Partial<MochaContext> | undefined;
  return context?.currentTest !== undefined && typeof context.test?.error === 'function';
}

/** Call it while the test file loads. It returns the function that starts a test. */
export function prepareMocha(around: AroundTest): (context: MochaContext) => Promise<void> {
  const file = fileBeingLoaded();
  let latest: Runnable | undefined;

  return async ({ test: hook, currentTest }) => {
    // A hook at the top of a file runs for the tests of every file.
    if (hook.parent.root && file && currentTest.file !== file) return;
    // An `afterEach` that throws keeps ours from running, and ends the suite.
    if (!latest) hook.parent.afterAll(() => finishTest(around, latest as Runnable));
    latest = currentTest;
    await around.start();
  };
}

export function finishOnMocha(around: AroundTest, context: MochaContext): Promise<void> {
  const { test: hook, currentTest } = context;
  // If the hook threw, Mocha would skip the rest of the suite.
  return finishTest(around, currentTest).catch((error: unknown) => hook.error(error));
}

function finishTest({ finish }: AroundTest, test: Runnable): Promise<void> {
  const outcome = outcomeOf(test);
  noteOnMochaTimeout(outcome.error);
  return finish(outcome);
}

/** Mocha tells the file only to suites and tests, so this makes an empty suite and takes it back. */
function fileBeingLoaded(): string | undefined {
  type Describe = (title: string, body: () => void) => Suite;
  const globals = globalThis as { describe?: Describe; suite?: Describe };
  // Other runners have `describe` and `suite` too, but only Mocha has `xspecify` or `suiteSetup`.
  const describe =
    'xspecify' in globals ? globals.describe : 'suiteSetup' in globals ? globals.suite : undefined;
  const suite = describe?.('', () => undefined);
  suite?.parent?.suites.pop();
  return suite?.file;
}

/**
 * Mocha keeps a hook's error on the hook. A failed hook ends its suite, so the error is this
 * test's.
 */
function outcomeOf(test: Runnable): Outcome {
  const failed = [test, ...hooksOf(test.parent)].find(({ state }) => state === 'failed');
  return { test, hasPassed: test.state === 'passed' && !failed, error: failed?.err };
}

function hooksOf(suite: Suite | undefined): Runnable[] {
  return suite ? [...suite._beforeEach, ...suite._afterEach, ...hooksOf(suite.parent)] : [];
}
