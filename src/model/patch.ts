// The ways in which we change a library's object. None touches a prototype.

/**
 * Replaces methods of one object. Plain assignment would be slower: V8 takes a function literal in
 * an assignment to a member for long-lived, and keeps all it refers to until a full collection.
 */
export function patch<T extends object>(target: T, methods: Partial<T>): T {
  return Object.assign(target, methods);
}

export function replaceForOneRead(target: object, key: PropertyKey, replacement: unknown): void {
  const original = Object.getOwnPropertyDescriptor(target, key);
  const get = (): unknown => {
    restore(target, key, original);
    return replacement;
  };
  Reflect.defineProperty(target, key, { configurable: true, get });
}

export function restore(target: object, key: PropertyKey, original?: PropertyDescriptor): void {
  if (original) Reflect.defineProperty(target, key, original);
  else Reflect.deleteProperty(target, key);
}
