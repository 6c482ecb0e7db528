// The part of the toolkit that is loaded when a test first uses it.
export { checkWiring } from './check-wiring.js';
export { callMethod } from './call-method.js';
export { testConstructorParameters } from './constructor-parameters.js';
export { Creator } from './create.js';
export { findDependency } from './find-dependency.js';
export { Spies } from './get-spy.js';
