import { DryRun } from '../diagnostics/dry-run.js';
import type { Adapter } from '../inversify/adapter.js';
import { A_FUNCTION, checkArgument, checkOptions } from '../model/argument-checks.js';
import { classOf, isValue } from '../model/binding.js';
import { problem } from '../model/error.js';
import { nameOf, type Class, type Identifier } from '../model/identifier.js';
import type { Parameter, ParameterCase, ParameterValues } from '../model/options.js';
import { isThenable } from '../model/values.js';
import type { Rule } from '../resolution/rule.js';
import { listParameters, type Creator } from './create.js';

const CALL = 'testConstructorParameters';

export interface ParameterContext {
  readonly adapter: Adapter;
  readonly rule: Rule;
  readonly creator: Creator;
}

/** Returns a promise if a check does, and then runs the checks one after the other. */
export function testConstructorParameters(
  context: ParameterContext,
  subject: Identifier,
  check: (parameter: ParameterCase<unknown>) => unknown,
  values?: ParameterValues,
): Promise<void> | undefined {
  checkArgument(CALL, 'check', check, A_FUNCTION);
  checkOptions(CALL, values, { invalid: A_FUNCTION, valid: A_FUNCTION });
  const { invalid = () => null, valid } = values ?? {};
  const type = classBehind(context, subject);
  const parameters = listParameters(context.adapter.classes, type);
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
    return context.creator.create(type, { args });
  };
  const checkFrom = (start: number): Promise<void> | undefined => {
    for (const parameter of parameters.slice(start)) {
      const result = check({ ...parameter, construct: () => construct(parameter) });
      if (isThenable(result)) {
        return Promise.resolve(result).then(() => checkFrom(parameter.index + 1));
      }
    }
    return undefined;
  };
  return checkFrom(0);
}

function classBehind({ adapter, rule }: ParameterContext, subject: Identifier): Class {
  let [node] = new DryRun(adapter, rule).plan({ id: subject });
  while (node?.binding && !isValue(node.binding) && adapter.aliasTarget(node.binding)) {
    [node] = node.children;
  }
  // A class whose parameters the rule cannot fill may yet be given all of them.
  const type = (node?.binding && classOf(node.binding)) ?? subject;
  if (typeof type === 'function') return type;
  throw problem('UNBOUND_SUBJECT', {
    what: `The subject ${nameOf(subject)} is not bound to a class, so it has no constructor to check.`,
    fix: 'Pass the class itself as the subject.',
  });
}
