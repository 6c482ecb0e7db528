import type { BindingOrValue, Value } from '../model/binding.js';
import type { Class } from '../model/identifier.js';
import type { Target } from '../model/slot.js';

/** What the test said about an identifier. */
export interface Override extends Target {
  /** The call that made it. */
  readonly method: string;
  readonly values: readonly Value[];
  /** What comes before the values: the real bindings, or this class. */
  readonly real?: 'bindings' | Class | undefined;
  /** Whether a kit made it without being asked, so that the test has no call to remove. */
  readonly isDefault?: boolean;
  /** Whether `verify` should let it pass, though nothing requested it. */
  readonly isExcused?: () => boolean;
}

/** What the rule gives for a request. */
export interface Answer {
  /** The line of the rule that applied. Line 2 leaves out what may go without a binding. */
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
