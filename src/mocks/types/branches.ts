// For `<K extends string>(key: K) => K extends 'x' ? A : B`, TypeScript infers only the result `B`.
// It cannot name `A`, but it can answer questions about it, and this file asks them.
import type { Primitive } from './data.js';

/** Compared with an overloaded function, a conditional result counts as all of its branches. */
interface Overloaded<A extends unknown[], R> {
  (...args: A): R;
  (...args: A): R;
}

/** `V`, or a promise of it if the inferred result `R` is one. */
type Like<R, V> = [R] extends [Promise<unknown>] ? Promise<V> : V;

type CanReturn<F, R> = Overloaded<unknown[], R> extends F ? true : false;

type ReturnsOnly<F, R> = F extends Overloaded<never, R> ? true : false;

type Digit = -1 | 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

/** Those of the values `V` that `F` can return. */
type Values<F, R, V = Digit | boolean | null | undefined> = V extends unknown
  ? CanReturn<F, Like<R, V>> extends true
    ? V
    : never
  : never;

type Kind = string | number | bigint | symbol | object;

/** Those of the kinds `K` that `F` returns more of than is `Known`. */
type Kinds<F, R, Known, K = Kind> = K extends unknown
  ? ReturnsOnly<F, Like<R, Known | Exclude<Kind | boolean | null | void, K>>> extends true
    ? never
    : K
  : never;

type Branches<F, R> = Awaited<R> | Values<F, R> | Kinds<F, R, Awaited<R> | Values<F, R>>;

/**
 * The inferred result `R` of `F`, and its other branches. An object that depends on an object is
 * left alone: that is a row and its query, and to allow any object would let wrong rows through.
 */
export type WithOtherBranches<F, A extends unknown[], R> =
  ReturnsOnly<F, R> extends true
    ? R
    : [A[0]] extends [Primitive]
      ? Like<R, Branches<F, R>>
      : [Awaited<R>] extends [Primitive]
        ? Like<R, Branches<F, R>>
        : R;
