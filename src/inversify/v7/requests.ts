// Turns what the planner passes to `isSatisfiedBy` into a request. That tells only a name and tags.
// The rest comes from following the planner's depth-first walk: it passes the very tag map of the
// class's metadata, so the map's identity tells which parameter or property is meant.
import type { Binding } from '../../model/binding.js';
import type { Class, Identifier } from '../../model/identifier.js';
import type { Request, Step } from '../../model/request.js';
import type { NameAndTags } from '../../model/slot.js';
import type { LookUpHandler } from '../look-up-handler.js';
import { parameterTypesOf, propertyTypeOf } from '../metadata.js';
import { Children } from './children.js';
import { metadataOf } from './classes.js';
import {
  ELEMENT_KIND,
  type Binding7,
  type Constraints,
  type Element,
  type PlanOptions,
} from './internals.js';

/** A place that asks for something: a parameter, a property or the far end of an alias. */
export interface Injection extends Pick<
  Request,
  'optional' | 'multiple' | 'chained' | 'declaredType' | 'parameter'
> {
  readonly tags: NameAndTags['tags'];
}

/** A step that the planner is inside, and those of its injections that it has yet to ask for. */
interface Frame {
  readonly step: Step;
  readonly unvisited: Injection[];
  readonly outer: Frame | undefined;
}

export function injectionOf(
  element: Element,
  declaredType?: unknown,
  parameter?: Request['parameter'],
): Injection {
  const { tags, optional, chained = false, kind } = element;
  const multiple = kind === ELEMENT_KIND.multiple;
  return { tags, optional, chained, multiple, declaredType, parameter };
}

export function injectionsOf(type: Class): Injection[] {
  const metadata = metadataOf(type);
  if (!metadata) return [];
  const types = parameterTypesOf(type);
  const injections = metadata.constructorArguments.map((element, index) =>
    injectionOf(element as Element, types[index], { owner: type, index }),
  );
  for (const [key, element] of metadata.properties) {
    injections.push(injectionOf(element, propertyTypeOf(type, key)));
  }
  return injections;
}

export class RequestReader {
  readonly children = new Children();
  #frame: Frame | undefined;
  #root: PlanOptions | undefined;

  constructor(private readonly adapter: { readonly handler: LookUpHandler }) {}

  /** Our own container starts a plan. */
  startPlan(root: PlanOptions): void {
    this.#root = root;
    this.#frame = undefined;
  }

  /** The planner turns to the dependencies of a step. */
  enter(step: Step, injections: Injection[]): void {
    this.#frame = { step, unvisited: injections, outer: this.#frame };
  }

  read(id: Identifier, constraints: Constraints, chained: boolean): Request {
    const { name, tags } = constraints;
    const { handler } = this.adapter;
    const childOptions = this.children.takeOptions(id);
    // It is the root of our plan, an injection in our plan, or else part of a child container's plan.
    const ownInjection = this.#takeRoot(id, tags) ?? this.#takeInjection(id, tags);
    const injection = ownInjection ?? this.#injectionInChild(constraints, childOptions);
    const plannedFor = ownInjection && this.#frame?.step;
    return {
      id,
      name,
      tags,
      optional: injection?.optional ?? false,
      addsToChild: chained && !ownInjection,
      // If we cannot tell, Inversify gets every value, and judges their number itself.
      multiple: chained || (injection?.multiple ?? true),
      chained: chained || (injection?.chained ?? false),
      declaredType: injection?.declaredType,
      parameter: injection?.parameter,
      parent: plannedFor ?? handler.currentStep,
      beginsPlan: !plannedFor,
      accepts: (binding) => (binding as Binding7).isSatisfiedBy(constraints),
      consultsAncestors: (binding) => membersRead(binding, constraints).has('getAncestor'),
      consultsSlot(binding) {
        const read = membersRead(binding, constraints);
        return read.has('name') || read.has('tags');
      },
    };
  }

  #takeRoot(id: Identifier, tags: NameAndTags['tags']): Injection | undefined {
    const root = this.#root;
    this.#root = undefined;
    return root && root.serviceIdentifier === id ? injectionAtRoot(root, tags) : undefined;
  }

  #takeInjection(id: Identifier, tags: NameAndTags['tags']): Injection | undefined {
    const innermost = this.#frame;
    for (; this.#frame; this.#frame = this.#frame.outer) {
      const { unvisited } = this.#frame;
      const index = unvisited.findIndex((injection) => injection.tags === tags);
      // The planner goes in order, so it has passed over any injections before this one.
      if (index >= 0) return unvisited.splice(0, index + 1).pop();
    }
    // Version 8 makes a new tag map for the target of an alias at the root.
    const isAliased =
      (innermost?.step.binding as Binding7 | undefined)?.targetServiceIdentifier === id;
    const injection = isAliased ? innermost?.unvisited.pop() : undefined;
    // Otherwise a child is planning a class of its own, and may come back to ours.
    this.#frame = innermost;
    return injection;
  }

  #injectionInChild(constraints: Constraints, options?: PlanOptions): Injection | undefined {
    const owner = constraints.getAncestor()?.serviceIdentifier;
    if (owner === undefined) this.#frame = undefined;
    const injections =
      owner === undefined ? [] : this.children.classesFor(owner).flatMap(injectionsOf);
    const declared = injections.find(({ tags }) => tags === constraints.tags);
    return declared ?? (options && injectionAtRoot(options, constraints.tags));
  }
}

/** What the binding's constraint looks at. */
function membersRead(binding: Binding, constraints: Constraints): Set<PropertyKey> {
  const read = new Set<PropertyKey>();
  const { serviceIdentifier, name, tags } = constraints;
  const plain = { serviceIdentifier, name, tags, getAncestor: () => constraints.getAncestor() };
  const get = (target: object, key: PropertyKey): unknown => (
    read.add(key),
    Reflect.get(target, key)
  );
  (binding as Binding7).isSatisfiedBy(new Proxy<Constraints>(plain, { get }));
  return read;
}

function injectionAtRoot(options: PlanOptions, tags: NameAndTags['tags']): Injection {
  const { isMultiple: multiple, optional = false, chained = false } = options;
  return { tags, optional, multiple, chained, declaredType: undefined };
}
