import { calledWithFn, type CalledWithMock } from 'vitest-mock-extended';
import { beforeEach } from 'vitest';
import { AutoMockerBase, setUpFixture } from './core.js';
import type { SpyFactory } from './mocks/spy.js';
import type { MockOf, SpyOf, SpyTypes } from './mocks/types.js';
import type { AroundEach } from './toolkit/fixture.js';
import type { AutoMockerOptions, FixtureOptions, Identifier } from './types.js';

export { assertWired, AutoMockerError } from './core.js';
export type * from './types.js';

interface VitestSpies extends SpyTypes {
  readonly spy: this['fn'] extends (...args: infer A) => infer R ? CalledWithMock<R, A> : never;
}

/** What `getMock` returns: a `T` whose methods, at any depth, are Vitest mock functions. */
export type Mocked<T> = MockOf<T, VitestSpies>;

/** What `getSpy` returns: a real `T` whose methods are call-through Vitest spies. */
export type Spied<T> = SpyOf<T, VitestSpies>;

const createSpy: SpyFactory = (fallback) => calledWithFn({ fallbackMockImplementation: fallback });

const aroundEach: AroundEach = (start, finish) =>
  beforeEach(async ({ task, onTestFinished }) => {
    if (task.concurrent) return;
    // This comes after the user's own `afterEach` hooks, wherever they stand.
    onTestFinished(finish);
    await start();
  });

/**
 * An Inversify container in which whatever is unbound is a Vitest mock.
 *
 * @example
 * const automocker = new AutoMocker(OrderService);
 * await automocker.classUnderTest.place(order);
 * expect(automocker.getMock<Mailer>(TYPES.Mailer).send).toHaveBeenCalled();
 */
export class AutoMocker<T = unknown> extends AutoMockerBase<T, VitestSpies> {
  /** @param subject The class under test, or an identifier that production binds. */
  constructor(subject?: Identifier<T>, options?: AutoMockerOptions);
  /** An automocker without a subject. Use `create` and `get`. */
  constructor(options: AutoMockerOptions);
  constructor(...args: unknown[]) {
    super(createSpy, args);
  }
}

/**
 * Call it in a `describe`. Each test gets a fresh automocker behind the returned handle, and it is
 * disposed afterwards.
 *
 * @example
 * const automocker = setupAutoMocker(OrderService, { modules: [ordersModule] });
 */
export function setupAutoMocker<T = unknown>(
  subject?: Identifier<T>,
  options?: FixtureOptions<AutoMocker<T>>,
): AutoMocker<T>;
/** A fresh automocker without a subject for each test. */
export function setupAutoMocker(options: FixtureOptions<AutoMocker>): AutoMocker;
export function setupAutoMocker(...args: unknown[]): AutoMocker {
  return setUpFixture<AutoMocker>(aroundEach, AutoMocker, args);
}
