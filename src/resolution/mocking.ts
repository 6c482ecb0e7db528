// The calls by which a test gets hold of mocks.
import { problem, type AutoMockerError } from '../errors.js';
import { nameOf } from '../identifiers.js';
import { isValue, labelOf, pathOf, type Supply } from '../inversify/request.js';
import { Mock } from '../mocks/mock.js';
import type { Handout } from './handouts.js';
import type { Override } from './overrides.js';
import { override, type Target } from './overriding.js';
import type { Resolver } from './resolver.js';
import { isSameSlot } from './slots.js';

export function getMock(resolver: Resolver, target: Target): object {
  const { id, slot } = target;
  refuseSubject(resolver, target);
  const handouts = relevantHandouts(resolver, target);
  if (handouts.length > 0) {
    const mocks = mocksIn(handouts.flatMap(({ answer }) => answer.supplies ?? []));
    if (mocks.length === 0) throw handedOutReal(target, handouts[0] as Handout);
    return theOnly(mocks, target, handouts);
  }
  const earlier = resolver.overrides.at(id, slot);
  if (earlier) {
    const mocks = earlier.method === 'useFactory' ? [] : mocksIn(earlier.values);
    if (mocks.length === 0) throw overridden(earlier);
    return theOnly(mocks, target, []);
  }
  const mock = resolver.mocks.get(id, slot);
  override(resolver, { id, slot, method: 'getMock', values: [mock] });
  return mock.value as object;
}

export function getMocks(resolver: Resolver, target: Target, count: number): object[] {
  const { id, slot } = target;
  refuseSubject(resolver, target);
  const supplies = relevantHandouts(resolver, target)[0]?.answer.supplies;
  if (supplies?.length === count && mocksIn(supplies).length === count) return mocksIn(supplies);
  const values = Array.from({ length: count }, (_, index) => resolver.mocks.get(id, slot, index));
  override(resolver, { id, slot, method: 'getMocks', values });
  return mocksIn(values);
}

export function addMock(resolver: Resolver, target: Target): object {
  const { id, slot } = target;
  refuseSubject(resolver, target);
  const bindings = resolver.rule.settings.solitary ? undefined : 'bindings';
  const { values, real } = resolver.overrides.at(id, slot) ?? { values: [], real: bindings };
  const mock = resolver.mocks.get(id, slot, values.length);
  override(resolver, { id, slot, method: 'addMock', values: [...values, mock], real });
  return mock.value as object;
}

/** What built objects received counts before what the test fetched, and the exact slot first. */
function relevantHandouts(resolver: Resolver, { id, slot }: Target): Handout[] {
  const prefer = (handouts: Handout[], test: (each: Handout) => unknown): Handout[] =>
    handouts.some(test) ? handouts.filter(test) : handouts;
  const received = prefer(resolver.handouts.of(id, slot), ({ request }) => request.parent);
  return prefer(received, ({ request }) => isSameSlot(request, slot));
}

function mocksIn(supplies: readonly Supply[]): object[] {
  const values = supplies.filter(isValue).map(({ value }) => value);
  return [...new Set(values.filter((value): value is object => Mock.of(value) !== undefined))];
}

function theOnly(mocks: object[], { id, slot }: Target, handouts: Handout[]): object {
  if (mocks.length === 1) return mocks[0] as object;
  const name = nameOf(id);
  const spansSlots = handouts.some(({ request }) => !isSameSlot(request, slot));
  throw problem('AMBIGUOUS_SLOT', {
    what: `Cannot tell which mock of ${name} you mean: there are ${mocks.length}.`,
    where: [...new Set(handouts.map(({ request }) => pathOf(request)))],
    fix: spansSlots
      ? `Name the slot: getMock(${name}, { name: … }) or getMock(${name}, { tag: { key, value } }).`
      : `Use the mocks that getMocks(${name}, count) or addMock(${name}) returned.`,
  });
}

function refuseSubject(resolver: Resolver, { id, slot }: Target): void {
  if (!resolver.rule.isSubject(id, slot)) return;
  throw problem('NOT_A_MOCK', {
    what: `${nameOf(id)} is the subject, which is never mocked.`,
    fix: `Read classUnderTest, or stub some of its methods with getSpy(${nameOf(id)}).`,
  });
}

function overridden({ id, slot, method }: Override, where?: string): AutoMockerError {
  const name = nameOf(id);
  return problem('NOT_A_MOCK', {
    what: `${labelOf(id, slot)} is not a mock: the test called ${method}(${name}).`,
    where,
    fix: `Use get(${name}) for the object, getSpy(${name}) to spy on it, or remove that call.`,
  });
}

function handedOutReal({ id }: Target, { request, answer }: Handout): AutoMockerError {
  const [earlier] = answer.overrides ?? [];
  if (earlier) return overridden(earlier, pathOf(request));
  const name = nameOf(id);
  const fates = { placeholder: 'handed out as an empty value', 'left out': 'left out' };
  const fate = fates[answer.line as keyof typeof fates] as string | undefined;
  return problem('NOT_A_MOCK', {
    what: `${labelOf(id, request)} is not a mock: it was already ${fate ?? 'handed out for real'}.`,
    where: pathOf(request),
    fix: `Call getMock(${name}) before the first read of classUnderTest${fate ? `, or inject(${name}, …).` : `, or spy on the real one with getSpy(${name}).`}`,
  });
}
