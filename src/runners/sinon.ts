import sinon from 'sinon';
import type { MemberReader, MockOnRunner, Runner } from '../mocks/runner.js';
import type { Code } from '../model/values.js';
import { COMMON, NOT_MISTAKEN, onEverySpy } from './common.js';
import { callOr, historyOf, record, type SinonFunction } from './sinon-function.js';
import { SinonSpy } from './sinon-spy.js';
import { noteAtExit } from './timeouts.js';

// Our stubs are made from this one. The default sandbox then neither keeps nor resets them, and yet
// `calledBefore` can compare them with the test's own spies.
const ancestor = sinon.stub() as unknown as SinonFunction;

// The stubs of Sinon 7 and earlier, which had `create`, are built differently.
if (typeof ancestor.instantiateFake !== 'function' || 'create' in ancestor) {
  throw new Error(
    'inversify-automocker/sinon needs Sinon 9 or later, and found an older one. Run: npm install --save-dev sinon@latest',
  );
}

/** A stub has these too, but on a mock they are more likely to be the dependency's own. */
const LEFT_TO_THE_DEPENDENCY = new Set([
  ...['get', 'set', 'value', 'invoke', 'id', 'named', 'displayName'],
  ...['behaviors', 'defaultBehavior', 'fakes', 'formatters', 'withContext'],
  // A spy has those of the real function.
  ...['name', 'length', 'prototype'],
]);

/** Sinon and sinon-chai take whatever has a spy under `proxy` for one call of that spy. */
function isNamedProxy({ path }: MockOnRunner): boolean {
  return path.endsWith('.proxy');
}

/** sinon-chai asks `spy.proxy` to describe the failure of an assertion on `spy`. */
const readPrintf: MemberReader = (mock) => {
  const described = isNamedProxy(mock) && !mock.isFunction ? mock.origin.parent : mock;
  return (described ?? mock).spy.member('printf');
};

const resetAll = onEverySpy((spy) => spy.reset());
const resetBehavior = onEverySpy((spy) => (spy.member('resetBehavior') as Code)());

/** `job.reset` is a member like any other, until `job` has turned out to be a function. */
const readReset: MemberReader = (mock) => {
  if (mock.origin.original) return resetAll(mock);
  const serves = (): boolean =>
    mock.origin.parent ? mock.isFunction : mock.existingSpy?.wasCalled === true;
  return mock.member('reset', { serves, answer: () => void resetAll(mock)() }).proxy;
};

/** Only a spy of `getSpy` has a `restore`. Sinon recognises such a method by its `sinon` member. */
const readRestore: MemberReader = (mock, otherwise) => {
  if (!mock.origin.original) return otherwise();
  const restoreSpy = (): void => {
    mock.origin.takeOff?.();
    resetBehavior(mock)();
  };
  return Object.assign(restoreSpy, { sinon: true });
};

export const sinonRunner: Runner = {
  ...COMMON,
  createSpy: (mock, fallback) => new SinonSpy(ancestor.instantiateFake(), mock, fallback),
  historyOf,
  record,
  callOr,
  matches: (actual, expected) => sinon.match.has('value', expected).test({ value: actual }),
  noteOnTimeout: noteAtExit,
  mayBelongToSpy: (key) => Object.hasOwn(ancestor, key) && !LEFT_TO_THE_DEPENDENCY.has(key),
  reservedMembers: new Map<PropertyKey, MemberReader>([
    ['isSinonProxy', (mock) => !isNamedProxy(mock)],
    ['printf', readPrintf],
    ['reset', readReset],
    ['resetHistory', onEverySpy((spy) => spy.clear())],
    ['resetBehavior', resetBehavior],
    ['restore', readRestore],
    // Jasmine calls it to print any value that has it.
    ['jasmineToString', (mock) => () => mock.path],
    ...NOT_MISTAKEN,
  ]),
  markers: ['isSinonProxy'],
  words: { returns: 'returns', withArgs: 'withArgs' },
};
