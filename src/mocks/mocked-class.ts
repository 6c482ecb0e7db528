// What a mock takes from the class that it is an instance of. Nothing here runs that class's code.
import { isObject, type Code } from '../model/values.js';
import { mockOf, type MockOwner, type MockState } from './mock-state.js';
import { isMockFunction } from './runner.js';

const STANDARD =
  /^(constructor|to(Locale)?String|valueOf|hasOwnProperty|isPrototypeOf|propertyIsEnumerable|__\w+__)$/;

/** Whether JavaScript itself gives every object a member of this name. */
function isStandard(key: PropertyKey): boolean {
  return typeof key === 'string' && STANDARD.test(key);
}

/** Whether a library has given every object a member of this name. */
export function isOnEveryObject(key: PropertyKey): boolean {
  return key in Object.prototype && !isStandard(key);
}

/** The method or accessor of that name, if the mocked class or a base of it declares one. */
export function declaredBy(mock: MockState, key: PropertyKey): PropertyDescriptor | undefined {
  let owner: unknown = mock.origin.type?.prototype;
  // Jest runs tests in a realm of their own, so there is more than one `Object.prototype`.
  while (isObject(owner) && !Object.hasOwn(owner, 'isPrototypeOf')) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, key);
    if (descriptor) return isStandard(key) ? undefined : descriptor;
    owner = Object.getPrototypeOf(owner);
  }
  return undefined;
}

/** `value`, if it is a mock function that the test or its runner made. */
export function mockFunctionOf(set: MockOwner, value: unknown): Code | undefined {
  return isMockFunction(value, set.runner) && !mockOf(value) ? value : undefined;
}

/** What the class's prototype has for this member, unless that is an accessor. */
export function methodBehind({ origin: { parent, key } }: MockState): unknown {
  return parent && declaredBy(parent, key as PropertyKey)?.value;
}

/** The prototype's method for this member, if that is a mock function, as it is after `jest.mock`. */
export function inheritedBy(mock: MockState): Code | undefined {
  return mockFunctionOf(mock.set, methodBehind(mock));
}
