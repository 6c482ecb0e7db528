// The state behind a mock's proxy, as the proxy and the layers above see it.
import { cut } from '../model/bounds.js';
import type { AutoMockerError } from '../model/error.js';
import { nameOf, type Class } from '../model/identifier.js';
import type { MockMode } from '../model/options.js';
import { show } from '../model/show.js';
import type { Code } from '../model/values.js';
import type { LateValues } from './late-values.js';
import type { BuiltIn, Construction, MockOnRunner, Runner, Spy } from './runner.js';

/** Reading this from a mock's proxy gives the state behind it. */
export const MOCK = Symbol.for('inversify-automocker.mock');

const CALL_LENGTH = 180;

export interface Call {
  readonly path: string;
  readonly args: readonly unknown[];
}

export interface UnstubbedCall extends Call {
  readonly mode: MockMode;
  /** Whether the member had a stub, until a reset took it. */
  readonly wasReset: boolean;
}

export interface Origin {
  /** The mock of which this one is a member or a result. */
  parent?: MockState;
  /** Its name, if it is a member. */
  key?: PropertyKey;
  /** The class of which it is an instance. */
  type?: Class | undefined;
  builtIn?: BuiltIn | undefined;
  /** The real function that it spies on, which answers in place of the mode. */
  original?: Code;
  /** Gives the `this` for the real function, from the `this` of the call. */
  receiver?: (self: unknown) => unknown;
  /** Removes the spy from its object, and puts the real function back. */
  takeOff?: (() => void) | undefined;
}

/** A period of the set-up. If it is excused, `verify` ignores what was set up during it. */
export interface Phase {
  isExcused: boolean;
}

/** What a mock needs of the set of mocks to which it belongs. */
export interface MockOwner {
  readonly mode: MockMode;
  readonly runner: Runner;
  /** Errors that the code under test may have kept from the test. */
  readonly unseenErrors: Set<unknown>;
  /** The argument lists of the calls that `calls` leaves out, such as those that print a mock. */
  readonly unlistedCalls: WeakSet<readonly unknown[]>;
  latestCalled: Spy | undefined;
  /** How often any member has been read. */
  readCount: number;
  readonly phase: Phase;
  /** Whether Inversify is running a constructor or a binding's callback. */
  isBuilding(): boolean;
  noteUnstubbed(call: UnstubbedCall): void;
  /** The error for an unstubbed call under `strict`. */
  refuse(call: UnstubbedCall, spy: Spy): AutoMockerError;
}

export interface MockState extends MockOnRunner {
  readonly set: MockOwner;
  readonly origin: Origin;
  /** What its unstubbed calls do. Members and results follow the mock that they belong to. */
  mode: MockMode;
  /** How many members and results lie between this mock and its identifier's. */
  readonly depth: number;
  /** The members that were assigned or stubbed. They live on the target of the proxy. */
  assigned: Set<PropertyKey> | undefined;
  readonly target: object;
  /** Whether it has been converted to a string or a number. */
  wasPrinted: boolean;
  /** The set's `readCount` when this member was last read, or 0. */
  readAt: number;
  /** Made at the first read of a member. */
  lateValues: LateValues | undefined;
  readonly isThenable: boolean;
  /** What `new` gives, and under `recursive` an unstubbed call too. */
  readonly result: MockState;
  member(key: PropertyKey, builtIn?: BuiltIn): MockState;
  /** Whether that member is this value already. It runs no getter. */
  gives(key: PropertyKey, value: unknown): boolean;
  /** Whether the test has stubbed or assigned this member, or anything below it. */
  isSetUp(key: PropertyKey): boolean;
  /** Whether this member has been called, other than to print or convert the mock. */
  wasMemberCalled(key: PropertyKey): boolean;
  /** This mock, and all the members and results that exist below it. */
  tree(): MockState[];
  call(self: unknown, args: unknown[]): unknown;
  readonly construction: Construction & { construct(args: unknown[], newTarget: Code): object };
  /**
   * Counts an answer that no stub gave, and throws if there are so many that the code must be
   * looping.
   */
  countMadeUpAnswer(): void;
}

/** The state behind `value`, if it is a mock. */
export function mockOf(value: unknown): MockState | undefined {
  if (typeof value !== 'function' || !(MOCK in value)) return undefined;
  const mock = value[MOCK] as MockState;
  return mock.isProxy(value) ? mock : undefined;
}

/** Inversify would await a mock that has `then`, so it gets the same mock without `then`. */
export function withoutThen(value: unknown): unknown {
  return mockOf(value)?.withoutThen ?? value;
}

export function showCall({ path, args }: Call): string {
  return cut(`${path}(${args.map(show).join(', ')})`, CALL_LENGTH);
}

export function pathTo(path: string, key: PropertyKey): string {
  return path + (typeof key === 'symbol' ? `[${nameOf(key)}]` : `.${key}`);
}
