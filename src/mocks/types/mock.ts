import type { Data, IsBuilder } from './data.js';
import type { MockedCall } from './mocked-call.js';
import type { PlainSpy, SpyForFunction, SpyIfFunction, SpyTypes } from './runner.js';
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
  ? MockedCall<T, S> & FunctionMembers<T, S> & T
  : T extends readonly unknown[]
    ? { [K in keyof T]: Property<T[K], S> } & T
    : MockedObject<T, S>;

/** A bare constructor type has `any` for its prototype, which has to stay so to fit a class. */
type MockedObject<T, S extends SpyTypes> = T extends { prototype: unknown }
  ? Members<T, S> & T & (unknown extends T['prototype'] ? unknown : Prototype<T['prototype'], S>)
  : Members<T, S> & T;

/**
 * Split in two so that neither half has all members of `T`, and TypeScript rules each out at once.
 * It would compare a complete copy with `T` at every depth, which is slow.
 */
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
    : MockedCall<F, S> & FunctionMembers<F, S> & F & SpyForFunction<F, S>
  : F;

/**
 * `| undefined` keeps this half from matching `T` if `T` has no methods. The intersection with `T`
 * removes it again.
 */
type Properties<T, S extends SpyTypes> = {
  [
    K in keyof T as T[K] extends Data
      ? never
      : T[K] extends AnyFunction | undefined
        ? never
        : K extends 'prototype'
          ? never
          : K
  ]: Property<T[K], S> | undefined;
};

type Property<T, S extends SpyTypes> = T extends Data
  ? T
  : T extends AnyFunction
    ? Method<T, S>
    : MockedObject<T, S>;

type FunctionMembers<F, S extends SpyTypes> = Methods<F, S> & FunctionProperties<F, S>;

/** Like `Properties`, but a thenable builder on a function, such as `knex.schema`, is mocked too. */
type FunctionProperties<F, S extends SpyTypes> = {
  [
    K in keyof F as F[K] extends AnyFunction | undefined
      ? never
      : F[K] extends Data
        ? IsBuilder<F[K]> extends true
          ? K
          : never
        : K
  ]: (IsBuilder<F[K]> extends true ? DeepMock<F[K], S> : Property<F[K], S>) | undefined;
};

/** This comes after `T`, or passing `window` would visit the prototype of every DOM class. */
interface Prototype<P, S extends SpyTypes> {
  readonly prototype: Methods<P, S>;
}
