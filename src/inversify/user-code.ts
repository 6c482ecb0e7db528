// Patches the constructors and callbacks that Inversify calls, so that the handler sees them run.
// It works because Inversify reads them from the binding that we gave it, just before each call.
import { problem } from '../model/error.js';
import { nameOf, type Class } from '../model/identifier.js';
import type { Step } from '../model/request.js';
import type { Code } from '../model/values.js';
import { replaceForOneRead, restore } from '../model/patch.js';
import { isStandIn, original } from '../model/stand-in.js';
import type { Adapter } from './adapter.js';
import type { LookUpHandler } from './look-up-handler.js';

/**
 * The target of the proxy below. A proxy must report its target's read-only `prototype`, but ours
 * has to report the real class's. A bound class works with `new` and has no `prototype`.
 */
const BLANK_CLASS = class {}.bind(undefined) as Class;

/**
 * What Inversify calls `new` on in place of the class. It returns a plain instance of the class,
 * and lets the handler see the constructor and `@postConstruct` run, and what they throw.
 */
export function observedClass(
  { handler, classes, readsPropertiesBack }: Adapter,
  step: Step,
): Class {
  const type = step.binding.implementationType as Class;
  // Use a proxy, not a new class for each step. V8 keeps a function that was called with `new`
  // until a full garbage collection, and that would keep the whole automocker alive.
  return new Proxy(BLANK_CLASS, {
    get: (_blank, key): unknown => Reflect.get(type, key),
    getPrototypeOf: () => type,
    construct(_blank, resolved: unknown[]): object {
      const args = resolved.map(original);
      step.binding.givenArguments?.forEach((value, index) => (args[index] = value));
      const instance = handler.run(step, () => Reflect.construct(type, args) as object);
      for (const key of classes.postConstructs(type)) observeOneCall(handler, step, instance, key);
      const properties = handler.mayGiveStandIns && handler.assignedProperties?.(type);
      for (const key of properties || []) assignOriginal(instance, key, readsPropertiesBack);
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
    handler.run(step, () => (callback as Code).apply(step.binding, args.map(original)));
}

function observeOneCall(
  handler: LookUpHandler,
  step: Step,
  instance: object,
  key: PropertyKey,
): void {
  const method = Reflect.get(instance, key) as Code | undefined;
  if (typeof method !== 'function') return;
  const own = Object.getOwnPropertyDescriptor(instance, key);
  const isSkipped = step.binding.skipPostConstruct;
  const value = (...args: unknown[]): unknown => {
    restore(instance, key, own);
    return isSkipped ? undefined : handler.run(step, () => method.apply(instance, args));
  };
  const isObserved = Reflect.defineProperty(instance, key, {
    configurable: true,
    writable: true,
    value,
  });
  if (isObserved || !isSkipped) return;
  throw problem('INVALID_OPTION', {
    what: `The option skipPostConstruct cannot skip ${nameOf(key)}(), because the constructor has frozen or sealed the instance.`,
    fix: 'Remove the option, and do not call that method in the test.',
  });
}

/** Catches Inversify's assignment to a property, and assigns the mock in place of its stand-in. */
function assignOriginal(instance: object, key: PropertyKey, isReadBack: boolean): void {
  const own = Object.getOwnPropertyDescriptor(instance, key);
  const inherited = Reflect.getPrototypeOf(instance) ?? {};
  Reflect.defineProperty(instance, key, {
    configurable: true,
    get: (): unknown => (own ? own.value : Reflect.get(inherited, key, instance)),
    set(value: unknown) {
      restore(instance, key, own);
      Reflect.set(instance, key, original(value));
      if (isReadBack && isStandIn(value)) replaceForOneRead(instance, key, value);
    },
  });
}
