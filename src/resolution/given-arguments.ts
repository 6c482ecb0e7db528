// The constructor arguments that a test gives in `args`, to `create` or for the subject.
import type { ClassReader } from '../inversify/metadata.js';
import { plannedClassOf, type Binding } from '../model/binding.js';
import { problem } from '../model/error.js';
import { nameOf, type Class } from '../model/identifier.js';
import type { CreateOptions, Parameter } from '../model/options.js';
import type { Dependency } from '../model/request.js';
import { show } from '../model/show.js';
import { reaches, type Target } from '../model/slot.js';
import { constructorParametersOf, namedParametersOf } from '../parser/class-source.js';

type Args = CreateOptions['args'];

/** The arguments of a binding that stand for dependencies which the target covers. */
export function argumentsFor(classes: ClassReader, binding: Binding, target: Target): unknown[] {
  return replacedDependencies(classes, binding)
    .filter(({ id, slot }) => id === target.id && reaches(target, slot))
    .map(({ key }) => binding.givenArguments?.get(key as number));
}

/** What the class would have asked for, but for the arguments that the test gave. */
export function replacedDependencies(classes: ClassReader, binding: Binding): Dependency[] {
  const [type, given] = [plannedClassOf(binding), binding.givenArguments];
  return type && given
    ? classes.dependencies(type).filter(({ key }) => given.has(key as number))
    : [];
}

/** Decorators know of parameters that the source does not show, as behind a rest parameter. */
export function listParameters(classes: ClassReader, type: Class): Parameter[] {
  const named = namedParametersOf(type);
  const length = Math.max(named.length, classes.parameterCount(type));
  return Array.from({ length }, (_, index) => ({
    name: named[index]?.name ?? String(index),
    index,
  }));
}

export function argumentsByIndex(
  classes: ClassReader,
  type: Class,
  args: Args,
): Map<number, unknown> | undefined {
  const entries = Object.entries(args ?? {});
  if (entries.length === 0) return undefined;
  const parameters = listParameters(classes, type);
  const rest = constructorParametersOf(type).find(({ isRest }) => isRest);
  const given = new Map<number, unknown>();
  const give = (index: number, value: unknown): void => {
    if (given.has(index)) {
      throw problem('INVALID_ARGUMENT', {
        what: `Parameter ${index} of ${nameOf(type)} is given twice, by name and by index.`,
        fix: 'Remove one of the two.',
      });
    }
    given.set(index, value);
  };
  for (const [key, value] of entries) {
    const index = /^\d{1,3}$/.test(key) ? Number(key) : indexOfParameter(type, key);
    if (index >= 0 && (rest || index < parameters.length)) give(index, value);
    else if (key !== rest?.name) throw unknownParameter(type, key, parameters, rest?.name);
    else [value].flat().forEach((item, offset) => give(parameters.length + offset, item));
  }
  return given;
}

/** The index of the parameter that has this name in the compiled class, or had it in the source. */
export function indexOfParameter(type: Class, name: PropertyKey): number {
  const parameters = namedParametersOf(type);
  return parameters.findIndex((each) => each.name === name || each.writtenName === name);
}

function unknownParameter(type: Class, key: string, parameters: Parameter[], rest?: string): Error {
  const names = parameters.map(({ name, index }) => `${index}: ${name}`);
  if (rest) names.push(`${names.length}: ...${rest}`);
  return problem('INVALID_ARGUMENT', {
    what: `The constructor of ${nameOf(type)} has no parameter ${show(key)}.`,
    where: names,
    fix: names.length > 0 ? 'Use one of these names or indexes.' : 'It takes none: leave args out.',
  });
}
