import type { SpyForFunction, SpyIfFunction, SpyTypes } from './runner.js';
import type { AnyFunction } from './signatures.js';

/** A real `T` whose own methods are call-through spies. */
export type SpiedObject<T, S extends SpyTypes> = T & SpiedMethods<T, S> & SpyIfFunction<T, S>;

type SpiedMethods<T, S extends SpyTypes> = {
  [K in keyof T as Required<T>[K] extends AnyFunction ? K : never]: SpyForFunction<
    Required<T>[K],
    S
  >;
};
