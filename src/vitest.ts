import { AutoMockerBase } from './core.js';
import type * as Options from './model/options.js';
import type { Identifier } from './public-types.js';
import type { VitestSpies } from './runners/vitest-types.js';
import { vitestRunner } from './runners/vitest.js';

export { assertWired, AutoMockerError } from './core.js';
export type * from './public-types.js';
export type { Mocked, Spied } from './runners/vitest-types.js';

/** The options of `new AutoMocker(…)`. */
export type AutoMockerOptions = Options.AutoMockerOptions<AutoMocker>;
/** The options of `setupAutoMocker`. */
export type FixtureOptions<A> = Options.FixtureOptions<A, AutoMocker>;
type ForFixture<T> = Options.AcceptedByFixture<AutoMocker<T>, AutoMocker>;

/**
 * Builds a class with Inversify, and gives it Vitest mocks for the dependencies that are neither
 * bound nor `@injectable()` classes.
 *
 * @example
 * const automocker = new AutoMocker(OrderService);
 * await automocker.classUnderTest.place(order);
 * expect(automocker.getMock<Mailer>(TYPES.Mailer).send).toHaveBeenCalled();
 */
export class AutoMocker<T = unknown> extends AutoMockerBase<T, VitestSpies> {
  /**
   * @param subject The class under test, or an identifier that production binds.
   * @throws `INVALID_IDENTIFIER`, `INVALID_OPTION`, or `INVERSIFY_MISMATCH` for an Inversify that it
   * cannot work with.
   * @example
   * new AutoMocker(OrderService, { createContainer: () => createApp(config) });
   */
  constructor(subject?: Identifier<T>, options?: Options.Accepted<AutoMocker>);
  /**
   * An automocker without a subject. Use `create` and `get`.
   *
   * @throws `INVALID_OPTION` or `INVERSIFY_MISMATCH`.
   * @example
   * new AutoMocker({ globalContainer: container });
   */
  constructor(options: Options.Accepted<AutoMocker>);
  constructor(...args: unknown[]) {
    super(vitestRunner, args);
  }
}

/**
 * Call it in a `describe`. Each test gets a new automocker, which is disposed afterwards. The
 * returned object always stands for the running test's automocker. If the options are a function,
 * it runs before each test. Without a subject, that function comes first.
 *
 * @throws The codes of `new AutoMocker`. The returned object throws `DISPOSED` outside a test.
 * @example
 * const automocker = setupAutoMocker(OrderService, { modules: [ordersModule] });
 */
export function setupAutoMocker<T = unknown>(
  subject?: Identifier<T> | (() => ForFixture<unknown>),
  options?: ForFixture<T> | (() => ForFixture<T>),
): AutoMocker<T>;
/**
 * A fresh automocker without a subject for each test.
 *
 * @throws The same codes as with a subject.
 * @example
 * const automocker = setupAutoMocker({ globalContainer: container });
 */
export function setupAutoMocker(options: ForFixture<unknown>): AutoMocker;
export function setupAutoMocker(...args: unknown[]): AutoMocker {
  return AutoMockerBase.setUp<AutoMocker>(vitestRunner, AutoMocker, args);
}
