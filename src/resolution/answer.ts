import { mockOf } from '../mocks/mock-state.js';
import { isValue, type BindingOrValue, type Value } from '../model/binding.js';
import type { Class } from '../model/identifier.js';
import type { Request } from '../model/request.js';
import type { Target } from '../model/slot.js';

/** The calls that make an override, and what each of them gives. */
const GIVES = {
  getMock: 'mocks',
  getMocks: 'mocks',
  addMock: 'mocks',
  useMock: 'mocks',
  inject: 'values',
  injectAll: 'values',
  useFactory: 'computed value',
  useReal: 'real',
  omit: 'nothing',
} as const;

export type OverrideMethod = keyof typeof GIVES;

export function gives(override: Override | undefined): (typeof GIVES)[OverrideMethod] | undefined {
  return override && GIVES[override.method];
}

/** What the test said about an identifier. */
export interface Override extends Target {
  /** The call that made it. */
  readonly method: OverrideMethod;
  readonly values: readonly Value[];
  /** What comes before the values: the real bindings, or this class. */
  readonly real?: 'bindings' | Class | undefined;
  /** Whether a kit made it without being asked, so that the test has no call to remove. */
  readonly isByKit?: boolean;
  /** Whether the test may have wanted its mock only as an argument, for no class to request. */
  readonly mayBeForArgument?: boolean;
  /** Throws if it cannot answer this request. */
  checkRequest?: (request: Request) => void;
  /** Whether `verify` should let it pass, though nothing requested it. */
  readonly isExcused?: () => boolean;
}

/** What the rule gives for a request. */
export interface Answer {
  /** The line of the rule that applied, or that the request may go without a binding. */
  readonly line: 'override' | 'binding' | 'class' | 'empty value' | 'mock' | 'left out';
  /** `undefined` leaves the identifier unbound. */
  readonly bindings?: readonly BindingOrValue[] | undefined;
  /** The overrides that had a part in it. */
  readonly overrides?: readonly Override[];
}

export const LEFT_OUT: Answer = { line: 'left out' };

export function isSameAnswer({ bindings: a = [] }: Answer, { bindings: b = [] }: Answer): boolean {
  return a.length === b.length && a.every((binding, index) => binding === b[index]);
}

/** The distinct mocks among the values. Reading a value may run the test's factory. */
export function mocksIn(bindings: readonly BindingOrValue[] = []): object[] {
  const values = bindings.filter(isValue).map(({ value }) => value);
  return [...new Set(values.filter((value): value is object => mockOf(value) !== undefined))];
}

/** The mocks that an override holds. It runs no factory. */
export function mocksOf(override: Override | undefined): object[] {
  return gives(override) === 'computed value' ? [] : mocksIn(override?.values);
}
