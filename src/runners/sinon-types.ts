import type { SinonStub } from 'sinon';
import type { ArgumentsOf, DeepMock, EveryArguments, EveryResult } from '../mocks/types.js';
import type { OverloadedMethods, ResultOf, SignatureTypes } from '../mocks/types.js';
import type { SpiedObject, SpyTypes } from '../mocks/types.js';

/** What `getMock` returns: a `T` whose methods, at any depth, are Sinon stubs. */
export type Mocked<T> = DeepMock<T, SinonSpies>;

/** What `getSpy` returns: a real `T` whose methods are call-through Sinon stubs. */
export type Spied<T> = SpiedObject<T, SinonSpies>;

export interface SinonSpies extends SpyTypes {
  readonly spy: SinonMockFunction<this['type']>;
  readonly mocked: Mocked<this['type']>;
  readonly spied: Spied<this['type']>;
}

/** The Sinon stub for `F`. It takes every overload, for `sinon.assert` reads one signature. */
export interface SinonMockFunction<F> extends LazyMembers<F> {
  (...args: EveryArguments<F>): EveryResult<F>;
}

/** The names come from a stub that is not `F`'s, so nothing is worked out until a member is used. */
type LazyMembers<F> = {
  [K in keyof SinonStub]: K extends 'resolves'
    ? // Sinon's own takes any value as soon as one overload returns no promise.
      (value?: Awaited<EveryResult<F>>) => WholeStub<F>
    : (K extends StubbingMethod ? ByOverload<F>[K] : unknown) & WholeStub<F>[K];
};

type WholeStub<F> = SinonStub<EveryArguments<F>, EveryResult<F>>;

/** These go overload by overload first, so that a result has to suit its arguments. */
type StubbingMethod = 'withArgs' | 'callsFake';

type ByOverload<F> = SignatureStub<F> & OverloadedMethods<F, Overload, StubbingMethod>;

interface Overload extends SignatureTypes {
  readonly spy: SignatureStub<this['fn']>;
}

type SignatureStub<F> = SinonStub<ArgumentsOf<F>, ResultOf<F>>;
