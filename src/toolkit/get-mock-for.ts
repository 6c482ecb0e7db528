// `getMockFor`. What it returns is what the subject holds under that name, or it or the build throws.
import { mockOf } from '../mocks/mock-state.js';
import { checkArgument, isKey } from '../model/argument-checks.js';
import { classOf, type Binding } from '../model/binding.js';
import { problem, type AutoMockerError } from '../model/error.js';
import { nameOf, type Class } from '../model/identifier.js';
import { preferring } from '../model/lists.js';
import { show } from '../model/show.js';
import { isSameSlot, nameWithSlot } from '../model/slot.js';
import { mocksOf } from '../resolution/answer.js';
import { receivedNoMock } from '../resolution/error-messages.js';
import { getMock, theMockIn, type MockContext } from '../resolution/get-mock.js';
import type { Modules } from '../resolution/modules.js';
import { consumerOf, mocksGivenTo, type AnsweredRequest } from '../resolution/request-log.js';
import type { Subject } from '../resolution/subject.js';
import { findDependency, unknownDependency, type NamedDependency } from './named-dependency.js';
import { bindingBehind, classBehind, noClassBehind } from './subject-class.js';

export interface MockForContext extends MockContext {
  readonly modules: Modules;
}

/** The name that the test gave, and what was found for it in the subject's class. */
interface Found {
  readonly wanted: PropertyKey;
  readonly binding: Binding | undefined;
  readonly type: Class | undefined;
  readonly dependency: NamedDependency | undefined;
}

const A_NAME_OR_INDEX = {
  text: "the name of a constructor parameter or property, or a parameter's index",
  test: isKey,
};

export function getMockFor(context: MockForContext, wanted: PropertyKey): object {
  const { subject, overrides } = context;
  checkArgument('getMockFor', 'name', wanted, A_NAME_OR_INDEX);
  const found = findAfterWiring(context, wanted);
  const { binding, type, dependency } = found;
  if (!type) throw noClassBehind(subject.id);
  if (!dependency) throw unknownDependency(context, type, wanted);
  if (binding?.givenArguments?.has(dependency.key as number)) {
    return givenMock(binding.givenArguments.get(dependency.key as number), wanted);
  }
  const received = receivedBy(context, found);
  if (received) return theMockIn([received], dependency);
  if (subject.built) return mockHeldBy(context, subject.built.instance, found);

  const mock = getMock(context, dependency);
  const { id, slot } = dependency;
  const override = overrides.answering(id, slot);
  subject.addCheck((instance) => {
    // The test may override it again, and the last call wins.
    const latest = overrides.answering(id, slot);
    if (latest !== override && !mocksOf(latest).includes(mock)) return;
    if (!holds(context, instance, found, mock)) throw notHeld(subject, wanted);
  });
  return mock;
}

/** Wiring may build things that later overrides would miss, so it runs only if it has to. */
function findAfterWiring(context: MockForContext, wanted: PropertyKey): Found {
  const { log, modules, resolver } = context;
  const early = find(context, wanted);
  if (early.dependency) return early;
  const wasUnused = log.all().length === 0;
  resolver.wireIfDue();
  if (!early.type) modules.requireLoaded('automocker.build(), and then getMockFor(…),');
  const found = find(context, wanted);
  const { dependency } = found;
  const isReal = ({ answer }: AnsweredRequest): boolean =>
    answer.line === 'binding' || answer.line === 'class';
  if (!dependency || !wasUnused || !requestsFor(context, dependency).some(isReal)) return found;
  throw problem('NOT_A_MOCK', {
    what: `getMockFor(${show(wanted)}) had to run the wire or createContainer function to find the class under test, and that function resolved ${nameWithSlot(dependency.id, dependency.slot)} to a real object.`,
    fix: `Call getMock(${nameOf(dependency.id)}) instead, or pass the class itself to the automocker.`,
  });
}

function find(context: MockForContext, wanted: PropertyKey): Found {
  const { id, built, source } = context.subject;
  if (built) return findIn(context, source?.binding, wanted);
  return findIn(context, needsBinding(context) ? bindingBehind(context, id) : undefined, wanted);
}

/**
 * Whether to look for the subject's binding, which costs a dry run. That is needless if the
 * subject is a class with no binding, override or `args`, and nothing has been requested yet.
 */
function needsBinding({ subject, rule, log }: MockForContext): boolean {
  const { id } = subject;
  const isUntouched = !rule.isProvided(id) && !rule.settings.args && log.all().length === 0;
  return typeof id !== 'function' || !isUntouched;
}

function findIn(context: MockForContext, binding: Binding | undefined, wanted: PropertyKey): Found {
  const type = classBehind(binding, context.subject.id);
  return { wanted, binding, type, dependency: type && findDependency(context, type, wanted) };
}

function requestsFor({ log }: MockForContext, { id, slot }: NamedDependency): AnsweredRequest[] {
  return log.of(id, slot).filter(({ request }) => isSameSlot(request, slot));
}

/** The request that Inversify made for the dependency, when it built the binding's class. */
function receivedBy(context: MockForContext, found: Found): AnsweredRequest | undefined {
  const { binding, dependency } = found;
  if (!binding || !dependency) return undefined;
  const all = requestsFor(context, dependency).filter(
    ({ request }) => !request.beginsPlan && consumerOf(request) === binding.id,
  );
  // A transient may have been built for others too.
  const ofSubject = context.subject.source?.request;
  const requests = preferring(all, ({ request }) => request.parent?.request === ofSubject);
  const earlier = dependency.twins.filter((key) => !binding.givenArguments?.has(key as number));
  return requests[earlier.length] ?? requests.at(-1);
}

/** For a subject that the user's own code constructed, as in a dynamic value. */
function mockHeldBy(context: MockForContext, instance: unknown, found: Found): object {
  const answered = requestsFor(context, found.dependency as NamedDependency);
  const mocks = mocksGivenTo(answered);
  const held = mocks.find((mock) => holds(context, instance, found, mock));
  if (held) return held;
  throw answered[0] && mocks.length === 0
    ? receivedNoMock(answered[0])
    : notHeld(context.subject, found.wanted);
}

/**
 * Whether the built subject has `mock` under the wanted name. `early` was found before the build,
 * and a later binding or override may have changed the class. So the name is looked up again.
 */
function holds(context: MockForContext, instance: unknown, early: Found, mock: object): boolean {
  const dependency = early.dependency as NamedDependency;
  const hasMock = (each?: AnsweredRequest): boolean =>
    mocksGivenTo(each ? [each] : []).includes(mock);
  const kept =
    dependency.member && Reflect.getOwnPropertyDescriptor(Object(instance), dependency.member);
  if (kept && [kept.value].flat().includes(mock)) return true;
  const binding = context.subject.source?.binding;
  if (binding && classOf(binding))
    return hasMock(receivedBy(context, findIn(context, binding, early.wanted)));
  // The user's own code called the constructor, and the class keeps no member of that name. We cannot
  // see what it was given, so we accept that the instance has the class and the mock was requested.
  return (
    !kept &&
    instance instanceof (early.type as Class) &&
    requestsFor(context, dependency).some(hasMock)
  );
}

function givenMock(value: unknown, wanted: PropertyKey): object {
  if (mockOf(value)) return value as object;
  throw problem('NOT_A_MOCK', {
    what: `The parameter ${show(wanted)} is not a mock: the option args gives it ${show(value)}.`,
    fix: 'Use that value, or remove it from args.',
  });
}

function notHeld({ id, source }: Subject, wanted: PropertyKey): AutoMockerError {
  const type = source && classOf(source.binding);
  const cause = type
    ? `It was built as ${nameOf(type)}, which got something else under that name, or nothing.`
    : 'Your own code constructed it, and gave it something else.';
  return problem('NOT_A_MOCK', {
    what: `The subject ${nameOf(id)} does not hold the mock of getMockFor(${show(wanted)}). ${cause}`,
    fix: 'Print explain() to see what it gets, and call getMock(id) with an identifier that it asks for, before anything is built.',
  });
}
