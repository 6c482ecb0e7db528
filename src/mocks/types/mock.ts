import type { Data, IsBuilder } from './data.js';
import type { MockOf, SpyTypes } from './runner.js';
import type { AnyFunction, ArgumentsOf, InferredResult } from './signatures.js';
import type { SpyIfFunction } from './spied.js';

/**
 * A `T` whose methods, at any depth, are the runner's spies. This is an intersection, because a
 * conditional type would lose its name in a hover.
 */
export type DeepMock<T, S extends SpyTypes> = WithMockedParts<T, S> & SpyIfFunction<T, S>;

/**
 * The parts come before `T`, so that a call gives a mock if it can. So when a mock is passed as a
 * `T`, TypeScript tries each part first, and each has to be quick to rule out.
 */
type WithMockedParts<T, S extends SpyTypes> = T extends AnyFunction
  ? MockedCall<T, S> & FunctionMembers<T, S> & T
  : T extends readonly unknown[]
    ? { [K in keyof T]: MockIfObject<T[K], S> } & T
    : T extends object
      ? Members<T, S> & T
      : T;

/** In two halves, so that each lacks members of `T`. One whole would be compared at every depth. */
type Members<T, S extends SpyTypes> = Methods<Required<T>, S> & Objects<T, S>;

/** A mock has the optional methods too. */
type Methods<T, S extends SpyTypes> = {
  [K in keyof T as KindOf<T[K]> extends 'method' ? K : never]: MockOf<T[K], S>;
};

type Objects<T, S extends SpyTypes> = {
  [K in keyof T as KindOf<T[K]> extends 'object' ? K : never]: MockIfObject<T[K], S>;
};

type KindOf<T> = [T] extends [Data] ? 'data' : [T] extends [AnyFunction] ? 'method' : 'object';

type MockIfObject<T, S extends SpyTypes> = T extends Data ? T : T extends object ? MockOf<T, S> : T;

type FunctionMembers<F, S extends SpyTypes> = [keyof F] extends [never]
  ? unknown
  : Members<F, S> & Builders<F, S>;

type Builders<F, S extends SpyTypes> = {
  [K in keyof F as IsBuilder<F[K]> extends true ? K : never]: MockOf<F[K], S>;
};

/**
 * Under `recursive`, the result of a call is a mock as well. For other results, `this: never` lets
 * no call match. It is an interface, so nothing is worked out for methods that a test leaves alone.
 */
interface MockedCall<F, S extends SpyTypes> {
  (
    this: GivesMock<this, F> extends true ? unknown : never,
    ...args: ArgumentsOf<F>
  ): GivesMock<this, F> extends true ? MockedResult<InferredResult<F>, S> : unknown;
}

/**
 * In a call, `Self` is the whole mock. While TypeScript tries the parts one by one, it is the part,
 * which has no members. Giving no mock then keeps TypeScript from comparing the results in depth.
 */
type GivesMock<Self, F> = [keyof Self] extends [never]
  ? false
  : IsMockable<Awaited<InferredResult<F>>>;

type IsMockable<T> = [T] extends [Data] ? false : [T] extends [object] ? true : false;

type MockedResult<R, S extends SpyTypes> = [R] extends [Promise<infer V>]
  ? Promise<MockOf<V, S>>
  : MockOf<R, S>;
