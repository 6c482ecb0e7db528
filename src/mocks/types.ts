export type { ExpectedArguments, Matcher } from './types/arguments.js';
export type { DependencyOf } from './types/dependency.js';
export type { DeepMock, MockOf, SpiedObject, SpyOf, SpyTypes } from './types/mock.js';
export type { OverloadedMethods, SignatureTypes } from './types/overloads.js';
export type { ArgumentsOf, EveryArguments, EveryResult, ResultOf } from './types/signatures.js';
export type { Stubs } from './types/stubs.js';
