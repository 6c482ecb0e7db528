// Finds what a constructor parameter or a property of a class asks for, by its name.
import { withParametersByName } from '../inversify/plain-class.js';
import { plannedClassOf } from '../model/binding.js';
import { problem, type AutoMockerError } from '../model/error.js';
import { nameOf, type Class } from '../model/identifier.js';
import type { Dependency } from '../model/request.js';
import { show } from '../model/show.js';
import { isSameSlot, nameWithSlot } from '../model/slot.js';
import { namedParametersOf } from '../parser/class-source.js';
import type { Context } from '../resolution/context.js';

export interface NamedDependency extends Dependency {
  /** A parameter's name, or a property's key. */
  readonly name: PropertyKey | undefined;
  /** The member in which an instance keeps it, if the source shows that. */
  readonly member: PropertyKey | undefined;
  /** The keys of the dependencies before it that ask for the same identifier and slot. */
  readonly twins: readonly PropertyKey[];
}

export function findDependency(
  context: Context,
  type: Class,
  wanted: PropertyKey,
): NamedDependency | undefined {
  const { all, namesOf, complete } = dependenciesOf(context, type);
  const found =
    all.find((each) => each.key === wanted || namesOf(each)?.name === wanted) ??
    all.find((each) => namesOf(each)?.member === wanted);
  return found && complete(found);
}

interface Dependencies {
  readonly all: Dependency[];
  readonly namesOf: (
    dependency: Dependency,
  ) => Pick<NamedDependency, 'name' | 'member'> | undefined;
  /** This compares it with all the others, so a search does it only for the one that it finds. */
  readonly complete: (dependency: Dependency) => NamedDependency;
}

function dependenciesOf({ adapter, rule }: Context, type: Class): Dependencies {
  const binding = withParametersByName(adapter.inversify, adapter.classBinding(type, 'Singleton'));
  const parameters = namedParametersOf(type);
  const all = adapter.classes.dependencies(plannedClassOf(binding) as Class);
  const namesOf: Dependencies['namesOf'] = ({ key }) =>
    typeof key === 'number' ? parameters[key] : { name: key, member: key };
  const complete = (dependency: Dependency): NamedDependency => {
    const { name, member } = namesOf(dependency) ?? {};
    const compiledName = binding.parameterNames?.get(dependency.id);
    const id = compiledName && rule.isProvided(compiledName) ? compiledName : dependency.id;
    const twins = all
      .slice(0, all.indexOf(dependency))
      .filter((each) => each.id === dependency.id && isSameSlot(each.slot, dependency.slot))
      .map((each) => each.key);
    return { ...dependency, id, isExact: true, name, member, twins };
  };
  return { all, namesOf, complete };
}

export function unknownDependency(
  context: Context,
  type: Class,
  wanted: PropertyKey,
): AutoMockerError {
  const dependencies = dependenciesOf(context, type);
  const all = dependencies.all.map(dependencies.complete);
  const describe = ({ key, name, id, slot }: NamedDependency): string => {
    const place = typeof key === 'number' ? `parameter ${key}` : 'property';
    return `${nameOf(name ?? key)} (${place}) asks for ${nameWithSlot(id, slot)}`;
  };
  const pattern = all.find(({ name }) => String(name).startsWith('{'));
  const inPattern = pattern
    ? ` A destructured parameter is one mock: getMockFor(${nameOf(pattern.key)}).${nameOf(wanted)}.`
    : '';
  const areNamesHidden = typeof wanted === 'string' && all.some(({ name }) => name === undefined);
  return problem('INVALID_ARGUMENT', {
    what: areNamesHidden
      ? `${nameOf(type)} has no dependency that can be found as ${show(wanted)}: its compiled source does not show the name of every parameter.`
      : `${nameOf(type)} has no injected parameter or property ${show(wanted)}.`,
    where: all.map(describe),
    fix: `${all.length > 0 ? 'Use one of these names or indexes.' : 'It has none at all.'}${inPattern} For a dependency of a dependency, use getMock(id).`,
  });
}
