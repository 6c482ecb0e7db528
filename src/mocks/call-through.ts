import { membersOf, type Code } from '../model/values.js';
import type { MockSet } from './mock-set.js';
import { mockOf } from './mock-state.js';
import { isPlainFunction } from './stub.js';

function callThrough(set: MockSet, path: string, original: Code, self?: object): object {
  const fallback: Code = (...args) => Reflect.apply(original, self, args);
  return set.create(path, { fallback, original }).proxy;
}

/** A spy for each method of `real` that has none of this automocker's yet. */
function spiesFor(set: MockSet, name: string, real: object): Map<PropertyKey, object> {
  const spies = new Map<PropertyKey, object>();
  for (const [key, { value }] of membersOf(real)) {
    const earlier = mockOf(value);
    if (earlier?.set === set) continue;
    // Another test may have left its spy on a shared object.
    const method: unknown = earlier?.origin.original ?? value;
    // A function with members, such as a debounced one, is a collaborator rather than a method.
    if (!isPlainFunction(method, set.runner) || Object.keys(method).length > 0) continue;
    spies.set(key, callThrough(set, `${name}.${String(key)}`, method, real));
  }
  return spies;
}

/** Puts spies on the object itself, so that it sees calls on `this` too. Returns the undoing. */
export function spyInPlace(set: MockSet, name: string, real: object): () => void {
  const originals = new Map<PropertyKey, PropertyDescriptor | undefined>();
  for (const [key, value] of spiesFor(set, name, real)) {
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
export function wrapWithSpies(set: MockSet, name: string, real: object): object {
  if (typeof real === 'function') return callThrough(set, name, real as Code);
  const spies = spiesFor(set, name, real);
  const wrapper = Object.create(Reflect.getPrototypeOf(real)) as object;
  for (const [key, { enumerable = false }] of membersOf(real)) {
    const get = (): unknown => spies.get(key) ?? Reflect.get(real, key);
    const set = (value: unknown): void => void Reflect.set(real, key, value);
    Object.defineProperty(wrapper, key, { get, set, enumerable });
  }
  return wrapper;
}
