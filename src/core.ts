// What the entry points share. It is bundled once, so that they agree on every class.
export { AutoMockerBase } from './automocker.js';
export { AutoMockerError } from './model/error.js';
export { assertWired } from './assert-wired.js';
/** @internal */
export { problem } from './model/error.js';
/** @internal */
export * as check from './model/argument-checks.js';
