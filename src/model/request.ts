import { classOf, type Binding } from './binding.js';
import { nameOf, type Class, type Identifier } from './identifier.js';
import { nameWithSlot, type NameAndTags, type Slot, type Target } from './slot.js';

/** One look-up by Inversify's planner. */
export interface Request extends NameAndTags {
  readonly id: Identifier;
  readonly optional: boolean;
  readonly multiple: boolean;
  /** Whether the parent's bindings count even where ours match. */
  readonly chained: boolean;
  /** The answer is added to a child container's own bindings, so it needs no fallback. */
  readonly addsToChild?: boolean;
  /** What `emitDecoratorMetadata` recorded for the parameter or property. */
  readonly declaredType: unknown;
  /** The constructor parameter that asks, if one does. */
  readonly parameter?: { readonly owner: Class; readonly index: number } | undefined;
  /** What is being built, if that is why the look-up was made. */
  readonly parent: Step | undefined;
  /** Code called `get`, as opposed to a class declaring a dependency. */
  readonly beginsPlan: boolean;
  /** The container that was asked, where Inversify tells. It may be a child of ours. */
  readonly container?: object;
  /** Only the binding's own constraints decide this. */
  readonly accepts: (binding: Binding) => boolean;
  /** Whether the binding's constraints look at who is asking. */
  readonly consultsAncestors: (binding: Binding) => boolean;
  /** Whether they look at the name or the tags. */
  readonly consultsSlot: (binding: Binding) => boolean;
  /** Set if the request spans every slot, as `getAll` does on Inversify 6. */
  readonly slotOfBinding?: (binding: Binding) => NameAndTags;
}

/** A binding at work for a request. */
export interface Step {
  readonly request: Request;
  readonly binding: Binding;
}

/** What a constructor parameter, by its index, or a property is decorated to ask for. */
export interface Dependency extends Target {
  readonly key: PropertyKey;
  readonly optional: boolean;
}

/** A look-up that we start ourselves. */
export interface RootRequest {
  readonly id: Identifier;
  readonly slot?: Slot | undefined;
  readonly multiple?: boolean;
}

export function isParameterOfPlainClass({ beginsPlan, parent }: Request): boolean {
  return !beginsPlan && parent?.binding.parameterNames !== undefined;
}

/** The same request under the other name by which a plain class's parameter goes, if it has one. */
export function underCompiledName(request: Request): Request | undefined {
  const id = request.beginsPlan
    ? undefined
    : request.parent?.binding.parameterNames?.get(request.id);
  return id === undefined || id === request.id ? undefined : { ...request, id };
}

/** The steps that led to a request, nearest first. */
export function ancestorsOf(request: Request): Step[] {
  const steps: Step[] = [];
  for (let step = request.parent; step; step = step.request.parent) steps.push(step);
  return steps;
}

/** `OrderService → PriceList → Repo`. A bound class is named after its identifier. */
export function pathOf(request: Request, binding?: Binding): string {
  const describe = (step: { request: Request; binding: Binding | undefined }): string => {
    const type = step.binding && classOf(step.binding);
    const text = nameWithSlot(step.request.id, step.request);
    return type && nameOf(type) !== nameOf(step.request.id) ? `${text} (${nameOf(type)})` : text;
  };
  return [...ancestorsOf(request).reverse(), { request, binding }].map(describe).join(' → ');
}
