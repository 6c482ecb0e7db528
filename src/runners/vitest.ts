import * as vitest from 'vitest';
import type { Runner } from '../mocks/runner.js';
import type { LifeCycle } from '../toolkit/life-cycle.js';
import { jestStyleRunner } from './jest-style.js';
import { startOnVitest } from './life-cycles/vitest.js';
import type { MockLibrary } from './mock-function.js';
import { notingOnVitest } from './timeouts.js';
import { explainTeardown } from './vitest-teardown.js';

const { beforeEach, expect, onTestFailed, vi } = vitest;

// Bun answers for 'vitest' with a module of its own, whose mock functions cannot be extended.
if ('Bun' in globalThis && String(vi.fn).includes('[native code]')) {
  throw new Error(
    [
      "'inversify-automocker/vitest' is the entry for Vitest, but Vitest is not running this file.",
      "On Bun, import 'inversify-automocker/sinon', and run: npm install --save-dev sinon @types/sinon",
    ].join('\n'),
  );
}

export const vitestRunner: Runner & LifeCycle = {
  ...jestStyleRunner({
    fn: vi.fn,
    spyOn: vi.spyOn,
    expect,
    recordsWhatNewGives: true,
  } as unknown as MockLibrary),
  explainOwnCall: explainTeardown,
  noteOnTimeout: notingOnVitest(onTestFailed),
  // Vitest reads from the source of a hook which parts of the context it needs.
  aroundEach: (around) =>
    beforeEach(({ task, onTestFinished }) => startOnVitest(around, { task, onTestFinished })),
};
