import { isPromise } from 'node:util/types';
import { problem } from '../errors.js';
import { isObject, nameOf, type Class } from '../identifiers.js';
import { parameterTypesOf } from '../inversify/metadata.js';
import { Mock } from '../mocks/mock.js';
import type { Code } from '../mocks/spy.js';
import { membersOf } from '../mocks/stub.js';
import { annotate } from '../resolution/annotation.js';
import type { Resolver } from '../resolution/resolver.js';
import { PLACEHOLDERS } from '../resolution/rule.js';
import { parametersOf } from '../source.js';
import { show } from '../text.js';
import { checkArgument } from '../validation.js';

export function callMethod(
  resolver: Resolver,
  target: object,
  key: PropertyKey,
  leading: unknown[],
): unknown {
  checkArgument('callMethod', 'target', target, { text: 'an instance or a class', test: isObject });
  const owner = nameOf(typeof target === 'function' ? target : target.constructor);
  const method: unknown = Reflect.get(target, key);
  if (typeof method !== 'function') throw noSuchMethod(target, owner, key);

  const types = parameterTypesOf(target, key);
  const declared = parametersOf(Mock.of(method)?.origin.original ?? method) ?? [];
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
    args.push(hasDefault ? undefined : argumentFor(resolver, types[index], path));
  }

  const { family } = resolver;
  const since = family.unstubbedCount;
  const explain = (error: unknown): never => {
    annotate(error, { family, since });
    throw error;
  };
  try {
    const result = (method as Code).apply(target, args);
    return isPromise(result) ? result.catch(explain) : result;
  } catch (error) {
    return explain(error);
  }
}

function argumentFor(resolver: Resolver, type: unknown, path: string): unknown {
  const { family, overrides } = resolver;
  const placeholder = overrides.of(type as Class).length === 0 && PLACEHOLDERS.get(type);
  if (placeholder && family.mode === 'strict') {
    throw problem('MISSING_VALUE', {
      what: `${path} needs a value of type ${nameOf(type).toLowerCase()}, and strict mocks make none up.`,
      fix: 'Pass it to callMethod(), after the name of the method.',
    });
  }
  if (placeholder) return placeholder();
  // These two stand for every interface, union and function type.
  if (typeof type !== 'function' || type === Object || type === Function) {
    return new Mock(family, path).proxy;
  }
  return resolver.resolve({ id: type, asyncCall: `automocker.getAsync(${nameOf(type)})` });
}

function noSuchMethod(target: object, owner: string, key: PropertyKey): Error {
  const methods = [...membersOf(target)]
    .filter(([name, { value }]) => typeof value === 'function' && !(name in Function.prototype))
    .filter(([, { value }]) => !Mock.of(value) || Mock.of(value)?.origin.original)
    .map(([name]) => nameOf(name));
  return problem('INVALID_ARGUMENT', {
    what: `${owner} has no ${typeof target === 'function' ? 'static ' : ''}method ${show(key)}.`,
    where: methods.join(', ') || undefined,
    fix: 'Pass an instance for an instance method, or the class for a static one, and then its name.',
  });
}
