import { concurrentTests, type AroundTest } from '../../toolkit/life-cycle.js';

/** The argument of a test, and of each of its hooks. */
interface NodeContext {
  readonly fullName?: string;
  readonly error?: { readonly cause?: unknown } | null;
  /** Aborted when the test has ended, or as soon as it is cancelled. */
  readonly signal: AbortSignal;
  after(hook: () => unknown): void;
  skip(message?: string): void;
  todo(message?: string): void;
}

type Finish = AroundTest['finish'];

/**
 * The fixtures that a test has started. One `after` hook ends them all, because node:test runs no
 * further hook after one throws.
 */
const unfinished = new WeakMap<NodeContext, Finish[]>();

export function isNodeContext(value: unknown): value is NodeContext {
  return typeof (value as Partial<NodeContext> | undefined)?.after === 'function';
}

/** Returns the function that starts a test. */
export function prepareNodeTest(around: AroundTest): (test: NodeContext) => Promise<void> {
  let running: NodeContext | undefined;

  return async (test) => {
    if (running && !running.signal.aborted) {
      // A subtest inherits the hooks, and shares the automocker of the test that it is part of.
      if (test.fullName?.startsWith(`${running.fullName} > `)) return;
      throw concurrentTests();
    }
    running = test;
    (unfinished.get(test) ?? follow(test)).push((outcome) =>
      around.finish(outcome).finally(() => {
        if (running === test) running = undefined;
      }),
    );
    await around.start();
  };
}

/** Finishes the fixtures in the returned list when the test ends, the innermost first. */
function follow(test: NodeContext): Finish[] {
  const finishes: Finish[] = [];
  unfinished.set(test, finishes);
  const isSkipped = watchForSkip(test);

  async function finishAll(): Promise<void> {
    const errors: unknown[] = [];
    for (const finish of finishes.splice(0).reverse()) {
      const hasPassed = !test.error && !isSkipped() && errors.length === 0;
      await finish({ test, hasPassed, error: test.error?.cause }).catch((e) => errors.push(e));
    }
    if (errors.length > 0) throw errors[0];
  }

  // Unlike `afterEach`, `after` also runs for a test that skips itself. Adding our hook from within
  // another makes it run after the test's own. If one of those throws, the abort signal ends the
  // fixtures.
  test.after(() => {
    test.after(finishAll);
    test.signal.addEventListener('abort', () => void finishAll().catch(() => undefined));
  });
  return finishes;
}

/** The context has no way to ask whether the test called `skip` or `todo`. */
function watchForSkip(test: NodeContext): () => boolean {
  let isSkipped = false;
  for (const key of ['skip', 'todo'] as const) {
    const original = test[key].bind(test);
    test[key] = (message) => {
      isSkipped = true;
      original(message);
    };
  }
  return () => isSkipped;
}
