// Lets Inversify build a plain class: one with none of its decorators. The planner is shown a blank
// class instead, whose parameters are decorated to ask for the names of the plain class's own.
import type { Binding } from '../model/binding.js';
import { lineage, namedParametersOf } from '../parser/class-source.js';
import { problem } from '../model/error.js';
import { nameOf, type Class } from '../model/identifier.js';
import type { InversifyModule } from './adapter.js';
import { isDecorated, parameterTypesOf, reflect } from './metadata.js';

/** The binding itself, unless its class is plain. */
export function withParametersByName<B extends Binding>(inversify: InversifyModule, binding: B): B {
  const type = binding.implementationType as Class;
  if (lineage(type).some(isDecorated)) return binding;
  if (!reflect.getMetadata) {
    throw problem('MISSING_METADATA', {
      what: `Cannot build ${nameOf(type)}: Inversify needs reflect-metadata, which is not loaded.`,
      fix: "Put import 'reflect-metadata' at the top of the test file.",
    });
  }
  const parameters = namedParametersOf(type);
  const plannedClass = class {};
  Object.defineProperty(plannedClass, 'name', { value: nameOf(type) });
  const declaredTypes = parameterTypesOf(type).slice(0, parameters.length);
  reflect.defineMetadata('design:paramtypes', declaredTypes, plannedClass);
  const parameterNames = new Map<string, string>();
  parameters.forEach((parameter, index) => {
    parameterNames.set(parameter.writtenName, parameter.name);
    inversify.inject(parameter.writtenName)(plannedClass, undefined, index);
    if (parameter.hasDefault) inversify.optional()(plannedClass, undefined, index);
  });
  inversify.injectable()(plannedClass);
  return { ...binding, plannedClass, parameterNames };
}
