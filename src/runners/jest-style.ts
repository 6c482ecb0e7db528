// What Jest and Vitest have in common.
import type { MemberReader, Runner } from '../mocks/runner.js';
import { JestStyleSpy } from './jest-style-spy.js';
import type { MockLibrary } from './mock-function.js';

const SPY_MEMBER = /^(mock$|mock[A-Z]|getMock|withImplementation$|(whenC|c)alledWith$)/;

/** The runner's resets reach only enumerable members, so ours go deep by themselves. */
function everySpy(method: 'clear' | 'reset'): MemberReader {
  return (mock) => (): object => {
    for (const spy of mock.spies()) spy[method]();
    return mock.proxy;
  };
}

const absent: MemberReader = () => undefined;

const RESERVED_MEMBERS = new Map<PropertyKey, MemberReader>([
  ['_isMockFunction', () => true],
  ['getMockName', (mock) => () => mock.path],
  ['mockClear', everySpy('clear')],
  ['mockReset', everySpy('reset')],
  ['mockRestore', everySpy('reset')],
  // Jest takes whatever has both `calls.all` and `calls.count` for a Jasmine spy.
  ['all', (mock) => (mock.path.endsWith('.calls') ? undefined : mock.member('all').proxy)],
  // By these, jest-mock-extended knows its own mocks, and jest-when its matchers and its state.
  ['_isMockObject', absent],
  ['_isFunctionMatcher', absent],
  ['__whenMock__', absent],
  // The `spyOn` of Vitest 3 expects every mock function to have an object here.
  [Symbol.for('tinyspy:spy'), () => ({})],
]);

export function jestStyleRunner(library: MockLibrary): Runner {
  return {
    createSpy: (_mock, fallback) => new JestStyleSpy(library, fallback),
    mayBelongToSpy: (key) => SPY_MEMBER.test(key),
    reservedMembers: RESERVED_MEMBERS,
    // vitest-when asks for the second.
    markers: ['_isMockFunction', 'mockImplementation'],
    words: { returns: 'mockReturnValue', withArgs: 'calledWith' },
  };
}
