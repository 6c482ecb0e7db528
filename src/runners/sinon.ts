import sinon from 'sinon';
import type { MemberReader, MockOnRunner, Runner } from '../mocks/runner.js';
import { SinonSpy, type Stub } from './sinon-spy.js';

// Our stubs descend from this one. The default sandbox then neither keeps nor resets them, and yet
// `calledBefore` can compare them with the test's own spies.
const ancestor = sinon.stub() as unknown as Stub;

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
]);

function isUsedAsFunction({ existingSpy }: MockOnRunner): boolean {
  return existingSpy !== undefined && (existingSpy.wasCalled || existingSpy.isStubbed);
}

/** Sinon and sinon-chai take whatever has a spy under `proxy` for one call of that spy. */
function isNamedProxy({ path }: MockOnRunner): boolean {
  return path.endsWith('.proxy');
}

/** sinon-chai asks `spy.proxy` to describe the failure of an assertion on `spy`. */
const printf: MemberReader = (mock) => {
  const described = isNamedProxy(mock) && !isUsedAsFunction(mock) ? mock.origin.parent : mock;
  return (described ?? mock).spy.member('printf');
};

/** `job.reset` is a member like any other. On a method, which has no members, it is Sinon's. */
const reset: MemberReader = (mock) =>
  mock.member('reset', (...args) =>
    mock.origin.parent && isUsedAsFunction(mock)
      ? mock.spy.reset()
      : mock.member('reset').unstubbed(...args),
  ).proxy;

export const sinonRunner: Runner = {
  createSpy: (mock, fallback) => new SinonSpy(ancestor.instantiateFake(), mock, fallback),
  mayBelongToSpy: (key) => Object.hasOwn(ancestor, key) && !LEFT_TO_THE_DEPENDENCY.has(key),
  reservedMembers: new Map<PropertyKey, MemberReader>([
    ['isSinonProxy', (mock) => !isNamedProxy(mock)],
    ['printf', printf],
    ['reset', reset],
  ]),
  markers: ['isSinonProxy'],
  words: { returns: 'returns', withArgs: 'withArgs' },
};
