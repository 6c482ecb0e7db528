// Causes of a failure that lie in the wiring, and that the error itself does not show.
import type { Adapter } from '../inversify/adapter.js';
import { classOf } from '../model/binding.js';
import { nameOf, type Class, type Identifier } from '../model/identifier.js';
import { pathOf } from '../model/request.js';
import { nameWithSlot } from '../model/slot.js';
import { gives, type Override } from '../resolution/answer.js';
import type { IsBound } from '../resolution/is-bound.js';
import type { Overrides } from '../resolution/overrides.js';
import type { AnsweredRequest, RequestLog } from '../resolution/request-log.js';

export interface HintContext {
  readonly adapter: Adapter;
  readonly log: RequestLog;
  readonly isBound: IsBound;
  readonly overrides: Overrides;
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

/** A sentence for each likely cause of an error with this message. `types` were built unasked. */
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
