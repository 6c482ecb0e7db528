import type { MockProxy } from 'jest-mock-extended';
import type {
  ArgumentsOf,
  DeepMock,
  ExpectedArguments,
  OverloadedMethods,
} from '../mocks/types.js';
import type { ResultOf, SignatureTypes, MockOf, SpiedObject, SpyTypes } from '../mocks/types.js';

/** What `getMock` returns: a `T` whose methods, at any depth, are Jest mock functions. */
type PublicMocked<T> = MockOf<T, JestSpies>;
export type { PublicMocked as Mocked };

/** The same for one member of a union. Hovers show this name. */
type Mocked<T> = DeepMock<T, JestSpies>;

/** What `getSpy` returns: a real `T` whose methods are call-through Jest spies. */
export type Spied<T> = SpiedObject<T, JestSpies>;

export interface JestSpies extends SpyTypes {
  readonly spy: JestSpy<this['type']> & OverloadedMethods<this['type'], Overload, StubbingMethod>;
  readonly mocked: Mocked<this['type']>;
  readonly spied: Spied<this['type']>;
}

interface Overload extends SignatureTypes {
  readonly spy: JestSpy<this['fn']>;
}

// Not `CalledWithMock`, whose type parameters differ between majors.
type ExtendedMock<A extends unknown[], R> = MockProxy<{ fn: (...args: A) => R }>['fn'];

/** jest-mock-extended's own `calledWith` takes no matcher inside an argument. */
interface NestedMatchers<A extends unknown[], R> {
  calledWith(...args: ExpectedArguments<A>): ReturnType<ExtendedMock<A, R>['calledWith']>;
}

type SignatureSpy<A extends unknown[], R> = ExtendedMock<A, R> & NestedMatchers<A, R>;

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- unlike an alias, it is lazy
interface JestSpy<F> extends SignatureSpy<ArgumentsOf<F>, ResultOf<F>> {}

/** Those that the installed Jest has. */
type StubbingMethod = keyof ExtendedMock<[], unknown> &
  (
    | 'calledWith'
    | 'whenCalledWith'
    | 'withImplementation'
    | `mock${'Implementation' | 'ReturnValue' | 'ResolvedValue' | 'RejectedValue'}${'' | 'Once'}`
  );
