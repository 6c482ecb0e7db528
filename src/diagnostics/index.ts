// The diagnostics are loaded when something fails, or when a test asks for them.
export { addNote } from './error-note.js';
export { explain } from './explain.js';
export { noteFailedTest } from './failed-test.js';
export { verify, verifyStrictness } from './verify.js';
