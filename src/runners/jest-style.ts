// What Jest and Vitest have in common.
import { absent, type MemberReader, type MockOnRunner, type Runner } from '../mocks/runner.js';
import { COMMON, NOT_MISTAKEN, onEverySpy } from './common.js';
import { JestStyleSpy } from './jest-style-spy.js';
import { callOr, historyOf, matches, record, TINYSPY, type MockLibrary } from './mock-function.js';

const SPY_MEMBER = /^(mock$|mock[A-Z]|getMock|withImplementation$|_protoImpl$|(whenC|c)alledWith$)/;

const mockReset = onEverySpy((spy) => spy.reset());

const mockRestore = (mock: MockOnRunner) => (): object => {
  mock.origin.takeOff?.();
  return mockReset(mock)();
};

/**
 * `using` restores a mocked method. On any other mock, `Symbol.dispose` is the dependency's own
 * method.
 */
const dispose: MemberReader = (mock, otherwise) =>
  mock.origin.original || (mock.origin.parent && mock.isFunction) ? mockRestore(mock) : otherwise();

const RESERVED_MEMBERS = new Map<PropertyKey, MemberReader>([
  ['_isMockFunction', () => true],
  ['mockClear', onEverySpy((spy) => spy.clear())],
  ['mockReset', mockReset],
  ['mockRestore', mockRestore],
  [Symbol.dispose, dispose],
  ...NOT_MISTAKEN,
  // By these, jest-mock-extended knows its own mocks, and jest-when its matchers and its state.
  ['_isMockObject', absent],
  ['_isFunctionMatcher', absent],
  ['__whenMock__', absent],
  // Sinon's assertions would take a mock for a stub that has always been called.
  ['isSinonProxy', absent],
  ['calledWithExactly', absent],
  // The `spyOn` of Vitest 3 expects every mock function to have an object here.
  [TINYSPY, () => ({})],
]);

export function jestStyleRunner(library: MockLibrary): Omit<Runner, 'noteOnTimeout'> {
  return {
    ...COMMON,
    createSpy: (mock, fallback) => new JestStyleSpy(library, mock, fallback),
    historyOf,
    record,
    callOr,
    matches: (actual, expected) => matches(library, actual, expected),
    mayBelongToSpy: (key) => SPY_MEMBER.test(key),
    // `sinon.assert` takes any function that has `getCall` for one of its stubs.
    hiddenMembers: new Map([
      ...COMMON.hiddenMembers,
      ['getCall', { name: 'verifyIsStub', frames: 3 }],
    ]),
    reservedMembers: RESERVED_MEMBERS,
    // vitest-when recognises a mock function by `mockImplementation`.
    markers: ['_isMockFunction', 'mockImplementation'],
    words: { returns: 'mockReturnValue', withArgs: 'calledWith' },
  };
}
