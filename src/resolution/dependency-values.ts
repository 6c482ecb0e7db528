// Every value that has served as a dependency, by whichever way it came. Nothing here builds one.
import type { Adapter } from '../inversify/adapter.js';
import {
  classOf,
  isConstant,
  isValue,
  replaced,
  type BindingOrValue,
  type Value,
} from '../model/binding.js';
import type { Request, Step } from '../model/request.js';
import { settled } from '../model/settled.js';
import { covers, nameWithSlot, type Target } from '../model/slot.js';
import { isObject } from '../model/values.js';
import type { Context } from './context.js';
import { listParameters, replacedDependencies } from './given-arguments.js';

export interface DependencyValue {
  readonly value: object;
  readonly name: string;
  /** What it was received for: an identifier, and the aliases that led there. Maybe nothing yet. */
  readonly targets: readonly Target[];
  /** The request that received it, if one did. */
  readonly request?: Request;
  /** Whether a constructor received it through `args`. */
  readonly isArgument?: boolean;
  /** Whether Inversify constructed it from a class. */
  readonly isConstructed?: boolean;
}

type Candidate = Omit<DependencyValue, 'value'> & { readonly value: unknown };

export function dependencyValues(context: Context): DependencyValue[] {
  const { log, rule } = context;
  const products = log.products();
  const subjectArguments = Object.entries(rule.settings.args ?? {});
  return [
    ...answered(context),
    ...overriding(context),
    ...products.flatMap(({ step }) => argumentsOf(context, step)),
    ...subjectArguments.map(([name, value]: [string, unknown]) => ({ value, name, targets: [] })),
    ...products.flatMap(({ step, value }) => produced(context, step, value)),
  ]
    .map((each) => ({ ...each, value: settled(each.value) }))
    .filter((each): each is DependencyValue => isObject(each.value));
}

export function isFor({ id, slot }: Target, { targets }: DependencyValue): boolean {
  return targets.some((each) => each.id === id && covers(slot, each.slot));
}

/** Mocks, the values of overrides, and constants. */
function answered({ adapter, log }: Context): Candidate[] {
  const valueIn = (binding: BindingOrValue): unknown => {
    if (isValue(binding)) return computedValue(binding);
    return isConstant(binding) ? adapter.heldValue(binding) : undefined;
  };
  return log.all().flatMap(({ request, answer: { bindings = [] } }) =>
    bindings.map((binding, index) => ({
      value: valueIn(replaced(binding)),
      name: nameWithSlot(request.id, request) + (request.multiple ? `[${index}]` : ''),
      targets: targetsOf(adapter, request),
      request,
    })),
  );
}

/**
 * The values of all overrides, even those that our log lacks. The test may have called them
 * directly, or an inner automocker may have injected them.
 */
function overriding({ overrides }: Context): Candidate[] {
  return overrides.all().flatMap((override) =>
    override.values.map((each, index, all) => ({
      value: computedValue(each),
      name: nameWithSlot(override.id, override.slot) + (all.length > 1 ? `[${index}]` : ''),
      targets: overrides.wasRequested(override) ? [override] : [],
    })),
  );
}

function computedValue(given: Value): unknown {
  return given.isUncomputed ? undefined : given.value;
}

function argumentsOf({ adapter: { classes } }: Context, { binding }: Step): Candidate[] {
  const type = classOf(binding);
  if (!type || !binding.givenArguments) return [];
  const parameters = listParameters(classes, type);
  const dependencies = replacedDependencies(classes, binding);
  return [...binding.givenArguments].map(([index, value]) => ({
    value,
    isArgument: true,
    name: parameters[index]?.name ?? String(index),
    targets: dependencies.filter(({ key }) => key === index),
  }));
}

/** What a constructor or a binding's callback gave. The objects under test are no dependencies. */
function produced({ adapter, rule }: Context, step: Step, value: unknown): Candidate[] {
  const { request, binding } = step;
  const targets = targetsOf(adapter, request);
  const isUnderTest =
    binding.isOwnedByTest || targets.some(({ id, slot }) => rule.isSubject(id, slot));
  // On Inversify 6 an alias is a callback, which only passes on what its target gave.
  if (isUnderTest || adapter.isAlias(binding)) return [];
  const name = nameWithSlot(request.id, request);
  return [{ value, name, targets, request, isConstructed: classOf(binding) !== undefined }];
}

function targetsOf(adapter: Adapter, request: Request): Target[] {
  const { id, parent } = request;
  const aliases =
    parent && adapter.isAlias(parent.binding) ? targetsOf(adapter, parent.request) : [];
  return [{ id, slot: request }, ...aliases];
}
