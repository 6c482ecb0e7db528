// What the runners share. Any of them may meet a mock that was made for another.
import type { MemberReader, MockOnRunner, Runner, Spy } from '../mocks/runner.js';
import type { Code } from '../model/values.js';

export const absent: MemberReader = () => undefined;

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

/** Jest takes whatever has both `calls.all` and `calls.count` for a Jasmine spy. */
export const NO_JASMINE_SPY: [string, MemberReader] = [
  'all',
  (mock, otherwise) => (mock.path.endsWith('.calls') ? undefined : otherwise()),
];

const ASKED_OF_A_SPY = new Set<unknown>(['calls', 'proxy', 'displayName']);

export const COMMON: Pick<Runner, 'hiddenMembers' | 'isProbe'> = {
  // Jest would take a thrown mock for an error, and crash while it formats the report.
  hiddenMembers: new Map([
    ['message', '_getError'],
    ['stack', '_getError'],
  ]),
  // Failure messages ask every value for the first, and assertions ask a spy for the others.
  isProbe: ({ existingSpy }, key) =>
    key === 'tagName' || (existingSpy !== undefined && ASKED_OF_A_SPY.has(key)),
};
