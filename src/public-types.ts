// The public types that do not depend on the runner.
export type { AutoMockerErrorCode } from './model/error.js';
export type { Identifier } from './model/identifier.js';
export type { Slot } from './model/slot.js';
export type { Stubs } from './mocks/types.js';
export type {
  AssertWiredOptions,
  CreateOptions,
  ExplainOptions,
  MockMode,
  Parameter,
  ParameterCase,
  ParameterValues,
  RecordedCall,
  Wiring,
} from './model/options.js';
