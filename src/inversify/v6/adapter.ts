// Hooks the container's `_bindingDictionary`. Inversify 6 has no hook for a missing binding, but
// its planner reads every identifier's bindings from that dictionary, a child container's too.
import type { Container } from 'inversify';
import { classOf, isConstant, type Scope } from '../../model/binding.js';
import { problem } from '../../model/error.js';
import { nameOf, type Class, type Identifier } from '../../model/identifier.js';
import type { RootRequest } from '../../model/request.js';
import { isThenable } from '../../model/values.js';
import { Adapter, type ContainerSettings, type InversifyModule } from '../adapter.js';
import { hook } from '../hook.js';
import { aliasTarget, isMarkedAlias } from './aliases.js';
import { classes6, hookOf } from './classes.js';
import {
  chainOf,
  entriesOf,
  NAME_TAG,
  type Binding6,
  type Container6,
  type Handler,
  type Module6,
} from './internals.js';
import { LookUps } from './look-up.js';

/** Inversify 6.0.2 to 6.2. */
export class Adapter6 extends Adapter<Binding6> {
  readonly container: Container;
  readonly classes = classes6;
  readonly refusesEmptyLists = true;
  readonly #lookUps = new LookUps(this);
  readonly #container: Container6;
  readonly #parent: Container6 | null;
  readonly #destroyed = new Set<unknown>();

  constructor({ Container }: InversifyModule, { parent, defaultScope }: ContainerSettings) {
    super();
    this.#parent = (parent as Container6 | undefined) ?? null;
    // As `createChild` does, except that autobinding would come before our rule.
    const inherited = this.#parent?.options;
    this.container = new Container({
      defaultScope: defaultScope ?? inherited?.defaultScope ?? 'Transient',
      skipBaseClassChecks: inherited?.skipBaseClassChecks ?? false,
    } as ConstructorParameters<typeof Container>[0]);
    this.#container = this.container as unknown as Container6;
    this.#container.parent = this.#parent;
    this.#hookDictionary();
    this.#hookContainer();
  }

  classBinding(type: Class, scope: Scope): Binding6 {
    return {
      id: Symbol(),
      type: 'Instance',
      scope,
      serviceIdentifier: type,
      implementationType: type,
      cache: null,
      activated: false,
      constraint: () => true,
    };
  }

  ownBindings(id: Identifier): readonly Binding6[] {
    return entriesOf(this.#container._bindingDictionary, id);
  }

  boundIdentifiers(): Set<Identifier> {
    const dictionaries = chainOf(this.#container).map((each) => each._bindingDictionary);
    return new Set(dictionaries.flatMap((dictionary) => [...dictionary.getMap().keys()]));
  }

  parentAutobinds(): boolean {
    return this.#parent?.options.autoBindInjectable === true;
  }

  isBuilt(binding: Binding6): boolean {
    return binding.scope === 'Singleton' && binding.activated;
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

  load(module: Module6): unknown {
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
    // Inversify refuses this pairing, and the test should hear of it.
    const isRefused = type && (binding.onDeactivation || hookOf(type, 'pre_destroy').length > 0);
    return isRefused && binding.scope !== 'Singleton' ? binding : super.asSingleton(binding);
  }

  protected parentBindings(id: Identifier): readonly Binding6[] {
    for (let container = this.#parent; container; container = container.parent) {
      const bindings = container._bindingDictionary.getMap().get(id);
      if (bindings) return bindings;
    }
    return [];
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
    const args = { serviceIdentifier: id, avoidConstraints: false, isMultiInject: multiple };
    return this.#container._get({ ...args, ...constraint });
  }

  /** Inversify 6 does this for any singleton, even one that only passes another's instance on. */
  #preDestroy(instance: unknown): unknown {
    if (typeof instance !== 'object' || !instance || this.#destroyed.has(instance)) return;
    const isShared = (copy: Binding6): boolean => isConstant(copy) && copy.cache === instance;
    if (this.handler.isInjected(instance) || this.copies().some(isShared)) return;
    this.#destroyed.add(instance);
    const [method] =
      typeof instance.constructor === 'function' ? hookOf(instance.constructor, 'pre_destroy') : [];
    return (
      method && (Reflect.get(instance, method) as Handler | undefined)?.call(instance, undefined)
    );
  }

  #hookDictionary(): void {
    hook(this.#container._bindingDictionary, {
      hasKey: () => true,
      get: (id) => this.#lookUps.bindingsFor(id),
    });
  }

  #hookContainer(): void {
    const container = this.#container;
    const unhooked = Object.getPrototypeOf(container) as Container6;
    const rehook = (): void => this.#hookDictionary();
    hook(container, {
      // These three put another dictionary in.
      restore: () => (unhooked.restore.call(container), rehook()),
      unbindAll: () => (unhooked.unbindAll.call(container), rehook()),
      unbindAllAsync: () => unhooked.unbindAllAsync.call(container).then(rehook),
      isCurrentBound: (id) => this.ownBindings(id).length > 0,
      isBound: (id) => container.isCurrentBound(id) || this.parentBindings(id).length > 0,
      // A module may `rebind` what the parent binds, as it could in one flat container.
      _removeServiceFromDictionary(id) {
        const isOnlyInParent = !container.isCurrentBound(id) && container.isBound(id);
        if (!isOnlyInParent) unhooked._removeServiceFromDictionary.call(container, id);
      },
      _deactivate: (binding, instance) => {
        for (const built of this.built) {
          const isSame =
            built.serviceIdentifier === binding.serviceIdentifier && built.cache === instance;
          if (isSame) this.built.delete(built);
        }
        return unhooked._deactivate.call(container, binding, instance);
      },
    });
  }
}
