// `getMockFor`: finds what a constructor parameter or a property of the subject asks for.
import { withParametersByName } from '../inversify/plain-class.js';
import { checkArgument } from '../model/argument-checks.js';
import { plannedClassOf } from '../model/binding.js';
import { constructorParametersOf } from '../parser/class-source.js';
import { problem, type AutoMockerError } from '../model/error.js';
import { nameOf, type Class, type Identifier } from '../model/identifier.js';
import type { Dependency } from '../model/request.js';
import { show } from '../model/show.js';
import { isSameSlot, nameWithSlot, type Target } from '../model/slot.js';
import type { Modules } from '../resolution/modules.js';
import type { AnsweredRequest, RequestLog } from '../resolution/request-log.js';
import type { Resolver } from '../resolution/resolver.js';
import { classBehind, noClassBehind, type SubjectContext } from './subject-class.js';

export interface DependencyContext extends SubjectContext {
  readonly log: RequestLog;
  readonly modules: Modules;
  readonly resolver: Resolver;
}

interface NamedDependency extends Dependency {
  /** A parameter's name, and the member that keeps it. A property's key. */
  readonly names: readonly PropertyKey[];
}

const A_NAME_OR_INDEX = {
  text: "the name of a constructor parameter or property, or a parameter's index",
  test: (value: unknown) => ['string', 'symbol', 'number'].includes(typeof value),
};

export function findDependency(
  context: DependencyContext,
  subject: Identifier,
  wanted: PropertyKey,
): Target {
  checkArgument('getMockFor', 'name', wanted, A_NAME_OR_INDEX);
  let type = classBehind(context, subject);
  let found = type && pick(dependenciesOf(context, type), wanted);
  const wasUnused = context.log.all().length === 0;
  // Wiring may build things that later overrides would miss, so it runs only if it has to.
  if (!found) {
    context.resolver.wireIfDue();
    if (!type) context.modules.requireLoaded('automocker.build(), and then getMockFor(…),');
    type = classBehind(context, subject);
    found = type && pick(dependenciesOf(context, type), wanted);
    if (found && wasUnused) checkNotBuiltByWire(context.log, found, wanted);
  }
  if (!type) throw noClassBehind(subject);
  if (!found) throw unknownDependency(type, wanted, dependenciesOf(context, type));
  return { id: found.id, slot: found.slot, isExact: true };
}

function checkNotBuiltByWire(log: RequestLog, { id, slot }: Target, wanted: PropertyKey): void {
  const isReal = ({ request, answer }: AnsweredRequest): boolean =>
    isSameSlot(request, slot) && (answer.line === 'binding' || answer.line === 'class');
  if (!log.of(id, slot).some(isReal)) return;
  throw problem('NOT_A_MOCK', {
    what: `getMockFor(${show(wanted)}) had to run the wire function to find the class under test, and that function resolved ${nameWithSlot(id, slot)} to a real object.`,
    fix: `Call getMock(${nameOf(id)}) instead, or pass the class itself to the automocker.`,
  });
}

function pick(all: NamedDependency[], wanted: PropertyKey): NamedDependency | undefined {
  return (
    all.find(({ key, names }) => key === wanted || names[0] === wanted) ??
    all.find(({ names }) => names.includes(wanted))
  );
}

function dependenciesOf({ adapter }: SubjectContext, type: Class): NamedDependency[] {
  const binding = withParametersByName(adapter.inversify, adapter.classBinding(type, 'Singleton'));
  const parameters = constructorParametersOf(type);
  return adapter.classes.dependencies(plannedClassOf(binding) as Class).map((dependency) => {
    const { key } = dependency;
    if (typeof key !== 'number') return { ...dependency, names: [key] };
    const { name, member } = parameters[key] ?? {};
    return { ...dependency, names: [name, member].filter((each) => each !== undefined) };
  });
}

function unknownDependency(
  type: Class,
  wanted: PropertyKey,
  all: NamedDependency[],
): AutoMockerError {
  const describe = ({ key, names: [name], id, slot }: NamedDependency): string => {
    const place = typeof key === 'number' ? `parameter ${key}` : 'property';
    return `${nameOf(name ?? key)} (${place}) asks for ${nameWithSlot(id, slot)}`;
  };
  const pattern = all.find(({ names: [name] }) => String(name).startsWith('{'));
  const inPattern = pattern
    ? ` A destructured parameter is one mock: getMockFor(${nameOf(pattern.key)}).${nameOf(wanted)}.`
    : '';
  return problem('INVALID_ARGUMENT', {
    what: `${nameOf(type)} has no injected parameter or property ${show(wanted)}.`,
    where: all.map(describe),
    fix: `${all.length > 0 ? 'Use one of these names or indexes.' : 'It has none at all.'}${inPattern} For a dependency of a dependency, use getMock(id).`,
  });
}
