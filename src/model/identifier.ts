import { isObject } from './values.js';

/** Any class whose instances are `T`: abstract, or with a private constructor, too. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type
export type Class<T = unknown> = Function & { prototype: T };

/** A service identifier. A class or an Inversify `ServiceIdentifier<T>` carries its type. */
export type Identifier<T = unknown> =
  | string
  | symbol
  | (abstract new (...args: never) => T)
  // For non-public constructors. Being mapped, it yields to the line above in inference.
  | { prototype: { [K in keyof T]: T[K] } }
  // Part of `ServiceIdentifier` in Inversify 6.2 and 7.
  | Class;

/** @internal */
export function isIdentifier(value: unknown): value is Identifier {
  return typeof value === 'symbol' || typeof value === 'function' || typeof value === 'string';
}

/** @internal */
export function nameOf(id: unknown): string {
  if (typeof id === 'symbol') return id.description || 'Symbol()';
  if (typeof id === 'function') return (typeof id.name === 'string' && id.name) || '(anonymous)';
  return isObject(id) ? '(object)' : String(id);
}

/** @internal */
export function kindOfIdentifier(id: Identifier): string {
  return typeof id === 'function' ? 'class' : typeof id;
}
