// Reads what decorators and `emitDecoratorMetadata` recorded. Each major keeps its own records,
// under its own keys, through reflect-metadata.
import type { Scope } from '../model/binding.js';
import { constructorParametersOf, lineage } from '../parser/class-source.js';
import { problem, type AutoMockerError } from '../model/error.js';
import { nameOf, type Class, type Identifier } from '../model/identifier.js';
import type { Dependency } from '../model/request.js';

/** What the decorators of one major of Inversify recorded about a class. */
export interface ClassReader {
  /** The class itself, not just a base class, is `@injectable()`. */
  isInjectable(type: Class): boolean;
  /** Decorated by a version whose records this one cannot read. */
  isForeign(type: Class): boolean;
  hasInjections(type: Class): boolean;
  scopeOf(type: Class): Scope | undefined;
  parameterCount(type: Class): number;
  postConstructs(type: Class): PropertyKey[];
  preDestroys(type: Class): PropertyKey[];
  /** The indexes of the `@unmanaged()` parameters. */
  unmanaged(type: Class): number[];
  /** The parameters (by index) and properties for which Inversify has no identifier. */
  undecorated(type: Class): PropertyKey[];
  /** What its parameters and properties ask for. */
  dependencies(type: Class): Dependency[];
  /** The parameters and properties that a base class injects, and this class does not. */
  uninherited(type: Class): PropertyKey[];
}

export const V6_KEYS = {
  injectable: 'inversify:paramtypes',
  parameters: 'inversify:tagged',
  properties: 'inversify:tagged_props',
  postConstruct: 'post_construct',
  preDestroy: 'pre_destroy',
};

export const V7_KEYS = {
  injectable: '@inversifyjs/core/classIsInjectableFlagReflectKey',
  metadata: '@inversifyjs/core/classMetadataReflectKey',
};

interface MetadataApi {
  getMetadata?(key: string, target: object, member?: PropertyKey): unknown;
  getOwnMetadata?(key: string, target: object): unknown;
  defineMetadata(key: string, value: unknown, target: object): void;
}

// Absent until reflect-metadata is loaded, and until then nothing can be decorated.
export const reflect = Reflect as unknown as MetadataApi;

function readerOf(keys: Record<string, string>): (type: Class) => boolean {
  const list = Object.values(keys);
  return (type) => list.some((key) => reflect.getOwnMetadata?.(key, type) !== undefined);
}

export const isDecoratedBy6 = readerOf(V6_KEYS);
export const isDecoratedBy7 = readerOf(V7_KEYS);

/** Unwraps a `LazyServiceIdentifier`. */
export function identifierIn(value: unknown): Identifier {
  const isLazy = typeof value === 'object' && value !== null && 'unwrap' in value;
  return (isLazy ? (value.unwrap as () => unknown)() : value) as Identifier;
}

/** The types that `emitDecoratorMetadata` recorded for a constructor's or method's parameters. */
export function parameterTypesOf(target: object, method?: PropertyKey): unknown[] {
  return (reflect.getMetadata?.('design:paramtypes', target, method) ?? []) as unknown[];
}

export function propertyTypeOf(type: Class, key: PropertyKey): unknown {
  return reflect.getMetadata?.('design:type', type.prototype as object, key);
}

/** Has the name, static members and inherited metadata of `type`, and can be given its own. */
export function withOwnMetadata(type: Class, length: number): Class {
  const copy = function (): void {};
  Reflect.deleteProperty(copy, 'name');
  Object.defineProperty(copy, 'length', { value: length });
  copy.prototype = type.prototype as unknown;
  return Object.setPrototypeOf(copy, type) as Class;
}

/** Whether any major of Inversify has decorated the class. */
export function isDecorated(type: Class): boolean {
  return isDecoratedBy7(type) || isDecoratedBy6(type);
}

export function missingMetadata(type: Class, key: PropertyKey, where: string): AutoMockerError {
  const name = typeof key === 'number' ? constructorParametersOf(type)[key]?.name : undefined;
  const member =
    typeof key === 'number'
      ? `constructor parameter ${key}${name ? ` (${name})` : ''}`
      : `property ${nameOf(key)}`;
  const byHand =
    typeof key === 'number'
      ? ` To pass it yourself, give the automocker { args: { ${key}: … } }, or use create(${nameOf(type)}, { args: { ${key}: … } }).`
      : '';
  const base = lineage(type).findLast(isDecorated);
  const because =
    base && base !== type
      ? ` It extends ${nameOf(base)}, which is decorated, so it is not built as a plain class.`
      : '';
  return problem('MISSING_METADATA', {
    what: `Cannot build ${nameOf(type)}: its ${member} has no @inject.${because}`,
    where,
    fix: `Decorate it with @inject(…), @multiInject(…) or @unmanaged(). Only a parameter whose type is a class can go without, and that needs @injectable() on ${nameOf(type)} and emitDecoratorMetadata.${byHand}`,
  });
}
