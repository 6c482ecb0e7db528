import type { Class } from '../../identifiers.js';
import { hasAnyOf, parameterTypesOf, reflect, V6_KEYS, V7_KEYS } from '../metadata.js';
import type { ClassReader } from '../metadata.js';
import { disguise } from '../stand-in.js';
import type { Tag } from './internals.js';

/** Asked for in place of a parameter that the test gave. */
export const GIVEN = Symbol('a given argument');

function parameterTags(type: Class): Record<number, Tag[] | undefined> {
  return (reflect.getMetadata?.(V6_KEYS.parameters, type) ?? {}) as Record<number, Tag[]>;
}

function parameterCount(type: Class): number {
  return Math.max(type.length, ...Object.keys(parameterTags(type)).map((key) => Number(key) + 1));
}

export function hasTag(type: Class, index: number, ...keys: PropertyKey[]): boolean {
  return parameterTags(type)[index]?.some(({ key }) => keys.includes(key)) ?? false;
}

/** The planner skips unmanaged parameters: this is the index of the one it visits at `position`. */
export function parameterIndex(type: Class, position: number): number {
  let index = -1;
  for (let left = position; left >= 0; left--) {
    do index++;
    while (hasTag(type, index, 'unmanaged'));
  }
  return index;
}

export function hookOf(type: Class, hook: 'post_construct' | 'pre_destroy'): PropertyKey[] {
  const tag = reflect.getMetadata?.(hook, type) as Tag | undefined;
  return tag ? [tag.value as PropertyKey] : [];
}

/** What the planner reads in place of `type`: every parameter keeps its position. */
export function withoutParameters(type: Class, given: ReadonlyMap<number, unknown>): Class {
  const tags = { ...parameterTags(type) };
  const types = parameterTypesOf(type);
  const count = parameterCount(type);
  for (let index = 0; index < Math.max(count, types.length); index++) {
    if (given.has(index) || hasTag(type, index, 'unmanaged')) {
      tags[index] = [{ key: 'inject', value: GIVEN }];
    }
  }
  const planned = disguise(type, function (): void {});
  Object.defineProperty(planned, 'length', { value: count });
  reflect.defineMetadata(V6_KEYS.parameters, tags, planned);
  reflect.defineMetadata(V6_KEYS.injectable, types, planned);
  return planned;
}

export const classes6: ClassReader = {
  isInjectable: (type) => reflect.getOwnMetadata?.(V6_KEYS.injectable, type) !== undefined,
  isForeign: (type) => !hasAnyOf(V6_KEYS, type) && hasAnyOf(V7_KEYS, type),
  hasInjections: (type) =>
    parameterCount(type) > 0 || reflect.getMetadata?.(V6_KEYS.properties, type) !== undefined,
  scopeOf: () => undefined,
  parameterCount,
  postConstructs: (type) => hookOf(type, 'post_construct'),
  undecorated(type) {
    const [tags, types] = [parameterTags(type), parameterTypesOf(type)];
    return Array.from({ length: parameterCount(type) }, (_, index) => index).filter(
      (index) =>
        !tags[index]?.some(({ key }) => DECORATED.includes(key)) && !isClassType(types[index]),
    );
  },
};

const DECORATED: PropertyKey[] = ['inject', 'multi_inject', 'unmanaged'];

/** False for what the compiler emits for an interface, a primitive or a function. */
export function isClassType(type: unknown): boolean {
  const erased: unknown[] = [Object, Function, String, Number, Boolean, Array, BigInt, Symbol];
  return type !== undefined && !erased.includes(type);
}
