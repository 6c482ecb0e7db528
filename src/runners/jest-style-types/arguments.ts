import type { Primitive } from '../../mocks/types/data.js';
import type { AnyFunction } from '../../mocks/types/signatures.js';

/** What `expect.any(Date)` and its like have in common. */
export interface Matcher<T = unknown> {
  asymmetricMatch(actual: T): boolean;
}

type Expected<T> = T | Matcher<T> | WithMatchers<T>;

type WithMatchers<T> = T extends Primitive | AnyFunction
  ? never
  : T extends readonly unknown[]
    ? ListWithMatchers<T>
    : { [K in keyof T]: Expected<T[K]> | AnyMethod<T[K]> };

/** TypeScript maps over an array at once, which never ends for a filter that holds filters. */
type ListWithMatchers<T extends readonly unknown[]> = number extends T['length']
  ? readonly Expected<T[number]>[]
  : { [K in keyof T]: T[K] | Matcher<T[K]> };

// A generic method's parameters are read with each type parameter at its constraint. That may
// leave one that no real argument fits, so these two are lenient.

/** The methods of an AWS command do not fit those of a command with the widest type arguments. */
type AnyMethod<T> = T extends AnyFunction ? AnyFunction : never;

/** Nothing is left of the `values` of pg's `query`. */
type AnyIfEmpty<T> = [T] extends [undefined] ? unknown : never;

/** These arguments, with a matcher allowed for any of them or for any part of one. */
export type ExpectedArguments<A extends unknown[], OtherMatcher = never> = {
  [K in keyof A]: Expected<A[K]> | AnyIfEmpty<A[K]> | OtherMatcher;
};
