// Helpers for the signatures of the public class.
import type { Class } from './identifier.js';

export type MethodName<O> = {
  [K in keyof O]-?: NonNullable<O[K]> extends (...args: never) => unknown ? K : never;
}[keyof O];
export type Leading<F> = F extends (...args: infer A) => unknown ? Partial<A> : never;
export type Result<F> = F extends (...args: never) => infer R ? R : never;

/** Keeps an argument out of inference, so that the identifier alone decides the type. */
export type NotInferred<T> = [T][T extends unknown ? 0 : never];

/** Tells a mock from an identifier. With overloads, TypeScript would not point at a wrong member. */
export type IfMock<M, Then, Otherwise> = [Extract<M, SpyMarker>] extends [never]
  ? [M] extends [Class | { prototype: unknown }]
    ? Otherwise
    : object extends M
      ? Otherwise
      : Then
  : 0 extends 1 & M
    ? Otherwise
    : Then;

/** What the mock of a function has, and a class has not. */
type SpyMarker = { mockClear: unknown } | { resetHistory: unknown };
