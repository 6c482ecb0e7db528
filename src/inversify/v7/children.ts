// Patches the plan caches of child containers, which each hands to its parent's `subscribe`. A child
// plans by itself and shows us only a name and tags. Its cache is told the rest: what each look-up
// wants, just before it is made, and each binding that the child gains.
import { classOf } from '../../model/binding.js';
import type { Class, Identifier } from '../../model/identifier.js';
import { patch } from '../../model/patch.js';
import { entryOf } from '../../model/slot-map.js';
import type { PlanCache, PlanOptions } from './internals.js';

export class Children {
  #latest: PlanOptions | undefined;
  readonly #classes = new Map<Identifier, Set<Class>>();

  /** Watches the children of the container that has this cache, and theirs. */
  watchBelow(cache: PlanCache): void {
    const unpatched = Object.getPrototypeOf(cache) as PlanCache;
    patch(cache, {
      subscribe: (child) => {
        this.#watch(child, unpatched);
        unpatched.subscribe.call(cache, child);
      },
    });
  }

  /** What a child is looking up now, if it is this identifier. */
  takeOptions(id: Identifier): PlanOptions | undefined {
    const options = this.#latest;
    this.#latest = undefined;
    return options?.serviceIdentifier === id ? options : undefined;
  }

  /** The classes that a child may be building for this identifier. */
  classesFor(id: Identifier): Class[] {
    return [...(typeof id === 'function' ? [id] : []), ...(this.#classes.get(id) ?? [])];
  }

  #watch(cache: PlanCache, unpatched: PlanCache): void {
    this.watchBelow(cache);
    patch(cache, {
      get: (options) => unpatched.get.call(cache, (this.#latest = options)),
      invalidateServiceBinding: (change) => {
        const [id, type] = [change.binding.serviceIdentifier, classOf(change.binding)];
        if (type) entryOf(this.#classes, id, () => new Set<Class>()).add(type);
        // Inversify would add the binding to the plans that it has, beside the mock that stood for it.
        cache.clearCache();
        unpatched.invalidateServiceBinding?.call(cache, change);
      },
    });
  }
}
