// Reads the dictionaries of the parent and its ancestors, and patches nothing in them. On Inversify 6
// the nearest container that has any binding for an identifier hides those of the others.
import type { Identifier } from '../../model/identifier.js';
import type { Parent } from '../parent.js';
import { chainOf, entriesOf, REAL_PARENT, type Binding6, type Container6 } from './internals.js';

export class Parent6 implements Parent<Binding6> {
  unbound: ReadonlySet<Binding6> = new Set();

  constructor(readonly container: Container6) {}

  get automockerContainer(): object | undefined {
    return chainOf(this.container).find((container) => REAL_PARENT in container);
  }

  bindings(id: Identifier): readonly Binding6[] {
    for (const { _bindingDictionary } of chainOf(this.container)) {
      const bindings = _bindingDictionary.getMap().get(id);
      if (bindings) return bindings.filter((binding) => !this.unbound.has(binding));
    }
    return [];
  }

  ownBindings(id: Identifier): readonly Binding6[] {
    return this.container._bindingDictionary.getMap().has(id) ? this.bindings(id) : [];
  }

  includes(value: unknown): boolean {
    return chainOf(this.container).includes(value as Container6);
  }

  constantOf({ cache }: Binding6): unknown {
    return cache;
  }

  awaitsActivation({ activated, onActivation, serviceIdentifier }: Binding6): boolean {
    const hasHandlers = ({ _activations }: Container6): boolean =>
      entriesOf(_activations, serviceIdentifier).length > 0;
    return !activated && (Boolean(onActivation) || chainOf(this.container).some(hasHandlers));
  }

  activate(binding: Binding6): unknown {
    const { serviceIdentifier } = binding;
    const child = this.container.createChild();
    const unconstrained = { ...binding, constraint: () => true };
    child._bindingDictionary.getMap().set(serviceIdentifier, [unconstrained]);
    const cache = child._get({ serviceIdentifier, avoidConstraints: false, isMultiInject: false });
    Object.assign(binding, { cache, activated: true });
    return cache;
  }
}
