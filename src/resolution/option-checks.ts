// Checks on the options that say how an automocker is wired.
import { isModule } from '../inversify/installed.js';
import { isContainer } from '../inversify/version.js';
import {
  A_BOOLEAN,
  A_FUNCTION,
  ARGUMENTS,
  checkIdentifier,
  checkOptions,
  oneOf,
  type Expectation,
} from '../model/argument-checks.js';
import { problem } from '../model/error.js';
import type { Identifier } from '../model/identifier.js';
import type { AutoMockerOptions } from '../model/options.js';
import { isObject, isPlainObject } from '../model/values.js';

export const A_MODULE: Expectation = {
  text: 'a ContainerModule',
  test: (value) => isObject(value) && isModule(value),
  isImported: true,
};

export const A_MODE = oneOf('loose', 'recursive', 'strict');

export const WIRING_OPTIONS = {
  modules: {
    text: 'an array of ContainerModules',
    test: (value) => Array.isArray(value) && Array.from(value).every(A_MODULE.test),
    isImported: true,
  },
  parent: {
    text: 'an Inversify Container',
    test: (value) => isObject(value) && isContainer(value),
  },
  wire: {
    ...A_FUNCTION,
    text: 'a function that binds. A ContainerModule goes in { modules: […] }',
  },
  skipBaseClassChecks: A_BOOLEAN,
} satisfies Record<string, Expectation>;

export const AUTOMOCKER_OPTIONS = {
  ...WIRING_OPTIONS,
  args: ARGUMENTS,
  defaultScope: oneOf('Singleton', 'Transient', 'Request'),
  mocks: A_MODE,
  solitary: A_BOOLEAN,
  optional: oneOf('mock', 'omit'),
  overridesAreBound: A_BOOLEAN,
};

/** Tells `(subject, options)` from `(options)`, and checks both. */
export function readSubjectAndOptions<Options>(
  call: string,
  args: readonly unknown[],
  known: Record<string, Expectation>,
): { subject: Identifier | undefined; options: Partial<Options> } {
  for (const each of args) checkNotWiring(call, each);
  const hasOnlyOptions = args.length === 0 || (args.length === 1 && isPlainObject(args[0]));
  const [subject, options] = hasOnlyOptions ? [undefined, args[0]] : args;
  // With options, the subject may be left out on purpose.
  const isLeftOut = hasOnlyOptions || (subject === undefined && options !== undefined);
  if (!isLeftOut) checkIdentifier(call, subject);
  checkOptions(call, options, known);
  if (isLeftOut && (options as AutoMockerOptions | undefined)?.args) throw argsWithoutSubject(call);
  return { subject: subject as Identifier | undefined, options: options ?? {} };
}

function argsWithoutSubject(call: string): Error {
  return problem('INVALID_OPTION', {
    what: `${call}() was given args, but no subject (no class under test) to take them.`,
    fix: 'Pass the class first, or give the arguments to create(TheClass, { args }).',
  });
}

/** A container or modules belong inside the options. */
export function checkNotWiring(call: string, value: unknown): void {
  const first: unknown = Array.isArray(value) ? value[0] : value;
  if (typeof first !== 'object' || !first || !(isContainer(first) || isModule(first))) return;
  const [kind, option] = isContainer(first)
    ? ['container', 'parent: container']
    : ['module', 'modules: […]'];
  throw problem('INVALID_OPTION', {
    what: `${call}() was given a ${kind} in place of its options.`,
    fix: `Pass { ${option} }.`,
  });
}
