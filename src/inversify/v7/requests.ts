import type { Class, Identifier } from '../../identifiers.js';
import { parameterTypesOf, propertyTypeOf } from '../metadata.js';
import type { Host, Labels, Request, Step } from '../request.js';
import { metadataOf } from './classes.js';
import {
  ELEMENT_KIND,
  type Binding7,
  type Constraints,
  type Element,
  type PlanOptions,
} from './internals.js';

/** A place that asks for something: a parameter, a property or the far end of an alias. */
export interface Site extends Pick<Request, 'optional' | 'multiple' | 'chained' | 'declaredType'> {
  readonly tags: Labels['tags'];
}

interface Frame {
  readonly step: Step;
  readonly unvisited: Site[];
  readonly outer: Frame | undefined;
}

export function siteOf(element: Element, declaredType?: unknown): Site {
  const { tags, optional, chained = false, kind } = element;
  return { tags, optional, chained, multiple: kind === ELEMENT_KIND.multiple, declaredType };
}

export function sitesOf(type: Class): Site[] {
  const metadata = metadataOf(type);
  if (!metadata) return [];
  const types = parameterTypesOf(type);
  const sites = metadata.constructorArguments.map((element, index) =>
    siteOf(element as Element, types[index]),
  );
  for (const [key, element] of metadata.properties) {
    sites.push(siteOf(element, propertyTypeOf(type, key)));
  }
  return sites;
}

/**
 * Constraints tell only a name and tags. The rest of a request comes from following the
 * planner's depth-first walk, in which the identity of the tag map gives away the site.
 */
export class RequestReader {
  #frame: Frame | undefined;
  #root: PlanOptions | undefined;

  constructor(private readonly adapter: { readonly host: Host }) {}

  /** Our container starts a plan. A child container does so without telling us. */
  startPlan(root: PlanOptions): void {
    this.#root = root;
    this.#frame = undefined;
  }

  /** The planner turns to the dependencies of a step. */
  enter(step: Step, sites: Site[]): void {
    this.#frame = { step, unvisited: sites, outer: this.#frame };
  }

  read(id: Identifier, constraints: Constraints, chained: boolean): Request {
    const { name, tags } = constraints;
    const { host } = this.adapter;
    const ownSite = this.#takeRoot(id, tags) ?? this.#takeSite(id, tags);
    const site = ownSite ?? foreignSite(constraints);
    // Asking for the ancestor keeps the planner from reusing this answer for another site.
    if (host.wantsEveryRequest || isPrimitive(site?.declaredType)) constraints.getAncestor();
    return {
      id,
      name,
      tags,
      optional: site?.optional ?? false,
      supplementary: chained && !ownSite,
      multiple: chained || (site?.multiple ?? false),
      chained: chained || (site?.chained ?? false),
      declaredType: site?.declaredType,
      parent: this.#frame?.step ?? host.running,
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

  #takeRoot(id: Identifier, tags: Labels['tags']): Site | undefined {
    const root = this.#root;
    this.#root = undefined;
    if (root?.serviceIdentifier !== id) return undefined;
    const { isMultiple: multiple, optional = false, chained = false } = root;
    return { tags, optional, multiple, chained, declaredType: undefined };
  }

  #takeSite(id: Identifier, tags: Labels['tags']): Site | undefined {
    const innermost = this.#frame;
    for (; this.#frame; this.#frame = this.#frame.outer) {
      const { unvisited } = this.#frame;
      const index = unvisited.findIndex((site) => site.tags === tags);
      if (index >= 0) return unvisited.splice(0, index + 1).pop();
    }
    // Version 8 makes a new tag map for the target of an alias at the root.
    const isAliased =
      (innermost?.step.binding as Binding7 | undefined)?.targetServiceIdentifier === id;
    const site = isAliased ? innermost?.unvisited.pop() : undefined;
    if (site) this.#frame = innermost;
    return site;
  }
}

function isPrimitive(type: unknown): boolean {
  return type === String || type === Number || type === Boolean || type === Array;
}

/** A child container builds a class of its own. We can read it if it is its own identifier. */
function foreignSite(constraints: Constraints): Site | undefined {
  const owner = constraints.getAncestor()?.serviceIdentifier;
  if (typeof owner !== 'function') return undefined;
  return sitesOf(owner).find((site) => site.tags === constraints.tags);
}
