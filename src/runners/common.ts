// What the runners share. A Sinon mock may end up in Jest's `expect`, so all need these.
import {
  absent,
  type MemberReader,
  type MockOnRunner,
  type Runner,
  type Spy,
} from '../mocks/runner.js';
import type { Code } from '../model/values.js';

/** Makes a method such as `mockReset`, which acts on the mock and on every member below it. */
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
  // Failure messages read `tagName` of every value, and assertions read the others of a spy.
  isProbe: ({ existingSpy }, key) =>
    key === 'tagName' || (existingSpy !== undefined && ASKED_OF_A_SPY.has(key)),
};
