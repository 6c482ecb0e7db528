// The contract between mocks and a test runner. Each file in src/runners fulfils it.
import type { Code } from '../model/values.js';
import type { Site } from './call-stack.js';

/** A stub that no call has reached. */
export interface UnusedStub {
  /** The arguments that it waits for. Without them, it takes any. */
  readonly args?: readonly unknown[] | undefined;
  /** Whether it answers one call only. */
  readonly isOnce?: boolean;
  /** Where the test made it. */
  readonly site?: Site | undefined;
}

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
  unusedStubs(): UnusedStub[];
}

/** What a runner may know of a mock. */
export interface MockOnRunner {
  readonly path: string;
  readonly proxy: object;
  readonly spy: Spy;
  readonly existingSpy: Spy | undefined;
  readonly origin: { readonly parent?: MockOnRunner };
  /** What `new` gives, and under `recursive` an unstubbed call too. */
  readonly result: MockOnRunner;
  /** `fallback` answers the member's unstubbed calls in place of the mode. */
  member(key: PropertyKey, fallback?: Code): MockOnRunner;
  /** Answers a call as the mode says. */
  unstubbed(...args: unknown[]): unknown;
  /** The spies that exist on this mock and below it. */
  spies(): Spy[];
}

export type MemberReader = (mock: MockOnRunner) => unknown;

export interface Runner {
  /** `fallback` answers the calls that no stub answers. */
  createSpy(mock: MockOnRunner, fallback: Code): Spy;
  /** Whether a member of this name may be part of a spy's API. */
  mayBelongToSpy(key: string): boolean;
  /** The members by which the runner recognises a mock function, names it, or resets it. */
  readonly reservedMembers: ReadonlyMap<PropertyKey, MemberReader>;
  /** The members that only a mock function has, and for which libraries ask `in`. */
  readonly markers: readonly PropertyKey[];
  /** The names of the methods that stub a result, and a result for certain arguments. */
  readonly words: { readonly returns: string; readonly withArgs: string };
  /** Whether a call by these functions, nearest first, is the runner calling what a hook returned. */
  readonly isTeardown?: (callers: readonly unknown[]) => boolean;
}
