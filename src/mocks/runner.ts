// The contract between mocks and a test runner. Each file in src/runners fulfils it.
import type { Code } from '../model/values.js';
import type { Site } from './call-stack.js';
import type { Ending } from './ending.js';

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
  readonly mockFunction: Code;
  readonly isStubbed: boolean;
  /** Whether a reset took its stubs, and it has had none since. */
  readonly wasReset: boolean;
  /** Stays true when the runner clears the calls. */
  wasCalled: boolean;
  call(self: unknown, args: unknown[]): unknown;
  /** A member of the runner's API, or `undefined` if it has none of that name. */
  member(key: string): unknown;
  /** Stubs every call with this function. */
  implement(code: Code): void;
  /** Forgets the calls. */
  clear(): void;
  /** Forgets the calls and the stubs. */
  reset(): void;
  /** The arguments of each stub that is for certain arguments only. */
  stubbedArguments(): (readonly unknown[])[];
  unusedStubs(): UnusedStub[];
  /** From now on, the stubs made so far do not count as unused. */
  excuseStubs(): void;
}

/** The default behaviour of a member that JavaScript or the runner calls, such as `toString`. */
export interface BuiltIn {
  answer(args: unknown[]): unknown;
  /** Whether it answers a call with these arguments. Any other call follows the mock's mode. */
  serves?(args: unknown[]): boolean;
}

/** What a runner needs to know of `new` on a mock. */
export interface Construction {
  /** Whether the running call, which has `self` for `this`, was made with `new`. */
  isRunning(self: unknown): boolean;
  hasMade(value: unknown): boolean;
  /** Runs a stub's code, or constructs it if it is a class and the call was made with `new`. */
  run(code: Code, self: unknown, args: unknown[]): unknown;
}

/** What a runner may know of a mock. */
export interface MockOnRunner {
  readonly path: string;
  readonly proxy: object;
  /** What awaiting this mock gives: the same mock without `then`, or awaiting would never end. */
  readonly withoutThen: object;
  readonly spy: Spy;
  readonly existingSpy: Spy | undefined;
  readonly origin: {
    readonly parent?: MockOnRunner;
    /** The real function that it spies on. */
    readonly original?: Code;
    /** Removes the spy from its object, and puts the real function back. */
    readonly takeOff?: (() => void) | undefined;
  };
  /** Whether it is known to be a function: its class declares it so, or it was called or stubbed. */
  readonly isFunction: boolean;
  isProxy(value: unknown): boolean;
  member(key: PropertyKey, builtIn?: BuiltIn): MockOnRunner;
  /** The spies that exist on this mock and below it. */
  spies(): Spy[];
  readonly construction: Construction;
}

/** `otherwise` gives what the member would be if the runner did not reserve it. */
export type MemberReader = (mock: MockOnRunner, otherwise: () => unknown) => unknown;

export const absent = (): undefined => undefined;

/** The calls that a mock function remembers, and their places in the runner's order of all calls. */
export interface History {
  readonly args: readonly unknown[][];
  readonly places: readonly number[];
  /** What numbered the calls, where there may be several. Only one counter's places compare. */
  readonly counter?: unknown;
}

export interface FinishedCall extends Ending {
  readonly self: unknown;
  readonly args: unknown[];
  readonly place: number;
}

/** A function that reads a member of a mock, and within how many frames of the stack it does so. */
export interface LibraryFunction {
  readonly name: string;
  readonly frames: number;
}

export interface Runner {
  /** `fallback` answers the calls that no stub answers. */
  createSpy(mock: MockOnRunner, fallback: Code): Spy;
  historyOf(mockFunction: Code): History;
  /** Writes a call into a mock function's history. Really calling it would run a stub. */
  record(mockFunction: Code, call: FinishedCall): void;
  /** Calls a mock function of the test's. Where that has no stub, `fallback` answers. */
  callOr(mockFunction: Code, self: unknown, args: unknown[], fallback: () => unknown): unknown;
  /** Whether a stub for the argument `expected` takes `actual`. */
  matches(actual: unknown, expected: unknown): boolean;
  /** Adds the note to the report if the test times out, until the returned function is called. */
  noteOnTimeout(note: () => string): () => void;
  /** Whether a member of this name may be part of a spy's API. */
  mayBelongToSpy(key: string): boolean;
  /** The members by which the runner recognises a mock function, names it, or resets it. */
  readonly reservedMembers: ReadonlyMap<PropertyKey, MemberReader>;
  /** Members that one function of the runner must not see, each with that function. */
  readonly hiddenMembers: ReadonlyMap<PropertyKey, LibraryFunction>;
  /** The methods that the runner calls on any value, whatever its class, and their answers. */
  readonly probedMethods: ReadonlyMap<PropertyKey, BuiltIn>;
  /** Whether the runner itself reads that member, to learn what kind of value the mock is. */
  isProbe(mock: MockOnRunner, key: PropertyKey | undefined): boolean;
  /** The members by which libraries recognise a mock function, with the `in` operator. */
  readonly markers: readonly PropertyKey[];
  /** The names of the methods that stub a result, and a result for certain arguments. */
  readonly words: { readonly returns: string; readonly withArgs: string };
  /** What to say if it is the runner that called a strict mock. It gets the three nearest callers. */
  readonly explainOwnCall?: (
    path: string,
    callers: readonly unknown[],
  ) => { what: string; fix: string } | undefined;
}

export function isMockFunction(value: unknown, { markers }: Runner): value is Code {
  return typeof value === 'function' && markers.some((marker) => marker in value);
}
