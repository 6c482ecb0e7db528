import { problem } from '../errors.js';
import { nameOf, type Class } from '../identifiers.js';
import type { CreateOptions, Parameter } from '../options.js';
import type { Root } from '../resolution/attempt.js';
import type { Resolver } from '../resolution/resolver.js';
import { constructorParametersOf } from '../source.js';
import { show } from '../text.js';
import { AN_OBJECT, checkClass, checkOptions } from '../validation.js';

export function create(resolver: Resolver, type: Class, options?: CreateOptions): unknown {
  return resolver.resolve(rootFor(resolver, 'create', type, options));
}

export function createAsync(
  resolver: Resolver,
  type: Class,
  options?: CreateOptions,
): Promise<unknown> {
  return resolver.resolveAsync(rootFor(resolver, 'createAsync', type, options));
}

/** Decorators know of parameters that the source does not show, as behind a rest parameter. */
export function parametersOf(resolver: Resolver, type: Class): Parameter[] {
  const named = constructorParametersOf(type).filter(({ isRest }) => !isRest);
  const length = Math.max(named.length, resolver.adapter.classes.parameterCount(type));
  return Array.from({ length }, (_, index) => ({
    name: named[index]?.name ?? String(index),
    index,
  }));
}

function rootFor(resolver: Resolver, call: string, type: Class, options?: CreateOptions): Root {
  checkClass(call, type);
  checkOptions(call, options, { args: AN_OBJECT });
  const entries = Object.entries(options?.args ?? {});
  const given = entries.length > 0 ? byIndex(resolver, type, entries) : undefined;
  // A new singleton each time: Inversify 6 refuses @preDestroy in any other scope.
  const forced = { ...resolver.adapter.classBinding(type, 'Singleton'), given, isDisowned: true };
  resolver.created.set(type, forced);
  return { id: type, forced, asyncCall: `automocker.createAsync(${nameOf(type)})` };
}

function byIndex(
  resolver: Resolver,
  type: Class,
  entries: [string, unknown][],
): Map<number, unknown> {
  const parameters = parametersOf(resolver, type);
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
