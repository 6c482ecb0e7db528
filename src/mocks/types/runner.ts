import type { AnyFunction } from './signatures.js';

/** A runner's types, as functions on types: each output is written in terms of `this['type']`. */
export interface SpyTypes {
  /** The input. */
  readonly type: unknown;
  /** The runner's spy for a function of that type. */
  readonly spy: unknown;
  /** `DeepMock` of that type, under the runner's own name for it, which is what a hover shows. */
  readonly mocked: unknown;
  /** `SpiedObject` of that type, likewise. */
  readonly spied: unknown;
}

type AppliedTo<T, S extends SpyTypes> = S & { readonly type: T };

/** The runner's `Mocked<T>`. The condition leaves it unresolved until the runner is known. */
export type MockOf<T, S extends SpyTypes> = S extends unknown ? AppliedTo<T, S>['mocked'] : never;

/** The runner's `Spied<T>`. */
export type SpiedOf<T, S extends SpyTypes> = AppliedTo<T, S>['spied'];

/** The runner's spy for `F`, a function without members. */
export type PlainSpy<F, S extends SpyTypes> = AppliedTo<F, S>['spy'];

/** The runner's spy for `F`. The function's own members win: `axios.get` is not Sinon's `get`. */
export type SpyForFunction<F, S extends SpyTypes> = keyof F &
  keyof PlainSpy<() => void, S> extends never
  ? PlainSpy<F, S>
  : Omit<PlainSpy<F, S>, string extends keyof F ? never : keyof F>;

export type SpyIfFunction<T, S extends SpyTypes> = unknown extends T
  ? unknown
  : [T] extends [AnyFunction]
    ? SpyForFunction<T, S>
    : unknown;
