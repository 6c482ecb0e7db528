// What the layers above can ask of Inversify, and the part of the answer that all majors share.
import type * as Inversify from 'inversify';
import { isConstant, type Binding, type Scope } from '../model/binding.js';
import type { Class, Identifier } from '../model/identifier.js';
import { patch } from '../model/patch.js';
import type { Request, RootRequest } from '../model/request.js';
import type { NameAndTags } from '../model/slot.js';
import { entryOf } from '../model/slot-map.js';
import { isPromise, type Code } from '../model/values.js';
import { Adoption } from './adoption.js';
import type { LookUpHandler } from './look-up-handler.js';
import type { ClassReader } from './metadata.js';
import { replacementFor, type Parent } from './parent.js';

/** The exports of the installed `inversify`. An adapter is handed them, and imports none. */
export type InversifyModule = typeof Inversify;

export interface ContainerSettings {
  parent?: object | undefined;
  defaultScope?: Scope | undefined;
  skipBaseClassChecks?: boolean | undefined;
  /** Set if a container is going to be adopted. */
  createContainer?: unknown;
  globalContainer?: unknown;
}

/** Where production would bind a class on first use, and in which scope. */
export interface Autobinding {
  readonly container: object;
  readonly scope: Scope;
}

/** The methods by which the user's code resolves something, in any major. */
export const GETTERS = ['get', 'getAll', 'tryGet', 'tryGetAll']
  .flatMap((name) => [name, `${name}Named`, `${name}Tagged`])
  .flatMap((name) => [name, `${name}Async`])
  .concat('resolve');

/** Each container that an adapter works on carries that adapter, for other automockers to find. */
export const ADAPTER = Symbol.for('inversify-automocker.adapter');

export function adapterOf(container: object | undefined): Adapter | undefined {
  return (container as { [ADAPTER]?: Adapter } | undefined)?.[ADAPTER];
}

/** A real Inversify container whose look-ups a handler answers. */
export abstract class Adapter<B extends Binding = Binding> {
  /** Call `exposeContainer` before the user's code can reach it. */
  abstract container: Inversify.Container;
  abstract readonly classes: ClassReader;
  /** Whether plain Inversify fails a required `@multiInject` that has no binding. */
  abstract readonly refusesEmptyLists: boolean;
  /** Whether Inversify reads a property that it has just injected, to see if that is a promise. */
  abstract readonly readsPropertiesBack: boolean;
  /** The singletons to deactivate, in the order in which they were finished. */
  readonly built = new Set<B>();
  /** Set before the first look-up: by the `Resolver`, or by a check that only plans. */
  handler!: LookUpHandler;
  /** The parts of the automocker that this adapter serves. */
  owner: object | undefined;
  /** Set while `container` is one of the application's own. */
  adoption: Adoption | undefined;
  protected abstract parent: Parent<B> | undefined;
  readonly #copies = new Map<unknown, B>();

  protected isExposed = false;

  /** `selfCheck` throws if real bindings do not work as we assume. */
  constructor(
    readonly inversify: InversifyModule,
    private readonly selfCheck?: () => void,
  ) {}

  /**
   * The container, for the user's code. Until this is called it has no bindings and no parent,
   * and only its look-ups are patched, which is all that most tests need.
   */
  exposeContainer(): Inversify.Container {
    if (!this.isExposed) {
      this.selfCheck?.();
      this.patchContainer();
      this.#patchGetters();
      this.isExposed = true;
    }
    return this.container;
  }

  /**
   * Works on a container of the application until `release`. Its contents move to a new container,
   * which serves as our parent, so they come back untouched.
   */
  adopt(container: Inversify.Container): void {
    // Our own container may yet be needed, to deactivate what was built in this one.
    const own = this.exposeContainer();
    const adoption = new Adoption(container, () => {
      handBack();
      Reflect.deleteProperty(container, ADAPTER);
      Object.assign(this, { container: own, parent: undefined, adoption: undefined });
      this.#copies.clear();
    });
    Object.assign(this, { container, adoption, isExposed: false });
    this.markContainer();
    const handBack = this.takeOver(adoption);
    this.exposeContainer();
    adoption.followSnapshots(this.parent as Parent<B>);
  }

  /** Gives an adopted container back, as it was. */
  release(): void {
    this.adoption?.end();
  }

  protected markContainer(): void {
    Object.defineProperty(this.container, ADAPTER, { value: this, configurable: true });
  }

  /** The bindings that an adopted container had of its own. To its code they still are its own. */
  protected adoptedBindings(id: Identifier): readonly B[] {
    return (this.adoption && this.parent?.ownBindings(id)) ?? [];
  }

  /** Whether this is our copy of one of the `adoptedBindings`. */
  isAdopted({ id, serviceIdentifier }: B): boolean {
    return this.adoptedBindings(serviceIdentifier).some((each) => each.id === id);
  }

  /** Removes those of the `adoptedBindings` that pass the test, until `release`. */
  protected unbindAdopted(test: (binding: B) => boolean, id?: Identifier): void {
    const { parent } = this;
    if (!this.adoption || !parent) return;
    const ids = id === undefined ? [...this.boundIdentifiers()] : [id];
    const removed = ids.flatMap((each) => parent.ownBindings(each)).filter(test);
    if (removed.length > 0) parent.unbound = new Set([...parent.unbound, ...removed]);
    // Inversify does not know of our copies, so it has not deactivated them.
    for (const copy of removed.map((original) => this.#copies.get(original.id)))
      if (copy && this.built.delete(copy)) this.deactivate(copy);
  }

  /** The parent's own bindings, with what it has built from them. */
  originalBindings(id: Identifier): readonly B[] {
    return this.parent?.bindings(id, false) ?? [];
  }

  /** Ours and the parent's, whatever their constraints. */
  allBindings(id: Identifier): B[] {
    return [...this.ownBindings(id), ...this.inheritedBindings(id)];
  }

  /** The real bindings that answer a request: ours if any match, or else the parent's. */
  matching(request: Request): B[] {
    if (!this.isExposed) return [];
    const own = this.ownBindings(request.id).filter(request.accepts);
    const copiesOf = (originals: readonly B[] = []): B[] =>
      originals.filter(request.accepts).map((original) => this.#copyOf(original));
    if (own.length === 0 || request.chained)
      return own.concat(copiesOf(this.parent?.bindings(request.id, request.chained)));
    return request.multiple ? copiesOf(this.adoptedBindings(request.id)).concat(own) : own;
  }

  inheritedBindings(id: Identifier, chained = false): B[] {
    return this.parent?.bindings(id, chained).map((original) => this.#copyOf(original)) ?? [];
  }

  /**
   * Inversify caches a singleton on its binding, so we work on copies of the parent's.
   * Made on first use, they cost the same whatever the size of the parent.
   */
  #copyOf(original: B): B {
    return entryOf(this.#copies, original.id, () => {
      const replacement = replacementFor(this.parent as Parent<B>, original, this);
      const source = isConstant(original) ? original : this.unbuilt(original);
      return { ...source, inherited: true, replacement: replacement ?? original.replacement };
    });
  }

  get hasParent(): boolean {
    return this.parent !== undefined;
  }

  /** The container of the outer automocker: the nearest one among the parent and its ancestors. */
  get outerContainer(): object | undefined {
    return this.parent?.automockerContainer;
  }

  /** Our container, if a binding of the parent gave the parent itself. */
  inPlaceOfParent(result: unknown): unknown {
    return this.parent?.includes(result) ? this.container : result;
  }

  /** Ours, or the parent's if we have none. */
  reachableBindings(id: Identifier): B[] {
    const own = this.ownBindings(id);
    return own.length > 0 ? [...own] : this.inheritedBindings(id);
  }

  /** The parent's bindings that have been used so far. */
  protected copies(): B[] {
    return [...this.#copies.values()];
  }

  isAlias(binding: B): boolean {
    return this.aliasTarget(binding) !== undefined;
  }

  /** `before` is what its cache held until now. */
  noteBuilt(binding: B, before: unknown): void {
    if (binding.isOwnedByTest || (binding.inherited && isConstant(binding))) return;
    // An asynchronous singleton is noted twice: as a promise, and when that settles. The second
    // time moves it to the end. If it was deactivated in between, it must not be added again.
    if (this.built.delete(binding) || !isPromise(before)) this.built.add(binding);
  }

  /** A singleton that does what `binding` does, and has not done it yet. */
  asSingleton(binding: B): B {
    return { ...this.unbuilt(binding), scope: 'Singleton' };
  }

  /** Returns a function that gives one singleton for each binding, however often it is asked. */
  singletons(): (binding: Binding) => Binding {
    const made = new Map<Binding, Binding>();
    return (binding) =>
      binding.scope === 'Singleton'
        ? binding
        : entryOf(made, binding, () => this.asSingleton(binding as B));
  }

  /** Runs a wiring function on the container, and returns what it returns. */
  wire(wire: (container: Inversify.Container) => unknown): unknown {
    return wire(this.container);
  }

  /**
   * Returns a function that puts the bindings back as they are now. Inversify cannot drop a
   * snapshot, so `restore` is kept from reaching this one.
   */
  checkpoint(): () => void {
    const { container, adoption } = this;
    const { snapshot, restore } = container;
    let later = 0;
    const unnoticed = (work: () => void): void => (adoption ? adoption.unnoticed(work) : work());
    unnoticed(() => container.snapshot());
    patch(container, {
      snapshot: () => (later++, snapshot.call(container)),
      restore: () => {
        if (later === 0 && adoption) return adoption.putOffRestore();
        // A container without snapshots throws Inversify's own error.
        if (later === 0) return new this.inversify.Container().restore();
        later--;
        restore.call(container);
      },
    });
    return () => {
      if (container !== this.container) return;
      patch(container, { snapshot, restore });
      for (; later > 0; later--) container.restore();
      unnoticed(() => container.restore());
    };
  }

  #patchGetters(): void {
    const container = this.container as unknown as Record<string, Code | undefined>;
    const { adoption } = this;
    for (const name of GETTERS) {
      const getter = container[name];
      if (!getter) continue;
      const observed = (...args: unknown[]): unknown => {
        const get = (): unknown => getter.apply(container, args);
        const { handler } = this;
        if (adoption?.bypass) return getter.apply(adoption.bypass, args);
        if (!handler.containerGet) return get();
        return handler.containerGet(args[0] as Identifier, name.endsWith('Async'), get);
      };
      container[name] = observed;
    }
  }

  /** Patches what only the user's code does to a container, such as binding and taking snapshots. */
  protected abstract patchContainer(): void;
  /**
   * Empties the newly adopted `container` into a new parent, and patches its look-ups. Returns a
   * function that undoes what `Adoption` does not, which is anything but the container's own members.
   */
  protected abstract takeOver(adoption: Adoption): () => void;
  /** The methods that we patch and Inversify lacks. A patch on a renamed one is never called. */
  abstract missingMethods(): string[];
  /** A binding of a class to itself that belongs to no container. */
  abstract classBinding(type: Class, scope: Scope): B;
  abstract ownBindings(id: Identifier): readonly B[];
  /** Whether a container of the application has no binding of its own. */
  abstract isEmpty(container: Inversify.Container): boolean;
  /** Every identifier that has a real binding, here or in an ancestor. */
  abstract boundIdentifiers(): Set<Identifier>;
  abstract autobinding(request?: Request): Autobinding | undefined;
  /** Whether plain Inversify would bind the class, for a request that no binding matches. */
  abstract wouldAutobind(type: Class, request: Request): boolean;
  abstract isBuilt(binding: B): boolean;
  /** A constant's value, or a finished singleton. */
  abstract heldValue(binding: B): unknown;
  /** Whether the binding may answer a request for this name or tag. */
  abstract fitsSlot(binding: B, slot: NameAndTags): boolean;
  /** The identifier that a `toService` binding points to. */
  abstract aliasTarget(binding: B): Identifier | undefined;
  /** Throws Inversify's own error if the graph is asynchronous. */
  abstract resolve(root: RootRequest): unknown;
  abstract resolveAsync(root: RootRequest): Promise<unknown>;
  /** Returns what the module's callback returned, which may be a promise. */
  abstract load(module: object): unknown;
  abstract unload(module: object): void;
  /** Returns a promise only if there is something to wait for. */
  abstract deactivate(binding: B): unknown;
  /** To be called when an answer may have changed. */
  abstract forgetPlans(): void;
  /** A copy with an empty cache. */
  abstract unbuilt(binding: B): B;
}
