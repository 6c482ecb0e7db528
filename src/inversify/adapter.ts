// What the layers above can ask of Inversify, and the part of the answer that all majors share.
import type * as Inversify from 'inversify';
import { isConstant, type Binding, type Scope } from '../model/binding.js';
import type { Class, Identifier } from '../model/identifier.js';
import type { Request, RootRequest } from '../model/request.js';
import type { LookUpHandler } from './look-up-handler.js';
import type { ClassReader } from './metadata.js';

/** The exports of the installed `inversify`. An adapter is handed them, and imports none. */
export type InversifyModule = typeof Inversify;

export interface ContainerSettings {
  parent?: object | undefined;
  defaultScope?: Scope | undefined;
}

/** A real Inversify container whose look-ups a handler answers. */
export abstract class Adapter<B extends Binding = Binding> {
  abstract readonly container: Inversify.Container;
  abstract readonly classes: ClassReader;
  /** Whether plain Inversify fails a required `@multiInject` that has no binding. */
  abstract readonly refusesEmptyLists: boolean;
  /** The singletons to deactivate, in the order in which they were finished. */
  readonly built = new Set<B>();
  /** Set by whoever decides, before the first look-up. */
  handler!: LookUpHandler;
  readonly #copies = new Map<unknown, B>();

  /** Ours and the parent's, whatever their constraints. */
  allBindings(id: Identifier): B[] {
    return [...this.ownBindings(id), ...this.inheritedBindings(id)];
  }

  /** The real bindings that answer a request: ours if any match, or else the parent's. */
  matching(request: Request): B[] {
    const own = this.ownBindings(request.id).filter(request.accepts);
    if (own.length > 0 && !request.chained) return own;
    return own.concat(this.inheritedBindings(request.id, request.chained).filter(request.accepts));
  }

  /**
   * Inversify caches a singleton on its binding, so we work on copies of the parent's.
   * Made on first use, they cost the same whatever the size of the parent.
   */
  inheritedBindings(id: Identifier, chained = false): B[] {
    return this.parentBindings(id, chained).map((original) => {
      let copy = this.#copies.get(original.id);
      if (!copy) {
        copy = { ...(isConstant(original) ? original : this.unbuilt(original)), inherited: true };
        this.#copies.set(original.id, copy);
      }
      return copy;
    });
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

  noteBuilt(binding: B): void {
    if (binding.isOwnedByTest || (binding.inherited && isConstant(binding))) return;
    this.built.delete(binding);
    this.built.add(binding);
  }

  /** A singleton that does what `binding` does, and has not done it yet. */
  asSingleton(binding: B): B {
    return { ...this.unbuilt(binding), scope: 'Singleton' };
  }

  /** A binding of a class to itself that belongs to no container. */
  abstract classBinding(type: Class, scope: Scope): B;
  abstract ownBindings(id: Identifier): readonly B[];
  /** Every identifier that has a real binding, here or in an ancestor. */
  abstract boundIdentifiers(): Set<Identifier>;
  /** Whether the parent, left to itself, would bind a class on first use. */
  abstract parentAutobinds(): boolean;
  abstract isBuilt(binding: B): boolean;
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
  protected abstract parentBindings(id: Identifier, chained: boolean): readonly B[];
}
