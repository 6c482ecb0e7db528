import { answersEverything } from '../model/stand-in.js';
import { isClass, membersOf, type Code } from '../model/values.js';
import type { MockState } from './mock-state.js';
import { isMockFunction, type Spy } from './runner.js';

/** Copies `members` onto the mock: values as they are, getters live, functions as the returned spies. */
export function stub(
  mock: MockState,
  members: object,
  takes: (key: PropertyKey) => boolean = () => true,
): Spy[] {
  const spies: Spy[] = [];
  for (const [key, descriptor] of membersOf(members)) {
    if (!takes(key)) continue;
    // What a class instance inherits may need its #private fields.
    const own = <F extends Code | undefined>(code: F): F =>
      (Object.hasOwn(members, key) ? code : code?.bind(members)) as F;
    const { value, get, set } = descriptor as { value?: unknown; get?: Code; set?: Code };
    const member = becomesSpy(mock, value) ? mock.member(key) : undefined;
    if (member) {
      member.spy.implement(own(value as Code));
      spies.push(member.spy);
      // A function may have members of its own, as axios has.
      Object.assign(member.proxy, value);
    }
    if (get ?? !mock.gives(key, member?.proxy ?? value)) mock.lateValues?.noteStubbed(key);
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
  return spies;
}

function becomesSpy({ set }: MockState, value: unknown): boolean {
  if (typeof value !== 'function' || answersEverything(value)) return false;
  return !isMockFunction(value, set.runner) && !isClass(value);
}
