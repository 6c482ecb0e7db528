// Causes of a failure that lie in the wiring, and that the error itself does not show.
import type { Adapter } from '../inversify/adapter.js';
import { classOf, isValue, type Binding } from '../model/binding.js';
import { nameOf, type Class, type Identifier } from '../model/identifier.js';
import { pathOf } from '../model/request.js';
import { nameWithSlot } from '../model/slot.js';
import { gives, type Override } from '../resolution/answer.js';
import type { Context } from '../resolution/context.js';
import { heldBy, type Held } from '../resolution/held-objects.js';
import type { IsBound } from '../resolution/is-bound.js';
import type { AnsweredRequest } from '../resolution/request-log.js';

export interface HintContext extends Context {
  readonly isBound: IsBound;
}

export interface HeldHint {
  readonly override: Override;
  readonly text: string;
}

/** In the words of V8, of Firefox, and of Safari and Bun. */
const READS_UNDEFINED = [
  /^Cannot (read|set|destructure) propert.* undefined/,
  /^(can't access property .*|(\S+|\(destructured parameter\)) is) undefined$/m,
  /^undefined is not an object/,
];

export function readsUndefined(message: string): boolean {
  return READS_UNDEFINED.some((words) => words.test(message));
}

export function isMockedOptional({ request, answer }: AnsweredRequest): boolean {
  return request.optional && answer.line === 'mock';
}

/**
 * One sentence for each likely cause of an error with this message. `types` are further classes to
 * check. The log may lack them, as it lacks a class that `create` built.
 */
export function wiringHints(context: HintContext, message: string, types: Class[] = []): string[] {
  const bindings = context.log.all().flatMap(({ answer }) => answer.bindings ?? []);
  const built = new Set([...types, ...bindings.flatMap((binding) => classOf(binding) ?? [])]);
  const mayBeUndefined = readsUndefined(message) || / is not (a function|iterable)/.test(message);
  const subclasses = mayBeUndefined ? [...built] : [];
  return [
    ...deniedOverrideHints(context),
    ...context.overrides
      .neverRequested()
      .flatMap((each) => describeMockedAlias(context, each) ?? []),
    ...subclasses.flatMap((type) => {
      const lack = describeUninherited(context.adapter, type);
      return lack ? `${nameOf(type)} ${lack}. Production has the same fault.` : [];
    }),
  ];
}

/** A sentence for each way in which the test may not have run on what it set up. */
export function setUpHints(context: HintContext): string[] {
  const second = describeSecondInstance(context);
  const rebound = context.overrides.inForce().filter((each) => isReboundInVain(context, each));
  return [
    ...aboutUndefinedParent(context),
    ...(second ? [`The subject is ${nameOf(context.rule.settings.subject)}, but ${second}.`] : []),
    ...heldObjectHints(context).map(({ text }) => text),
    ...rebound.map(
      ({ id, method }) =>
        `The code unbound ${nameOf(id)} and bound it again, but it still gets what ${method}() gave, because an override always wins. To let the code replace it, use automocker.container.bind(${nameOf(id)}) in place of ${method}().`,
    ),
  ];
}

export function aboutUndefinedParent({ rule }: HintContext): string[] {
  if (!rule.settings.isParentUndefined) return [];
  return [
    'The option parent is undefined, so none of its bindings apply. If a hook assigns it later, give the options as a function: setupAutoMocker(subject, () => ({ parent })).',
  ];
}

/** For a subject that is a class which production binds only under other identifiers. */
export function describeSecondInstance({
  adapter,
  rule,
  overrides,
}: HintContext): string | undefined {
  const { subject } = rule.settings;
  if (typeof subject !== 'function' || adapter.allBindings(subject).length > 0) return undefined;
  if (overrides.withOuter(subject).some(({ real }) => real !== 'bindings')) return undefined;
  const id = [...adapter.boundIdentifiers()].find((each) =>
    adapter.allBindings(each).some((binding) => classOf(binding) === subject),
  );
  if (id === undefined) return undefined;
  return `production binds this class as ${nameOf(id)}, so this is a second instance, without that binding's scope or activation. Pass ${nameOf(id)} as the subject to get production's`;
}

export function isReboundInVain(
  { adapter, isBound }: HintContext,
  { id, real }: Override,
): boolean {
  return real !== 'bindings' && isBound.unbound.has(id) && adapter.ownBindings(id).length > 0;
}

/** `dispose` gives an application's bindings back, but `verify` may run after it. */
const heldAtDispose = new WeakMap<object, HeldHint[]>();

export function rememberHeldObjects(context: HintContext): void {
  const { overrides } = context;
  const hasOwn = overrides.all().some((each) => !overrides.isFromDefaults(each));
  heldAtDispose.set(overrides, hasOwn ? heldObjectHints(context) : []);
}

/** About each constant that was handed out with the real object of an overridden identifier in it. */
export function heldObjectHints(context: HintContext): HeldHint[] {
  const remembered = heldAtDispose.get(context.overrides);
  if (remembered) return remembered;
  const given = new Set(context.log.all().flatMap(({ answer }) => answer.bindings ?? []));
  return [...given].flatMap((binding) =>
    isValue(binding)
      ? []
      : heldBy(context, binding).map((held) => ({
          override: held.override,
          text: `The constant ${nameOf(binding.serviceIdentifier)} ${describeHeld(binding, held)}.`,
        })),
  );
}

export function describeHeld(constant: Binding, { override, path, isInherited }: Held): string {
  const replace = `getMock(${nameOf(constant.serviceIdentifier)})`;
  const wayOut = isInherited ? `pass { createContainer }, or call ${replace}` : `call ${replace}`;
  return `holds the real ${nameWithSlot(override.id, override.slot)} as ${path}, which ${override.method}() cannot reach: ${wayOut}`;
}

export function deniedOverrideHints({ isBound }: Pick<HintContext, 'isBound'>): string[] {
  return isBound
    .deniedOverrides()
    .map(
      ({ id, slot, method }) =>
        `The code asked whether ${nameWithSlot(id, slot)} is bound, and was told no, because ${method}() binds nothing. Pass { overridesAreBound: true } to change that.`,
    );
}

/** A solitary test mocks an alias without following it, so `useReal` of its target goes unused. */
export function describeMockedAlias(
  { adapter, log }: HintContext,
  override: Override,
): string | undefined {
  if (gives(override) !== 'real') return undefined;
  const leadsToTarget = (id: Identifier, seen: Identifier[]): boolean =>
    adapter.allBindings(id).some((binding) => {
      const next = adapter.aliasTarget(binding);
      if ((next ?? classOf(binding)) === override.id) return true;
      return next !== undefined && !seen.includes(next) && leadsToTarget(next, [...seen, next]);
    });
  const alias = log
    .all()
    .find(
      ({ request, answer }) => answer.line === 'mock' && leadsToTarget(request.id, []),
    )?.request;
  return (
    alias &&
    `${pathOf(alias)} got a mock, because useReal(${nameOf(override.id)}) does not reach the identifiers that are bound to it. Call useReal(${nameOf(alias.id)}) instead.`
  );
}

/** From Inversify 7 on, a class gets its base class's dependencies only if it asks for them. */
export function describeUninherited({ classes }: Adapter, type: Class): string | undefined {
  const keys = classes.uninherited(type);
  if (keys.length === 0) return undefined;
  const names = keys.map((key) => (typeof key === 'number' ? `parameter ${key}` : nameOf(key)));
  return `lacks @injectFromBase(), so its base class's ${names.join(', ')} ${keys.length === 1 ? 'is' : 'are'} undefined`;
}
