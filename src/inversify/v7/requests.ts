// Turns what the planner passes to `isSatisfiedBy` into a request. That tells only a name and tags.
// The rest comes from following the planner's depth-first walk: it passes the very tag map of the
// class's metadata, so the map's identity tells which parameter or property is meant.
import type { Class, Identifier } from '../../model/identifier.js';
import type { Request, Step } from '../../model/request.js';
import type { NameAndTags } from '../../model/slot.js';
import type { LookUpHandler } from '../look-up-handler.js';
import { parameterTypesOf, propertyTypeOf } from '../metadata.js';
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
  'optional' | 'multiple' | 'chained' | 'declaredType'
> {
  readonly tags: NameAndTags['tags'];
}

interface Frame {
  readonly step: Step;
  readonly unvisited: Injection[];
  readonly outer: Frame | undefined;
}

export function injectionOf(element: Element, declaredType?: unknown): Injection {
  const { tags, optional, chained = false, kind } = element;
  return { tags, optional, chained, multiple: kind === ELEMENT_KIND.multiple, declaredType };
}

export function injectionsOf(type: Class): Injection[] {
  const metadata = metadataOf(type);
  if (!metadata) return [];
  const types = parameterTypesOf(type);
  const injections = metadata.constructorArguments.map((element, index) =>
    injectionOf(element as Element, types[index]),
  );
  for (const [key, element] of metadata.properties) {
    injections.push(injectionOf(element, propertyTypeOf(type, key)));
  }
  return injections;
}

export class RequestReader {
  #frame: Frame | undefined;
  #root: PlanOptions | undefined;

  constructor(private readonly adapter: { readonly handler: LookUpHandler }) {}

  /** Our container starts a plan. A child container does so without telling us. */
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
    const ownInjection = this.#takeRoot(id, tags) ?? this.#takeInjection(id, tags);
    const injection = ownInjection ?? injectionInChild(constraints);
    // Asking for the ancestor keeps the planner from reusing this answer for another injection.
    if (handler.needsEveryRequest || isPrimitive(injection?.declaredType))
      constraints.getAncestor();
    return {
      id,
      name,
      tags,
      optional: injection?.optional ?? false,
      addsToChild: chained && !ownInjection,
      multiple: chained || (injection?.multiple ?? false),
      chained: chained || (injection?.chained ?? false),
      declaredType: injection?.declaredType,
      parent: this.#frame?.step ?? handler.currentStep,
      accepts: (binding) => (binding as Binding7).isSatisfiedBy(constraints),
      consultsAncestors(binding) {
        let consulted = false;
        const getAncestor = (): Constraints | undefined => {
          consulted = true;
          return constraints.getAncestor();
        };
        (binding as Binding7).isSatisfiedBy({ serviceIdentifier: id, name, tags, getAncestor });
        return consulted;
      },
    };
  }

  #takeRoot(id: Identifier, tags: NameAndTags['tags']): Injection | undefined {
    const root = this.#root;
    this.#root = undefined;
    if (root?.serviceIdentifier !== id) return undefined;
    const { isMultiple: multiple, optional = false, chained = false } = root;
    return { tags, optional, multiple, chained, declaredType: undefined };
  }

  #takeInjection(id: Identifier, tags: NameAndTags['tags']): Injection | undefined {
    const innermost = this.#frame;
    for (; this.#frame; this.#frame = this.#frame.outer) {
      const { unvisited } = this.#frame;
      const index = unvisited.findIndex((injection) => injection.tags === tags);
      if (index >= 0) return unvisited.splice(0, index + 1).pop();
    }
    // Version 8 makes a new tag map for the target of an alias at the root.
    const isAliased =
      (innermost?.step.binding as Binding7 | undefined)?.targetServiceIdentifier === id;
    const injection = isAliased ? innermost?.unvisited.pop() : undefined;
    if (injection) this.#frame = innermost;
    return injection;
  }
}

function isPrimitive(type: unknown): boolean {
  return type === String || type === Number || type === Boolean || type === Array;
}

/** A child container builds a class of its own. We can read it if it is its own identifier. */
function injectionInChild(constraints: Constraints): Injection | undefined {
  const owner = constraints.getAncestor()?.serviceIdentifier;
  if (typeof owner !== 'function') return undefined;
  return injectionsOf(owner).find((injection) => injection.tags === constraints.tags);
}
