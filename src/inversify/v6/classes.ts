// Reads the decorators' records of Inversify 6: a list of tags for each parameter and property.
// A class inherits the records of its base class unless it has its own.
import { plannedClassOf, type Binding } from '../../model/binding.js';
import { lineage } from '../../parser/class-source.js';
import type { Class } from '../../model/identifier.js';
import type { Dependency } from '../../model/request.js';
import {
  identifierIn,
  isDecoratedBy6,
  isDecoratedBy7,
  parameterTypesOf,
  reflect,
  V6_KEYS,
  withOwnMetadata,
  type ClassReader,
} from '../metadata.js';
import { NAME_TAG, type Tag } from './internals.js';

/** Asked for in place of a parameter that the test gave. */
export const GIVEN = Symbol('a given argument');

function parameterTags(type: Class): Record<number, Tag[] | undefined> {
  return (reflect.getMetadata?.(V6_KEYS.parameters, type) ?? {}) as Record<number, Tag[]>;
}

function parameterCount(type: Class, tags = parameterTags(type)): number {
  // Integer keys come in ascending order.
  return Math.max(type.length, Number(Object.keys(tags).pop() ?? -1) + 1);
}

export interface Parameter6 {
  readonly index: number;
  /** What `emitDecoratorMetadata` recorded. */
  readonly declaredType: unknown;
  readonly hasIdentifier: boolean;
  readonly isUnmanaged: boolean;
}

/** The parameters that the planner visits, in order. It skips unmanaged ones unless some are given. */
export function plannedParameters(binding: Binding): Parameter6[] {
  const type = plannedClassOf(binding) as Class;
  // From 6.1 on it also visits those that have a default and no decorator.
  const parameters = decoratedParameters(type, { withDefaults: true });
  return binding.givenArguments ? parameters : parameters.filter(({ isUnmanaged }) => !isUnmanaged);
}

function decoratedParameters(type: Class, { withDefaults = false } = {}): Parameter6[] {
  const tags = parameterTags(type);
  const types = parameterTypesOf(type);
  const parameters: Parameter6[] = [];
  const count = Math.max(parameterCount(type, tags), withDefaults ? types.length : 0);
  for (let index = 0; index < count; index++) {
    parameters.push({
      index,
      declaredType: types[index],
      hasIdentifier: tags[index]?.some(givesIdentifier) === true,
      isUnmanaged: tags[index]?.some(marksUnmanaged) === true,
    });
  }
  return parameters;
}

const givesIdentifier = ({ key }: Tag): boolean => key === 'inject' || key === 'multi_inject';
const marksUnmanaged = ({ key }: Tag): boolean => key === 'unmanaged';

function lifecycleMethods(type: Class, stage: 'postConstruct' | 'preDestroy'): PropertyKey[] {
  const tag = reflect.getMetadata?.(V6_KEYS[stage], type) as Tag | undefined;
  return tag ? [tag.value as PropertyKey] : [];
}

/** What the planner reads in place of `type`: every parameter keeps its position. */
export function withoutParameters(type: Class, given: ReadonlyMap<number, unknown>): Class {
  const tags = { ...parameterTags(type) };
  const types = parameterTypesOf(type);
  const parameters = decoratedParameters(type);
  for (let index = 0; index < Math.max(parameters.length, types.length); index++) {
    if (given.has(index) || parameters[index]?.isUnmanaged) {
      tags[index] = [{ key: 'inject', value: GIVEN }];
    }
  }
  const planned = withOwnMetadata(type, parameters.length);
  reflect.defineMetadata(V6_KEYS.parameters, tags, planned);
  reflect.defineMetadata(V6_KEYS.injectable, types, planned);
  return planned;
}

/**
 * What the planner reads in place of a class that has an identifier for every parameter, but no
 * `@injectable()`. Inversify 6.0 insists on that decorator, for base classes too, and 6.2 does not.
 */
export function asInjectable(type: Class): Class | undefined {
  if (!reflect.getMetadata || reflect.getMetadata(V6_KEYS.injectable, type)) return undefined;
  const isComplete = decoratedParameters(type).every((it) => it.hasIdentifier || it.isUnmanaged);
  if (!isComplete) return undefined;
  const planned = withOwnMetadata(type, type.length);
  // The planner finds base classes through the prototype.
  planned.prototype = { constructor: planned };
  reflect.defineMetadata(V6_KEYS.injectable, parameterTypesOf(type), planned);
  reflect.defineMetadata(V6_KEYS.properties, propertyTags(type), planned);
  return planned;
}

function propertyTags(type: Class): Record<PropertyKey, Tag[]> {
  const own = lineage(type).map((each) => reflect.getOwnMetadata?.(V6_KEYS.properties, each));
  return Object.assign({}, ...own.reverse()) as Record<PropertyKey, Tag[]>;
}

const BUILT_IN_TAGS = ['inject', 'multi_inject', 'name', 'unmanaged', 'optional', NAME_TAG];

function dependencies(type: Class): Dependency[] {
  const [parameters, types] = [parameterTags(type), parameterTypesOf(type)];
  const tagged = new Map<PropertyKey, Tag[]>();
  for (const { index } of decoratedParameters(type)) tagged.set(index, parameters[index] ?? []);
  const properties = propertyTags(type);
  for (const key of Reflect.ownKeys(properties)) tagged.set(key, properties[key] as Tag[]);
  return [...tagged].flatMap(([key, list]) => {
    const tags = new Map(list.map((tag) => [tag.key, tag.value]));
    const id = tags.get('inject') ?? tags.get('multi_inject') ?? types[key as number];
    if (tags.has('unmanaged') || !isClassType(id)) return [];
    const name = tags.get(NAME_TAG) as PropertyKey | undefined;
    const optional = tags.has('optional');
    for (const each of BUILT_IN_TAGS) tags.delete(each);
    return { key, id: identifierIn(id), slot: { name, tags }, optional };
  });
}

export const classes6: ClassReader = {
  isInjectable: (type) => reflect.getOwnMetadata?.(V6_KEYS.injectable, type) !== undefined,
  isForeign: (type) => !isDecoratedBy6(type) && isDecoratedBy7(type),
  hasInjections: (type) =>
    parameterCount(type) > 0 || reflect.getMetadata?.(V6_KEYS.properties, type) !== undefined,
  scopeOf: () => undefined,
  parameterCount,
  postConstructs: (type) => lifecycleMethods(type, 'postConstruct'),
  preDestroys: (type) => lifecycleMethods(type, 'preDestroy'),
  unmanaged: (type) =>
    decoratedParameters(type).flatMap(({ index, isUnmanaged }) => (isUnmanaged ? index : [])),
  undecorated: (type) =>
    decoratedParameters(type)
      .filter((each) => !each.hasIdentifier && !each.isUnmanaged && !isClassType(each.declaredType))
      .map(({ index }) => index),
  dependencies,
  uninherited: () => [],
};

/** What the compiler emits for an interface, a primitive or a function. */
const ERASED: unknown[] = [Object, Function, String, Number, Boolean, Array, BigInt, Symbol];

export function isClassType(type: unknown): boolean {
  return type !== undefined && !ERASED.includes(type);
}
