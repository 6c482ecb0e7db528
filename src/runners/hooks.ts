// Sinon runs no tests, so its entry takes any test runner's hooks, and knows each by what it passes.
import { problem } from '../model/error.js';
import type { Hooks } from '../model/options.js';
import { concurrentTests, type AroundTest, type LifeCycle } from '../toolkit/life-cycle.js';
import { finishOnJasmine, isJasmineSpecRunning, prepareJasmine } from './life-cycles/jasmine.js';
import { outcomeOnJest, type JestState } from './life-cycles/jest.js';
import { finishOnMocha, isMochaContext, prepareMocha } from './life-cycles/mocha.js';
import { isNodeContext, prepareNodeTest } from './life-cycles/node-test.js';
import { isVitestContext, startOnVitest } from './life-cycles/vitest.js';

export const hooksLifeCycle: LifeCycle = {
  takesHooks: true,
  lacksHooks: () => !globalHooks(),
  aroundEach,
};

function aroundEach(around: AroundTest, hooks = globalHooks()): void {
  if (!hooks) throw noHooks();
  const startOnMocha = prepareMocha(around);
  const startOnNode = prepareNodeTest(around);
  prepareJasmine();
  let isRunning = false;

  // Mocha, Jasmine and Jest would take a declared parameter for `done`.
  hooks.beforeEach(async function (this: unknown, ...[context]: unknown[]) {
    if (isMochaContext(this)) return startOnMocha(this);
    if (isNodeContext(context)) return startOnNode(context);
    if (isVitestContext(context)) return startOnVitest(around, context);
    if (isRunning) throw concurrentTests();
    isRunning = true;
    return around.start();
  });
  hooks.afterEach(async function (this: unknown) {
    if (isMochaContext(this)) return finishOnMocha(around, this);
    if (!isRunning) return;
    isRunning = false;
    if (isJasmineSpecRunning()) return finishOnJasmine(around);
    const { expect } = globalThis as { expect?: { getState?(): JestState } };
    return around.finish(outcomeOnJest(expect?.getState?.() ?? {}));
  });
}

function globalHooks(): Hooks | undefined {
  type Globals = Partial<Hooks & Record<'setup' | 'teardown', Hooks['beforeEach']>>;
  // Mocha's `tdd` interface has the second pair of names.
  const { beforeEach, afterEach, setup, teardown } = globalThis as Globals;
  if (beforeEach && afterEach) return { beforeEach, afterEach };
  return setup && teardown && { beforeEach: setup, afterEach: teardown };
}

function noHooks(): Error {
  return problem('INVALID_OPTION', {
    what: "setupAutoMocker() needs the globals beforeEach and afterEach, or Mocha's setup and teardown, and this runner has neither pair.",
    fix: "Import them from your runner, such as 'node:test' or 'bun:test', and pass { hooks: { beforeEach, afterEach } }.",
  });
}
