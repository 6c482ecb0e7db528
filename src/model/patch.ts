// The ways in which we change a library's object.

/**
 * Replaces methods of one object. Plain assignment would be slower: V8 takes a function literal in
 * an assignment to a member for long-lived, and keeps all it refers to until a full collection.
 */
export function patch<T extends object>(target: T, methods: Partial<T>): T {
  return Object.assign(target, methods);
}

/** Sets members. A new one does not show when the object is printed. A frozen object stays as it is. */
export function defineMembers<T extends object>(target: T, members: object): T {
  for (const key of Reflect.ownKeys(members)) {
    const value: unknown = Reflect.get(members, key);
    Reflect.defineProperty(target, key, { value, writable: true, configurable: true });
  }
  return target;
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

/**
 * Returns a function that puts the object's members back as they are now. It leaves new fields
 * alone, for a subclass's constructor may still be adding its own.
 */
export function remember(target: object): () => void {
  const before = new Map(
    Reflect.ownKeys(target).map((key) => [key, Reflect.getOwnPropertyDescriptor(target, key)]),
  );
  const inherited = Reflect.getPrototypeOf(target) ?? {};
  return () => {
    for (const key of Reflect.ownKeys(target)) {
      if (before.has(key) || key in inherited) restore(target, key, before.get(key));
    }
  };
}
