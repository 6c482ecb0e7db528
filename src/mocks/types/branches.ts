// For `<K extends string>(key: K) => K extends 'x' ? A : B`, TypeScript infers only the result `B`.
// It cannot name `A`, but it can answer questions about it, and this file asks them.
import type { Primitive } from './data.js';

/** Compared with an overloaded function, a conditional result counts as all of its branches. */
interface Overloaded<A extends unknown[], R> {
  (...args: A): R;
  (...args: A): R;
}

/** `V`, or a promise of it if the inferred result `R` is one. */
type Like<R, V> = [R] extends [never] ? V : [R] extends [Promise<unknown>] ? Promise<V> : V;

type CanReturn<F, R> = Overloaded<unknown[], R> extends F ? true : false;

type ReturnsOnly<F, R> = F extends Overloaded<never, R> ? true : false;

type Digit = -1 | 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

/** Those of the values `V` that `F` can return. */
type Literals<F, R, V = Digit | boolean | null | undefined> = V extends unknown
  ? CanReturn<F, Like<R, V>> extends true
    ? V
    : never
  : never;

type WideType = string | number | bigint | symbol | object;

/** Those of the kinds `K` that `F` returns more of than is `Known`. */
type Kinds<F, R, Known, K = WideType> = K extends unknown
  ? ReturnsOnly<F, Like<R, Known | Exclude<WideType | boolean | null | void, K>>> extends true
    ? never
    : K
  : never;

/** Tried before any object: a promise, a list of what is inferred, or an item of it. */
type Shape<R> =
  | [Promise<unknown>]
  | [Awaited<R>[]]
  | (Awaited<R> extends readonly (infer Item)[] ? [Item] : never);

type AnyButObject = Exclude<WideType, object> | boolean | null | void;

/** Those of the shapes `S` that account for the other objects that `F` returns. */
type Shapes<F, R, S = Shape<R>> = S extends [infer Other]
  ? ReturnsOnly<F, Like<R, Awaited<R> | AnyButObject | Other>> extends true
    ? Other
    : never
  : never;

/** The branches that can be named exactly. */
type Exact<F, R> =
  | Awaited<R>
  | Literals<F, R>
  | (ReturnsOnly<F, Like<R, Awaited<R> | AnyButObject>> extends true ? never : Shapes<F, R>);

type Branches<F, R> = Exact<F, R> | Kinds<F, R, Exact<F, R>>;

/** A library's own kind of promise, of objects. To allow any object would let wrong rows through. */
type IsQueryOfRows<R> = [R] extends [never]
  ? false
  : [R] extends [Promise<infer Rows>]
    ? [Promise<Rows>] extends [R]
      ? false
      : [Rows] extends [Primitive]
        ? false
        : true
    : false;

/** The inferred result `R` of `F`, and its other branches. */
export type WithOtherBranches<F, R> =
  ReturnsOnly<F, R> extends true ? R : IsQueryOfRows<R> extends true ? R : Like<R, Branches<F, R>>;
