// What reading a member of a mock gives, where that is not simply another mock.
import { isObject, type Code } from '../model/values.js';
import { isStore } from './mobx.js';
import type { MockState } from './mock-state.js';
import { declaredBy, isOnEveryObject, mockFunctionOf } from './mocked-class.js';
import { QuietPromise } from './quiet-promise.js';
import { absent, isMockFunction } from './runner.js';

type Reader = (mock: MockState, key: PropertyKey) => unknown;

const fromObject: Reader = (_mock, key) => Reflect.get(Object.prototype, key);

const ordinary: Reader = (mock, key) => {
  const member = mock.member(key);
  member.readAt = ++mock.set.readCount;
  return member.proxy;
};

/** A member that can be stubbed like any other, and until then does what JavaScript expects. */
function builtIn(answer: (mock: MockState, args: unknown[]) => unknown): Reader {
  return (mock, key) => mock.member(key, { answer: (args) => answer(mock, args) }).proxy;
}

/**
 * MobX's `autoBind` binds each function in a store's fields, and a bound mock would have no
 * members.
 */
const bind = builtIn((mock, args) =>
  args.length === 1 && isStore(args[0])
    ? mock.withoutThen
    : Reflect.apply(Function.prototype.bind, mock.proxy, args),
);

function likeFunction(method: 'call' | 'apply'): Reader {
  return builtIn((mock, args) => Reflect.apply(Function.prototype[method], mock.proxy, args));
}

function likePromise(method: 'then' | 'catch' | 'finally', otherwise: Reader): Reader {
  const read = builtIn((mock, args) => {
    mock.countMadeUpAnswer();
    const promise = QuietPromise.of(mock.withoutThen, (error) => mock.set.unseenErrors.add(error));
    return Reflect.apply(promise[method], promise, args);
  });
  return (mock, key) => (mock.isThenable ? read : otherwise)(mock, key);
}

function iterable(iterate: () => unknown): Reader {
  const read = builtIn(iterate);
  return (mock, key) =>
    mock.mode === 'recursive' || declaredBy(mock, key) ? read(mock, key) : undefined;
}

function toPrimitive(mock: MockState, hint: unknown): unknown {
  const [method, standard] = hint === 'number' ? ['valueOf', 0] : ['toString', mock.path];
  mock.wasPrinted = true;
  if (!mock.isSetUp(method)) return standard;
  const stubbed = (Reflect.get(mock.proxy, method) as Code).call(mock.proxy);
  return isObject(stubbed) ? standard : stubbed;
}

/** These stay as they are even if the mocked class declares them. */
const FIXED = new Map<PropertyKey, Reader>([
  ['constructor', (mock) => mock.origin.type ?? Function],
  ['then', likePromise('then', absent)],
  ['toString', builtIn((mock) => mock.path)],
  ['toJSON', builtIn((mock) => mock.path)],
  ['valueOf', builtIn((mock) => mock.proxy)],
  [Symbol.toPrimitive, (mock) => (hint: unknown) => toPrimitive(mock, hint)],
  [Symbol.toStringTag, absent],
  [Symbol.iterator, iterable(function* () {})],
  [Symbol.asyncIterator, iterable(async function* () {})],
]);

/** These apply unless the mocked class declares a member of that name. */
const RESERVED = new Map<PropertyKey, Reader>([
  ['name', (mock) => mock.path],
  ['length', () => 0],
  ['prototype', (mock) => mock.member('prototype').withoutThen],
  ['call', likeFunction('call')],
  ['apply', likeFunction('apply')],
  ['bind', bind],
  ['catch', likePromise('catch', ordinary)],
  ['finally', likePromise('finally', ordinary)],
  ['hasOwnProperty', fromObject],
  ['isPrototypeOf', fromObject],
  ['propertyIsEnumerable', fromObject],
  ['__proto__', (mock) => Reflect.getPrototypeOf(mock.proxy)],
  [Symbol.hasInstance, (mock) => (value: unknown) => mock.construction.hasMade(value)],
  // Libraries take whatever has one of these for a React element or a DOM node.
  ['$$typeof', absent],
  ['nodeType', absent],
  // MobX would wrap any other function that a store holds, and the wrapper would have no members.
  ['isMobxAction', () => true],
]);

/** Reads a member to which no value has been assigned. */
export function readMember(mock: MockState, key: PropertyKey, receiver: unknown): unknown {
  const { original } = mock.origin;
  if (original) return readFromSpy(mock, original, key, receiver);
  const fixed = FIXED.get(key);
  if (fixed) return fixed(mock, key);
  const probe = mock.set.runner.probedMethods.get(key);
  if (probe) return mock.member(key, probe).proxy;
  const declared = declaredBy(mock, key);
  if (declared) {
    const getter = mockFunctionOf(mock.set, declared.get);
    const otherwise = (): unknown => ordinary(mock, key);
    return getter ? mock.set.runner.callOr(getter, receiver, [], otherwise) : otherwise();
  }
  const reserved = RESERVED.get(key);
  if (reserved) return reserved(mock, key);
  return readFromRunner(mock, key, () => {
    // If chai's `should` were a mock, it would accept any assertion and never fail.
    if (isOnEveryObject(key)) return Reflect.get(Object.prototype, key, receiver);
    return isProtocol(key) ? undefined : ordinary(mock, key);
  });
}

/** A spy has only the members of the real function, and those of the runner's mock functions. */
function readFromSpy(mock: MockState, real: Code, key: PropertyKey, receiver: unknown): unknown {
  if (key === 'toString') return () => mock.path;
  const read = (): unknown => Reflect.get(real, key, receiver);
  const isReal = key in real && !isMockFunction(real, mock.set.runner);
  return isReal ? read() : readFromRunner(mock, key, read);
}

function readFromRunner(mock: MockState, key: PropertyKey, otherwise: () => unknown): unknown {
  const { runner } = mock.set;
  const reserved = runner.reservedMembers.get(key);
  if (reserved) return reserved(mock, otherwise);
  const isAsked = typeof key === 'string' && runner.mayBelongToSpy(key);
  const member = isAsked ? mock.spy.member(key) : undefined;
  return member === undefined ? otherwise() : member;
}

/** Symbols and `@@` names are how libraries ask a value what it is. Disposal is just a method. */
function isProtocol(key: PropertyKey): boolean {
  if (typeof key === 'string') return key.startsWith('@@');
  return key !== Symbol.dispose && key !== Symbol.asyncDispose;
}
