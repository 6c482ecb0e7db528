import { rehearse } from '../diagnostics/explain.js';
import { problem } from '../errors.js';
import { isObject, nameOf, type Class, type Identifier } from '../identifiers.js';
import { classOf, isValue } from '../inversify/request.js';
import type { Parameter, ParameterCase, ParameterValues } from '../options.js';
import type { Resolver } from '../resolution/resolver.js';
import { A_FUNCTION, checkArgument, checkOptions } from '../validation.js';
import { create, parametersOf } from './create.js';

const CALL = 'testConstructorParameters';

/** Returns a promise if a check does, and then runs the checks one after the other. */
export function testConstructorParameters(
  resolver: Resolver,
  subject: Identifier,
  check: (parameter: ParameterCase<unknown>) => unknown,
  values?: ParameterValues,
): Promise<void> | undefined {
  checkArgument(CALL, 'check', check, A_FUNCTION);
  checkOptions(CALL, values, { invalid: A_FUNCTION, valid: A_FUNCTION });
  const { invalid = () => null, valid } = values ?? {};
  const type = classBehind(resolver, subject);
  const parameters = parametersOf(resolver, type);
  if (parameters.length === 0) {
    throw problem('INVALID_ARGUMENT', {
      what: `The constructor of ${nameOf(type)} has no parameters, so nothing would be checked.`,
      fix: `Remove the call to ${CALL}().`,
    });
  }

  const construct = (checked: Parameter): unknown => {
    const args: unknown[] = [];
    for (const parameter of parameters) {
      const value = parameter === checked ? invalid(parameter) : valid?.(parameter);
      if (parameter === checked || value !== undefined) args[parameter.index] = value;
    }
    return create(resolver, type, { args });
  };
  const checkFrom = (start: number): Promise<void> | undefined => {
    for (const parameter of parameters.slice(start)) {
      const result = check({ ...parameter, construct: () => construct(parameter) });
      if (isObject(result) && 'then' in result) {
        return Promise.resolve(result).then(() => checkFrom(parameter.index + 1));
      }
    }
    return undefined;
  };
  return checkFrom(0);
}

function classBehind(resolver: Resolver, subject: Identifier): Class {
  let [node] = rehearse(resolver);
  while (node?.supply && !isValue(node.supply) && resolver.adapter.aliasTarget(node.supply)) {
    [node] = node.children;
  }
  // A class whose parameters the rule cannot fill may yet be given all of them.
  const type = (node?.supply && classOf(node.supply)) ?? subject;
  if (typeof type === 'function') return type;
  throw problem('UNBOUND_SUBJECT', {
    what: `The subject ${nameOf(subject)} is not bound to a class, so it has no constructor to check.`,
    fix: 'Pass the class itself as the subject.',
  });
}
