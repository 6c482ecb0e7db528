import type { MockProxy } from 'jest-mock-extended';
import type { ArgumentsOf, DeepMock, ResultOf } from '../mocks/types.js';
import type { OverloadedMethods, SignatureTypes, SpiedObject, SpyTypes } from '../mocks/types.js';
import type { ExpectedArguments } from './jest-style-types/arguments.js';
import type {
  HasNever,
  Implementable,
  NeverAsUnknown,
} from './jest-style-types/never-parameters.js';

/** What `getMock` returns: a `T` whose methods, at any depth, are Jest mock functions. */
export type Mocked<T> = DeepMock<T, JestSpies>;

/** What `getSpy` returns: a real `T` whose methods are call-through Jest spies. */
export type Spied<T> = SpiedObject<T, JestSpies>;

export interface JestSpies extends SpyTypes {
  readonly spy: JestSpy<this['type']>;
  readonly mocked: Mocked<this['type']>;
  readonly spied: Spied<this['type']>;
}

/** The Jest mock function for `F`. */
export interface JestSpy<F> extends LazyMembers<F> {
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

type TypedMockFunction<A extends unknown[], R> = ExtendedMock<A, R> & NestedMatchers<A, R>;

// Not `CalledWithMock`, whose type parameters differ between majors.
type ExtendedMock<A extends unknown[], R> = MockProxy<{ fn: (...args: A) => R }>['fn'];

/** jest-mock-extended's own `calledWith` takes no matcher inside an argument. */
interface NestedMatchers<A extends unknown[], R> {
  calledWith(...args: ExpectedArguments<A>): ReturnType<ExtendedMock<A, R>['calledWith']>;
}

type AnySpy = ExtendedMock<[], unknown>;

/** Those that the installed Jest has. */
type StubbingMethod = keyof AnySpy &
  (
    | 'calledWith'
    | 'whenCalledWith'
    | 'withImplementation'
    | `mock${'Implementation' | 'ReturnValue' | 'ResolvedValue' | 'RejectedValue'}${'' | 'Once'}`
  );
