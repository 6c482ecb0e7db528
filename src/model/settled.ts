// What a promise gave, for code that cannot wait for it.
import { isPromise } from './values.js';

const results = new WeakMap<object, unknown>();

export function rememberResult(value: unknown): void {
  if (!isPromise(value)) return;
  value.then(
    (result) => results.set(value, result),
    () => undefined,
  );
}

/** The result of a promise that `rememberResult` has seen fulfilled. Any other value stays. */
export function settled(value: unknown): unknown {
  return results.has(value as object) ? results.get(value as object) : value;
}
