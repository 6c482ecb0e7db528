// Checks on what the test passes in. Types do not help JavaScript users, nor a circular import.
import { problem, type AutoMockerError, type AutoMockerErrorCode } from './error.js';
import { isIdentifier, type Class, type Identifier } from './identifier.js';
import { show } from './show.js';
import { nameAndTagsOf, type Slot, type Target } from './slot.js';
import { isClass, isConstructor, isObject, isPlainObject } from './values.js';

export interface Expectation {
  readonly text: string;
  readonly test: (value: unknown) => boolean;
  /** Every value that passes, if they can be listed. */
  readonly choices?: readonly unknown[];
  /** Whether the value usually comes from another file, so that `undefined` has a likely cause. */
  readonly isImported?: boolean;
  /** Set for an option that may not be `undefined`: what usually makes it so, and the fix. */
  readonly ifUndefined?: string;
}

export const A_FUNCTION: Expectation = {
  text: 'a function',
  test: (value) => typeof value === 'function' && !isClass(value),
};
export const AN_ARRAY: Expectation = { text: 'an array', test: Array.isArray };
export const AN_OBJECT: Expectation = {
  text: 'an object',
  test: (value) => typeof value === 'object' && value !== null,
};
export const ARGUMENTS: Expectation = {
  text: 'an object or an array',
  // The entries of a Map or a Set are no properties, and would be lost.
  test: (value) =>
    Array.isArray(value) || (AN_OBJECT.test(value) && !(Symbol.iterator in Object(value))),
};
export const A_SLOT: Expectation = {
  text: '{ name } or { tag: { key, value } }',
  test: isPlainObject,
};
export const NO_SLOT_FOR_A_MOCK: Expectation = {
  text: 'no slot with a mock, for it belongs to one already',
  test: (value) => value === undefined,
};
export const A_BOOLEAN = oneOf(true, false);

const MAX_COUNT = 10_000;
export const A_COUNT: Expectation = {
  text: `a whole number from 0 to ${MAX_COUNT}`,
  test: (value) =>
    Number.isInteger(value) && (value as number) >= 0 && (value as number) <= MAX_COUNT,
};

export const isKey = (value: unknown): boolean =>
  ['string', 'number', 'symbol'].includes(typeof value);
const SLOT_OPTIONS: Record<string, Expectation> = {
  name: { text: 'a string, a number or a symbol', test: isKey },
  tag: {
    text: '{ key, value }',
    test: (tag) => isObject(tag) && 'key' in tag && isKey(tag.key) && 'value' in tag,
  },
};

export function oneOf(...values: unknown[]): Expectation {
  return {
    get text() {
      return `one of ${values.map(show).join(', ')}`;
    },
    test: (value) => values.includes(value),
    choices: values,
  };
}

export function checkIdentifier(call: string, id: unknown): asserts id is Identifier {
  if (isIdentifier(id)) return;
  throw problem('INVALID_IDENTIFIER', {
    what: `${call}() was given ${show(id)}, which is not a service identifier.`,
    fix:
      id === undefined
        ? 'This usually means a circular import or a misspelt key of TYPES. Pass a class, a symbol or a string.'
        : 'Pass a class, a symbol or a string.',
  });
}

/** Checks an identifier and a slot that the test passed together. */
export function targetOf(call: string, id: unknown, slot: unknown): Target {
  checkIdentifier(call, id);
  checkSlot(call, slot);
  return { id, slot: nameAndTagsOf(slot) };
}

export function checkClass(call: string, type: unknown): asserts type is Class {
  if (type === undefined || type === null) checkIdentifier(call, type);
  checkArgument(call, 'class', type, { text: 'a class', test: isConstructor });
}

export function checkArgument(
  call: string,
  name: string,
  value: unknown,
  expected: Expectation,
): void {
  if (!expected.test(value))
    throw invalid('INVALID_ARGUMENT', `The ${name} given to ${call}()`, value, expected);
}

export function checkSlot(call: string, slot: unknown): asserts slot is Slot | undefined {
  if (slot === undefined) return;
  checkArgument(call, 'slot', slot, A_SLOT);
  checkOptions(call, slot, SLOT_OPTIONS, 'INVALID_ARGUMENT');
}

export function checkOptions(
  call: string,
  options: unknown,
  known: Record<string, Expectation>,
  code: AutoMockerErrorCode = 'INVALID_OPTION',
): void {
  if (options === undefined) return;
  if (!isPlainObject(options)) {
    const text = `an object with any of ${Object.keys(known).join(', ')}`;
    throw invalid(code, `The options argument of ${call}()`, options, { text });
  }
  for (const [key, value] of Object.entries(options)) {
    const expected = Object.hasOwn(known, key) ? known[key] : undefined;
    if (!expected) throw unknownOption(code, call, [key, value], known);
    if (value === undefined ? !expected.ifUndefined : expected.test(value)) continue;
    throw invalid(code, `The option ${key} of ${call}()`, value, expected);
  }
}

function invalid(
  code: AutoMockerErrorCode,
  subject: string,
  value: unknown,
  { text, isImported, ifUndefined }: Omit<Expectation, 'test'>,
): AutoMockerError {
  const isImportAtFault = isImported && [value].flat().includes(undefined);
  return problem(code, {
    what: `${subject} is ${show(value)}.`,
    fix: `Pass ${text}.${isImportAtFault ? ' An undefined one usually means a circular import.' : ''}${value === undefined && ifUndefined ? ` ${ifUndefined}` : ''}`,
  });
}

function unknownOption(
  code: AutoMockerErrorCode,
  call: string,
  [key, value]: [string, unknown],
  known: Record<string, Expectation>,
): AutoMockerError {
  const names = Object.keys(known);
  // A word such as 'strict' says more about what was meant than the start of the name does.
  const likely =
    (typeof value === 'string' && names.find((name) => known[name]?.choices?.includes(value))) ||
    names.find((name) => name.slice(0, 3) === key.slice(0, 3).toLowerCase());
  return problem(code, {
    what: `${call}() has no option ${show(key)}.`,
    fix: `${likely ? `Did you mean ${show(likely)}? ` : ''}The options are ${names.join(', ')}.`,
  });
}
