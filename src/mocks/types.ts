// The types of mocks, for any runner. Each runner fills in `SpyTypes` with its own spies.
export type { DependencyOf } from './types/dependency.js';
export type { DeepMock } from './types/mock.js';
export type { OverloadedMethods, SignatureTypes } from './types/overloads.js';
export type { MockOf, SpiedOf, SpyTypes } from './types/runner.js';
export type { ArgumentsOf, EveryArguments, EveryResult, ResultOf } from './types/signatures.js';
export type { SpiedObject } from './types/spied.js';
export type { Stubs } from './types/stubs.js';
