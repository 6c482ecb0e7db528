// What Jest and Vitest have in common: their mock functions have one API.
import type { MemberReader, Runner, Spy } from '../mocks/runner.js';
import type { Code } from '../model/values.js';

interface Recorder {
  readonly mock: { readonly calls: readonly unknown[] };
}

/** What we use of a mock function of jest-mock-extended or vitest-mock-extended. */
interface MockFunction extends Code, Recorder {
  calledWith(...args: unknown[]): Recorder;
  getMockImplementation(): unknown;
  mockImplementation(code: Code): unknown;
  mockClear(): unknown;
  mockReset(): unknown;
}

type CreateMockFunction = (fallback: Code) => MockFunction;

const SPY_MEMBER = /^(mock$|mock[A-Z]|getMock|withImplementation$|(whenC|c)alledWith$)/;
const STUBBING = /^mock(Return|Resolved|Rejected|Implementation|Throw)/;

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
  // Whatever has one of these is taken for a Jasmine spy, or for a mock of jest-mock-extended.
  ['calls', absent],
  ['_isMockObject', absent],
]);

export function jestStyleRunner(
  create: CreateMockFunction,
  aroundEach: Runner['aroundEach'],
): Runner {
  return {
    createSpy: (_mock, fallback) => new JestStyleSpy(create, fallback),
    mayBelongToSpy: (key) => SPY_MEMBER.test(key),
    reservedMembers: RESERVED_MEMBERS,
    markers: ['_isMockFunction'],
    words: { returns: 'mockReturnValue', withArgs: 'calledWith' },
    aroundEach,
  };
}

class JestStyleSpy implements Spy {
  isStubbed = false;
  wasCalled = false;
  readonly #fn: MockFunction;
  #awaitsCall = false;
  #unusedBranches: { args: unknown[]; fn: Recorder }[] | undefined;

  constructor(
    create: CreateMockFunction,
    private readonly fallback: Code,
  ) {
    this.#fn = create(fallback);
  }

  call(self: unknown, args: unknown[]): unknown {
    this.wasCalled = true;
    this.#awaitsCall = false;
    try {
      return Reflect.apply(this.#ready(), self, args);
    } finally {
      // Noted now, for the runner may clear its records before `verify` asks.
      this.#unusedBranches &&= this.#unusedBranches.filter(({ fn }) => !fn.mock.calls.length);
    }
  }

  /** A member of the runner's API, or `undefined` if it has none of that name. */
  member(key: string): unknown {
    if (key === 'mock') return this.#fn.mock;
    const fn = this.#ready();
    if (key === 'calledWith') return (...args: unknown[]) => this.#branch(args);
    if (STUBBING.test(key)) this.isStubbed = this.#awaitsCall = true;
    return Reflect.get(fn, key);
  }

  implement(code: Code): void {
    this.#ready().mockImplementation(code);
    this.isStubbed = this.#awaitsCall = true;
  }

  clear(): void {
    this.#fn.mockClear();
  }

  reset(): void {
    this.#fn.mockReset();
    this.#forgetStubs();
  }

  /** The stubs that no call has reached. One without `args` would take any. */
  unusedStubs(): { args?: unknown[] }[] {
    this.#ready();
    const unused = this.#unusedBranches ?? [];
    return this.#awaitsCall ? [{}, ...unused] : unused;
  }

  #branch(args: unknown[]): Recorder {
    const fn = this.#fn.calledWith(...args);
    this.isStubbed = true;
    (this.#unusedBranches ??= []).push({ args, fn });
    return fn;
  }

  /** Jest's resets remove the fallback along with the stubs, and do not tell us. */
  #ready(): MockFunction {
    if (!this.#fn.getMockImplementation()) {
      this.#fn.mockImplementation(this.fallback);
      this.#forgetStubs();
    }
    return this.#fn;
  }

  #forgetStubs(): void {
    this.isStubbed = this.#awaitsCall = false;
    this.#unusedBranches = undefined;
  }
}
