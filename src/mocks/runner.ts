// The contract between mocks and a test runner. Each file in src/runners fulfils it.
import type { Code } from '../model/values.js';

/** The runner's mock function for one member, and what `verify` needs to know of its stubs. */
export interface Spy {
  readonly isStubbed: boolean;
  readonly wasCalled: boolean;
  call(self: unknown, args: unknown[]): unknown;
  /** A member of the runner's API, or `undefined` if it has none of that name. */
  member(key: string): unknown;
  /** Stubs every call with this function. */
  implement(code: Code): void;
  /** Forgets the calls. */
  clear(): void;
  /** Forgets the calls and the stubs. */
  reset(): void;
  /** The stubs that no call has reached. One without `args` would take any. */
  unusedStubs(): { readonly args?: readonly unknown[] }[];
}

/** What a runner may know of a mock. */
export interface MockOnRunner {
  readonly path: string;
  readonly proxy: object;
  readonly spy: Spy;
  /** The spies that exist on this mock and below it. */
  spies(): Spy[];
}

export type MemberReader = (mock: MockOnRunner) => unknown;

export interface Runner {
  /** `fallback` answers the calls that no stub answers. */
  createSpy(fallback: Code): Spy;
  /** Whether a member of this name may be part of a spy's API. */
  mayBelongToSpy(key: string): boolean;
  /** The members by which the runner recognises a mock function, names it, or resets it. */
  readonly reservedMembers: ReadonlyMap<PropertyKey, MemberReader>;
  /** The members for which the runner asks `in`. */
  readonly markers: readonly PropertyKey[];
  /** A sentence that says how to stub a call to the member at this path. */
  howToStub(path: string): string;
  /** Runs the two around each test. Concurrent tests get neither. */
  aroundEach(start: () => Promise<void>, finish: () => Promise<void>): void;
}
