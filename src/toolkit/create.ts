import type { Adapter } from '../inversify/adapter.js';
import type { ClassReader } from '../inversify/metadata.js';
import { withParametersByName } from '../inversify/plain-class.js';
import { AN_OBJECT, checkClass, checkOptions } from '../model/argument-checks.js';
import type { Binding } from '../model/binding.js';
import { constructorParametersOf } from '../parser/class-source.js';
import { problem } from '../model/error.js';
import { nameOf, type Class } from '../model/identifier.js';
import type { CreateOptions, Parameter } from '../model/options.js';
import { show } from '../model/show.js';
import type { Resolver } from '../resolution/resolver.js';
import type { Root } from '../resolution/root-resolution.js';

/** `create`: new real instances, with the arguments that the test gives. */
export class Creator {
  readonly #latest = new Map<Class, Binding>();

  constructor(
    private readonly resolver: Resolver,
    private readonly adapter: Adapter,
  ) {}

  /** The latest binding that was made for each class. */
  get bindings(): Binding[] {
    return [...this.#latest.values()];
  }

  create(type: Class, options?: CreateOptions): unknown {
    return this.resolver.resolve(this.#rootFor('create', type, options));
  }

  createAsync(type: Class, options?: CreateOptions): Promise<unknown> {
    return this.resolver.resolveAsync(this.#rootFor('createAsync', type, options));
  }

  #rootFor(call: string, type: Class, options?: CreateOptions): Root {
    const { adapter } = this;
    checkClass(call, type);
    checkOptions(call, options, { args: AN_OBJECT });
    const entries = Object.entries(options?.args ?? {});
    const givenArguments = entries.length > 0 ? byIndex(adapter.classes, type, entries) : undefined;
    // A new singleton each time: Inversify 6 refuses @preDestroy in any other scope.
    const binding = {
      ...withParametersByName(adapter.inversify, adapter.classBinding(type, 'Singleton')),
      givenArguments,
      isOwnedByTest: true,
    };
    this.#latest.set(type, binding);
    return { id: type, binding, asyncCall: `automocker.createAsync(${nameOf(type)})` };
  }
}

/** Decorators know of parameters that the source does not show, as behind a rest parameter. */
export function listParameters(classes: ClassReader, type: Class): Parameter[] {
  const named = constructorParametersOf(type).filter(({ isRest }) => !isRest);
  const length = Math.max(named.length, classes.parameterCount(type));
  return Array.from({ length }, (_, index) => ({
    name: named[index]?.name ?? String(index),
    index,
  }));
}

function byIndex(
  classes: ClassReader,
  type: Class,
  entries: [string, unknown][],
): Map<number, unknown> {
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
    const index = /^\d{1,3}$/.test(key)
      ? Number(key)
      : parameters.findIndex(({ name }) => name === key);
    if (index >= 0 && (rest || index < parameters.length)) give(index, value);
    else if (key !== rest?.name) throw unknownParameter(type, key, parameters, rest?.name);
    else [value].flat().forEach((item, offset) => give(parameters.length + offset, item));
  }
  return given;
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
