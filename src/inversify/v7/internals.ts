// The internals of Inversify 7.6 to 8 that we rely on. test/contracts pins each of them.
import type { Binding, Scope } from '../../model/binding.js';
import type { Identifier } from '../../model/identifier.js';
import type { NameAndTags, Slot } from '../../model/slot.js';

export interface Constraints extends NameAndTags {
  readonly serviceIdentifier: Identifier;
  getAncestor(): Constraints | undefined;
}

export interface Element extends NameAndTags {
  readonly kind: number;
  /** The identifier, which may be lazy. */
  readonly value?: unknown;
  readonly optional: boolean;
  readonly chained?: boolean;
}

export const ELEMENT_KIND = { multiple: 0, unmanaged: 2, incomplete: 32 };

export interface ClassMetadata {
  constructorArguments: (Element | undefined)[];
  properties: Map<PropertyKey, Element>;
  scope: Scope | undefined;
  /** Early releases of 7 allow one method of each kind, and use the singular. */
  lifecycle: Partial<
    Record<`${LifecycleStage}MethodName`, PropertyKey> &
      Record<`${LifecycleStage}MethodNames`, Set<PropertyKey>>
  >;
}

export type LifecycleStage = 'postConstruct' | 'preDestroy';

export interface Cache {
  readonly isRight: boolean;
  readonly value: unknown;
}

export const EMPTY_CACHE: Cache = Object.freeze({ isRight: false, value: undefined });

export interface Binding7 extends Binding {
  cache?: Cache;
  readonly moduleId?: number;
  readonly value?: unknown;
  readonly factory?: unknown;
  readonly provider?: unknown;
  readonly metadata?: { arguments: Element[] };
  readonly targetServiceIdentifier?: Identifier;
  readonly onActivation?: unknown;
  readonly onDeactivation?: unknown;
  isSatisfiedBy(constraints: Constraints): boolean;
}

export interface BindingService {
  get(id: Identifier): Iterable<Binding7> | undefined;
  getChained(id: Identifier): Iterable<Binding7>;
  getNonParentBindings(id: Identifier): Iterable<Binding7> | undefined;
  getById(id: unknown): Iterable<Binding7> | undefined;
  getBoundServices(): Iterable<Identifier>;
  getNonParentBoundServices(): Iterable<Identifier>;
  set(binding: Binding7): void;
  removeById(id: unknown): void;
  removeAllByModuleId(moduleId: unknown): void;
  removeAllByServiceId(id: unknown): void;
  clone(): BindingService;
}

export interface HandlerService {
  get(id: Identifier): Iterable<unknown> | undefined;
  add(handler: unknown, relation: { serviceId: Identifier }): void;
  clone(): HandlerService;
}

export interface PlanOptions {
  serviceIdentifier: Identifier;
  isMultiple: boolean;
  optional?: boolean;
  chained?: boolean;
}

export interface PlanCache {
  get(options: PlanOptions): unknown;
  getByServiceIdentifier?(id: Identifier): unknown;
  clearCache(): void;
  /** A new child container hands over its own cache. */
  subscribe(child: PlanCache): void;
  /** Hears of each binding that is added or removed. Early releases of 7 lack it. */
  invalidateServiceBinding?(change: { binding: Binding7 }): void;
}

/** Its getters follow `restore()`. */
export interface Services {
  readonly bindingService: BindingService;
  readonly activationService: HandlerService;
  readonly deactivationService: HandlerService;
  readonly planResultCacheService: PlanCache;
}

/** 7 marks its synchronous methods, 8 its asynchronous ones. */
export interface Container7 {
  register(plugin: unknown): void;
  bind(id: Identifier): { toDynamicValue(compute: () => unknown): unknown };
  snapshot(): void;
  restore(): void;
  get(id: Identifier, options?: Slot & { optional?: boolean }): unknown;
  getAll(id: Identifier, slot?: Slot): unknown;
  getAsync(id: Identifier, slot?: Slot): Promise<unknown>;
  /** From 8.3 on. */
  inspectCurrentPlan?(...args: unknown[]): unknown;
  load(module: object): unknown;
  loadSync?(module: object): void;
  unload(module: object): unknown;
  unloadSync?(module: object): void;
  unbind(id: Identifier): Promise<void>;
  unbindAsync?(id: Identifier): Promise<void>;
}

export interface Module7 {
  readonly id: number;
  load(options: unknown): unknown;
}

const PATCHED_METHODS = [
  'getChained',
  'clone',
  'removeById',
  'removeAllByModuleId',
  'removeAllByServiceId',
];

export function missingMethodsOf({ bindingService, planResultCacheService }: Services): string[] {
  const unpatched = Object.getPrototypeOf(bindingService) as object;
  const missing = PATCHED_METHODS.filter((name) => !(name in unpatched));
  const cache = Object.getPrototypeOf(planResultCacheService) as object;
  // These two came together, during version 7.
  if ('setNonCachedServiceNode' in cache && !('invalidateServiceBinding' in cache))
    missing.push('invalidateServiceBinding');
  return missing;
}

const IS_PLUGIN = Symbol.for('@inversifyjs/plugin/isPlugin');

/** Where the plugin leaves what it is shown, for `register` does not return the plugin. */
const shown: Services[] = [];

class IdlePlugin {
  readonly [IS_PLUGIN] = true;

  constructor(_container: unknown, services: Services) {
    shown.push(services);
  }

  load(): void {}
}

/** Registering a plugin shows it the container's services, and leaves no trace. */
export function servicesOf(container: Container7): Services {
  container.register(IdlePlugin);
  return shown.pop() as Services;
}
