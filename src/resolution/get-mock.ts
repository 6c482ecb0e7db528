// The calls by which a test gets hold of mocks. Before an identifier is requested, each of them
// overrides it. Afterwards they find the mocks that the requests received.
import { mockOf, type MockState } from '../mocks/mock-state.js';
import { isValue, type BindingOrValue } from '../model/binding.js';
import type { MockMode } from '../model/options.js';
import { isSameSlot, reaches, type Target } from '../model/slot.js';
import {
  overriddenWithoutMock,
  receivedNoMock,
  severalMocks,
  subjectIsNoMock,
} from './error-messages.js';
import type { MocksByIdentifier } from './mocks-by-identifier.js';
import type { Overrides } from './overrides.js';
import type { AnsweredRequest, RequestLog } from './request-log.js';
import type { Rule } from './rule.js';

export interface MockContext {
  readonly rule: Rule;
  readonly overrides: Overrides;
  readonly log: RequestLog;
  readonly mocks: MocksByIdentifier;
}

export function getMock({ rule, overrides, log, mocks }: MockContext, target: Target): object {
  const { id, slot } = target;
  refuseSubject(rule, target);
  const answered = log.has(id) ? mostRelevant(log, target) : undefined;
  if (answered?.[0]) {
    const received = mocksIn(answered.flatMap(({ answer }) => answer.bindings ?? []));
    if (received.length === 0) throw receivedNoMock(answered[0]);
    return theOnly(received, target, answered);
  }
  const earlier = overrides.at(id, slot);
  if (earlier) {
    const given = earlier.method === 'useFactory' ? [] : mocksIn(earlier.values);
    if (given.length === 0) throw overriddenWithoutMock(earlier);
    // `getMockFor` made it for one slot alone, and `getMock` widens it.
    if (earlier.isExact && !target.isExact) overrides.add({ ...earlier, isExact: false });
    return theOnly(given, target, []);
  }
  const mock = mocks.get(id, slot);
  overrides.add({ id, slot, isExact: target.isExact, method: 'getMock', values: [mock] });
  return mock.value as object;
}

export function useMock(context: MockContext, target: Target, mode: MockMode): void {
  const { overrides, mocks } = context;
  refuseSubject(context.rule, target);
  const mock = mocks.get(target.id, target.slot);
  overrides.add({ ...target, method: 'useMock', values: [mock] });
  (mockOf(mock.value) as MockState).mode = mode;
}

export function getMocks(context: MockContext, target: Target, count: number): object[] {
  const { rule, overrides, log, mocks } = context;
  const { id, slot } = target;
  refuseSubject(rule, target);
  const received = mostRelevant(log, target)[0]?.answer.bindings;
  if (received?.length === count && mocksIn(received).length === count) return mocksIn(received);
  const values = Array.from({ length: count }, (_, index) => mocks.get(id, slot, index));
  overrides.add({ id, slot, method: 'getMocks', values });
  return mocksIn(values);
}

export function addMock({ rule, overrides, mocks }: MockContext, target: Target): object {
  const { id, slot } = target;
  refuseSubject(rule, target);
  const bindings = rule.settings.solitary ? undefined : 'bindings';
  const { values, real } = overrides.at(id, slot) ?? { values: [], real: bindings };
  const mock = mocks.get(id, slot, values.length);
  overrides.add({ id, slot, method: 'addMock', values: [...values, mock], real });
  return mock.value as object;
}

/** What built objects received counts before what the test fetched, and the exact slot first. */
function mostRelevant(log: RequestLog, target: Target): AnsweredRequest[] {
  const { id, slot } = target;
  const prefer = (
    all: AnsweredRequest[],
    test: (each: AnsweredRequest) => unknown,
  ): AnsweredRequest[] => (all.some(test) ? all.filter(test) : all);
  const reached = log.of(id, slot).filter(({ request }) => reaches(target, request));
  const injected = prefer(reached, ({ request }) => request.parent);
  return prefer(injected, ({ request }) => isSameSlot(request, slot));
}

function mocksIn(bindings: readonly BindingOrValue[]): object[] {
  const values = bindings.filter(isValue).map(({ value }) => value);
  return [...new Set(values.filter((value): value is object => mockOf(value) !== undefined))];
}

function theOnly(mocks: object[], target: Target, answered: AnsweredRequest[]): object {
  if (mocks.length === 1) return mocks[0] as object;
  throw severalMocks(
    target,
    mocks.length,
    answered.map(({ request }) => request),
  );
}

function refuseSubject(rule: Rule, { id, slot }: Target): void {
  if (rule.isSubject(id, slot)) throw subjectIsNoMock(id);
}
