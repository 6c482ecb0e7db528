// The constructor arguments that a test gives in `args`, to `create` or for the subject.
import type { Adapter } from '../inversify/adapter.js';
import type { ClassReader } from '../inversify/metadata.js';
import { classOf, isValue, type Binding, type BindingOrValue } from '../model/binding.js';
import { problem } from '../model/error.js';
import { nameOf, type Class, type Identifier } from '../model/identifier.js';
import type { CreateOptions, Parameter } from '../model/options.js';
import { ancestorsOf, type Request } from '../model/request.js';
import { show } from '../model/show.js';
import { hasNameOrTag } from '../model/slot.js';
import { entryOf } from '../model/slot-map.js';
import { constructorParametersOf, namedParametersOf } from '../parser/class-source.js';

type Args = CreateOptions['args'];

/** The option `args`. Whoever asks for the subject's binding gets a copy that has the arguments. */
export class SubjectArguments {
  readonly #copies = new Map<BindingOrValue, Binding>();

  constructor(
    private readonly args: Args,
    private readonly adapter: Adapter,
    private readonly subject: Identifier,
  ) {}

  applyTo<B extends BindingOrValue>(binding: B, request: Request): B | Binding {
    if (hasNameOrTag(request) || !this.#identifiers().has(request.id)) return binding;
    const type = classOf(binding);
    const isAlias = !isValue(binding) && this.adapter.isAlias(binding);
    const isRoot = ancestorsOf(request).every((step) => this.adapter.isAlias(step.binding));
    if (!type && !isAlias && isRoot) throw notBoundToClass(request);
    // A binding that is only for certain consumers, such as what the subject wraps, is not its own.
    if (!type || (!isRoot && request.consultsAncestors(binding as Binding))) return binding;
    return entryOf(this.#copies, binding, () => ({
      ...this.adapter.unbuilt(binding as Binding),
      givenArguments: argumentsByIndex(this.adapter.classes, type, this.args),
    }));
  }

  /** The subject's identifier, and those to which it is an alias. */
  #identifiers(): Set<Identifier> {
    const { adapter } = this;
    const found = new Set([this.subject]);
    for (const id of found) {
      for (const binding of adapter.reachableBindings(id))
        found.add(adapter.aliasTarget(binding) ?? id);
    }
    return found;
  }
}

function notBoundToClass({ id }: Request): Error {
  return problem('INVALID_OPTION', {
    what: `The option args has no constructor to go to: ${nameOf(id)} is not bound to a class.`,
    fix: `Remove args, or name the class with useReal(${nameOf(id)}, TheClass).`,
  });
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
