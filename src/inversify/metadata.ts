import { problem, type AutoMockerError } from '../errors.js';
import { nameOf, type Class } from '../identifiers.js';
import { constructorParametersOf } from '../source.js';
import type { Scope } from './request.js';

/** What the decorators of one family of Inversify versions recorded about a class. */
export interface ClassReader {
  /** The class itself, not just a base class, is `@injectable()`. */
  isInjectable(type: Class): boolean;
  /** Decorated by a version whose records this one cannot read. */
  isForeign(type: Class): boolean;
  hasInjections(type: Class): boolean;
  scopeOf(type: Class): Scope | undefined;
  parameterCount(type: Class): number;
  postConstructs(type: Class): PropertyKey[];
  /** The indexes of the `@unmanaged()` parameters. */
  unmanaged(type: Class): number[];
  /** The parameters (by index) and properties for which Inversify has no identifier. */
  undecorated(type: Class): PropertyKey[];
}

export const V6_KEYS = {
  injectable: 'inversify:paramtypes',
  parameters: 'inversify:tagged',
  properties: 'inversify:tagged_props',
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

export function hasAnyOf(keys: Record<string, string>, type: Class): boolean {
  return Object.values(keys).some((key) => reflect.getOwnMetadata?.(key, type) !== undefined);
}

/** The types that `emitDecoratorMetadata` recorded for a constructor's or method's parameters. */
export function parameterTypesOf(target: object, method?: PropertyKey): unknown[] {
  return (reflect.getMetadata?.('design:paramtypes', target, method) ?? []) as unknown[];
}

export function propertyTypeOf(type: Class, key: PropertyKey): unknown {
  return reflect.getMetadata?.('design:type', type.prototype as object, key);
}

export function missingMetadata(type: Class, site: PropertyKey, where: string): AutoMockerError {
  const name = typeof site === 'number' ? constructorParametersOf(type)[site]?.name : undefined;
  const member =
    typeof site === 'number'
      ? `constructor parameter ${site}${name ? ` (${name})` : ''}`
      : `property ${nameOf(site)}`;
  const byHand =
    typeof site === 'number'
      ? ` To pass it yourself, use create(${nameOf(type)}, { args: { ${site}: … } }).`
      : '';
  return problem('MISSING_METADATA', {
    what: `Cannot build ${nameOf(type)}: its ${member} has no @inject.`,
    where,
    fix: `Decorate it with @inject(…), @multiInject(…) or @unmanaged(). Only a parameter whose type is a class can go without, and that needs @injectable() on ${nameOf(type)} and emitDecoratorMetadata.${byHand}`,
  });
}
