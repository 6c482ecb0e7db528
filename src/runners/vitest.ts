import * as vitest from 'vitest';
import type { Runner } from '../mocks/runner.js';
import type { LifeCycle } from '../toolkit/life-cycle.js';
import { jestStyleRunner } from './jest-style.js';
import type { MockLibrary } from './mock-function.js';

const { beforeEach, expect, vi } = vitest;

export const vitestRunner: Runner & LifeCycle = {
  ...jestStyleRunner({ fn: vi.fn, expect } as unknown as MockLibrary),
  // Vitest makes the call inside a `new Promise`. Any code of the user's would add a frame.
  isTeardown: (callers) => callers[2] === 'runWithTimeout',
  aroundEach: ({ start, finish }) =>
    beforeEach(async ({ task, onTestFinished }) => {
      if (task.concurrent) return;
      // A test that is retried keeps the errors of its earlier tries.
      const earlier = task.result?.errors?.length ?? 0;
      // This comes after the user's own `afterEach` hooks, wherever they stand.
      onTestFinished(() => {
        const error = task.result?.errors?.[earlier];
        return finish({ hasPassed: !error && task.result?.state !== 'skip', error });
      });
      await start();
    }),
};
