import type * as Vitest from 'vitest';
import type * as VitestMockExtended from 'vitest-mock-extended';
import { importPeer, requirePeer } from '../model/peer.js';
import { jestStyleRunner } from './jest-style.js';

const advice = 'Run: npm install --save-dev vitest vitest-mock-extended';
const EXTENDED = { name: 'vitest-mock-extended', advice };
const VITEST = { name: 'vitest', advice };

const { calledWithFn }: typeof VitestMockExtended = IS_ES_MODULE
  ? await importPeer(EXTENDED)
  : requirePeer(EXTENDED);
const { beforeEach }: typeof Vitest = IS_ES_MODULE ? await importPeer(VITEST) : requirePeer(VITEST);

export const vitestRunner = jestStyleRunner(
  (fallback) => calledWithFn({ fallbackMockImplementation: fallback }),
  ({ start, finish }) =>
    beforeEach(async ({ task, onTestFinished }) => {
      if (task.concurrent) return;
      // This comes after the user's own `afterEach` hooks, wherever they stand.
      onTestFinished(() => finish({ hasPassed: true }));
      await start();
    }),
);
