/// <reference lib="esnext.disposable" preserve="true" />
import type { Container } from 'inversify';
import { assemble, type Parts } from './assemble.js';
import { explain } from './diagnostics/explain.js';
import { noteFailedTest } from './diagnostics/failed-test.js';
import { verify, verifyStrictness } from './diagnostics/verify.js';
import { mockOf } from './mocks/mock-state.js';
import type { Runner } from './mocks/runner.js';
import type { DependencyOf, MockOf, SpiedOf, SpyTypes, Stubs } from './mocks/types.js';
import {
  A_COUNT,
  A_FUNCTION,
  AN_ARRAY,
  AN_OBJECT,
  checkArgument,
  checkClass,
  checkIdentifier,
  checkOptions,
  NO_SLOT_FOR_A_MOCK,
  oneOf,
  targetOf,
} from './model/argument-checks.js';
import { problem } from './model/error.js';
import { refuseExtraArguments } from './model/extra-arguments.js';
import { nameOf, type Class, type Identifier } from './model/identifier.js';
import type {
  AutoMockerOptions,
  CreateOptions,
  ExplainOptions,
  MockMode,
  Module,
  ParameterCase,
  ParameterValues,
  RecordedCall,
} from './model/options.js';
import type { IfMock, Leading, MethodName, NotInferred, Result } from './model/signature-types.js';
import type { Slot } from './model/slot.js';
import {
  addMock,
  borrowedMocks,
  getMock,
  getMocks,
  stubHeldMock,
  stubMock,
  useMock,
} from './resolution/get-mock.js';
import {
  A_MODE,
  A_MODULE,
  AUTOMOCKER_OPTIONS,
  readSubjectAndOptions,
} from './resolution/option-checks.js';
import { setDefaults } from './resolution/defaults.js';
import { useFactory } from './resolution/use-factory.js';
import type { Root } from './resolution/root-resolution.js';
import { callMethod } from './toolkit/call-method.js';
import { calls, forgetCalls } from './toolkit/calls.js';
import { testConstructorParameters } from './toolkit/constructor-parameters.js';
import { Creator } from './toolkit/create.js';
import { setUp, type Fixture } from './toolkit/fixture.js';
import { getMockFor } from './toolkit/get-mock-for.js';
import { SpiedObjects } from './toolkit/get-spy.js';
import { KIT, kitSupport, type KitSupport } from './toolkit/kit-support.js';
import type { LifeCycle } from './toolkit/life-cycle.js';

/**
 * What the automockers for all runners share. `T` is the subject, which is the class under test.
 * Besides the codes that each member lists, a method throws `INVALID_ARGUMENT` for an argument too
 * many, and most members throw `DISPOSED` after `dispose`.
 */
export abstract class AutoMockerBase<T, S extends SpyTypes> {
  readonly #parts: Parts;
  #creator: Creator | undefined;
  #spied: SpiedObjects | undefined;
  /** What `verify` has thrown on, and the test therefore knows of. */
  #reported: ReadonlySet<unknown> | undefined;

  /** @internal */
  protected constructor(runner: Runner, args: readonly unknown[]) {
    const { subject, options } = readSubjectAndOptions<AutoMockerOptions>(
      'new AutoMocker',
      args,
      AUTOMOCKER_OPTIONS,
    );
    this.#parts = assemble(runner, subject, options);
    try {
      for (const module of options.modules ?? []) this.#parts.modules.start([module]);
      if (options.defaults) setDefaults(this.#parts, () => options.defaults?.(this as never));
    } catch (error) {
      // Nobody else can dispose of it, and it may hold a global container.
      this.dispose().catch(() => undefined);
      this.#parts.adapter.release();
      throw error;
    }
  }

  /** @internal */
  static setUp<A extends AutoMockerBase<unknown, SpyTypes>>(
    lifeCycle: LifeCycle,
    type: { new (subject?: Identifier, options?: AutoMockerOptions<A>): A; prototype: A },
    args: readonly unknown[],
  ): A {
    const fixture: Fixture<A> = {
      prototype: type.prototype,
      create: (subject, options) => new type(subject, options as AutoMockerOptions<A>),
      verify: (automocker, isThorough) => automocker.#verifyAfterTest(isThorough),
      noteFailure: (automocker, error, test) => noteFailedTest(automocker.#parts, error, test),
    };
    return setUp(lifeCycle, fixture, args);
  }

  /**
   * The class under test. It is built on the first read and then kept, so make your overrides
   * first.
   *
   * @throws `UNBOUND_SUBJECT`, `ASYNC_REQUIRED`, `CIRCULAR_DEPENDENCY`, `MISSING_METADATA`,
   * `MISSING_VALUE`, `MISSING_BINDINGS` or `AMBIGUOUS_SLOT` if it cannot be built. `INVALID_OPTION`
   * if `createContainer` fails, `ALREADY_RESOLVED` for a constant of `globalContainer` that holds
   * what you overrode, and `NOT_A_MOCK` if it does not hold what `getMockFor` gave.
   * @example
   * await automocker.classUnderTest.place(order);
   */
  get classUnderTest(): T {
    return this.#use('classUnderTest').subject.read() as T;
  }

  /**
   * The Inversify container behind this automocker, in which an unbound identifier gives a mock.
   * With `createContainer` or `globalContainer`, it is the application's own. Reading it runs the
   * wiring.
   *
   * @throws `INVALID_OPTION` or `INVERSIFY_MISMATCH` if the wiring cannot be used.
   * @example
   * automocker.container.bind(TYPES.Clock).toConstantValue(clock);
   */
  get container(): Container {
    const { adapter, modules } = this.#useWired('container');
    modules.isContainerShared = true;
    return adapter.exposeContainer();
  }

  /**
   * `classUnderTest`, waiting for asynchronous modules, bindings and `@postConstruct`.
   *
   * @throws The codes of `classUnderTest`, except `ASYNC_REQUIRED`.
   * @example
   * const service = await automocker.build();
   */
  async build(): Promise<T> {
    return (await this.#use('build').subject.build()) as T;
  }

  /**
   * A new real instance on each call, with its dependencies filled in.
   *
   * @throws `INVALID_ARGUMENT` for what is no class or an unknown parameter, `INVALID_OPTION`, and
   * the codes of `classUnderTest`.
   * @example
   * automocker.create(Transfer, { args: { from: savings, to: current } });
   */
  create<C>(type: Class & Identifier<C>, options?: CreateOptions): C {
    return this.#useCreator('create').create(type, options) as C;
  }

  /**
   * `create`, waiting for asynchronous modules, bindings and `@postConstruct`.
   *
   * @throws The codes of `create`, except `ASYNC_REQUIRED`.
   * @example
   * const worker = await automocker.createAsync(Worker);
   */
  async createAsync<C>(type: Class & Identifier<C>, options?: CreateOptions): Promise<C> {
    return (await this.#useCreator('createAsync').createAsync(type, options)) as C;
  }

  /**
   * Whatever a class that asks for `id` would get: an override, a real object or a mock.
   *
   * @throws `INVALID_IDENTIFIER`, `INVALID_ARGUMENT` for a wrong slot, and the codes of
   * `classUnderTest`.
   * @example
   * const archive = automocker.get(TYPES.Repo, { name: 'archive' });
   */
  get<V>(id: Identifier<V>, slot?: Slot): V {
    return this.#use('get').resolver.resolve(rootOf('get', id, slot)) as V;
  }

  /**
   * Whatever a `@multiInject` of `id` would get.
   *
   * @throws The codes of `get`.
   * @example
   * const plugins = automocker.getAll(TYPES.Plugin);
   */
  getAll<V>(id: Identifier<V>, slot?: Slot): V[] {
    const root = rootOf('getAll', id, slot);
    const asyncCall = `automocker.container.getAllAsync(${argumentsOf(id, slot)})`;
    return this.#use('getAll').resolver.resolve({ ...root, multiple: true, asyncCall }) as V[];
  }

  /**
   * `get`, waiting for asynchronous modules, bindings and `@postConstruct`.
   *
   * @throws The codes of `get`, except `ASYNC_REQUIRED`.
   * @example
   * const config = await automocker.getAsync(TYPES.Config);
   */
  async getAsync<V>(id: Identifier<V>, slot?: Slot): Promise<V> {
    return (await this.#use('getAsync').resolver.resolveAsync(rootOf('getAsync', id, slot))) as V;
  }

  /**
   * The mock for `id`. Called before the subject is built, it makes `id` a mock even if it is bound
   * or `@injectable()`. Called afterwards, it returns the mock that your classes received.
   *
   * @throws `NOT_A_MOCK` if `id` is the subject or has been given something that is no mock,
   * `AMBIGUOUS_SLOT` if it has several mocks, `INVALID_IDENTIFIER`, or `INVALID_ARGUMENT` for a
   * wrong slot.
   * @example
   * automocker.getMock<Mailer>(TYPES.Mailer).send.mockResolvedValue(undefined);
   */
  getMock<T>(id: Identifier<T>, slot?: Slot): MockOf<T, S> {
    const target = targetOf('getMock', id, slot);
    // After `dispose`, a test may look at what teardown did to a mock.
    const wasRequested =
      this.#parts.teardown.isDone && this.#parts.log.of(id, target.slot).length > 0;
    return getMock(wasRequested ? this.#parts : this.#use('getMock'), target) as MockOf<T, S>;
  }

  /**
   * `getMock` for what the subject's constructor parameter or property of this name asks for. It
   * has the type of the subject's member of that name.
   *
   * @throws `INVALID_ARGUMENT` for an unknown name, `UNBOUND_SUBJECT` if the subject has no class,
   * and the codes of `getMock`.
   * @example
   * automocker.getMockFor('mailer').send.mockResolvedValue(undefined);
   */
  getMockFor<Name extends string>(name: Name): MockOf<DependencyOf<T, Name>, S>;
  /**
   * `getMockFor` by index, or by a name that is no member of the subject.
   *
   * @throws The same codes as with a name.
   * @example
   * automocker.getMockFor<Mailer>(2).send.mockResolvedValue(undefined);
   */
  getMockFor<V = unknown>(nameOrIndex: PropertyKey): MockOf<V, S>;
  getMockFor(nameOrIndex: PropertyKey): unknown {
    // After `dispose`, a test may look at what teardown did to a mock.
    const wasBuilt = this.#parts.log.has(this.#parts.subject.id);
    return getMockFor(wasBuilt ? this.#parts : this.#use('getMockFor'), nameOrIndex);
  }

  /**
   * A new mock that no identifier gets: a result for another mock to return, or an argument.
   *
   * @throws `INVALID_IDENTIFIER` if the argument is no class, symbol or string.
   * @example
   * automocker.getMock<Pool>(TYPES.Pool).connect.mockReturnValue(automocker.createMock(Connection));
   */
  createMock<V = unknown>(classOrName?: Identifier<V>): MockOf<V, S> {
    if (arguments.length > 0) checkIdentifier('createMock', classOrName);
    const type = typeof classOrName === 'function' ? classOrName : undefined;
    const { mockSet } = this.#use('createMock');
    return mockSet.create(nameOf(classOrName ?? 'mock'), { type }).proxy as MockOf<V, S>;
  }

  /**
   * `getMock`, with these members set. Values and getters are kept as they are, and functions
   * become spies. Works for readonly members too, and takes a mock in place of an identifier.
   *
   * @throws `INVALID_ARGUMENT` if `members` is no object or the mock is another automocker's, and
   * the codes of `getMock`.
   * @example
   * automocker.stub<Config>(TYPES.Config, { retries: 3, isEnabled: () => true });
   */
  stub<T, M extends object = never>(
    idOrMock: Identifier<T> | M,
    members: Stubs<NotInferred<IfMock<M, M extends MockOf<infer Real, S> ? Real : M, T>>>,
    slot?: Slot,
  ): IfMock<M, M, MockOf<T, S>>;
  stub(idOrMock: unknown, members: object, slot?: Slot): unknown {
    const target = targetOf('stub', idOrMock, slot);
    checkArgument('stub', 'members argument', members, AN_OBJECT);
    const mock = mockOf(idOrMock);
    if (!mock) return stubMock(this.#use('stub'), target, members);
    checkArgument('stub', 'slot', slot, NO_SLOT_FOR_A_MOCK);
    stubHeldMock(this.#use('stub'), mock, members);
    return idOrMock;
  }

  /**
   * For `@multiInject`: `count` distinct mocks in place of the bindings.
   *
   * @throws `ALREADY_RESOLVED` if a class has received another list, `NOT_A_MOCK` for the subject,
   * `INVALID_IDENTIFIER`, or `INVALID_ARGUMENT` for a wrong count or slot.
   * @example
   * const [first, second] = automocker.getMocks(TYPES.Plugin, 2);
   */
  getMocks<T>(id: Identifier<T>, count: number, slot?: Slot): MockOf<T, S>[] {
    const target = targetOf('getMocks', id, slot);
    checkArgument('getMocks', 'count', count, A_COUNT);
    return getMocks(this.#use('getMocks'), target, count) as MockOf<T, S>[];
  }

  /**
   * For `@multiInject`: one more mock, after the bindings and the mocks added so far.
   *
   * @throws `ALREADY_RESOLVED` if a class has received the list, `NOT_A_MOCK` for the subject,
   * `INVALID_IDENTIFIER`, or `INVALID_ARGUMENT` for a wrong slot.
   * @example
   * const extra = automocker.addMock(TYPES.Plugin);
   */
  addMock<T>(id: Identifier<T>, slot?: Slot): MockOf<T, S> {
    return addMock(this.#use('addMock'), targetOf('addMock', id, slot)) as MockOf<T, S>;
  }

  /**
   * Makes `id` a mock whose unstubbed calls follow `mode`, whatever the `mocks` option says.
   *
   * @throws `NOT_A_MOCK` for the subject, `INVALID_ARGUMENT` for an unknown mode, and the codes of
   * `inject`.
   * @example
   * automocker.useMock(TYPES.Db, 'recursive').useMock(TYPES.Payments, 'strict');
   */
  useMock(id: Identifier, mode: MockMode, slot?: Slot): this {
    const target = targetOf('useMock', id, slot);
    checkArgument('useMock', 'mode', mode, A_MODE);
    useMock(this.#use('useMock'), target, mode);
    return this;
  }

  /**
   * Gives exactly `value` to whatever asks for `id`, whatever production binds.
   *
   * @throws `ALREADY_RESOLVED` if `id` has been handed out, `INVALID_IDENTIFIER`, or
   * `INVALID_ARGUMENT` for a missing value or a wrong slot.
   * @example
   * automocker.inject(TYPES.Clock, { now: () => 0 });
   */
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

  /**
   * For `@multiInject`: exactly these values, in place of the bindings.
   *
   * @throws `INVALID_ARGUMENT` if `values` is no array, and the codes of `inject`.
   * @example
   * automocker.injectAll(TYPES.Plugin, [first, second]);
   */
  injectAll<T>(id: Identifier<T>, values: readonly NotInferred<T>[], slot?: Slot): this {
    const target = targetOf('injectAll', id, slot);
    checkArgument('injectAll', 'list of values', values, AN_ARRAY);
    this.#use('injectAll').overrides.inject('injectAll', target, [...values]);
    return this;
  }

  /**
   * Keeps `id` real in a solitary test, or maps it to a class whose own dependencies are filled in.
   *
   * @throws `INVALID_ARGUMENT` if `type` is no class, and the codes of `inject`.
   * @example
   * automocker.useReal(PriceList).useReal(TYPES.Repo, InMemoryRepo);
   */
  useReal<T>(id: Identifier<T>, type?: Class<NotInferred<T>>, slot?: Slot): this {
    const target = targetOf('useReal', id, slot);
    if (type !== undefined) checkClass('useReal', type);
    this.#use('useReal').overrides.useReal(target, type);
    return this;
  }

  /**
   * Computes the value for `id` when it is first requested, once. `real()` gives what `id` would
   * have got without this override. Await it if that is asynchronous.
   *
   * @throws `INVALID_ARGUMENT` if `factory` is no function, and the codes of `inject`. Later, the
   * build throws `CIRCULAR_DEPENDENCY` if the factory asks for `id`.
   * @example
   * automocker.useFactory<Config>(TYPES.Config, (_, real) => ({ ...real(), retries: 0 }));
   */
  useFactory<T>(
    id: Identifier<T>,
    factory: (
      automocker: this,
      real: () => NotInferred<T>,
    ) => NotInferred<T> | Promise<NotInferred<T>>,
    slot?: Slot,
  ): this {
    const target = targetOf('useFactory', id, slot);
    checkArgument('useFactory', 'factory', factory, A_FUNCTION);
    useFactory(this.#use('useFactory'), target, (real) => factory(this, real as never));
    return this;
  }

  /**
   * Leaves `id` unbound, so that an `@optional()` dependency on it is absent.
   *
   * @throws The codes of `inject`. Later, the build throws `MISSING_BINDINGS` if `id` is required.
   * @example
   * automocker.omit(TYPES.Cache);
   */
  omit(id: Identifier, slot?: Slot): this {
    this.#use('omit').overrides.omit(targetOf('omit', id, slot));
    return this;
  }

  /**
   * Loads production modules. Overrides win over them, whichever comes first.
   *
   * @throws `ASYNC_REQUIRED` for an asynchronous module, `ALREADY_RESOLVED` if one binds what has
   * been handed out, and `INVALID_ARGUMENT` or `INVERSIFY_MISMATCH` for what is no module of this
   * Inversify.
   * @example
   * automocker.load(ordersModule, mailModule);
   */
  load(...modules: readonly Module[]): this {
    for (const module of modules) checkArgument('load', 'module', module, A_MODULE);
    this.#use('load').modules.load(modules);
    return this;
  }

  /**
   * `load`, waiting for asynchronous modules.
   *
   * @throws The codes of `load`, except `ASYNC_REQUIRED`.
   * @example
   * await automocker.loadAsync(databaseModule);
   */
  async loadAsync(...modules: readonly Module[]): Promise<this> {
    for (const module of modules) checkArgument('loadAsync', 'module', module, A_MODULE);
    await this.#use('loadAsync').modules.loadAsync(modules);
    return this;
  }

  /**
   * The real object for `id`, which may be the subject, with a spy on each method. A spy calls the
   * real method until you stub it.
   *
   * @throws `INVALID_ARGUMENT` if `id` gives a mock or a plain value, `ALREADY_RESOLVED` if a class
   * holds an instance that the spies would miss, and the codes of `get`.
   * @example
   * const prices = automocker.getSpy(PriceList);
   * await automocker.classUnderTest.place(order);
   * expect(prices.total).toHaveBeenCalled();
   */
  getSpy<V>(id: Identifier<V>, slot?: Slot): SpiedOf<V, S> {
    const parts = this.#useWired('getSpy');
    return (this.#spied ??= new SpiedObjects(parts)).get(targetOf('getSpy', id, slot));
  }

  /**
   * Calls an instance or static method, and fills in the parameters that come after `leading`. A
   * parameter whose class was emitted as metadata gets what a dependency would. Any other gets a
   * new mock.
   *
   * @throws `INVALID_ARGUMENT` if there is no such method, and the codes of `get`.
   * @example
   * await automocker.callMethod(automocker.classUnderTest, 'move', 'A1');
   */
  callMethod<O extends object, K extends MethodName<O>>(
    target: O,
    name: K,
    ...leading: Leading<O[K]>
  ): Result<O[K]> {
    return callMethod(this.#use('callMethod'), target, name, leading) as Result<O[K]>;
  }

  /**
   * Calls `check` for each of the subject's constructor parameters, to test its guards. If `check`
   * is asynchronous, await the result.
   *
   * @throws `UNBOUND_SUBJECT` if the subject has no class, `INVALID_ARGUMENT` or `INVALID_OPTION`.
   * @example
   * automocker.testConstructorParameters(({ name, construct }) => expect(construct).toThrow(name));
   */
  testConstructorParameters<R>(
    check: (parameter: ParameterCase<T>) => R,
    values?: ParameterValues,
  ): R extends PromiseLike<unknown> ? Promise<void> : void {
    const parts = this.#useWired('testConstructorParameters');
    const creator = this.#useCreator('testConstructorParameters');
    return testConstructorParameters(parts, creator, check as never, values) as never;
  }

  /**
   * The calls so far, oldest first, of every mock, spy and mock function among the dependencies.
   *
   * @throws `INVALID_ARGUMENT` if the stubs of several Sinon sandboxes cannot be put in order.
   * @example
   * expect(automocker.calls()).toEqual([{ path: 'Repo.save', args: [order] }]);
   */
  calls(): RecordedCall[];
  /**
   * The calls of one dependency at any depth, or of a mock or spy that the test holds.
   *
   * @throws `NOT_A_MOCK` if nothing records its calls, `INVALID_ARGUMENT` if nothing has requested
   * it, or `INVALID_IDENTIFIER`.
   * @example
   * expect(automocker.calls(TYPES.Mailer)).toEqual([]);
   */
  calls(idOrMock: Identifier | object, slot?: Slot): RecordedCall[];
  calls(...args: unknown[]): RecordedCall[] {
    return calls({ ...this.#parts, spied: this.#spied }, args);
  }

  /**
   * The subject's graph, with what each dependency gets and why. It runs the wiring, and constructs
   * nothing itself.
   *
   * @throws `UNBOUND_SUBJECT` if there is nothing to show, `ASYNC_REQUIRED` while the wiring is
   * running, or `INVALID_OPTION`.
   * @example
   * console.log(automocker.explain());
   */
  explain(options?: ExplainOptions): string {
    checkOptions('explain', options, { format: oneOf('text', 'mermaid') });
    const parts = this.#useWired('explain');
    parts.modules.requireLoaded('automocker.build(), and then explain(),');
    return explain(parts, this.#creator?.bindings ?? [], options?.format ?? 'text');
  }

  /**
   * Checks that the test's set-up had an effect: that each override was requested and each stub was
   * called. It also reports the error of a strict mock that the code caught.
   *
   * @throws `VERIFY_FAILED`, with each problem and its fix.
   * @example
   * afterEach(() => automocker.verify());
   */
  verify(): void {
    this.#reported = new Set(this.#parts.mockSet.unseenErrors);
    verify(this.#parts, this.#spied?.unused());
  }

  /**
   * Clears the calls and stubs of every mock, those of `defaults` too. Built objects keep the same
   * mocks.
   *
   * @throws `INVALID_ARGUMENT` if it is given an argument, for it cannot reset one mock alone.
   * @example
   * automocker.reset();
   */
  reset(): void {
    const { mockSet, setUps, overrides } = this.#use('reset');
    forgetCalls(this.#parts);
    mockSet.reset();
    setUps.reset();
    for (const mock of borrowedMocks(overrides)) mock.forget();
  }

  /**
   * Runs `callback` on `dispose`, after the singletons are deactivated. The latest runs first.
   *
   * @throws `INVALID_ARGUMENT` if `callback` is no function.
   * @example
   * automocker.onDispose(() => server.close());
   */
  onDispose(callback: () => unknown): this {
    checkArgument('onDispose', 'callback', callback, A_FUNCTION);
    this.#use('onDispose').teardown.add(callback);
    return this;
  }

  /**
   * Runs `@preDestroy` and the deactivation handlers for the singletons that it built, the subject
   * included, even if some throw. Then it gives back the application's container. A second call
   * does nothing.
   *
   * @throws What a handler threw, or an `AggregateError` if several did.
   * @example
   * afterEach(() => automocker.dispose());
   */
  dispose(): Promise<void> {
    return this.#parts.teardown.run();
  }

  /** @internal */
  get [KIT](): KitSupport {
    return kitSupport(this.#use('a kit'));
  }

  /**
   * `dispose`, for `await using`.
   *
   * @throws What `dispose` throws.
   * @example
   * await using automocker = new AutoMocker(OrderService);
   */
  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }

  /** The parts, for the public member of this name. */
  #use(member: string): Parts {
    if (this.#parts.teardown.isDone) throw disposed(member);
    return this.#parts;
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
    const unreported = errors.filter((error) => !this.#reported?.has(error));
    if (unreported.length > 0) verifyStrictness(this.#parts.mockSet, unreported);
  }
}

refuseExtraArguments(AutoMockerBase.prototype, {
  calls: 2,
  load: Infinity,
  loadAsync: Infinity,
  callMethod: Infinity,
});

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
