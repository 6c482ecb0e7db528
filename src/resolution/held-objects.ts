// Finds the real object of an overridden identifier inside a constant, where no override reaches it.
import type { Adapter } from '../inversify/adapter.js';
import { mockOf } from '../mocks/mock-state.js';
import { classOf, isConstant, type Binding } from '../model/binding.js';
import { nameOf, type Identifier } from '../model/identifier.js';
import { hasNameOrTag } from '../model/slot.js';
import { isObject, ownValue } from '../model/values.js';
import type { Override } from './answer.js';
import type { Overrides } from './overrides.js';

export interface HeldContext {
  readonly adapter: Adapter;
  readonly overrides: Overrides;
}

export interface Held {
  readonly override: Override;
  /** The members that lead to the object, such as `Mailer.client.http`. */
  readonly path: string;
  /** Whether it came from a binding of the parent or of a global container. */
  readonly isInherited: boolean;
}

/** A constant may refer to the whole heap. */
const MAX_OBJECTS = 20_000;

/** Each override whose real object the constant holds, or is. `value` is what it was activated to. */
export function heldBy(
  context: HeldContext,
  constant: Binding,
  { value, only }: { value?: unknown; only?: Override } = {},
): Held[] {
  const { adapter, overrides } = context;
  if (!isConstant(constant)) return [];
  const tests = (only ? [only] : overrides.inForce())
    .filter(({ id, real }) => real !== 'bindings' && id !== constant.serviceIdentifier)
    .flatMap((override) =>
      realObjectsOf(adapter, override, constant).map((each) => ({ ...each, override })),
    );
  if (tests.length === 0) return [];
  const found = new Map<Override, Held>();
  // Skip injected values, because the test chose them. Skip containers, because a constant that
  // keeps a container does not thereby use every object in it.
  const isSkipped = (object: object): boolean =>
    overrides.isInjected(object) || object instanceof adapter.inversify.Container;
  const start = value ?? adapter.heldValue(constant);
  for (const [object, path] of reachable(start, nameOf(constant.serviceIdentifier), isSkipped)) {
    for (const { override, isInherited, isReal } of tests) {
      if (!found.has(override) && isReal(object))
        found.set(override, { override, path, isInherited });
    }
  }
  return [...found.values()];
}

interface RealObjects {
  readonly isInherited: boolean;
  readonly isReal: (object: object) => boolean;
}

function realObjectsOf(adapter: Adapter, { id, slot }: Override, constant: Binding): RealObjects[] {
  const bindingsOf = (each: Identifier): Binding[] => [
    ...adapter.ownBindings(each),
    ...adapter.originalBindings(each),
  ];
  const bindings = new Set(
    bindingsOf(id).filter((binding) => !hasNameOrTag(slot) || adapter.fitsSlot(binding, slot)),
  );
  // An earlier constant may have got the target through the alias. One of this test cannot have.
  for (const binding of constant.inherited ? bindings : []) {
    const target = adapter.aliasTarget(binding);
    if (target !== undefined) for (const next of bindingsOf(target)) bindings.add(next);
  }
  const belongsToABinding = (object: object): boolean =>
    [...adapter.boundIdentifiers()]
      .flatMap(bindingsOf)
      .some((each) => adapter.heldValue(each) === object);
  return [...bindings].flatMap((binding): RealObjects | [] => {
    // The override is of an alias of the constant, and says nothing about the constant itself.
    if (binding.id === constant.id) return [];
    const isInherited = !adapter.ownBindings(binding.serviceIdentifier).includes(binding);
    if (binding.scope === 'Singleton' || isConstant(binding)) {
      const real = adapter.heldValue(binding);
      return isObject(real) ? { isInherited, isReal: (object) => object === real } : [];
    }
    // Nothing records the instances of a transient binding, so their class has to tell.
    const prototype: unknown = ((classOf(binding) ?? id) as { prototype?: unknown }).prototype;
    const isInstance = (object: object): boolean =>
      classOf(binding)
        ? Reflect.getPrototypeOf(object) === prototype
        : Object.prototype.isPrototypeOf.call(prototype, object);
    const isReal = (object: object): boolean => isInstance(object) && !belongsToABinding(object);
    return isObject(prototype) ? { isInherited, isReal } : [];
  });
}

/** The objects that a value leads to, nearest first, each with its path. It runs no getter. */
function reachable(
  value: unknown,
  name: string,
  isSkipped: (object: object) => boolean,
): Map<object, string> {
  const paths = new Map<object, string>();
  const add = (each: unknown, path: string): void => {
    if (!isObject(each) || paths.has(each) || paths.size >= MAX_OBJECTS) return;
    if (!mockOf(each) && !isSkipped(each)) paths.set(each, path);
  };
  const visit = (object: object, path: string): void => {
    if (ArrayBuffer.isView(object)) return;
    for (const key of Reflect.ownKeys(object)) {
      const member = ownValue(object, key);
      if (key !== 'prototype' && isObject(member)) add(member, `${path}.${nameOf(key)}`);
    }
    if (object instanceof Map || object instanceof Set)
      for (const entry of object.entries()) for (const each of entry) add(each, `${path}[…]`);
  };
  add(value, name);
  for (const [object, path] of paths) {
    try {
      visit(object, path);
    } catch {
      // A proxy may refuse to be read.
    }
  }
  return paths;
}
