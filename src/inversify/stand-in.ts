import type { Class } from '../identifiers.js';
import type { Host, Step } from './request.js';

type Code = (...args: unknown[]) => unknown;

/** Constructible, yet without a fixed `prototype` that a proxy would have to report. */
const BLANK_CLASS = class {}.bind(undefined) as Class;

/**
 * What Inversify calls `new` on in place of the class. It returns a plain instance of the class,
 * and lets the host see the constructor and `@postConstruct` run, and what they throw.
 */
export function standIn(host: Host, step: Step, postConstructs: readonly PropertyKey[]): Class {
  const type = step.binding.implementationType as Class;
  // V8 keeps a function that was once constructed, and all it refers to, until a full collection.
  return new Proxy(BLANK_CLASS, {
    get: (_blank, key) => Reflect.get(type, key),
    getPrototypeOf: () => type,
    construct(_blank, args: unknown[]): object {
      step.binding.given?.forEach((value, index) => (args[index] = value));
      const instance = host.run(step, () => Reflect.construct(type, args) as object);
      for (const key of postConstructs) watchOnce(host, step, instance, key);
      return instance;
    },
  });
}

/** Has the name, static members and inherited metadata of `type`, and can be given its own. */
export function disguisedAs(type: Class, length: number): Class {
  const disguise = function (): void {};
  Reflect.deleteProperty(disguise, 'name');
  Object.defineProperty(disguise, 'length', { value: length });
  disguise.prototype = type.prototype;
  return Object.setPrototypeOf(disguise, type) as Class;
}

/** A binding's callback, run through the host. */
export function watched<T>(host: Host, step: Step | undefined, callback: T): T {
  if (!step || typeof callback !== 'function') return callback;
  return ((...args: unknown[]) => host.run(step, () => callback.apply(step.binding, args))) as T;
}

/**
 * Replaces methods of one object. Plain assignment would be slower: V8 takes a function that is
 * assigned to a member for long-lived, and keeps all it refers to until a full collection.
 */
export function hook<T extends object>(target: T, methods: Partial<T>): T {
  return Object.assign(target, methods);
}

/** Replaces a member for one read. */
export function shadowOnce(target: object, key: PropertyKey, replacement: unknown): void {
  const original = Object.getOwnPropertyDescriptor(target, key);
  const get = (): unknown => {
    restore(target, key, original);
    return replacement;
  };
  Reflect.defineProperty(target, key, { configurable: true, get });
}

function watchOnce(host: Host, step: Step, instance: object, key: PropertyKey): void {
  const method = Reflect.get(instance, key) as Code | undefined;
  if (typeof method !== 'function') return;
  const original = Object.getOwnPropertyDescriptor(instance, key);
  const value = (): unknown => {
    restore(instance, key, original);
    return host.run(step, () => method.call(instance));
  };
  Reflect.defineProperty(instance, key, { configurable: true, writable: true, value });
}

function restore(target: object, key: PropertyKey, original?: PropertyDescriptor): void {
  if (original) Reflect.defineProperty(target, key, original);
  else Reflect.deleteProperty(target, key);
}
