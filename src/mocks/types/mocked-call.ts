import type { Data } from './data.js';
import type { MockOf, SpyTypes } from './runner.js';
import type { ArgumentsOf, InferredResult } from './signatures.js';

/**
 * Under `recursive`, the result of a call is a mock as well. For other results, `this: never` lets
 * no call match. It is an interface, so nothing is worked out for methods that a test leaves alone.
 */
export interface MockedCall<F, S extends SpyTypes> {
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
