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
import { checkArgumentCount } from '../model/extra-arguments.js';
import type { Identifier } from '../model/identifier.js';
import type { AutoMockerOptions } from '../model/options.js';
import { isObject, isPlainObject } from '../model/values.js';

export const A_MODULE: Expectation = {
  text: 'a ContainerModule',
  test: (value) => isObject(value) && isModule(value),
  isImported: true,
};

export const A_MODE = oneOf('loose', 'recursive', 'strict');

const A_CONTAINER: Expectation = {
  text: 'an Inversify Container',
  test: (value) => isObject(value) && isContainer(value),
};

const ASSIGNED_LATER =
  'If a hook assigns it later, give the options as a function: setupAutoMocker(subject, () => ({ … })).';

export const WIRING_OPTIONS = {
  modules: {
    text: 'an array of ContainerModules',
    test: (value) => Array.isArray(value) && Array.from(value).every(A_MODULE.test),
    isImported: true,
  },
  parent: A_CONTAINER,
  wire: {
    ...A_FUNCTION,
    text: 'a function that binds. A ContainerModule goes in { modules: […] }',
  },
  createContainer: {
    ...A_FUNCTION,
    text: 'a function that returns a new container, as in () => createApp(config). A finished container goes in { globalContainer }',
    ifUndefined: ASSIGNED_LATER,
  },
  skipBaseClassChecks: A_BOOLEAN,
} satisfies Record<string, Expectation>;

export const AUTOMOCKER_OPTIONS = {
  ...WIRING_OPTIONS,
  globalContainer: {
    ...A_CONTAINER,
    text: 'an Inversify Container. A function that makes one goes in { createContainer }',
    ifUndefined: ASSIGNED_LATER,
  },
  defaults: { ...A_FUNCTION, text: 'a function, as in (automocker) => { automocker.getMock(…); }' },
  skipPostConstruct: A_BOOLEAN,
  args: ARGUMENTS,
  defaultScope: oneOf('Singleton', 'Transient', 'Request'),
  mocks: A_MODE,
  solitary: A_BOOLEAN,
  optional: oneOf('mock', 'omit'),
  overridesAreBound: A_BOOLEAN,
};

export interface SubjectAndOptions<Options> {
  readonly subject: Identifier | undefined;
  readonly options: Partial<Options>;
}

/** Tells `(subject, options)` from `(options)`, and checks both. */
export function readSubjectAndOptions<Options>(
  call: string,
  args: readonly unknown[],
  known: Record<string, Expectation>,
): SubjectAndOptions<Options> {
  for (const each of args) checkNotWiring(call, each);
  checkArgumentCount(call, args, 2);
  const hasOnlyOptions = args.length === 0 || (args.length === 1 && isPlainObject(args[0]));
  const [subject, options] = hasOnlyOptions ? [undefined, args[0]] : args;
  // With options, the subject may be left out on purpose.
  const isLeftOut = hasOnlyOptions || (subject === undefined && options !== undefined);
  if (!isLeftOut) checkIdentifier(call, subject);
  checkOptions(call, options, known);
  const given = (options ?? {}) as AutoMockerOptions;
  checkCombination(call, given);
  if (isLeftOut) checkNeedsNoSubject(call, given);
  return { subject: subject as Identifier | undefined, options: options ?? {} };
}

function checkNeedsNoSubject(call: string, { args, skipPostConstruct }: AutoMockerOptions): void {
  if (!args && !skipPostConstruct) return;
  throw problem('INVALID_OPTION', {
    what: `${call}() was given ${args ? 'args' : 'skipPostConstruct'}, but no subject (no class under test) to take ${args ? 'them' : 'it'}.`,
    fix: `Pass the class first${args ? ', or give the arguments to create(TheClass, { args })' : ''}.`,
  });
}

/** A container of the application has its own parent and settings, and there is only one. */
export function checkCombination(call: string, options: AutoMockerOptions): void {
  if (!options.createContainer && !options.globalContainer) return;
  const chosen = options.createContainer ? 'createContainer' : 'globalContainer';
  const others = ['globalContainer', 'parent', 'defaultScope', 'skipBaseClassChecks'] as const;
  const other = others.find((name) => name !== chosen && options[name] !== undefined);
  if (!other) return;
  throw problem('INVALID_OPTION', {
    what: `${call}() cannot take both ${chosen} and ${other}: the application's container keeps its own parent and settings.`,
    fix:
      other === 'globalContainer'
        ? 'Keep createContainer if the code under test uses only the container that the function makes, and globalContainer if it imports one.'
        : `Remove ${other}, and set it where the application makes its container.`,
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
