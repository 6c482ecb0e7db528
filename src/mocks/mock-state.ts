// The state behind a mock's proxy, as the proxy and the layers above see it.
import type { AutoMockerError } from '../model/error.js';
import type { Class } from '../model/identifier.js';
import type { MockMode } from '../model/options.js';
import { show } from '../model/show.js';
import type { Code } from '../model/values.js';
import type { MockOnRunner, Runner } from './runner.js';

/** Reading this from a mock's proxy gives the state behind it. */
export const MOCK = Symbol.for('inversify-automocker.mock');

export interface Call {
  readonly path: string;
  readonly args: readonly unknown[];
}

export interface UnstubbedCall extends Call {
  readonly mode: MockMode;
}

export interface Origin {
  /** The mock of which this one is a member or a result. */
  parent?: MockState;
  /** The class of which it is an instance. */
  type?: Class | undefined;
  /** Answers unstubbed calls in place of the mode. */
  fallback?: Code | undefined;
  /** The real function that it spies on. */
  original?: Code;
}

/** What a mock needs of the set of mocks to which it belongs. */
export interface MockOwner {
  readonly mode: MockMode;
  readonly runner: Runner;
  /** Errors that the code under test may have kept from the test. */
  readonly unseenErrors: Set<unknown>;
  noteUnstubbed(call: UnstubbedCall): void;
  /** The error for an unstubbed call under `strict`. */
  refuse(call: Call): AutoMockerError;
}

export interface MockState extends MockOnRunner {
  readonly set: MockOwner;
  readonly origin: Origin;
  /** What its unstubbed calls do. Members and results follow the mock that they belong to. */
  mode: MockMode;
  /** How many members and results lie between this mock and its identifier's. */
  readonly depth: number;
  /** The members that were assigned or stubbed. They live on the proxy's target. */
  assigned: Set<PropertyKey> | undefined;
  wasPrinted: boolean;
  readonly isThenable: boolean;
  /** What awaiting this mock gives: the same mock without `then`, or awaiting would never end. */
  readonly withoutThen: object;
  readonly result: MockState;
  isProxy(value: unknown): boolean;
  member(key: PropertyKey, fallback?: Code): MockState;
  /** Whether the test has stubbed or assigned this member, or anything below it. */
  isSetUp(key: PropertyKey): boolean;
  /** Whether this member has been called, other than to print or convert the mock. */
  wasMemberCalled(key: PropertyKey): boolean;
  /** This mock, and all the members and results that exist below it. */
  tree(): MockState[];
  call(self: unknown, args: unknown[]): unknown;
  countMadeUpAnswer(): void;
}

/** The state behind `value`, if it is a mock. */
export function mockOf(value: unknown): MockState | undefined {
  if (typeof value !== 'function' || !(MOCK in value)) return undefined;
  const mock = value[MOCK] as MockState;
  return mock.isProxy(value) ? mock : undefined;
}

/** Inversify would await a thenable mock, so it gets what awaiting would give. */
export function withoutThen(value: unknown): unknown {
  return mockOf(value)?.withoutThen ?? value;
}

export function showCall({ path, args }: Call): string {
  return `${path}(${args.map(show).join(', ')})`;
}
