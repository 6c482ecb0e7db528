import type { MockFamily } from './family.js';
import { Mock } from './mock.js';
import type { Code } from './spy.js';
import { isPlainFunction, membersOf } from './stub.js';

function callThrough(family: MockFamily, path: string, original: Code, self?: object): object {
  const fallback: Code = (...args) => Reflect.apply(original, self, args);
  return new Mock(family, path, { fallback, original }).proxy;
}

/** A spy for each method of `real` that has none of this family's yet. */
function spiesFor(family: MockFamily, name: string, real: object): Map<PropertyKey, object> {
  const spies = new Map<PropertyKey, object>();
  for (const [key, { value }] of membersOf(real)) {
    const earlier = Mock.of(value);
    if (earlier?.family === family) continue;
    // Another test may have left its spy on a shared object.
    const method: unknown = earlier?.origin.original ?? value;
    // A function with members, such as a debounced one, is a collaborator rather than a method.
    if (!isPlainFunction(method) || Object.keys(method).length > 0) continue;
    spies.set(key, callThrough(family, `${name}.${String(key)}`, method, real));
  }
  return spies;
}

/** Puts spies on the object itself, so that it sees calls on `this` too. Returns the undoing. */
export function spyInPlace(family: MockFamily, name: string, real: object): () => void {
  const originals = new Map<PropertyKey, PropertyDescriptor | undefined>();
  for (const [key, value] of spiesFor(family, name, real)) {
    const original = Reflect.getOwnPropertyDescriptor(real, key);
    const descriptor = original ? { value } : { value, writable: true, configurable: true };
    if (Reflect.defineProperty(real, key, descriptor)) originals.set(key, original);
  }
  return () => {
    for (const [key, original] of originals) {
      if (original) Reflect.defineProperty(real, key, original);
      else Reflect.deleteProperty(real, key);
    }
  };
}

/** For what we may not or cannot change: something like it that passes everything on. */
export function spyInFront(family: MockFamily, name: string, real: object): object {
  if (typeof real === 'function') return callThrough(family, name, real as Code);
  const spies = spiesFor(family, name, real);
  const front = Object.create(Reflect.getPrototypeOf(real)) as object;
  for (const [key, { enumerable = false }] of membersOf(real)) {
    const get = (): unknown => spies.get(key) ?? Reflect.get(real, key);
    const set = (value: unknown): void => void Reflect.set(real, key, value);
    Object.defineProperty(front, key, { get, set, enumerable });
  }
  return front;
}
