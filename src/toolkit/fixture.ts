import { problem, type AutoMockerError } from '../errors.js';
import type { AutoMockerOptions } from '../options.js';
import { A_BOOLEAN, A_FUNCTION, AUTOMOCKER_OPTIONS, checkOptions } from '../validation.js';

/** The options of `setupAutoMocker`. */
export interface FixtureOptions<A> extends AutoMockerOptions {
  /** Runs before each test, and before the subject is built. May be asynchronous. */
  setup?: ((automocker: A) => unknown) | undefined;
  /** Whether to call `verify()` after each test. */
  verify?: boolean | undefined;
}

/**
 * Runs the two around each test. Concurrent tests get neither, and hear why if they use the handle.
 * @internal
 */
export type AroundEach = (start: () => Promise<void>, finish: () => Promise<void>) => void;

/** @internal */
export interface Fixture<A> {
  /** The class whose members the handle forwards. */
  readonly prototype: A;
  readonly create: (options: AutoMockerOptions) => A;
  readonly verify: (automocker: A, isThorough: boolean) => void;
}

const FIXTURE_OPTIONS = { ...AUTOMOCKER_OPTIONS, setup: A_FUNCTION, verify: A_BOOLEAN };

/** @internal */
export function setUp<A extends { dispose(): Promise<void> }>(
  aroundEach: AroundEach,
  fixture: Fixture<A>,
  allOptions: FixtureOptions<A> | undefined,
): A {
  checkOptions('setupAutoMocker', allOptions, FIXTURE_OPTIONS);
  const { setup, verify = false, ...options } = allOptions ?? {};
  let current: A | undefined;

  const start = async (): Promise<void> => {
    current = fixture.create(options);
    await setup?.(current);
  };
  const finish = async (): Promise<void> => {
    const automocker = current;
    if (!automocker) return;
    try {
      await automocker.dispose();
    } finally {
      current = undefined;
    }
    // After disposal, for @preDestroy may be what calls a stub.
    fixture.verify(automocker, verify);
  };
  aroundEach(start, finish);

  return forwarding(fixture.prototype, () => {
    if (!current) throw outsideTest();
    return current;
  });
}

function forwarding<A extends object>(prototype: A, current: () => A): A {
  const handle = Object.create(prototype) as A;
  let owner = prototype as object;
  for (; Reflect.getPrototypeOf(owner); owner = Reflect.getPrototypeOf(owner) as object) {
    for (const key of Reflect.ownKeys(owner)) {
      if (key === 'constructor') continue;
      const { get, value } = Reflect.getOwnPropertyDescriptor(owner, key) as PropertyDescriptor;
      const forward = (...args: unknown[]): unknown => Reflect.apply(get ?? value, current(), args);
      Object.defineProperty(handle, key, get ? { get: forward } : { value: forward });
    }
  }
  return handle;
}

function outsideTest(): AutoMockerError {
  return problem('DISPOSED', {
    what: 'The automocker of setupAutoMocker() was used outside a test, or from a concurrent one. It exists only while one test runs at a time.',
    fix: 'Move this call into a test, a beforeEach or the setup option. On Jest, an afterEach that uses it has to stand above setupAutoMocker(…). In concurrent tests, write new AutoMocker(…) in each.',
  });
}
