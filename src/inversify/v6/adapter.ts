// Patches the container's `_bindingDictionary`. Inversify 6 offers no callback for a missing binding, but
// its planner reads every identifier's bindings from that dictionary, a child container's too.
// The container's methods that ask or replace the dictionary are patched so that they stay truthful,
// and `parent` and `_activations` so that our container can take the parent's place.
import type { Container } from 'inversify';
import { classOf, isConstant, type Scope } from '../../model/binding.js';
import { problem } from '../../model/error.js';
import { nameOf, type Class, type Identifier } from '../../model/identifier.js';
import type { Request, RootRequest } from '../../model/request.js';
import { isThenable } from '../../model/values.js';
import {
  Adapter,
  ADAPTER,
  type Autobinding,
  type ContainerSettings,
  type InversifyModule,
} from '../adapter.js';
import type { Adoption } from '../adoption.js';
import { covers, hasNameOrTag, type NameAndTags } from '../../model/slot.js';
import { patch } from '../../model/patch.js';
import { aliasTarget, isMarkedAlias } from './aliases.js';
import { asInjectable, classes6 } from './classes.js';
import {
  chainOf,
  CONTENTS,
  entriesOf,
  PATCHED_METHODS,
  NAME_TAG,
  REAL_PARENT,
  slotOfTag,
  type Binding6,
  type Container6,
  type Handler,
  type Module6,
} from './internals.js';
import { LookUps } from './look-up.js';
import { Parent6 } from './parent.js';

type WithAdapter = { readonly [ADAPTER]: Adapter6 };

/** Inversify 6.0.1 to 6.2. */
export class Adapter6 extends Adapter<Binding6> {
  container: Container;
  readonly classes = classes6;
  readonly refusesEmptyLists = true;
  readonly readsPropertiesBack = false;
  protected parent: Parent6 | undefined;
  readonly #lookUps = new LookUps(this);
  readonly #destroyed = new Set<unknown>();
  /**
   * The parent's callbacks get our container as `context.container`. Until it has wiring of its own,
   * their `context.container.parent` has to be what it is in production: the parent's parent.
   */
  #isChild = false;

  constructor(inversify: InversifyModule, settings: ContainerSettings, selfCheck?: () => void) {
    super(inversify, selfCheck);
    const parent = settings.parent as Container6 | undefined;
    // As `createChild` does. Nothing is ever autobound, for our dictionary's lists are never empty.
    const options = { ...parent?.options };
    if (settings.defaultScope) options.defaultScope = settings.defaultScope;
    if (settings.skipBaseClassChecks !== undefined)
      options.skipBaseClassChecks = settings.skipBaseClassChecks;
    this.container = new inversify.Container(options);
    this.markContainer();
    this.#setParent(parent);
    this.#patchLookups();
  }

  get #container(): Container6 {
    return this.container as unknown as Container6;
  }

  protected takeOver(adoption: Adoption): () => void {
    const adopted = this.#container;
    adoption.former = new this.inversify.Container(adopted.options);
    const former = adoption.former as unknown as Container6;
    for (const field of CONTENTS) {
      const empty: unknown = Reflect.get(former, field);
      Reflect.set(former, field, Reflect.get(adopted, field));
      Reflect.set(adopted, field, empty);
    }
    former.parent = adopted.parent;
    former._metadataReader = adopted._metadataReader;
    this.#setParent(former);
    this.#patchLookups();
    return () => Reflect.deleteProperty(adopted, REAL_PARENT);
  }

  missingMethods(): string[] {
    return PATCHED_METHODS.filter((name) => !(name in this.#container));
  }

  classBinding(type: Class, scope: Scope): Binding6 {
    return {
      id: Symbol(),
      type: 'Instance',
      scope,
      serviceIdentifier: type,
      implementationType: type,
      plannedClass: asInjectable(type),
      cache: null,
      activated: false,
      constraint: () => true,
    };
  }

  ownBindings(id: Identifier): readonly Binding6[] {
    return entriesOf(this.#container._bindingDictionary, id);
  }

  isEmpty(container: Container): boolean {
    return (container as unknown as Container6)._bindingDictionary.getMap().size === 0;
  }

  boundIdentifiers(): Set<Identifier> {
    const dictionaries = chainOf(this.#container).map((each) => each._bindingDictionary);
    return new Set(dictionaries.flatMap((dictionary) => [...dictionary.getMap().keys()]));
  }

  autobinding(request?: Request): Autobinding | undefined {
    const container = (request?.container as Container6 | undefined) ?? this.#container;
    const { autoBindInjectable, defaultScope: scope } = container.options;
    return autoBindInjectable ? { container, scope } : undefined;
  }

  wouldAutobind(type: Class, request: Request): boolean {
    const isUnbound = this.allBindings(type).length === 0;
    if (!isUnbound || !this.autobinding(request)) return false;
    // Releases differ in whether a class without decorators has this.
    return Boolean(
      this.#container._metadataReader.getConstructorMetadata(type).compilerGeneratedMetadata,
    );
  }

  isBuilt(binding: Binding6): boolean {
    return binding.scope === 'Singleton' && binding.activated;
  }

  heldValue({ cache }: Binding6): unknown {
    return cache;
  }

  fitsSlot({ constraint: { metaData } }: Binding6, slot: NameAndTags): boolean {
    const required = slotOfTag(metaData);
    return !hasNameOrTag(required) || covers(required, slot);
  }

  aliasTarget(binding: Binding6): Identifier | undefined {
    return aliasTarget(binding);
  }

  resolve(root: RootRequest): unknown {
    const result = this.#get(root);
    const pending = (root.multiple ? (result as unknown[]) : [result]).filter(isThenable);
    if (pending.length === 0) return result;
    // `get` would drop these promises, and a rejection would go unhandled.
    void Promise.allSettled(pending);
    throw new Error(`Unexpected asynchronous service "${nameOf(root.id)}"`);
  }

  resolveAsync(root: RootRequest): Promise<unknown> {
    return new Promise((resolve) => resolve(this.#get(root)));
  }

  override wire(wire: (container: Container) => unknown): unknown {
    this.#isChild = !this.adoption;
    return super.wire(wire);
  }

  load(module: Module6): unknown {
    this.#isChild = !this.adoption;
    let result: unknown;
    const registry = (...helpers: unknown[]): unknown => (result = module.registry(...helpers));
    this.#container.load({ id: module.id, registry });
    return result;
  }

  unload(module: Module6): void {
    this.#container.unload(module);
  }

  /** In Inversify's order. Its own routine would replace the errors that the handlers throw. */
  deactivate(binding: Binding6): unknown {
    const handlers = chainOf(this.#container).flatMap(({ _deactivations }) =>
      entriesOf(_deactivations, binding.serviceIdentifier),
    );
    if (binding.onDeactivation) handlers.push(binding.onDeactivation);
    handlers.push((instance) => this.#preDestroy(instance));
    const { cache } = binding;
    const runAll = (instance: unknown): unknown =>
      handlers.reduce<unknown>(
        (before, handler: Handler) =>
          isThenable(before) ? before.then(() => handler(instance)) : handler(instance),
        undefined,
      );
    return isThenable(cache) ? cache.then(runAll) : runAll(cache);
  }

  forgetPlans(): void {
    // Inversify 6 keeps none.
  }

  override asSingleton(binding: Binding6): Binding6 {
    const type = classOf(binding);
    // Inversify 6 throws if a class with `@preDestroy` or `onDeactivation` is not a singleton.
    // Leave such a binding as it is, so that the test fails as production would.
    const isRefused = type && (binding.onDeactivation || classes6.preDestroys(type).length > 0);
    return isRefused && binding.scope !== 'Singleton' ? binding : super.asSingleton(binding);
  }

  unbuilt(binding: Binding6): Binding6 {
    const alias = isMarkedAlias(binding) ? aliasTarget(binding) : undefined;
    return { ...binding, alias, cache: null, activated: false };
  }

  #get({ id, slot: { name, tag } = {}, multiple = false }: RootRequest): unknown {
    if (name !== undefined && tag) {
      throw problem('INVALID_ARGUMENT', {
        what: `Inversify 6 cannot look ${nameOf(id)} up by a name and a tag at once.`,
        fix: 'Pass { name } or { tag }.',
      });
    }
    const constraint = name === undefined ? tag : { key: NAME_TAG, value: name };
    return this.#container._get({
      serviceIdentifier: id,
      avoidConstraints: false,
      isMultiInject: multiple,
      ...constraint,
    });
  }

  /** Inversify 6 does this for any singleton, even one that only passes another's instance on. */
  #preDestroy(instance: unknown): unknown {
    if (typeof instance !== 'object' || !instance || this.#destroyed.has(instance)) return;
    const isShared = (copy: Binding6): boolean => isConstant(copy) && copy.cache === instance;
    if (this.handler.isInjected(instance) || this.copies().some(isShared)) return;
    this.#destroyed.add(instance);
    const [method] =
      typeof instance.constructor === 'function' ? classes6.preDestroys(instance.constructor) : [];
    return (
      method && (Reflect.get(instance, method) as Handler | undefined)?.call(instance, undefined)
    );
  }

  #setParent(parent: Container6 | null | undefined): void {
    this.parent = parent ? new Parent6(parent) : undefined;
    this.#container[REAL_PARENT] = parent ?? undefined;
  }

  /**
   * The `parent` accessor. It is static, and finds the adapter through `this`. V8 would keep an
   * accessor that closes over the adapter until a full garbage collection, and the adapter with
   * it.
   */
  static readonly #parentAccessor = {
    get(this: WithAdapter): Container6 | null {
      const parent = this[ADAPTER].parent?.container;
      return (this[ADAPTER].#isChild ? parent : parent?.parent) ?? null;
    },
    set(this: WithAdapter, parent: Container6 | null): void {
      const adapter = this[ADAPTER];
      const former = adapter.adoption?.former as Container6 | undefined;
      adapter.#isChild = !former;
      if (former) former.parent = parent;
      else adapter.#setParent(parent);
    },
  };

  #patchLookups(): void {
    const { _bindingDictionary, _activations } = this.#container;
    patch(_bindingDictionary, { hasKey: () => true, get: (id) => this.#lookUps.bindingsFor(id) });
    if (!this.parent) return;
    // Inversify finds activation handlers by following `parent`, which may skip the real one.
    const skipped = (id: Identifier): unknown[] => {
      const theirs = this.#isChild ? undefined : this.parent?.container._activations;
      return theirs?.hasKey(id) ? theirs.get(id) : [];
    };
    patch(_activations, {
      hasKey: () => true,
      get: (id) => [...skipped(id), ...entriesOf(_activations, id)],
    });
  }

  protected patchContainer(): void {
    const container = this.#container;
    Object.defineProperty(container, 'parent', Adapter6.#parentAccessor);
    const unpatched = Object.getPrototypeOf(container) as Container6;
    const isOwn = (id: Identifier): boolean => this.ownBindings(id).length > 0;
    const isInherited = (id: Identifier): boolean => Boolean(this.parent?.bindings(id).length);
    const withParent = (parent: Container6 | undefined): Container6 =>
      Object.create(container, {
        parent: { value: parent ?? null },
        // Inversify calls this same function on the parent.
        _deactivate: { value: unpatched._deactivate },
      }) as Container6;
    const repatch = (): void => this.#patchLookups();
    const emptied = (): void => (this.unbindAdopted(() => true), repatch());
    const snapshots: (ReadonlySet<Binding6> | undefined)[] = [];
    patch(container, {
      snapshot: () => (
        unpatched.snapshot.call(container),
        void snapshots.push(this.parent?.unbound)
      ),
      // These three put another dictionary in.
      restore: () => {
        unpatched.restore.call(container);
        const unbound = snapshots.pop();
        if (this.parent && unbound) this.parent.unbound = unbound;
        repatch();
      },
      unbindAll: () => (unpatched.unbindAll.call(container), emptied()),
      unbindAllAsync: () => unpatched.unbindAllAsync.call(container).then(emptied),
      isCurrentBound: (id) =>
        this.handler.isBound(id, undefined, isOwn(id) || this.adoptedBindings(id).length > 0),
      isBound: (id) => this.handler.isBound(id, undefined, isOwn(id) || isInherited(id)),
      isBoundTagged: (id, key, value) => {
        const asked = withParent(isInherited(id) ? this.parent?.container : undefined);
        const isReallyBound = unpatched.isBoundTagged.call(asked, id, key, value);
        return this.handler.isBound(id, slotOfTag({ key, value }), isReallyBound);
      },
      _get: (args) => {
        this.#lookUps.isRootOptional = args.avoidConstraints && args.isOptional === true;
        return unpatched._get.call(container, args);
      },
      // A module may `unbind` or `rebind` what the parent binds, as it could in one flat container.
      _removeServiceFromDictionary: (id) => {
        const { parent } = this;
        this.handler.noteUnbound?.(id);
        if (isOwn(id)) {
          unpatched._removeServiceFromDictionary.call(container, id);
          this.unbindAdopted(() => true, id);
        } else if (this.adoptedBindings(id).length > 0) this.unbindAdopted(() => true, id);
        else if (parent && isInherited(id))
          parent.unbound = new Set([...parent.unbound, ...parent.bindings(id)]);
        // What only an override binds has nothing to remove. For the rest, Inversify throws.
        else if (!container.isBound(id)) unpatched._removeServiceFromDictionary.call(container, id);
      },
      _removeModuleBindings: (moduleId) => {
        this.unbindAdopted((binding) => binding.moduleId === moduleId);
        return unpatched._removeModuleBindings.call(container, moduleId);
      },
      _deactivate: (binding, instance) => {
        for (const built of this.built) {
          const isSame =
            built.serviceIdentifier === binding.serviceIdentifier && built.cache === instance;
          if (isSame) this.built.delete(built);
        }
        return unpatched._deactivate.call(withParent(this.parent?.container), binding, instance);
      },
    });
  }
}
