// The public types that do not depend on the runner.
export type { AutoMockerErrorCode } from './errors.js';
export type { Identifier, Slot } from './identifiers.js';
export type { MockMode, Stubs } from './mocks/types.js';
export type {
  AutoMockerOptions,
  CreateOptions,
  ExplainOptions,
  Parameter,
  ParameterCase,
  ParameterValues,
  Wiring,
} from './options.js';
export type { FixtureOptions } from './toolkit/fixture.js';
