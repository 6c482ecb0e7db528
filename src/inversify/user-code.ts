// Patches the constructors and callbacks that Inversify calls, so that the handler sees them run.
// It works because Inversify reads them from the binding that we gave it, just before each call.
import type { Class } from '../model/identifier.js';
import type { Step } from '../model/request.js';
import type { Code } from '../model/values.js';
import { restore } from '../model/patch.js';
import type { LookUpHandler } from './look-up-handler.js';

/** Constructible, yet without a fixed `prototype` that a proxy would have to report. */
const BLANK_CLASS = class {}.bind(undefined) as Class;

/**
 * What Inversify calls `new` on in place of the class. It returns a plain instance of the class,
 * and lets the handler see the constructor and `@postConstruct` run, and what they throw.
 */
export function observedClass(
  handler: LookUpHandler,
  step: Step,
  postConstructs: readonly PropertyKey[],
): Class {
  const type = step.binding.implementationType as Class;
  // V8 keeps a function that was once constructed, and all it refers to, until a full collection.
  return new Proxy(BLANK_CLASS, {
    get: (_blank, key): unknown => Reflect.get(type, key),
    getPrototypeOf: () => type,
    construct(_blank, args: unknown[]): object {
      step.binding.givenArguments?.forEach((value, index) => (args[index] = value));
      const instance = handler.run(step, () => Reflect.construct(type, args) as object);
      for (const key of postConstructs) observeOneCall(handler, step, instance, key);
      return instance;
    },
  });
}

/** A binding's callback, run through the handler. */
export function observedCallback(
  handler: LookUpHandler,
  step: Step | undefined,
  callback: unknown,
): unknown {
  if (!step || typeof callback !== 'function') return callback;
  return (...args: unknown[]) =>
    handler.run(step, () => (callback as Code).apply(step.binding, args));
}

function observeOneCall(
  handler: LookUpHandler,
  step: Step,
  instance: object,
  key: PropertyKey,
): void {
  const method = Reflect.get(instance, key) as Code | undefined;
  if (typeof method !== 'function') return;
  const original = Object.getOwnPropertyDescriptor(instance, key);
  const value = (...args: unknown[]): unknown => {
    restore(instance, key, original);
    return handler.run(step, () => method.apply(instance, args));
  };
  Reflect.defineProperty(instance, key, { configurable: true, writable: true, value });
}
