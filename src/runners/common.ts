// What the runners share. Any of them may meet a mock that was made for another.
import {
  absent,
  type MemberReader,
  type MockOnRunner,
  type Runner,
  type Spy,
} from '../mocks/runner.js';
import type { Code } from '../model/values.js';

/** The runner's resets reach only enumerable members, so ours go deep by themselves. */
export function onEverySpy(action: (spy: Spy) => unknown): (mock: MockOnRunner) => () => object {
  return (mock) => () => {
    mock.spies().forEach(action);
    return mock.proxy;
  };
}

export function withThis(answer: (self: unknown, args: unknown[]) => unknown): Code {
  return function (this: unknown, ...args) {
    return answer(this, args);
  };
}

/** Without these, Jest and Vitest would take a mock for something else. */
export const NOT_MISTAKEN: [string, MemberReader][] = [
  // A Jasmine spy is whatever has both `calls.all` and `calls.count`.
  ['all', (mock, otherwise) => (mock.path.endsWith('.calls') ? undefined : otherwise())],
  // A matcher is whatever has this.
  ['asymmetricMatch', absent],
];

const ASKED_OF_A_SPY = new Set<unknown>(['calls', 'proxy', 'displayName']);

export const COMMON: Pick<Runner, 'hiddenMembers' | 'probedMethods' | 'isProbe'> = {
  // Jest would take a thrown mock for an error, and crash while it formats the report.
  hiddenMembers: new Map([
    ['message', { name: '_getError', frames: 1 }],
    ['stack', { name: '_getError', frames: 1 }],
  ]),
  // Failure messages ask this of every value, to spot a custom element.
  probedMethods: new Map([
    ['hasAttribute', { serves: ([name]) => name === 'is', answer: () => false }],
  ]),
  // Failure messages ask every value for the first, and assertions ask a spy for the others.
  isProbe: ({ existingSpy }, key) =>
    key === 'tagName' || (existingSpy !== undefined && ASKED_OF_A_SPY.has(key)),
};
