/** What a call does when nothing stubs it: return `undefined`, return a mock, or throw. */
export type MockMode = 'loose' | 'recursive' | 'strict';

/** Tells the type of a runner's spy: `spy` is the mock function for `fn`. */
export interface SpyTypes {
  readonly fn: unknown;
  readonly spy: unknown;
}

type SpyFor<F, S extends SpyTypes> = (S & { readonly fn: F })['spy'];

type AnyFunction = (...args: never) => unknown;

/** Tests assign these whole, so their methods are not typed as spies. */
type Data =
  | Date
  | RegExp
  | Error
  | PromiseLike<unknown>
  | readonly unknown[]
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | ArrayBufferView;

type MockedMember<T, S extends SpyTypes> = unknown extends T
  ? T
  : T extends Data
    ? T
    : T extends object
      ? MockOf<T, S>
      : T;

/** Under `recursive`, the result of a call is a mock as well. */
type MockedResult<A extends unknown[], R, S extends SpyTypes> =
  unknown extends Awaited<R>
    ? unknown
    : [Awaited<R>] extends [Data]
      ? unknown
      : [Awaited<R>] extends [object]
        ? [R] extends [Promise<infer V>]
          ? (...args: A) => Promise<MockOf<V, S>>
          : (...args: A) => MockOf<R, S>
        : unknown;

/** A `T` whose methods, at any depth, are the runner's spies. */
export type MockOf<T, S extends SpyTypes> = unknown extends T
  ? T
  : [T] extends [(...args: infer A) => infer R]
    ? MockedResult<A, R, S> & MockedMembers<T, S> & T & SpyFor<(...args: A) => R, S>
    : MockedMembers<T, S> & T;

type MockedMembers<T, S extends SpyTypes> = { [K in keyof T]: MockedMember<T[K], S> };

/** A real `T` whose own methods are call-through spies. */
export type SpyOf<T, S extends SpyTypes> = T & {
  [K in keyof T]: T[K] extends (...args: infer A) => infer R ? SpyFor<(...args: A) => R, S> : T[K];
} & (T extends (...args: infer A) => infer R ? SpyFor<(...args: A) => R, S> : unknown);

/** Some members of `T`, readonly ones included. Nested objects may be partial too. */
export type Stubs<T> = { [K in keyof T]?: PartialValue<T[K]> };

type PartialValue<T> = T extends AnyFunction | Data ? T : T extends object ? T | Stubs<T> : T;
