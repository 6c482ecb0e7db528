// Which look-up `getSpy` has to repeat, so that it spies on the object that the classes get.
import { classOf } from '../model/binding.js';
import { problem } from '../model/error.js';
import { kindOfIdentifier, nameOf, type Identifier } from '../model/identifier.js';
import { pathOf, type Request } from '../model/request.js';
import { covers, hasNameOrTag, isSameSlot, nameWithSlot, type Target } from '../model/slot.js';
import { isSameAnswer } from '../resolution/answer.js';
import type { Context } from '../resolution/context.js';
import { DryRun, flatten, type Node } from '../resolution/dry-run.js';
import type { AnsweredRequest } from '../resolution/request-log.js';

/**
 * The injection that `getSpy(target)` refers to, if there is one. `getSpy` repeats that request to
 * get the same object as the class does. A plain look-up could match another binding, because the
 * injection may have more tags, or a constraint may depend on the consumer.
 */
export function requestMeantBy(
  context: Context,
  { id, slot }: Target,
  isByGetSpy: (request: Request) => boolean,
): Request | undefined {
  const { adapter, log, subject } = context;
  if (!hasNameOrTag(slot) && adapter.allBindings(id).length === 0) return undefined;
  const planned = subject.built ? [] : planSubject(context);
  const covered = [...log.of(id, slot), ...planned].filter(
    (each): each is AnsweredRequest =>
      each.answer !== undefined && each.request.id === id && covers(slot, each.request),
  );
  const injected = covered.filter(
    ({ request }) => request.parent && !request.slotOfBinding && !isByGetSpy(request),
  );
  const exact = injected.filter(({ request }) => isSameSlot(request, slot));
  const isExact = exact.length > 0 || !hasNameOrTag(slot);
  const [first, ...others] = isExact ? exact : injected;
  if (!first || others.every(({ answer }) => isSameAnswer(answer, first.answer)))
    return first?.request;
  if (isExact) return undefined;
  throw problem('AMBIGUOUS_SLOT', {
    what: `Cannot tell which ${nameWithSlot(id, slot)} to spy on: these requests get different objects.`,
    where: [...new Set(injected.map(({ request }) => pathOf(request)))],
    fix: `Pass both the name and the tag: getSpy(${nameOf(id)}, { name: …, tag: { key, value } }).`,
  });
}

/** A class that the subject gets only under another identifier would be built twice. */
export function refuseClassBehindOtherIdentifier(context: Context, id: Identifier): void {
  if (typeof id !== 'function') return;
  const nodes = planSubject(context);
  const bound = nodes.find(({ binding }) => binding && classOf(binding) === id)?.request;
  if (!bound || nodes.some(({ request }) => request.id === id)) return;
  throw problem('INVALID_ARGUMENT', {
    what: `Cannot spy on the class ${nameOf(id)}: it is asked for under another identifier, so nothing would get this instance.`,
    where: pathOf(bound),
    fix: `Pass that identifier to getSpy(): the ${kindOfIdentifier(bound.id)} ${nameOf(bound.id)}.`,
  });
}

function planSubject({ adapter, rule }: Context): Node[] {
  const { subject } = rule.settings;
  return subject === undefined ? [] : flatten(new DryRun(adapter, rule).plan({ id: subject }));
}
