import type { Spy, SpyTypes } from './runner.js';
import type { AnyFunction } from './signatures.js';

/** A real `T` whose own methods are call-through spies. */
export type SpiedObject<T, S extends SpyTypes> = T & SpiedMethods<T, S> & SpyIfFunction<T, S>;

type SpiedMethods<T, S extends SpyTypes> = { [K in keyof T]: SpyIfFunction<T[K], S> };

export type SpyIfFunction<T, S extends SpyTypes> = unknown extends T
  ? unknown
  : [T] extends [AnyFunction]
    ? Spy<T, S>
    : unknown;
