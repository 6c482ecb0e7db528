import { rehearse } from '../diagnostics/explain.js';
import { flatten } from '../diagnostics/rehearsal.js';
import { problem } from '../errors.js';
import { isObject, kindOf, nameOf } from '../identifiers.js';
import { classOf, isConstant, isValue, labelOf, pathOf, valueOf } from '../inversify/request.js';
import type { Binding, Request, Supply } from '../inversify/request.js';
import { spyInFront, spyInPlace } from '../mocks/call-through.js';
import { Mock } from '../mocks/mock.js';
import type { Target } from '../resolution/overriding.js';
import { tooLate } from '../resolution/refusals.js';
import type { Resolver } from '../resolution/resolver.js';
import { slotOf } from '../resolution/slots.js';
import type { Subject } from '../resolution/subject.js';
import type { Teardown } from '../resolution/teardown.js';
import { show } from '../text.js';

export interface SpyContext {
  readonly resolver: Resolver;
  readonly subject: Subject;
  readonly teardown: Teardown;
}

export function getSpy({ resolver, subject, teardown }: SpyContext, target: Target): object {
  const { id, slot } = target;
  const isSubject = resolver.rule.isSubject(id, slot);
  const { real, supply } = isSubject ? { real: subject.read() } : fetchReal(resolver, target);
  checkReal(resolver, target, real);
  if (resolver.fronts.has(real)) return real;

  const isShared = supply && !isValue(supply) && supply.inherited && isConstant(supply);
  if (!isShared && typeof real !== 'function' && Object.isExtensible(real)) {
    teardown.add(spyInPlace(resolver.family, labelOf(id, slot), real));
    return real;
  }
  // Whoever holds the object itself would go round the spies.
  const holder = resolver.handouts.of(id, slot).find(({ request }) => request.parent);
  if (holder) throw tooLate('spy on', holder.request, `getSpy(${nameOf(id)})`);
  const front = spyInFront(resolver.family, labelOf(id, slot), real);
  resolver.fronts.add(front);
  if (supply) resolver.pins.set(supply, valueOf(front));
  return front;
}

function fetchReal(
  resolver: Resolver,
  target: Target,
): { real: unknown; supply?: Supply | undefined } {
  const { id, slot } = target;
  const asyncCall = `automocker.build(), and then getSpy(${nameOf(id)}),`;
  const isFresh = resolver.handouts.of(id, slot).length === 0;
  if (isFresh) {
    refuseImplementation(resolver, target);
    resolver.rule.exempt.add(id);
  }
  let supply: Supply | undefined;
  const swap = (binding: Binding, request: Request): Supply => {
    supply = binding;
    pinInstance(resolver, binding, request);
    return binding;
  };
  const check = (real: unknown): void => checkReal(resolver, target, real);
  const real = resolver.resolve({ id, slot: slotOf(slot), asyncCall, swap, check });
  return { real, supply: supply ?? resolver.overrides.answering(id, slot)?.values[0] };
}

/** A class that the subject gets only under another identifier would be built twice. */
function refuseImplementation(resolver: Resolver, { id }: Target): void {
  if (typeof id !== 'function' || resolver.rule.settings.subject === undefined) return;
  const nodes = flatten(rehearse(resolver));
  const bound = nodes.find(({ supply }) => supply && classOf(supply) === id)?.request;
  if (!bound || nodes.some(({ request }) => request.id === id)) return;
  throw problem('INVALID_ARGUMENT', {
    what: `Cannot spy on the class ${nameOf(id)}: it is asked for under another identifier, so nothing would get this instance.`,
    where: pathOf(bound),
    fix: `Pass that identifier to getSpy(): the ${kindOf(bound.id)} ${nameOf(bound.id)}.`,
  });
}

/** The spy has to be the instance that others hold or will get, whatever the scope. */
function pinInstance(resolver: Resolver, binding: Binding, request: Request): void {
  if (binding.scope === 'Singleton' || isConstant(binding) || resolver.pins.has(binding)) return;
  const [instance, another] = resolver.transients.get(binding) ?? [];
  if (another) throw tooLate('spy on every instance of', request, `getSpy(${nameOf(request.id)})`);
  resolver.pins.set(binding, instance ? valueOf(instance) : resolver.adapter.asSingleton(binding));
}

function checkReal(
  resolver: Resolver,
  { id, slot }: Target,
  real: unknown,
): asserts real is object {
  const mock = Mock.of(real);
  if (isObject(real) && (!mock || mock.origin.original)) return;
  const name = nameOf(id);
  const isBound = resolver.adapter.allBindings(id).length > 0;
  const otherSlot = isBound
    ? ` For a binding with a name or tag, pass the slot: getSpy(${name}, { name: … }).`
    : '';
  throw problem('INVALID_ARGUMENT', {
    what: `Cannot spy on ${labelOf(id, slot)}: it is ${mock ? 'a mock' : show(real)}, not a real object.`,
    fix: mock
      ? `Use getMock(${name}), or make it real first with useReal(${name}, TheClass).${otherSlot}`
      : `Use inject(${name}, …) to change a plain value.`,
  });
}
