// Questions about JavaScript values, whatever realm they come from.
import { nodeModule } from '../platform/node.js';

export type Code = (...args: unknown[]) => unknown;

export function isObject(value: unknown): value is object {
  return typeof value === 'function' || (typeof value === 'object' && value !== null);
}

/** Whether it was written with `class`, and so cannot be called. */
export function isClass(code: object): boolean {
  return Reflect.getOwnPropertyDescriptor(code, 'prototype')?.writable === false;
}

/** A class, or a function that can serve as one. An arrow function, a method or a generator cannot. */
export function isConstructor(value: unknown): boolean {
  if (typeof value !== 'function' || !isObject(value.prototype)) return false;
  try {
    // The trap keeps the constructor itself from running.
    return isObject(Reflect.construct(new Proxy(value as Code, { construct: () => ({}) }), []));
  } catch {
    return false;
  }
}

/** An object literal. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Reflect.getPrototypeOf(value);
  return prototype === null || Reflect.getPrototypeOf(prototype) === null;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === 'function';
}

/** A real promise. Another thenable, such as a query builder, may start work once it is chained. */
export const isPromise: (value: unknown) => value is Promise<unknown> =
  nodeModule('util')?.types.isPromise ??
  ((value): value is Promise<unknown> =>
    Object.prototype.toString.call(value) === '[object Promise]');

/** The value of an object's own member. It runs no getter. */
export function ownValue(object: object, key: PropertyKey): unknown {
  return Reflect.getOwnPropertyDescriptor(object, key)?.value;
}

/** Every member of an object, inherited ones included, but none of `Object.prototype`'s. */
export function membersOf(object: object): Map<PropertyKey, PropertyDescriptor> {
  const members = new Map<PropertyKey, PropertyDescriptor>();
  let owner: object | null = object;
  do {
    for (const key of Reflect.ownKeys(owner)) {
      if (members.has(key) || (key === 'constructor' && owner !== object)) continue;
      members.set(key, Reflect.getOwnPropertyDescriptor(owner, key) as PropertyDescriptor);
    }
    owner = Reflect.getPrototypeOf(owner);
    // Jest runs tests in a realm of their own, so there is more than one `Object.prototype`.
  } while (owner && !Object.hasOwn(owner, 'isPrototypeOf'));
  return members;
}
