import { Mock } from './mock.js';
import type { Code } from './spy.js';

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

/** A function that is neither a class nor a mock function already. */
export function isPlainFunction(value: unknown): value is Code {
  if (typeof value !== 'function' || '_isMockFunction' in value) return false;
  return Reflect.getOwnPropertyDescriptor(value, 'prototype')?.writable !== false;
}

/** Copies `members` onto the mock: values as they are, getters live, functions as spies. */
export function stub(mock: Mock, members: object): void {
  for (const [key, descriptor] of membersOf(members)) {
    // What a class instance inherits may need its #private fields.
    const own = <F extends Code | undefined>(code: F): F =>
      (Object.hasOwn(members, key) ? code : code?.bind(members)) as F;
    const { value, get, set } = descriptor as { value?: unknown; get?: Code; set?: Code };
    const member = isPlainFunction(value) ? mock.member(key) : undefined;
    (member?.spy.member('mockImplementation') as Code | undefined)?.(own(value as Code));
    const content =
      (get ?? set)
        ? { get: own(get), set: own(set) }
        : { value: member?.proxy ?? value, writable: true };
    Object.defineProperty(mock.proxy, key, {
      ...content,
      enumerable: true,
      configurable: true,
    } as PropertyDescriptor);
  }
}

/** Inversify would await a thenable mock, so it gets what awaiting would give. */
export function settle(value: unknown): unknown {
  return Mock.of(value)?.settled ?? value;
}
