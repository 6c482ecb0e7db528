import type { Data } from './data.js';
import type { AnyFunction, ArgumentsOf, InferredResult } from './signatures.js';

/** A runner's types, as functions on types: each output is written in terms of `this['type']`. */
export interface SpyTypes {
  /** The input. */
  readonly type: unknown;
  /** The runner's spy for a function of that type. */
  readonly spy: unknown;
  /** `DeepMock` of that type, under the runner's own name for it, which is what a hover shows. */
  readonly mocked: unknown;
  /** `SpiedObject` of that type, likewise. */
  readonly spied: unknown;
}

type Given<T, S extends SpyTypes> = S & { readonly type: T };

/** A `T` whose methods, at any depth, are the runner's spies. */
export type MockOf<T, S extends SpyTypes> = T extends unknown ? Given<T, S>['mocked'] : never;

/** A real `T` whose own methods are call-through spies. */
export type SpyOf<T, S extends SpyTypes> = Given<T, S>['spied'];

/**
 * The order is the order of overloads: a call gives a mock if it can, and otherwise what `T` says.
 * This is no conditional type, because that would lose its name in a hover.
 */
export type DeepMock<T, S extends SpyTypes> = MockedParts<T, S> & T & SpyIfFunction<T, S>;

export type SpiedObject<T, S extends SpyTypes> = T & SpiedMethods<T, S> & SpyIfFunction<T, S>;

type SpiedMethods<T, S extends SpyTypes> = { [K in keyof T]: SpyIfFunction<T[K], S> };

type SpyIfFunction<T, S extends SpyTypes> = [T] extends [AnyFunction] ? Spy<T, S> : unknown;

/** A function's own members win over the spy's: `axios.get` is not Sinon's `get`. */
type Spy<F, S extends SpyTypes> = [keyof F] extends [never]
  ? Given<F, S>['spy']
  : Without<Given<F, S>['spy'], string extends keyof F ? never : keyof F>;

type Without<T, Names extends PropertyKey> = [keyof T & Names] extends [never] ? T : Omit<T, Names>;

type MockedParts<T, S extends SpyTypes> = unknown extends T
  ? unknown
  : [T] extends [AnyFunction]
    ? MockedCall<T, S> & ([keyof T] extends [never] ? unknown : MockedObject<T, S> & Builders<T, S>)
    : [T] extends [readonly unknown[]]
      ? { [K in keyof T]: MockIfObject<T[K], S> }
      : MockedObject<T, S>;

type MockedObject<T, S extends SpyTypes> = MockedMembers<T, S> & OptionalMethods<T>;

/**
 * When a mock is passed as a `T`, TypeScript tries this part first. `undefined` makes it give up at
 * once, rather than walk every type that `T` reaches. The intersection with `T` removes it again.
 */
type MockedMembers<T, S extends SpyTypes> = { [K in keyof T]: MockedMember<T[K], S> | undefined };

type MockedMember<T, S extends SpyTypes> = [T] extends [AnyFunction]
  ? DeepMock<T, S>
  : [T] extends [Data]
    ? unknown
    : MockIfObject<T, S>;

type MockIfObject<T, S extends SpyTypes> = T extends Data
  ? T
  : T extends object
    ? DeepMock<T, S>
    : T;

/** On a function, a thenable with more to it than a promise is a builder, like `knex.schema`. */
type Builders<F, S extends SpyTypes> = {
  [K in keyof F as IsBuilder<F[K]> extends true ? K : never]: DeepMock<F[K], S> | undefined;
};

type IsBuilder<T> = keyof T extends keyof Promise<unknown>
  ? false
  : 'then' extends keyof T
    ? [T] extends [PromiseLike<unknown>]
      ? true
      : false
    : false;

/** A mock has the optional methods too. */
type OptionalMethods<T> = { [K in keyof T as NameIfOptionalMethod<T, K>]-?: object };

type NameIfOptionalMethod<T, K extends keyof T> = undefined extends T[K]
  ? unknown extends T[K]
    ? never
    : Required<T>[K] extends AnyFunction
      ? K
      : never
  : never;

/**
 * Under `recursive`, the result of a call is a mock as well. For other results, no call matches
 * this. It is an interface so that nothing is worked out for the methods that a test leaves alone.
 */
interface MockedCall<F, S extends SpyTypes> {
  (
    ...args: ReturnsMock<F> extends true ? ArgumentsOf<F> : never
  ): ReturnsMock<F> extends true ? MockedResult<InferredResult<F>, S> : unknown;
}

type ReturnsMock<F> = IsMockable<Awaited<InferredResult<F>>>;

type IsMockable<T> = unknown extends T
  ? false
  : [T] extends [Data]
    ? false
    : [T] extends [object]
      ? true
      : false;

type MockedResult<R, S extends SpyTypes> = [R] extends [Promise<infer V>]
  ? Promise<MockOf<V, S>>
  : MockOf<R, S>;
