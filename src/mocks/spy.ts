import type { Call } from './family.js';
import { QuietPromise } from './quiet-promise.js';

export type Code = (...args: unknown[]) => unknown;

interface Recorder {
  readonly mock: { readonly calls: readonly unknown[] };
}

/** What we use of a mock function of jest-mock-extended or vitest-mock-extended. */
export interface RunnerSpy extends Code, Recorder {
  calledWith(...args: unknown[]): Recorder;
  getMockImplementation(): unknown;
  mockImplementation(code: Code): unknown;
  mockClear(): unknown;
  mockReset(): unknown;
}

export type SpyFactory = (fallback: Code) => RunnerSpy;

const SPY_MEMBER = /^(mock$|mock[A-Z]|getMock|withImplementation$|(whenC|c)alledWith$)/;
const STUBBING = /^mock(Return|Resolved|Rejected|Implementation|Throw)/;

export function mayBelongToSpy(key: PropertyKey): key is string {
  return typeof key === 'string' && SPY_MEMBER.test(key);
}

/** The runner's mock function for one member, and what `verify` needs to know of its stubs. */
export class Spy {
  isStubbed = false;
  wasCalled = false;
  readonly #fn: RunnerSpy;
  #awaitsCall = false;
  #unusedBranches: { args: unknown[]; fn: Recorder }[] | undefined;

  constructor(
    create: SpyFactory,
    private readonly fallback: Code,
  ) {
    this.#fn = create(fallback);
  }

  call(self: unknown, args: unknown[]): unknown {
    this.wasCalled = true;
    this.#awaitsCall = false;
    try {
      return QuietPromise.release(Reflect.apply(this.#ready(), self, args));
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

  clear(): void {
    this.#fn.mockClear();
  }

  reset(): void {
    this.#fn.mockReset();
    this.#forgetStubs();
  }

  /** The stubs that no call has reached. One without `args` would take any. */
  unusedStubs(): Partial<Call>[] {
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
  #ready(): RunnerSpy {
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
