import type { Class, Identifier } from './identifier.js';

export type Scope = 'Singleton' | 'Transient' | 'Request';

/** The part of Inversify's binding that all majors share, and what we add to ours. */
export interface Binding {
  readonly id: unknown;
  readonly type: string;
  readonly scope?: Scope;
  readonly serviceIdentifier: Identifier;
  readonly implementationType?: Class | null | undefined;
  /** This is our copy of a binding of the parent. */
  readonly inherited?: boolean;
  /** What Inversify gets in place of this constant of the parent. */
  readonly replacement?: Value | undefined;
  /** Its instance belongs to the test, and is not deactivated. */
  readonly isOwnedByTest?: boolean;
  /** Set if the class lacks decorators. This one has them, for the planner to read. */
  readonly plannedClass?: Class | undefined;
  /** Set for a plain class: the compiled name of each parameter, by the name that it asks for. */
  readonly parameterNames?: ReadonlyMap<Identifier, string>;
  /** Constructor arguments that the test gave, by index. */
  readonly givenArguments?: ReadonlyMap<number, unknown> | undefined;
  /** Its `@postConstruct` methods are left for the test to call. */
  readonly skipPostConstruct?: boolean | undefined;
}

/** Something injected as it is: no scope, activation or deactivation applies to it. */
export interface Value {
  readonly type: 'Value';
  readonly value: unknown;
  /** Whether reading `value` would run a factory of the test's. */
  readonly isUncomputed?: boolean;
}

export type BindingOrValue = Binding | Value;

export function valueOf(value: unknown): Value {
  return { type: 'Value', value };
}

export function isValue(binding: BindingOrValue): binding is Value {
  return binding.type === 'Value';
}

/** The class that a binding constructs, if it constructs one. */
export function classOf(binding: BindingOrValue): Class | undefined {
  return binding.type === 'Instance' ? (binding.implementationType ?? undefined) : undefined;
}

/** The class whose decorators say what a binding's constructor is given. */
export function plannedClassOf(binding: Binding): Class | undefined {
  return binding.plannedClass ?? classOf(binding);
}

export function isConstant({ type }: Binding): boolean {
  return type === 'ConstantValue' || type === 'Function' || type === 'Constructor';
}

export function replaced(binding: BindingOrValue): BindingOrValue {
  return isValue(binding) ? binding : (binding.replacement ?? binding);
}
