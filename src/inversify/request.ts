import { nameOf, type Class, type Identifier, type Slot } from '../identifiers.js';

export type Scope = 'Singleton' | 'Transient' | 'Request';

/** The part of Inversify's binding that all majors share, and what we add to ours. */
export interface Binding {
  readonly id: unknown;
  readonly type: string;
  readonly scope?: Scope;
  readonly serviceIdentifier: Identifier;
  readonly implementationType?: Class | null | undefined;
  /** This is our copy of a binding of the parent. */
  readonly inherited?: boolean;
  /** Its instance belongs to the test, and is not deactivated. */
  readonly isDisowned?: boolean;
  /** Constructor arguments that the test gave, by index. */
  readonly given?: ReadonlyMap<number, unknown> | undefined;
}

/** Something handed over as it is: no scope, activation or deactivation applies to it. */
export interface Value {
  readonly type: 'Value';
  readonly value: unknown;
}

export type Supply = Binding | Value;

export interface Labels {
  readonly name: PropertyKey | undefined;
  readonly tags: ReadonlyMap<PropertyKey, unknown>;
}

/** One look-up by Inversify's planner. */
export interface Request extends Labels {
  readonly id: Identifier;
  readonly optional: boolean;
  readonly multiple: boolean;
  /** Whether the parent's bindings count even where ours match. */
  readonly chained: boolean;
  /** The answer is added to a child container's own bindings, so it needs no fallback. */
  readonly supplementary?: boolean;
  /** What `emitDecoratorMetadata` recorded for the parameter or property. */
  readonly declaredType: unknown;
  /** What is being built, if that is why the look-up was made. */
  readonly parent: Step | undefined;
  /** Only the binding's own constraints decide this. */
  readonly accepts: (binding: Binding) => boolean;
  /** Whether the binding's constraints look at who is asking. */
  readonly consultsAncestors: (binding: Binding) => boolean;
  /** Set if the request spans every slot, as `getAll` does on Inversify 6. */
  readonly labelsOf?: (binding: Binding) => Labels;
}

/** A binding at work for a request. */
export interface Step {
  readonly request: Request;
  readonly binding: Binding;
}

/** What an adapter needs from the side that decides. */
export interface Host {
  /** The step whose user code is running now. */
  readonly running: Step | undefined;
  /** The values that belong to the test, and are not ours to deactivate. */
  readonly lent: ReadonlySet<unknown>;
  /** Set if the planner has to ask at every site, even where it could reuse an answer. */
  readonly wantsEveryRequest?: boolean;
  /** `undefined` leaves the identifier unbound. */
  answer(request: Request): readonly Supply[] | undefined;
  /** The most values that an answer for `id` can hold besides its bindings. */
  capacity(id: Identifier): number;
  /** All user code that Inversify calls for a step goes through here. */
  run<T>(step: Step, code: () => T): T;
}

export const NO_TAGS: Labels['tags'] = new Map();

export function valueOf(value: unknown): Value {
  return { type: 'Value', value };
}

export function isValue(supply: Supply): supply is Value {
  return supply.type === 'Value';
}

export function classOf(supply: Supply): Class | undefined {
  return supply.type === 'Instance' ? (supply.implementationType ?? undefined) : undefined;
}

export function isConstant(binding: Binding): boolean {
  return ['ConstantValue', 'Function', 'Constructor'].includes(binding.type);
}

export function labelsOf({ name, tag }: Slot = {}): Labels {
  return { name, tags: tag ? new Map([[tag.key, tag.value]]) : NO_TAGS };
}

/** The steps that led to a request, nearest first. */
export function ancestorsOf(request: Request): Step[] {
  const steps: Step[] = [];
  for (let step = request.parent; step; step = step.request.parent) steps.push(step);
  return steps;
}

/** `Logger`, `Logger[audit]` or `Logger[level=debug]`. */
export function labelOf(id: Identifier, { name, tags }: Labels): string {
  if (name === undefined && tags.size === 0) return nameOf(id);
  const parts = [...tags].map(([key, value]) => `${nameOf(key)}=${nameOf(value)}`);
  return `${nameOf(id)}[${(name === undefined ? parts : [nameOf(name), ...parts]).join(', ')}]`;
}

/** `OrderService → PriceList → Repo`. A bound class is named after its identifier. */
export function pathOf(request: Request, binding?: Binding): string {
  const label = (step: { request: Request; binding: Binding | undefined }): string => {
    const type = step.binding && classOf(step.binding);
    const text = labelOf(step.request.id, step.request);
    return type && nameOf(type) !== nameOf(step.request.id) ? `${text} (${nameOf(type)})` : text;
  };
  return [...ancestorsOf(request).reverse(), { request, binding }].map(label).join(' → ');
}
