import { problem } from './errors.js';
import type { Class, Identifier, Slot } from './identifiers.js';
import { labelsOf } from './inversify/request.js';
import { Mock } from './mocks/mock.js';
import type { SpyFactory } from './mocks/spy.js';
import { stub } from './mocks/stub.js';
import type { MockOf, SpyTypes, Stubs } from './mocks/types.js';
import type { AutoMockerOptions, Module } from './options.js';
import { addMock, getMock, getMocks } from './resolution/mocking.js';
import { inject, override, useFactory, useReal, type Target } from './resolution/overriding.js';
import { Resolver } from './resolution/resolver.js';
import { Teardown } from './resolution/teardown.js';
import * as check from './validation.js';

/** Keeps an argument out of inference, so that the identifier alone decides the type. */
export type Given<T> = [T][T extends unknown ? 0 : never];

/** @internal */
export const STATE = Symbol('state');

/** @internal */
export interface State {
  readonly resolver: Resolver;
  readonly teardown: Teardown;
}

/** The half of an automocker that says what each identifier gets. */
export abstract class Configurable<S extends SpyTypes> {
  readonly #state: State;

  /** @internal */
  protected constructor(
    createSpy: SpyFactory,
    subject: Identifier | undefined,
    options: AutoMockerOptions = {},
  ) {
    const { modules, parent, defaultScope, mocks = 'loose', solitary, optional } = options;
    const settings = { subject, parent, defaultScope, mocks, solitary, optional };
    const resolver = new Resolver(settings, createSpy);
    this.#state = { resolver, teardown: new Teardown(resolver.adapter) };
    if (modules) resolver.modules.start(modules);
  }

  /** @internal */
  get [STATE](): State {
    return this.#state;
  }

  /**
   * The mock for `id`. Called before the subject is built, it makes `id` a mock even if it is bound
   * or `@injectable()`. Called afterwards, it returns the mock that was handed out.
   *
   * @example
   * automocker.getMock<Mailer>(TYPES.Mailer).send.mockResolvedValue(undefined);
   */
  getMock<T>(id: Identifier<T>, slot?: Slot): MockOf<T, S> {
    const target = targetOf('getMock', id, slot);
    const { resolver } = this.#state;
    // A test may look at what teardown did to a mock.
    if (resolver.handouts.of(id, target.slot).length === 0) this.live('getMock');
    return getMock(resolver, target) as MockOf<T, S>;
  }

  /**
   * `getMock`, with these members set. Values and getters are kept as they are, and functions
   * become spies. Works for readonly members too.
   *
   * @example
   * automocker.stub<Config>(TYPES.Config, { retries: 3, isEnabled: () => true });
   */
  stub<T>(id: Identifier<T>, members: Stubs<Given<T>>, slot?: Slot): MockOf<T, S> {
    const target = targetOf('stub', id, slot);
    check.checkArgument('stub', 'members argument', members, check.AN_OBJECT);
    const mock = getMock(this.live('stub'), target);
    stub(Mock.of(mock) as Mock, members);
    return mock as MockOf<T, S>;
  }

  /** For `@multiInject`: `count` distinct mocks in place of the bindings. */
  getMocks<T>(id: Identifier<T>, count: number, slot?: Slot): MockOf<T, S>[] {
    const target = targetOf('getMocks', id, slot);
    check.checkArgument('getMocks', 'count', count, check.A_COUNT);
    return getMocks(this.live('getMocks'), target, count) as MockOf<T, S>[];
  }

  /** For `@multiInject`: one more mock, after the bindings and the mocks added so far. */
  addMock<T>(id: Identifier<T>, slot?: Slot): MockOf<T, S> {
    return addMock(this.live('addMock'), targetOf('addMock', id, slot)) as MockOf<T, S>;
  }

  /** Hands exactly `value` to whatever asks for `id`, whatever production binds. */
  inject<T>(id: Identifier<T>, value: Given<T>, slot?: Slot): this {
    const target = targetOf('inject', id, slot);
    if (arguments.length < 2) {
      throw problem('INVALID_ARGUMENT', {
        what: 'inject() was given no value.',
        fix: 'Pass the value, even if it is undefined. For a mock, use getMock(…).',
      });
    }
    inject(this.live('inject'), 'inject', target, [value]);
    return this;
  }

  /** For `@multiInject`: exactly these values, in place of the bindings. */
  injectAll<T>(id: Identifier<T>, values: readonly Given<T>[], slot?: Slot): this {
    const target = targetOf('injectAll', id, slot);
    check.checkArgument('injectAll', 'list of values', values, check.AN_ARRAY);
    inject(this.live('injectAll'), 'injectAll', target, [...values]);
    return this;
  }

  /** Keeps `id` real in a solitary test, or maps it to a class whose own dependencies are filled in. */
  useReal<T>(id: Identifier<T>, type?: Class<Given<T>>, slot?: Slot): this {
    const target = targetOf('useReal', id, slot);
    if (type !== undefined) check.checkClass('useReal', type);
    useReal(this.live('useReal'), target, type);
    return this;
  }

  /** Computes the value for `id` when it is first requested, once. */
  useFactory<T>(
    id: Identifier<T>,
    factory: (automocker: this) => Given<T> | Promise<Given<T>>,
    slot?: Slot,
  ): this {
    const target = targetOf('useFactory', id, slot);
    check.checkArgument('useFactory', 'factory', factory, check.A_FUNCTION);
    useFactory(this.live('useFactory'), target, () => factory(this));
    return this;
  }

  /** Leaves `id` unbound, so that an `@optional()` dependency on it is absent. */
  omit(id: Identifier, slot?: Slot): this {
    override(this.live('omit'), { ...targetOf('omit', id, slot), method: 'omit', values: [] });
    return this;
  }

  /** Loads production modules. Overrides win over them, whichever comes first. */
  load(...modules: readonly Module[]): this {
    for (const module of modules) check.checkArgument('load', 'module', module, check.A_MODULE);
    this.live('load').modules.load(modules);
    return this;
  }

  /** `load`, waiting for asynchronous modules. */
  async loadAsync(...modules: readonly Module[]): Promise<this> {
    for (const module of modules)
      check.checkArgument('loadAsync', 'module', module, check.A_MODULE);
    await this.live('loadAsync').modules.loadAsync(modules);
    return this;
  }

  /** @internal */
  protected live(member: string): Resolver {
    if (!this.#state.teardown.isDone) return this.#state.resolver;
    throw problem('DISPOSED', {
      what: `Cannot use ${member}: this automocker was disposed.`,
      fix: 'Make a new AutoMocker for each test, or let setupAutoMocker(…) do it.',
    });
  }
}

/** @internal */
export function targetOf(call: string, id: unknown, slot: unknown): Target {
  check.checkIdentifier(call, id);
  check.checkSlot(call, slot);
  return { id, slot: labelsOf(slot) };
}
