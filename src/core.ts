// What the entry points share. It is a bundle of its own.
export { AutoMockerBase } from './automocker.js';
export { AutoMockerError } from './model/error.js';
export { assertWired } from './toolkit/assert-wired.js';
