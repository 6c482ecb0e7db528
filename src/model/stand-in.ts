// A mock of ts-mockito or typemoq has a function for every member, `then` included. Inversify would
// take it for a promise, and wait for it for ever. So Inversify gets a stand-in that has no `then`,
// and the mock itself is put back where it is handed to the user's code.
import { isThenable } from './values.js';

// A real promise has no member of this name.
const NO_SUCH_MEMBER = 'aMemberThatNothingHas';

const originals = new WeakMap<object, unknown>();

const HIDING_THEN: ProxyHandler<object> = {
  get: (mock, key): unknown => (key === 'then' ? undefined : Reflect.get(mock, key)),
};

/** A stand-in for another library's mock, or for a list of them. Any other value stays as it is. */
export function standInFor(value: unknown): unknown {
  // Inversify 6 looks for promises inside a list too.
  const isList = Array.isArray(value);
  if (!(isList ? value.some(answersEverything) : answersEverything(value))) return value;
  const standIn = isList ? value.map(standInFor) : new Proxy(value as object, HIDING_THEN);
  originals.set(standIn, value);
  return standIn;
}

export function answersEverything(value: unknown): boolean {
  try {
    if (value instanceof Promise) return false;
    return isThenable(value) && typeof Reflect.get(value, NO_SUCH_MEMBER) === 'function';
  } catch {
    // A strict mock refuses to be asked.
    return true;
  }
}

export function isStandIn(value: unknown): boolean {
  return originals.has(value as object);
}

/** The mock behind a stand-in, or a list with the mocks in place of its stand-ins. */
export function original(value: unknown): unknown {
  if (isStandIn(value)) return originals.get(value as object);
  return Array.isArray(value) && value.some(isStandIn) ? value.map(original) : value;
}
