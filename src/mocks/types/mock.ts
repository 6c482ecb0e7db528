import type { Data, IsBuilder } from './data.js';
import type { MockedCall } from './mocked-call.js';
import type { PlainSpy, Spy, SpyIfFunction, SpyTypes } from './runner.js';
import type { AnyFunction } from './signatures.js';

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
  ? MockedCall<T, S> & Members<T, S> & T
  : T extends readonly unknown[]
    ? { [K in keyof T]: Property<T, T[K], S> } & T
    : MockedObject<T, S>;

type MockedObject<T, S extends SpyTypes> = T extends { prototype: unknown }
  ? Members<T, S> & T & Prototype<T['prototype'], S>
  : Members<T, S> & T;

/** In two halves, so that each lacks members of `T`. One whole would be compared at every depth. */
type Members<T, S extends SpyTypes> = keyof T extends 'prototype'
  ? unknown
  : Methods<T, S> & Properties<T, S>;

/** A mock has the optional methods too. */
type Methods<T, S extends SpyTypes> = {
  [K in keyof T as T[K] extends AnyFunction | undefined ? K : never]-?: Method<Required<T>[K], S>;
};

/** The same as `DeepMock`, by a shorter way, for a client may have thousands of methods. */
type Method<F, S extends SpyTypes> = F extends AnyFunction
  ? keyof F extends never
    ? MockedCall<F, S> & F & PlainSpy<F, S>
    : MockedCall<F, S> & Members<F, S> & F & Spy<F, S>
  : F;

/** `undefined` rules this out where it is the only half. The intersection with `T` removes it. */
type Properties<T, S extends SpyTypes> = {
  [
    K in keyof T as T[K] extends Data
      ? NameIfBuilder<T, K>
      : T[K] extends AnyFunction | undefined
        ? never
        : K extends 'prototype'
          ? never
          : K
  ]: Property<T, T[K], S> | undefined;
};

type NameIfBuilder<T, K extends keyof T> = T extends AnyFunction
  ? IsBuilder<T[K]> extends true
    ? K
    : never
  : never;

type Property<Owner, T, S extends SpyTypes> = T extends Data
  ? [Owner, IsBuilder<T>] extends [AnyFunction, true]
    ? DeepMock<T, S>
    : T
  : T extends AnyFunction
    ? Method<T, S>
    : MockedObject<T, S>;

/** This comes after `T`, or passing `window` would visit the prototype of every DOM class. */
interface Prototype<P, S extends SpyTypes> {
  readonly prototype: Methods<P, S>;
}
