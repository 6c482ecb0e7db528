// What reading a member of a mock gives, where that is not simply another mock.
import { isObject, membersOf, type Code } from '../model/values.js';
import type { MockState } from './mock-state.js';
import { QuietPromise } from './quiet-promise.js';

type Reader = (mock: MockState, key: PropertyKey) => unknown;

const absent: Reader = () => undefined;
const ordinary: Reader = (mock, key) => mock.member(key).proxy;
const fromObject: Reader = (_mock, key) => Reflect.get(Object.prototype, key);

/** A member that can be stubbed like any other, and until then does what JavaScript expects. */
function builtIn(answer: (mock: MockState, args: unknown[]) => unknown): Reader {
  return (mock, key) => mock.member(key, (...args) => answer(mock, args)).proxy;
}

function likeFunction(method: 'call' | 'apply' | 'bind'): Reader {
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
    mock.mode === 'recursive' || declares(mock, key) ? read(mock, key) : undefined;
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
  // Failure messages ask this of every value, to spot a custom element.
  [
    'hasAttribute',
    builtIn((mock, args) => args[0] !== 'is' && mock.member('hasAttribute').unstubbed(...args)),
  ],
]);

/** These give way to a member of the mocked class. */
const RESERVED = new Map<PropertyKey, Reader>([
  ['name', (mock) => mock.path],
  ['length', () => 0],
  ['prototype', (mock) => mock.member('prototype').withoutThen],
  ['call', likeFunction('call')],
  ['apply', likeFunction('apply')],
  ['bind', likeFunction('bind')],
  ['catch', likePromise('catch', ordinary)],
  ['finally', likePromise('finally', ordinary)],
  ['hasOwnProperty', fromObject],
  ['isPrototypeOf', fromObject],
  ['propertyIsEnumerable', fromObject],
  ['__proto__', (mock) => Reflect.getPrototypeOf(mock.proxy)],
  [Symbol.hasInstance, () => () => false],
  // Libraries take whatever has one of these for a matcher, a React element or a DOM node.
  ['asymmetricMatch', absent],
  ['$$typeof', absent],
  ['nodeType', absent],
]);

/** Whether the mocked class has this method or accessor. Runs none of its code. */
export function declares(mock: MockState, key: PropertyKey): boolean {
  const prototype: unknown = mock.origin.type?.prototype;
  return isObject(prototype) && key in prototype && !(key in Object.prototype);
}

/** The class's getter or setter of that name. */
export function accessorOf(mock: MockState, key: PropertyKey): PropertyDescriptor | undefined {
  if (!declares(mock, key)) return undefined;
  const descriptor = membersOf(mock.origin.type?.prototype as object).get(key);
  return descriptor && 'get' in descriptor ? descriptor : undefined;
}

/** A member that was not assigned. */
export function readMember(mock: MockState, key: PropertyKey): unknown {
  const fixed = FIXED.get(key);
  if (fixed) return fixed(mock, key);
  if (declares(mock, key)) return ordinary(mock, key);
  const { runner } = mock.set;
  const reserved: Reader | undefined = RESERVED.get(key) ?? runner.reservedMembers.get(key);
  if (reserved) return reserved(mock, key);
  if (typeof key === 'string' && runner.mayBelongToSpy(key)) {
    const member = mock.spy.member(key);
    if (member !== undefined) return member;
  }
  return isProtocol(key) ? undefined : ordinary(mock, key);
}

/** Symbols and `@@` names are how libraries ask a value what it is. Disposal is just a method. */
function isProtocol(key: PropertyKey): boolean {
  if (typeof key === 'string') return key.startsWith('@@');
  return key !== Symbol.dispose && key !== Symbol.asyncDispose;
}
