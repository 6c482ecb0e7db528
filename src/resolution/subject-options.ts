import type { Adapter } from '../inversify/adapter.js';
import { classOf, isValue, type Binding, type BindingOrValue } from '../model/binding.js';
import { problem } from '../model/error.js';
import { nameOf, type Identifier } from '../model/identifier.js';
import type { AutoMockerOptions } from '../model/options.js';
import { ancestorsOf, type Request } from '../model/request.js';
import { hasNameOrTag } from '../model/slot.js';
import { entryOf } from '../model/slot-map.js';
import { argumentsByIndex } from './given-arguments.js';

/**
 * The options `args` and `skipPostConstruct`. Whoever asks for the subject's binding gets a copy
 * that carries them.
 */
export class SubjectOptions {
  readonly #copies = new Map<BindingOrValue, Binding>();

  constructor(
    private readonly options: Pick<AutoMockerOptions, 'args' | 'skipPostConstruct'>,
    private readonly adapter: Adapter,
    private readonly subject: Identifier,
  ) {}

  applyTo<B extends BindingOrValue>(binding: B, request: Request): B | Binding {
    if (hasNameOrTag(request) || !this.#identifiers().has(request.id)) return binding;
    const { args, skipPostConstruct } = this.options;
    const type = classOf(binding);
    const isAlias = !isValue(binding) && this.adapter.isAlias(binding);
    const isRoot = ancestorsOf(request).every((step) => this.adapter.isAlias(step.binding));
    if (!type && !isAlias && isRoot)
      throw notBoundToClass(request, args ? 'args' : 'skipPostConstruct');
    // The subject may wrap another class that is bound to the same identifier, with a constraint
    // such as `whenInjectedInto`. That inner class must not get the subject's options.
    if (!type || (!isRoot && request.consultsAncestors(binding as Binding))) return binding;
    return entryOf(this.#copies, binding, () => ({
      ...this.adapter.unbuilt(binding as Binding),
      givenArguments: argumentsByIndex(this.adapter.classes, type, args),
      skipPostConstruct,
    }));
  }

  /** The subject's identifier, and those to which it is an alias. */
  #identifiers(): Set<Identifier> {
    const { adapter } = this;
    const found = new Set([this.subject]);
    for (const id of found) {
      for (const binding of adapter.reachableBindings(id))
        found.add(adapter.aliasTarget(binding) ?? id);
    }
    return found;
  }
}

function notBoundToClass({ id }: Request, option: string): Error {
  return problem('INVALID_OPTION', {
    what: `The option ${option} has no constructor to go to: ${nameOf(id)} is not bound to a class.`,
    fix: `Remove ${option}, or name the class with useReal(${nameOf(id)}, TheClass).`,
  });
}
