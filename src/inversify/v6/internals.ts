// The internals of Inversify 6 that we rely on. test/contracts pins each of them.
import type { Binding, Scope } from '../../model/binding.js';
import type { Identifier } from '../../model/identifier.js';
import { nameAndTagsOf, type NameAndTags } from '../../model/slot.js';

export interface Tag {
  readonly key: PropertyKey;
  readonly value: unknown;
}

export interface Target6 {
  readonly type: 'ConstructorArgument' | 'ClassProperty' | 'Variable';
  readonly identifier: PropertyKey;
  isArray(): boolean;
  isOptional(): boolean;
  isTagged(): boolean;
  getNamedTag(): Tag | null;
  getCustomTags(): Tag[] | null;
}

export interface Request6 {
  readonly target: Target6;
  readonly parentContext: { readonly container: Container6 };
  readonly parentRequest: Request6 | null;
  readonly childRequests: readonly Request6[];
  readonly bindings: readonly Binding6[];
}

export interface Binding6 extends Binding {
  /** Also holds the value of a constant. */
  cache: unknown;
  activated: boolean;
  readonly moduleId?: number;
  readonly dynamicValue?: ((context: { container: unknown }) => unknown) | null;
  readonly factory?: unknown;
  readonly provider?: unknown;
  readonly onActivation?: unknown;
  readonly onDeactivation?: Handler | null;
  readonly constraint: { (request: Request6): boolean; metaData?: Tag };
  /** Set on our copy of a `toService` binding, which no longer shows what it is. */
  readonly alias?: Identifier | undefined;
}

export type Handler = (instance: unknown) => unknown;

export interface Lookup<T> {
  getMap(): Map<Identifier, T[]>;
  hasKey(id: Identifier): boolean;
  get(id: Identifier): T[];
}

export interface GetArguments {
  serviceIdentifier: Identifier;
  avoidConstraints: boolean;
  isMultiInject: boolean;
  isOptional?: boolean;
  key?: PropertyKey | undefined;
  value?: unknown;
}

export const REAL_PARENT = Symbol.for('inversify-automocker.parent');

export interface Container6 {
  parent: Container6 | null;
  /** Set on our containers, whose `parent` may skip one. */
  [REAL_PARENT]?: Container6 | undefined;
  options: { defaultScope: Scope; autoBindInjectable?: boolean; skipBaseClassChecks?: boolean };
  _bindingDictionary: Lookup<Binding6>;
  _activations: Lookup<unknown>;
  _deactivations: Lookup<Handler>;
  _metadataReader: { getConstructorMetadata(type: object): { compilerGeneratedMetadata: unknown } };
  _removeModuleBindings(moduleId: number): unknown;
  /** Plans and resolves. The result may be, or hold, a promise. */
  _get(args: GetArguments): unknown;
  _deactivate(binding: Binding6, instance: unknown): unknown;
  _removeServiceFromDictionary(id: Identifier): void;
  isBound(id: Identifier): boolean;
  isCurrentBound(id: Identifier): boolean;
  isBoundTagged(id: Identifier, key: PropertyKey, value: unknown): boolean;
  createChild(): Container6;
  snapshot(): void;
  restore(): void;
  unbindAll(): void;
  unbindAllAsync(): Promise<void>;
  load(module: Module6): void;
  unload(module: Module6): void;
}

export const PATCHED_METHODS = [
  '_get',
  '_deactivate',
  '_removeServiceFromDictionary',
  '_removeModuleBindings',
];

/** The fields in which a container keeps what it was given. */
export const CONTENTS = [
  '_bindingDictionary',
  '_activations',
  '_deactivations',
  '_moduleActivationStore',
  '_snapshots',
];

export interface Module6 {
  readonly id: number;
  registry(...helpers: unknown[]): unknown;
}

export const NAME_TAG = 'named';

/** The slot that a tag stands for. To Inversify 6 a name is a tag too. */
export function slotOfTag(tag: Tag | undefined): NameAndTags {
  return nameAndTagsOf(tag?.key === NAME_TAG ? { name: tag.value as PropertyKey } : tag && { tag });
}

export function entriesOf<T>(lookup: Lookup<T>, id: Identifier): T[] {
  return lookup.getMap().get(id) ?? [];
}

/** The container, then its ancestors. */
export function chainOf(container: Container6 | null): Container6[] {
  return container ? [container, ...chainOf(container[REAL_PARENT] ?? container.parent)] : [];
}
