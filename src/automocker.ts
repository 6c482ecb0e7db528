/// <reference lib="esnext.disposable" preserve="true" />
import type { Container } from 'inversify';
import { assemble, type Parts } from './assemble.js';
import { explain } from './diagnostics/explain.js';
import { noteFailedTest } from './diagnostics/failed-test.js';
import { verify, verifyStrictness } from './diagnostics/verify.js';
import { mockOf, type MockState } from './mocks/mock-state.js';
import type { Runner } from './mocks/runner.js';
import { stub } from './mocks/stub.js';
import type { DependencyOf, MockOf, SpyOf, SpyTypes, Stubs } from './mocks/types.js';
import {
  A_COUNT,
  A_FUNCTION,
  AN_ARRAY,
  AN_OBJECT,
  checkArgument,
  checkClass,
  checkOptions,
  oneOf,
  targetOf,
} from './model/argument-checks.js';
import { problem } from './model/error.js';
import { nameOf, type Class, type Identifier } from './model/identifier.js';
import type {
  AutoMockerOptions,
  CreateOptions,
  ExplainOptions,
  MockMode,
  Module,
  ParameterCase,
  ParameterValues,
} from './model/options.js';
import type { Slot, Target } from './model/slot.js';
import { addMock, getMock, getMocks, useMock } from './resolution/get-mock.js';
import {
  A_MODE,
  A_MODULE,
  AUTOMOCKER_OPTIONS,
  readSubjectAndOptions,
} from './resolution/option-checks.js';
import type { Root } from './resolution/root-resolution.js';
import { callMethod } from './toolkit/call-method.js';
import { testConstructorParameters } from './toolkit/constructor-parameters.js';
import { Creator } from './toolkit/create.js';
import { findDependency } from './toolkit/find-dependency.js';
import { setUp, type Fixture } from './toolkit/fixture.js';
import { Spies } from './toolkit/get-spy.js';
import { KIT, kitSupport, type KitSupport } from './toolkit/kit-support.js';
import type { LifeCycle } from './toolkit/life-cycle.js';

type MethodName<O> = {
  [K in keyof O]-?: NonNullable<O[K]> extends (...args: never) => unknown ? K : never;
}[keyof O];
type Leading<F> = F extends (...args: infer A) => unknown ? Partial<A> : never;
type Result<F> = F extends (...args: never) => infer R ? R : never;

/** Keeps an argument out of inference, so that the identifier alone decides the type. */
type NotInferred<T> = [T][T extends unknown ? 0 : never];

/** What the automockers for all runners share. `T` is the subject. */
export abstract class AutoMockerBase<T, S extends SpyTypes> {
  readonly #parts: Parts;
  #creator: Creator | undefined;
  #spies: Spies | undefined;
  /** What `verify` has thrown on, and the test therefore knows of. */
  #reported: readonly unknown[] = [];

  /** @internal */
  protected constructor(runner: Runner, args: readonly unknown[]) {
    const { subject, options } = readSubjectAndOptions<AutoMockerOptions>(
      'new AutoMocker',
      args,
      AUTOMOCKER_OPTIONS,
    );
    this.#parts = assemble(runner, subject, options);
  }

  /** @internal */
  static setUp<A extends AutoMockerBase<unknown, SpyTypes>>(
    lifeCycle: LifeCycle,
    type: { new (subject?: Identifier, options?: AutoMockerOptions): A; prototype: A },
    args: readonly unknown[],
  ): A {
    const fixture: Fixture<A> = {
      prototype: type.prototype,
      create: (subject, options) => new type(subject, options),
      verify: (automocker, isThorough) => automocker.#verifyAfterTest(isThorough),
      noteFailure: (automocker, error) => noteFailedTest(automocker.#parts, error),
    };
    return setUp(lifeCycle, fixture, args);
  }

  /** The class under test, built on first read and then kept. Set up overrides before you read it. */
  get classUnderTest(): T {
    return this.#use('classUnderTest').subject.read() as T;
  }

  /** The Inversify container behind this automocker. Unbound identifiers fall back to mocks in it. */
  get container(): Container {
    return this.#useWired('container').adapter.exposeContainer();
  }

  /** `classUnderTest`, waiting for asynchronous modules, bindings and `@postConstruct`. */
  async build(): Promise<T> {
    return (await this.#use('build').subject.build()) as T;
  }

  /**
   * A new real instance on each call, with its dependencies filled in.
   *
   * @example
   * automocker.create(Transfer, { args: { from: savings, to: current } });
   */
  create<C>(type: Class & Identifier<C>, options?: CreateOptions): C {
    return this.#useCreator('create').create(type, options) as C;
  }

  /** `create`, waiting for asynchronous modules, bindings and `@postConstruct`. */
  async createAsync<C>(type: Class & Identifier<C>, options?: CreateOptions): Promise<C> {
    return (await this.#useCreator('createAsync').createAsync(type, options)) as C;
  }

  /** Whatever a class that asks for `id` would get: an override, a real object or a mock. */
  get<V>(id: Identifier<V>, slot?: Slot): V {
    return this.#use('get').resolver.resolve(rootOf('get', id, slot)) as V;
  }

  /** Whatever a `@multiInject` of `id` would get. */
  getAll<V>(id: Identifier<V>, slot?: Slot): V[] {
    const root = rootOf('getAll', id, slot);
    const asyncCall = `automocker.container.getAllAsync(${argumentsOf(id, slot)})`;
    return this.#use('getAll').resolver.resolve({ ...root, multiple: true, asyncCall }) as V[];
  }

  /** `get`, waiting for asynchronous modules, bindings and `@postConstruct`. */
  async getAsync<V>(id: Identifier<V>, slot?: Slot): Promise<V> {
    return (await this.#use('getAsync').resolver.resolveAsync(rootOf('getAsync', id, slot))) as V;
  }

  /**
   * The mock for `id`. Called before the subject is built, it makes `id` a mock even if it is bound
   * or `@injectable()`. Called afterwards, it returns the mock that your classes received.
   *
   * @example
   * automocker.getMock<Mailer>(TYPES.Mailer).send.mockResolvedValue(undefined);
   */
  getMock<T>(id: Identifier<T>, slot?: Slot): MockOf<T, S> {
    return this.#getMock('getMock', targetOf('getMock', id, slot)) as MockOf<T, S>;
  }

  /**
   * `getMock` for what the subject's constructor parameter or property of this name asks for. It
   * has the type of the subject's member of that name.
   *
   * @example
   * automocker.getMockFor('mailer').send.mockResolvedValue(undefined);
   */
  getMockFor<Name extends string>(name: Name): MockOf<DependencyOf<T, Name>, S>;
  /** `getMockFor` by index, or by a name that is no member of the subject. */
  getMockFor<V = unknown>(nameOrIndex: PropertyKey): MockOf<V, S>;
  getMockFor(nameOrIndex: PropertyKey): unknown {
    const parts = this.#parts;
    const target = findDependency(parts, parts.subject.id, nameOrIndex);
    return this.#getMock('getMockFor', target);
  }

  /**
   * `getMock`, with these members set. Values and getters are kept as they are, and functions
   * become spies. Works for readonly members too.
   *
   * @example
   * automocker.stub<Config>(TYPES.Config, { retries: 3, isEnabled: () => true });
   */
  stub<T>(id: Identifier<T>, members: Stubs<NotInferred<T>>, slot?: Slot): MockOf<T, S> {
    const target = targetOf('stub', id, slot);
    checkArgument('stub', 'members argument', members, AN_OBJECT);
    const mock = getMock(this.#use('stub'), target);
    stub(mockOf(mock) as MockState, members);
    return mock as MockOf<T, S>;
  }

  /** For `@multiInject`: `count` distinct mocks in place of the bindings. */
  getMocks<T>(id: Identifier<T>, count: number, slot?: Slot): MockOf<T, S>[] {
    const target = targetOf('getMocks', id, slot);
    checkArgument('getMocks', 'count', count, A_COUNT);
    return getMocks(this.#use('getMocks'), target, count) as MockOf<T, S>[];
  }

  /** For `@multiInject`: one more mock, after the bindings and the mocks added so far. */
  addMock<T>(id: Identifier<T>, slot?: Slot): MockOf<T, S> {
    return addMock(this.#use('addMock'), targetOf('addMock', id, slot)) as MockOf<T, S>;
  }

  /**
   * Makes `id` a mock whose unstubbed calls follow `mode`, whatever the `mocks` option says.
   *
   * @example
   * automocker.useMock(TYPES.Db, 'recursive').useMock(TYPES.Payments, 'strict');
   */
  useMock(id: Identifier, mode: MockMode, slot?: Slot): this {
    const target = targetOf('useMock', id, slot);
    checkArgument('useMock', 'mode', mode, A_MODE);
    useMock(this.#use('useMock'), target, mode);
    return this;
  }

  /** Gives exactly `value` to whatever asks for `id`, whatever production binds. */
  inject<T>(id: Identifier<T>, value: NotInferred<T>, slot?: Slot): this {
    const target = targetOf('inject', id, slot);
    if (arguments.length < 2) {
      throw problem('INVALID_ARGUMENT', {
        what: 'inject() was given no value.',
        fix: 'Pass the value, even if it is undefined. For a mock, use getMock(…).',
      });
    }
    this.#use('inject').overrides.inject('inject', target, [value]);
    return this;
  }

  /** For `@multiInject`: exactly these values, in place of the bindings. */
  injectAll<T>(id: Identifier<T>, values: readonly NotInferred<T>[], slot?: Slot): this {
    const target = targetOf('injectAll', id, slot);
    checkArgument('injectAll', 'list of values', values, AN_ARRAY);
    this.#use('injectAll').overrides.inject('injectAll', target, [...values]);
    return this;
  }

  /** Keeps `id` real in a solitary test, or maps it to a class whose own dependencies are filled in. */
  useReal<T>(id: Identifier<T>, type?: Class<NotInferred<T>>, slot?: Slot): this {
    const target = targetOf('useReal', id, slot);
    if (type !== undefined) checkClass('useReal', type);
    this.#use('useReal').overrides.useReal(target, type);
    return this;
  }

  /** Computes the value for `id` when it is first requested, once. */
  useFactory<T>(
    id: Identifier<T>,
    factory: (automocker: this) => NotInferred<T> | Promise<NotInferred<T>>,
    slot?: Slot,
  ): this {
    const target = targetOf('useFactory', id, slot);
    checkArgument('useFactory', 'factory', factory, A_FUNCTION);
    const { overrides, modules } = this.#use('useFactory');
    overrides.useFactory(target, () => modules.withoutWaiting(() => factory(this)));
    return this;
  }

  /** Leaves `id` unbound, so that an `@optional()` dependency on it is absent. */
  omit(id: Identifier, slot?: Slot): this {
    this.#use('omit').overrides.omit(targetOf('omit', id, slot));
    return this;
  }

  /** Loads production modules. Overrides win over them, whichever comes first. */
  load(...modules: readonly Module[]): this {
    for (const module of modules) checkArgument('load', 'module', module, A_MODULE);
    this.#use('load').modules.load(modules);
    return this;
  }

  /** `load`, waiting for asynchronous modules. */
  async loadAsync(...modules: readonly Module[]): Promise<this> {
    for (const module of modules) checkArgument('loadAsync', 'module', module, A_MODULE);
    await this.#use('loadAsync').modules.loadAsync(modules);
    return this;
  }

  /** The real object for `id`, the subject included, with each method a call-through spy. */
  getSpy<V>(id: Identifier<V>, slot?: Slot): SpyOf<V, S> {
    const parts = this.#useWired('getSpy');
    return (this.#spies ??= new Spies(parts)).get(targetOf('getSpy', id, slot));
  }

  /**
   * Calls an instance or static method, and fills in the parameters after `leading`: like
   * dependencies where their types were emitted, and with fresh mocks otherwise.
   */
  callMethod<O extends object, K extends MethodName<O>>(
    target: O,
    name: K,
    ...leading: Leading<O[K]>
  ): Result<O[K]> {
    return callMethod(this.#use('callMethod'), target, name, leading) as Result<O[K]>;
  }

  /**
   * Calls `check` for each of the subject's constructor parameters, to test its guards.
   * If `check` is asynchronous, await the result.
   *
   * @example
   * automocker.testConstructorParameters(({ name, construct }) => expect(construct).toThrow(name));
   */
  testConstructorParameters<R>(
    check: (parameter: ParameterCase<T>) => R,
    values?: ParameterValues,
  ): R extends PromiseLike<unknown> ? Promise<void> : void {
    const { adapter, rule, subject } = this.#useWired('testConstructorParameters');
    const context = { adapter, rule, creator: this.#useCreator('testConstructorParameters') };
    return testConstructorParameters(context, subject.id, check as never, values) as never;
  }

  /** The subject's graph, with what each dependency gets and why. Constructs nothing. */
  explain(options?: ExplainOptions): string {
    checkOptions('explain', options, { format: oneOf('text', 'mermaid') });
    return explain(
      this.#useWired('explain'),
      this.#creator?.bindings ?? [],
      options?.format ?? 'text',
    );
  }

  /** Throws on overrides that nothing requested, stubs never called, and swallowed strict failures. */
  verify(): void {
    this.#reported = [...this.#parts.mockSet.unseenErrors];
    verify(this.#parts);
  }

  /** Clears the calls and stubs of every mock. Built objects keep the same mocks. */
  reset(): void {
    this.#use('reset').mockSet.reset();
  }

  /** Runs `callback` on `dispose`, after the singletons are deactivated. The latest runs first. */
  onDispose(callback: () => unknown): this {
    checkArgument('onDispose', 'callback', callback, A_FUNCTION);
    this.#use('onDispose').teardown.add(callback);
    return this;
  }

  /**
   * Runs `@preDestroy` and deactivation handlers for the singletons that it built, the subject
   * included, even if some throw. A second call does nothing.
   */
  dispose(): Promise<void> {
    return this.#parts.teardown.run();
  }

  /** @internal */
  get [KIT](): KitSupport {
    return kitSupport(this.#use('a kit'));
  }

  /** `dispose`, for `await using`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }

  /** The parts, for the public member of this name. */
  #use(member: string): Parts {
    if (this.#parts.teardown.isDone) throw disposed(member);
    return this.#parts;
  }

  #getMock(member: string, target: Target): object {
    // After `dispose`, a test may look at what teardown did to a mock.
    const { teardown, log } = this.#parts;
    if (teardown.isDone && log.of(target.id, target.slot).length === 0) throw disposed(member);
    return getMock(this.#parts, target);
  }

  #useWired(member: string): Parts {
    this.#use(member).resolver.wireIfDue();
    return this.#parts;
  }

  #useCreator(member: string): Creator {
    const { resolver, adapter } = this.#use(member);
    return (this.#creator ??= new Creator(resolver, adapter));
  }

  #verifyAfterTest(isThorough: boolean): void {
    if (isThorough) return this.verify();
    const errors = [...this.#parts.mockSet.unseenErrors];
    const unreported = errors.filter((error) => !this.#reported.includes(error));
    if (unreported.length > 0) verifyStrictness(unreported);
  }
}

// Where a runner's sandbox lacks the symbol, compiled `await using` looks under this key.
Object.defineProperty(AutoMockerBase.prototype, Symbol.for('Symbol.asyncDispose'), {
  value: AutoMockerBase.prototype[Symbol.asyncDispose],
});

function disposed(member: string): Error {
  return problem('DISPOSED', {
    what: `Cannot use ${member}: this automocker was disposed.`,
    fix: 'Make a new AutoMocker for each test, or let setupAutoMocker(…) do it.',
  });
}

function rootOf(call: string, id: Identifier, slot: Slot | undefined): Root {
  targetOf(call, id, slot);
  return { id, slot, asyncCall: `automocker.getAsync(${argumentsOf(id, slot)})` };
}

function argumentsOf(id: Identifier, slot: Slot | undefined): string {
  return slot ? `${nameOf(id)}, slot` : nameOf(id);
}
