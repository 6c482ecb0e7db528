// The calls by which a test gets hold of mocks. Before an identifier is requested, each of them
// overrides it. Afterwards they find the mocks that the requests received.
import { mockOf, type MockState } from '../mocks/mock-state.js';
import type { Mock } from '../mocks/mock.js';
import { stub } from '../mocks/stub.js';
import { valueOf, type Value } from '../model/binding.js';
import { problem } from '../model/error.js';
import { nameOf } from '../model/identifier.js';
import { preferring } from '../model/lists.js';
import type { MockMode } from '../model/options.js';
import { pathOf } from '../model/request.js';
import { show } from '../model/show.js';
import { isSameSlot, nameWithSlot, NO_SLOT, reaches, type Target } from '../model/slot.js';
import { mocksIn, mocksOf, type Answer, type Override } from './answer.js';
import type { Context } from './context.js';
import { overriddenWithoutMock, receivedNoMock } from './error-messages.js';
import { argumentsFor } from './given-arguments.js';
import type { MockSetUps } from './mock-set-ups.js';
import type { MocksByIdentifier } from './mocks-by-identifier.js';
import type { Overrides } from './overrides.js';
import { mocksGivenTo, type AnsweredRequest } from './request-log.js';
import type { Rule } from './rule.js';

export interface MockContext extends Context {
  readonly mocks: MocksByIdentifier;
  readonly setUps: MockSetUps;
  readonly outer: () => MockContext | undefined;
}

export function getMock(context: MockContext, target: Target): object {
  const { rule, overrides, log, mocks } = context;
  const { id, slot } = target;
  refuseSubject(rule, target);
  const answered = log.has(id) ? mostRelevant(context, target) : undefined;
  if (answered?.[0]) {
    const mock = theMockIn(answered, target);
    borrow(overrides, target);
    pinIfInTime(context, target, mock);
    return mock;
  }
  const earlier = overrides.at(id, slot) ?? borrow(overrides, target);
  if (earlier) {
    const given = mocksOf(earlier);
    if (given.length === 0) throw overriddenWithoutMock(earlier);
    const mock = theOnly(given, target, []);
    // Add the override again in two cases. If `getMockFor` made it for one exact slot, `getMock`
    // widens it to every slot that it covers. If a later override hides it, this call makes it the
    // latest again.
    const isExact = earlier.isExact === true && target.isExact === true;
    if (isExact !== Boolean(earlier.isExact) || overrides.answering(id, slot) !== earlier)
      overrides.add({ ...earlier, isExact });
    return mock;
  }
  const given = givenInPlaceOf(context, target);
  if (given) return given;
  const mock = defaultMockAt(overrides, target) ?? mocks.get(id, slot);
  overrides.add(overrideOfGetMock({ id, slot, isExact: target.isExact }, [mock]));
  return mock.value as object;
}

/**
 * The mock that `defaults` set for this slot, so that `getMock` keeps its stubs. Returns
 * `undefined` unless the default is a single mock, and `getMock` then replaces the default.
 */
function defaultMockAt(overrides: Overrides, { id, slot }: Target): Value | undefined {
  const override = overrides.defaultAt(id, slot);
  return mocksOf(override).length === 1 && override?.values.length === 1
    ? override.values[0]
    : undefined;
}

/** The built subject never asked for what the option `args` gave it, and no new mock would reach it. */
function givenInPlaceOf({ adapter, subject }: MockContext, target: Target): object | undefined {
  const binding = subject.built && subject.source?.binding;
  const given = binding && argumentsFor(adapter.classes, binding, target);
  if (!given?.length) return undefined;
  const mocks = mocksIn(given.flat().map(valueOf));
  if (mocks.length > 0) return theOnly(mocks, target, []);
  throw problem('NOT_A_MOCK', {
    what: `${nameWithSlot(target.id, target.slot)} is not a mock: the option args gave the class under test ${show(given[0])} in its place.`,
    fix: 'Use that value, or remove it from args.',
  });
}

function overrideOfGetMock({ id, slot, isExact }: Target, values: readonly Value[]): Override {
  return { id, slot, isExact, method: 'getMock', values, mayBeForArgument: true };
}

/** The one mock that these requests received. */
export function theMockIn(answered: AnsweredRequest[], target: Target): object {
  const received = mocksGivenTo(answered);
  if (received.length === 0) throw receivedNoMock(answered[0] as AnsweredRequest);
  return theOnly(received, target, answered);
}

export function stubMock(context: MockContext, target: Target, members: object): object {
  const { overrides, setUps } = context;
  const proxy = getMock(context, target);
  const mock = mockOf(proxy) as MockState;
  const override = overrides.answering(target.id, target.slot);
  if (override && mocksOf(override).includes(proxy)) {
    stub(mock, members);
    share(context, override, members, mock);
  } else setUps.stubOne(mock, members);
  return proxy;
}

/**
 * Copies the stubbed members to the identifier's other mocks, such as those of named slots. If the
 * override is an outer automocker's, this is repeated in each automocker up to that one.
 */
function share(context: MockContext, override: Override, members: object, mock: MockState): void {
  const { overrides, setUps, outer } = context;
  setUps.shareMembers(override.id, override.slot, members, mock);
  const next = outer();
  if (next && !overrides.of(override.id).includes(override)) share(next, override, members, mock);
  else overrides.noteSharing(override);
}

/** `stub` with a mock. Another automocker's would be outside this one's `verify` and `reset`. */
export function stubHeldMock(context: MockContext, mock: MockState, members: object): void {
  const isOurs = (each: MockContext | undefined): boolean =>
    each !== undefined && (each.mockSet === mock.set || isOurs(each.outer()));
  if (isOurs(context)) return context.setUps.stubOne(mock, members);
  throw problem('INVALID_ARGUMENT', {
    what: `stub() was given the mock ${mock.path}, which belongs to another automocker.`,
    fix: 'Call stub() on the automocker that made it.',
  });
}

export function useMock(context: MockContext, target: Target, mode: MockMode): void {
  const { rule, overrides, mocks, setUps } = context;
  const { id, slot } = target;
  refuseSubject(rule, target);
  // Keep the mocks of an earlier override, such as `getMocks`, because the test may hold them. Its
  // other values and its real bindings are dropped.
  const listed = mocks.ownAmong(overrides.at(id, slot)?.values ?? []);
  const values = listed.length > 0 ? listed : [mocks.get(id, slot)];
  const override: Override = { id, slot, method: 'useMock', values };
  overrides.add(override);
  overrides.noteSharing(override);
  setUps.setMode(id, slot, mode);
  // Made now, so that its name does not depend on what looks at it first.
  void values[0]?.value;
}

export function getMocks(context: MockContext, target: Target, count: number): object[] {
  const { rule, overrides, mocks } = context;
  const { id, slot } = target;
  refuseSubject(rule, target);
  const received = mostRelevant(context, target)[0]?.answer.bindings;
  const known = received ?? borrow(overrides, target)?.values;
  if (known?.length === count && mocksIn(known).length === count) return mocksIn(known);
  const values = Array.from({ length: count }, (_, index) => mocks.get(id, slot, index));
  overrides.add({ id, slot, method: 'getMocks', values });
  return mocksIn(values);
}

export function addMock({ rule, overrides, mocks }: MockContext, target: Target): object {
  const { id, slot } = target;
  refuseSubject(rule, target);
  const bindings = rule.settings.solitary ? undefined : 'bindings';
  const earlier = overrides.at(id, slot) ?? overrides.outerAt(id, slot);
  const { values, real } = earlier ?? { values: [], real: bindings };
  const mock = mocks.get(id, slot, values.length);
  overrides.add({ id, slot, method: 'addMock', values: [...values, mock], real });
  return mock.value as object;
}

/** The outer automocker's override, if it gives mocks. `verify` and `reset` then cover them too. */
function borrow(overrides: Overrides, { id, slot }: Target): Override | undefined {
  const override = overrides.outerAt(id, slot);
  if (!override || mocksOf(override).length === 0) return undefined;
  overrides.borrowed.add(override);
  return override;
}

export function borrowedMocks({ borrowed }: Overrides): Mock[] {
  return [...borrowed].flatMap(mocksOf).map((mock) => mockOf(mock) as Mock);
}

/** Whether there is a subject, and it has yet to get its dependencies. */
function isBeforeBuild({ rule, log }: MockContext): boolean {
  const { subject } = rule.settings;
  return subject !== undefined && log.of(subject, NO_SLOT).length === 0;
}

/**
 * The past requests in which `getMock` looks for its mock. Injections into a class win over the
 * test's own `get` calls. Among those, requests for exactly this slot win.
 */
function mostRelevant(context: MockContext, target: Target): AnsweredRequest[] {
  const { id, slot } = target;
  const reached = context.log.of(id, slot).filter(({ request }) => reaches(target, request));
  const injected = reached.filter(({ request }) => request.parent);
  const fetched = isBeforeBuild(context) ? context.overrides.affectedBy(target) : reached;
  const relevant = injected.length > 0 ? injected : fetched;
  return preferring(relevant, ({ request }) => isSameSlot(request, slot));
}

/**
 * Makes `getMock(id)` an override even though `id` was requested before, as by `get(id)`. Without
 * that, the subject could still get something else, such as a binding that is loaded later. It is
 * safe only before the subject is built, and only if every request so far got this same mock.
 */
function pinIfInTime(context: MockContext, target: Target, mock: object): void {
  const { overrides, rule } = context;
  const { id, slot } = target;
  const hasSubject = rule.settings.subject !== undefined;
  if (hasSubject && !isBeforeBuild(context)) return;
  // Without a subject, we cannot tell if the build is over. So pin only this exact slot.
  const isExact = target.isExact === true || !hasSubject;
  const current = overrides.at(id, slot) ?? overrides.outerAt(id, slot);
  if (current && (isExact || !current.isExact)) return;
  const answers = overrides.affectedBy({ id, slot, isExact }).map(({ answer }) => answer.bindings);
  const isTheMock = (bindings: Answer['bindings']): boolean =>
    bindings?.length === 1 && mocksIn(bindings)[0] === mock;
  if (answers.length === 0 || !answers.every(isTheMock)) return;
  overrides.pin(overrideOfGetMock({ id, slot, isExact }, answers[0] as readonly Value[]));
}

function theOnly(mocks: object[], { id, slot }: Target, answered: AnsweredRequest[]): object {
  if (mocks.length === 1) return mocks[0] as object;
  const name = nameOf(id);
  const spansSlots = answered.some(({ request }) => !isSameSlot(request, slot));
  throw problem('AMBIGUOUS_SLOT', {
    what: `Cannot tell which mock of ${name} you mean: there are ${mocks.length}.`,
    where: [...new Set(answered.map(({ request }) => pathOf(request)))],
    fix: spansSlots
      ? `Pass its name or tag: getMock(${name}, { name: … }) or getMock(${name}, { tag: { key, value } }).`
      : `Use the mocks that getMocks(${name}, count) or addMock(${name}) returned.`,
  });
}

function refuseSubject(rule: Rule, { id, slot }: Target): void {
  if (!rule.isSubject(id, slot) || rule.isSettingDefaults) return;
  throw problem('NOT_A_MOCK', {
    what: `${nameOf(id)} is the subject (the class under test), which is never mocked.`,
    fix: `Read classUnderTest, or stub some of its methods with getSpy(${nameOf(id)}).`,
  });
}
