import { membersOf, type Code } from '../model/values.js';
import type { MockState } from './mock-state.js';
import type { Runner } from './runner.js';

/** A function that is neither a class nor a mock function already. */
export function isPlainFunction(value: unknown, { markers }: Runner): value is Code {
  if (typeof value !== 'function' || markers.some((marker) => marker in value)) return false;
  return Reflect.getOwnPropertyDescriptor(value, 'prototype')?.writable !== false;
}

/** Copies `members` onto the mock: values as they are, getters live, functions as spies. */
export function stub(mock: MockState, members: object): void {
  for (const [key, descriptor] of membersOf(members)) {
    // What a class instance inherits may need its #private fields.
    const own = <F extends Code | undefined>(code: F): F =>
      (Object.hasOwn(members, key) ? code : code?.bind(members)) as F;
    const { value, get, set } = descriptor as { value?: unknown; get?: Code; set?: Code };
    const member = isPlainFunction(value, mock.set.runner) ? mock.member(key) : undefined;
    member?.spy.implement(own(value as Code));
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
