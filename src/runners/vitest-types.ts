import type { MockedFunction } from 'vitest';
import type { ArgumentsOf, DeepMock, ResultOf } from '../mocks/types.js';
import type { OverloadedMethods, SignatureTypes, SpiedObject, SpyTypes } from '../mocks/types.js';
import type { ExpectedArguments, Matcher } from './jest-style-types/arguments.js';
import type {
  HasNever,
  Implementable,
  NeverAsUnknown,
} from './jest-style-types/never-parameters.js';

/** What `getMock` returns: a `T` whose methods, at any depth, are Vitest mock functions. */
export type Mocked<T> = DeepMock<T, VitestSpies>;

/** What `getSpy` returns: a real `T` whose methods are call-through Vitest spies. */
export type Spied<T> = SpiedObject<T, VitestSpies>;

export interface VitestSpies extends SpyTypes {
  readonly spy: VitestSpy<this['type']>;
  readonly mocked: Mocked<this['type']>;
  readonly spied: Spied<this['type']>;
}

/** The Vitest mock function for `F`. */
export interface VitestSpy<F> extends LazyMembers<F> {
  new (...args: ArgumentsOf<F>): ResultOf<F>;
}

/** The names come from a spy that is not `F`'s, so nothing is worked out until a member is used. */
type LazyMembers<F> = { [K in keyof AnySpy]: SpyMembers<F>[K & keyof SpyMembers<F>] };

/** With `F`, because the stubbing methods return `this`. */
type SpyMembers<F> = F &
  SignatureSpy<ArgumentsOf<F>, ResultOf<F>> &
  OverloadedMethods<F, Overload, StubbingMethod>;

interface Overload extends SignatureTypes {
  readonly spy: SignatureSpy<ArgumentsOf<this['fn']>, ResultOf<this['fn']>>;
}

type SignatureSpy<A extends unknown[], R> =
  HasNever<A> extends true
    ? Implementable<A, R> & TypedMockFunction<NeverAsUnknown<A>, R>
    : TypedMockFunction<A, R>;

// Not `Mock`, which in Vitest 1 takes the arguments and the result as two type parameters.
type TypedMockFunction<A extends unknown[], R> = MockedFunction<(...args: A) => R> &
  CalledWith<A, R>;

interface CalledWith<A extends unknown[], R> {
  /** Stubs the calls whose arguments are equal to these, or satisfy these matchers. */
  // As in vitest-mock-extended, a matcher of any type may stand for a whole argument.
  calledWith(...args: ExpectedArguments<A, Matcher>): MockedFunction<(...args: A) => R>;
}

type AnySpy = SignatureSpy<[], unknown>;

type StubbingMethod =
  | 'calledWith'
  | 'withImplementation'
  | `mock${'Implementation' | 'ReturnValue' | 'ResolvedValue'}${'' | 'Once'}`;
