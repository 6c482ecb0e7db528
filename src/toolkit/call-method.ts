import { addNote } from '../diagnostics/error-note.js';
import type { HintContext } from '../diagnostics/hints.js';
import { parameterTypesOf } from '../inversify/metadata.js';
import { mockOf } from '../mocks/mock-state.js';
import { checkArgument } from '../model/argument-checks.js';
import { parametersOf } from '../parser/class-source.js';
import { problem } from '../model/error.js';
import { nameOf, type Class } from '../model/identifier.js';
import { show } from '../model/show.js';
import { isPromise, isObject, membersOf, type Code } from '../model/values.js';
import { EMPTY_VALUES } from '../resolution/empty-values.js';
import { needsValue } from '../resolution/error-messages.js';

export function callMethod(
  context: HintContext,
  target: object,
  key: PropertyKey,
  leading: unknown[],
): unknown {
  checkArgument('callMethod', 'target', target, { text: 'an instance or a class', test: isObject });
  const type = (typeof target === 'function' ? target : target.constructor) as Class | undefined;
  const owner = nameOf(type);
  const method: unknown = Reflect.get(target, key);
  if (typeof method !== 'function') throw noSuchMethod(target, owner, key);

  const types = parameterTypesOf(target, key);
  const declared = parametersOf(mockOf(method)?.origin.original ?? method) ?? [];
  // A decorator's wrapper takes only a rest parameter, and hides what the method takes.
  const restAt = declared.findIndex(({ isRest }) => isRest);
  const count =
    restAt > 0 ? restAt : Math.max(types.length, restAt < 0 ? declared.length : 0, method.length);
  const args = [...leading];
  for (let index = args.length; index < count; index++) {
    const { name = String(index), hasDefault = false } = declared[index]?.isRest
      ? {}
      : (declared[index] ?? {});
    const path = `${owner}.${nameOf(key)}(${name})`;
    args.push(hasDefault ? undefined : argumentFor(context, types[index], path));
  }

  const since = context.mockSet.unstubbedCount;
  const explain = (error: unknown): never => {
    addNote(context, error, { since, type });
    throw error;
  };
  try {
    const result = (method as Code).apply(target, args);
    return isPromise(result) ? result.catch(explain) : result;
  } catch (error) {
    return explain(error);
  }
}

function argumentFor(context: HintContext, type: unknown, path: string): unknown {
  const { resolver, mockSet, overrides } = context;
  const emptyValue = overrides.withOuter(type as Class).length === 0 && EMPTY_VALUES.get(type);
  if (emptyValue && mockSet.mode === 'strict') {
    throw problem('MISSING_VALUE', {
      what: needsValue(path, type),
      fix: 'Pass it to callMethod(), after the name of the method.',
    });
  }
  if (emptyValue) return emptyValue();
  // These two stand for every interface, union and function type.
  if (typeof type !== 'function' || type === Object || type === Function) {
    return mockSet.create(path).proxy;
  }
  return resolver.resolve({ id: type, asyncCall: `automocker.getAsync(${nameOf(type)})` });
}

function noSuchMethod(target: object, owner: string, key: PropertyKey): Error {
  const methods = [...membersOf(target)]
    .filter(([name, { value }]) => typeof value === 'function' && !(name in Function.prototype))
    .filter(([, { value }]) => !mockOf(value) || mockOf(value)?.origin.original)
    .map(([name]) => nameOf(name));
  return problem('INVALID_ARGUMENT', {
    what: `${owner} has no ${typeof target === 'function' ? 'static ' : ''}method ${show(key)}.`,
    where: methods.join(', ') || undefined,
    fix: 'Pass an instance for an instance method, or the class for a static one, and then its name.',
  });
}
