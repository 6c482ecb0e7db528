// Sinon is not a runner, so its entry works with the hooks of Mocha, `node:test` or any other.
import { problem } from '../model/error.js';
import type { Hooks } from '../model/options.js';
import type { AroundTest, LifeCycle } from '../toolkit/life-cycle.js';

/** `this` in a hook of Mocha. */
interface MochaContext {
  readonly currentTest?: { readonly state?: string; readonly err?: unknown };
  readonly test: { error(error: unknown): void };
}

/** The argument of a hook of `node:test`. */
interface NodeContext {
  readonly fullName?: string;
  readonly error?: { readonly cause?: unknown } | null;
  after?(hook: () => Promise<void>): void;
}

export const hooksLifeCycle: LifeCycle = { takesHooks: true, aroundEach: aroundEachWithHooks };

function aroundEachWithHooks(around: AroundTest, hooks: Hooks = globalHooks()): void {
  let running: NodeContext | undefined;
  let isOnNode = false;

  async function startOnNode(test: NodeContext): Promise<void> {
    // A subtest inherits the hooks, and shares the automocker of the test that it is part of.
    if (running && test.fullName?.startsWith(`${running.fullName} > `)) return;
    if (running) throw concurrent();
    running = test;
    // Unlike `afterEach`, this runs after the user's hooks, and for a test that skips itself too.
    test.after?.(async () => {
      try {
        await around.finish({ hasPassed: !test.error, error: test.error?.cause });
      } finally {
        running = undefined;
      }
    });
    await around.start();
  }

  // Mocha would take a declared parameter for `done`.
  hooks.beforeEach((...[test]: unknown[]) => {
    isOnNode = typeof (test as NodeContext | undefined)?.after === 'function';
    return isOnNode ? startOnNode(test as NodeContext) : around.start();
  });
  hooks.afterEach(async function (this: MochaContext | undefined) {
    if (isOnNode) return;
    const test = this?.currentTest;
    if (!this || !test) return around.finish({ hasPassed: true });
    // If this hook threw, Mocha would skip the rest of the suite.
    await around
      .finish({ hasPassed: test.state === 'passed', error: test.err })
      .catch((error: unknown) => this.test.error(error));
  });
}

function globalHooks(): Hooks {
  const { beforeEach, afterEach } = globalThis as Partial<Hooks>;
  if (beforeEach && afterEach) return { beforeEach, afterEach };
  throw problem('INVALID_OPTION', {
    what: 'setupAutoMocker() needs beforeEach and afterEach, and this runner has no globals of those names.',
    fix: "Import them from your runner, such as 'node:test', and pass { hooks: { beforeEach, afterEach } }.",
  });
}

function concurrent(): Error {
  return problem('DISPOSED', {
    what: 'This test started while another was using the automocker of setupAutoMocker(), which serves one test at a time.',
    fix: 'In concurrent tests, write new AutoMocker(…) in each.',
  });
}
