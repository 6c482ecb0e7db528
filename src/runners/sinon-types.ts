import type { SinonStub } from 'sinon';
import type { ArgumentsOf, DeepMock, EveryArguments, EveryResult } from '../mocks/types.js';
import type { OverloadedMethods, ResultOf, SignatureTypes } from '../mocks/types.js';
import type { MockOf, SpiedObject, SpyTypes } from '../mocks/types.js';

/** What `getMock` returns: a `T` whose methods, at any depth, are Sinon stubs. */
type PublicMocked<T> = MockOf<T, SinonSpies>;
export type { PublicMocked as Mocked };

/** The same for one member of a union. Hovers show this name. */
type Mocked<T> = DeepMock<T, SinonSpies>;

/** What `getSpy` returns: a real `T` whose methods are call-through Sinon stubs. */
export type Spied<T> = SpiedObject<T, SinonSpies>;

export interface SinonSpies extends SpyTypes {
  readonly spy: LastOverload<this['type']> &
    OverloadedMethods<this['type'], Overload, StubbingMethod> &
    Stub<this['type']>;
  readonly mocked: Mocked<this['type']>;
  readonly spied: Spied<this['type']>;
}

interface Overload extends SignatureTypes {
  readonly spy: SinonStub<ArgumentsOf<this['fn']>, ResultOf<this['fn']>>;
}

type StubbingMethod = 'withArgs' | 'callsFake';

/** Stubbing goes overload by overload, so that a result has to suit its arguments. */
type LastOverload<F> = { [Name in StubbingMethod]: SinonStub<ArgumentsOf<F>, ResultOf<F>>[Name] };

/** Takes every overload, because `sinon.assert` reads one list of parameters from a stub. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- unlike an alias, it is lazy
interface Stub<F> extends SinonStub<EveryArguments<F>, EveryResult<F>> {}
