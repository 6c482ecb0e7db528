import type { MockProxy } from 'jest-mock-extended';
import { AutoMockerBase } from './core.js';
import type { MockOf, SpyOf, SpyTypes } from './mocks/types.js';
import type { AutoMockerOptions, FixtureOptions, Identifier } from './public-types.js';
import { jestRunner } from './runners/jest.js';

export { assertWired, AutoMockerError } from './core.js';
export type * from './public-types.js';

interface JestSpies extends SpyTypes {
  // Not `CalledWithMock`, whose type parameters differ between majors.
  readonly spy: MockProxy<Record<'fn', this['fn']>>['fn'];
}

/** What `getMock` returns: a `T` whose methods, at any depth, are Jest mock functions. */
export type Mocked<T> = MockOf<T, JestSpies>;

/** What `getSpy` returns: a real `T` whose methods are call-through Jest spies. */
export type Spied<T> = SpyOf<T, JestSpies>;

/**
 * An Inversify container in which whatever is unbound is a Jest mock.
 *
 * @example
 * const automocker = new AutoMocker(OrderService);
 * await automocker.classUnderTest.place(order);
 * expect(automocker.getMock<Mailer>(TYPES.Mailer).send).toHaveBeenCalled();
 */
export class AutoMocker<T = unknown> extends AutoMockerBase<T, JestSpies> {
  /** @param subject The class under test, or an identifier that production binds. */
  constructor(subject?: Identifier<T>, options?: AutoMockerOptions);
  /** An automocker without a subject. Use `create` and `get`. */
  constructor(options: AutoMockerOptions);
  constructor(...args: unknown[]) {
    super(jestRunner, args);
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
  return AutoMockerBase.setUp<AutoMocker>(jestRunner, AutoMocker, args);
}
