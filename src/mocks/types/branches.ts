import type { Primitive } from './data.js';

/** Compared with an overloaded function, a conditional result counts as all of its branches. */
interface Returning<R> {
  (...args: unknown[]): R;
  (...args: unknown[]): R;
}

type CanReturn<F, V, Wrapper> =
  Returning<Wrapper extends Promise<unknown> ? Promise<V> : V> extends F ? true : false;

type Those<V, F, R> = V extends unknown ? (CanReturn<F, V, R> extends true ? V : never) : never;

// In two lists, because `number` would swallow the digits.
type Kind = string | number | bigint | boolean | null | undefined;
type Digit = -1 | 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

/** TypeScript cannot list the branches, but it can say whether a value is among them. */
type LikelyBranches<F, R> =
  CanReturn<F, unknown, R> extends true ? never : Those<Kind, F, R> | Those<Digit, F, R>;

/**
 * `R` is the result that TypeScript infers for `F`. For `<K>(key: K) => K extends 'x' ? A : B`
 * that is only `B`, so this adds `A`, if both are primitive.
 */
export type WithOtherBranches<F, R> = unknown extends R
  ? R
  : [R] extends [Primitive]
    ? R | LikelyBranches<F, R>
    : [R] extends [Promise<infer V extends Primitive>]
      ? [LikelyBranches<F, R>] extends [V]
        ? R
        : Promise<V | LikelyBranches<F, R>>
      : R;
