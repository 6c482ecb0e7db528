import type * as JestGlobals from '@jest/globals';
import type * as JestMockExtended from 'jest-mock-extended';
import { importPeer, requirePeer } from '../model/peer.js';
import { jestStyleRunner } from './jest-style.js';

const advice =
  "Run: npm install --save-dev jest jest-mock-extended. On Vitest, import 'inversify-automocker/vitest' instead.";
const EXTENDED = { name: 'jest-mock-extended', advice };
const GLOBALS = { name: '@jest/globals', advice };

const { calledWithFn }: typeof JestMockExtended = IS_ES_MODULE
  ? await importPeer(EXTENDED)
  : requirePeer(EXTENDED);
const { afterEach, beforeEach }: typeof JestGlobals = IS_ES_MODULE
  ? await importPeer(GLOBALS)
  : requirePeer(GLOBALS);

export const jestRunner = jestStyleRunner(
  (fallback) => calledWithFn({ fallbackMockImplementation: fallback }),
  // Jest runs no hooks for a concurrent test.
  ({ start, finish }) => {
    beforeEach(start);
    afterEach(() => finish({ hasPassed: true }));
  },
);
