import type { Mock } from 'vitest';
import type { ArgumentsOf, DeepMock, ExpectedArguments, Matcher } from '../mocks/types.js';
import type { OverloadedMethods, ResultOf, SignatureTypes } from '../mocks/types.js';
import type { MockOf, SpiedObject, SpyTypes } from '../mocks/types.js';

/** What `getMock` returns: a `T` whose methods, at any depth, are Vitest mock functions. */
type PublicMocked<T> = MockOf<T, VitestSpies>;
export type { PublicMocked as Mocked };

/** The same for one member of a union. Hovers show this name. */
type Mocked<T> = DeepMock<T, VitestSpies>;

/** What `getSpy` returns: a real `T` whose methods are call-through Vitest spies. */
export type Spied<T> = SpiedObject<T, VitestSpies>;

export interface VitestSpies extends SpyTypes {
  readonly spy: VitestSpy<this['type']> & OverloadedMethods<this['type'], Overload, StubbingMethod>;
  readonly mocked: Mocked<this['type']>;
  readonly spied: Spied<this['type']>;
}

interface Overload extends SignatureTypes {
  readonly spy: VitestSpy<this['fn']>;
}

type MockFunction<F> = Mock<(...args: ArgumentsOf<F>) => ResultOf<F>>;

interface VitestSpy<F> extends MockFunction<F> {
  /** Stubs the calls whose arguments are equal to these, or satisfy these matchers. */
  // As in vitest-mock-extended, a matcher of any type may stand for a whole argument.
  calledWith(...args: ExpectedArguments<ArgumentsOf<F>, Matcher>): MockFunction<F>;
}

type StubbingMethod =
  | 'calledWith'
  | 'withImplementation'
  | `mock${'Implementation' | 'ReturnValue' | 'ResolvedValue'}${'' | 'Once'}`;
