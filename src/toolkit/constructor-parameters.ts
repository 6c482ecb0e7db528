import { A_FUNCTION, checkArgument, checkOptions } from '../model/argument-checks.js';
import { problem } from '../model/error.js';
import { nameOf } from '../model/identifier.js';
import type { Parameter, ParameterCase, ParameterValues } from '../model/options.js';
import { isThenable } from '../model/values.js';
import type { Context } from '../resolution/context.js';
import { argumentsByIndex, listParameters } from '../resolution/given-arguments.js';
import type { Creator } from './create.js';
import { bindingBehind, classBehind, noClassBehind } from './subject-class.js';

const CALL = 'testConstructorParameters';

/** Returns a promise if a check does, and then runs the checks one after the other. */
export function testConstructorParameters(
  context: Context,
  creator: Creator,
  check: (parameter: ParameterCase<unknown>) => unknown,
  values?: ParameterValues,
): Promise<void> | undefined {
  const subject = context.subject.id;
  checkArgument(CALL, 'check', check, A_FUNCTION);
  checkOptions(CALL, values, { invalid: A_FUNCTION, valid: A_FUNCTION });
  const { invalid = () => null, valid } = values ?? {};
  const type = classBehind(bindingBehind(context, subject), subject);
  if (!type) throw noClassBehind(subject);
  const parameters = listParameters(context.adapter.classes, type);
  if (parameters.length === 0) {
    throw problem('INVALID_ARGUMENT', {
      what: `The constructor of ${nameOf(type)} has no parameters, so nothing would be checked.`,
      fix: `Remove the call to ${CALL}().`,
    });
  }

  const given = argumentsByIndex(context.adapter.classes, type, context.rule.settings.args);
  const construct = (checked: Parameter): unknown => {
    const args = Object.fromEntries(given ?? []);
    for (const parameter of parameters) {
      const value = parameter === checked ? invalid(parameter) : valid?.(parameter);
      if (parameter === checked || value !== undefined) args[parameter.index] = value;
    }
    return creator.create(type, { args });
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
