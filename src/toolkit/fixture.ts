// `setupAutoMocker`: a fresh automocker for each test, behind one object that forwards to it.
import { A_BOOLEAN, A_FUNCTION, type Expectation } from '../model/argument-checks.js';
import { problem, type AutoMockerError } from '../model/error.js';
import type { Identifier } from '../model/identifier.js';
import type { AutoMockerOptions, FixtureOptions, Hooks } from '../model/options.js';
import { show } from '../model/show.js';
import { isClass, isPlainObject, isPromise, membersOf, type Code } from '../model/values.js';
import {
  AUTOMOCKER_OPTIONS,
  readSubjectAndOptions,
  type SubjectAndOptions,
} from '../resolution/option-checks.js';
import type { LifeCycle, Outcome } from './life-cycle.js';

/** What the fixture needs of the class of automocker that it sets up. */
export interface Fixture<A> {
  /** The class whose members are forwarded. */
  readonly prototype: A;
  readonly create: (subject: Identifier | undefined, options: AutoMockerOptions) => A;
  readonly verify: (automocker: A, isThorough: boolean) => void;
  /** Adds what the mocks know to the error with which the test failed. */
  readonly noteFailure: (automocker: A, error: unknown, test: unknown) => void;
}

const FIXTURE_OPTIONS = { ...AUTOMOCKER_OPTIONS, setup: A_FUNCTION, verify: A_BOOLEAN };

const HOOKS: Expectation = {
  text: "{ beforeEach, afterEach }, with your runner's functions of those names",
  test: (value) => {
    const hooks = value as Partial<Hooks> | null;
    return typeof hooks?.beforeEach === 'function' && typeof hooks.afterEach === 'function';
  },
};

export function setUp<A extends { dispose(): Promise<void> }>(
  lifeCycle: LifeCycle,
  fixture: Fixture<A>,
  args: readonly unknown[],
): A {
  const known = lifeCycle.takesHooks ? { ...FIXTURE_OPTIONS, hooks: HOOKS } : FIXTURE_OPTIONS;
  type Options = FixtureOptions<A, never> & { hooks: Hooks };
  const read = (given: readonly unknown[]): SubjectAndOptions<Options> =>
    readSubjectAndOptions<Options>('setupAutoMocker', given, known);
  const [getOptions, leading] = [optionsFunctionIn(args), args.slice(0, -1)];
  const first = read(getOptions ? [...leading, {}] : args);
  const forThisTest = (): SubjectAndOptions<Options> =>
    getOptions ? read([...leading, checkReturned(getOptions())]) : first;
  let isThorough = false;
  /** What the test's code reaches, also while it is being disposed. */
  let current: A | undefined;
  let unfinished: A | undefined;

  const start = async (): Promise<void> => {
    // A runner may have ended the last test without its hooks, as Vitest 1 does for a skip.
    if (unfinished) await finish({ hasPassed: false });
    const { subject, options: given } = forThisTest();
    const { setup, verify = false, ...options } = given;
    delete options.hooks;
    isThorough = verify;
    current = unfinished = fixture.create(subject, options);
    await setup?.(current);
  };
  const finish = async ({ test, hasPassed, error }: Outcome): Promise<void> => {
    const automocker = unfinished;
    if (!automocker) return;
    unfinished = undefined;
    try {
      if (error) fixture.noteFailure(automocker, error, test);
      await automocker.dispose();
    } finally {
      // If disposing outlasted the hook's timeout, the next test has begun.
      if (current === automocker) current = undefined;
    }
    // After disposal, for @preDestroy may be what calls a stub. One failure is enough for a test.
    if (hasPassed) fixture.verify(automocker, isThorough);
  };
  // The hooks are needed before any test, so where there are no global ones the function runs now too.
  const needsHooks = getOptions && lifeCycle.lacksHooks?.();
  const { hooks } = needsHooks ? (Object(getOptions()) as Partial<Options>) : first.options;
  lifeCycle.aroundEach({ start, finish }, hooks && read([{ hooks }]).options.hooks);

  return forwarding(fixture.prototype, () => {
    if (!current) throw outsideTest();
    return current;
  });
}

/** A lone function is the subject, unless it is an arrow function and so cannot be a class. */
function optionsFunctionIn(args: readonly unknown[]): Code | undefined {
  const last = args.at(-1);
  const isOptions =
    typeof last === 'function' && (args.length === 2 ? !isClass(last) : !last.prototype);
  return isOptions ? (last as Code) : undefined;
}

function checkReturned(options: unknown): unknown {
  if (isPlainObject(options)) return options;
  throw problem('INVALID_OPTION', {
    what: `The options function of setupAutoMocker() returned ${isPromise(options) ? 'a promise' : show(options)}.`,
    fix: 'Return the options at once, as in () => ({ parent: app }). Await what they need in a beforeAll, or in a beforeEach above setupAutoMocker(…).',
  });
}

function forwarding<A extends object>(prototype: A, current: () => A): A {
  const forwarder = Object.create(prototype) as A;
  for (const [key, descriptor] of membersOf(prototype)) {
    if (key === 'constructor') continue;
    const { get, value } = descriptor as { get?: Code; value: Code };
    const forward = (...args: unknown[]): unknown => Reflect.apply(get ?? value, current(), args);
    Object.defineProperty(forwarder, key, get ? { get: forward } : { value: forward });
  }
  return forwarder;
}

function outsideTest(): AutoMockerError {
  return problem('DISPOSED', {
    what: 'The automocker of setupAutoMocker() was used outside a test, or from a concurrent one. It exists only while one test runs at a time.',
    fix: 'Move this call into a test, a beforeEach or the setup option. On Jest and Mocha, an afterEach that uses it has to stand above setupAutoMocker(…), and on Jasmine below it. On Mocha, call setupAutoMocker(…) in each file that uses it. In concurrent tests, write new AutoMocker(…) in each.',
  });
}
