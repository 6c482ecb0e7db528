/// <reference lib="esnext.disposable" preserve="true" />
import type { Container } from 'inversify';
import { Configurable, STATE, targetOf } from './configurable.js';
import { explain } from './diagnostics/explain.js';
import { verify, verifyStrictness } from './diagnostics/verify.js';
import { nameOf, type Class, type Identifier, type Slot } from './identifiers.js';
import type { SpyFactory } from './mocks/spy.js';
import type { SpyOf, SpyTypes } from './mocks/types.js';
import type { AutoMockerOptions, CreateOptions, ExplainOptions } from './options.js';
import type { ParameterCase, ParameterValues } from './options.js';
import type { Root } from './resolution/attempt.js';
import { Subject } from './resolution/subject.js';
import { callMethod } from './toolkit/call-method.js';
import { testConstructorParameters } from './toolkit/constructor-parameters.js';
import { create, createAsync } from './toolkit/create.js';
import { getSpy } from './toolkit/get-spy.js';
import * as check from './validation.js';

type MethodName<O> = {
  [K in keyof O]-?: NonNullable<O[K]> extends (...args: never) => unknown ? K : never;
}[keyof O];
type Leading<F> = F extends (...args: infer A) => unknown ? Partial<A> : never;
type Result<F> = F extends (...args: never) => infer R ? R : never;

/** What the automockers for Jest and Vitest share. `T` is the subject. */
export abstract class AutoMockerBase<T, S extends SpyTypes> extends Configurable<S> {
  readonly #subject = new Subject(this[STATE].resolver);
  /** What `verify` has thrown on, and the test therefore knows of. */
  #reported: readonly unknown[] = [];

  /** @internal */
  protected constructor(createSpy: SpyFactory, args: readonly unknown[]) {
    const { subject, options } = readArguments('new AutoMocker', args);
    check.checkOptions('new AutoMocker', options, check.AUTOMOCKER_OPTIONS);
    super(createSpy, subject, options as AutoMockerOptions | undefined);
  }

  /** @internal */
  static verifyAfterTest(automocker: AutoMockerBase<unknown, SpyTypes>, isThorough: boolean): void {
    if (isThorough) return automocker.verify();
    const errors = [...automocker[STATE].resolver.family.unseenErrors];
    verifyStrictness(errors.filter((error) => !automocker.#reported.includes(error)));
  }

  /** The subject, built on first read and then kept. Set up overrides before you read it. */
  get classUnderTest(): T {
    this.live('classUnderTest');
    return this.#subject.read() as T;
  }

  /** The Inversify container behind this automocker. Unbound identifiers fall back to mocks in it. */
  get container(): Container {
    return this.live('container').adapter.container;
  }

  /** `classUnderTest`, waiting for asynchronous modules, bindings and `@postConstruct`. */
  async build(): Promise<T> {
    this.live('build');
    return (await this.#subject.build()) as T;
  }

  /**
   * A new real instance on each call, with its dependencies filled in.
   *
   * @example
   * automocker.create(Transfer, { args: { from: savings, to: current } });
   */
  create<C>(type: Class & Identifier<C>, options?: CreateOptions): C {
    return create(this.live('create'), type, options) as C;
  }

  /** `create`, waiting for asynchronous modules, bindings and `@postConstruct`. */
  async createAsync<C>(type: Class & Identifier<C>, options?: CreateOptions): Promise<C> {
    return (await createAsync(this.live('createAsync'), type, options)) as C;
  }

  /** Whatever a class that asks for `id` would get: an override, a real object or a mock. */
  get<V>(id: Identifier<V>, slot?: Slot): V {
    return this.live('get').resolve(rootOf('get', id, slot)) as V;
  }

  /** Whatever a `@multiInject` of `id` would get. */
  getAll<V>(id: Identifier<V>, slot?: Slot): V[] {
    const root = rootOf('getAll', id, slot);
    const asyncCall = `automocker.container.getAllAsync(${nameOf(id)})`;
    return this.live('getAll').resolve({ ...root, multiple: true, asyncCall }) as V[];
  }

  /** `get`, waiting for asynchronous modules, bindings and `@postConstruct`. */
  async getAsync<V>(id: Identifier<V>, slot?: Slot): Promise<V> {
    return (await this.live('getAsync').resolveAsync(rootOf('getAsync', id, slot))) as V;
  }

  /** The real object for `id`, the subject included, with each method a call-through spy. */
  getSpy<V>(id: Identifier<V>, slot?: Slot): SpyOf<V, S> {
    this.live('getSpy');
    const context = { ...this[STATE], subject: this.#subject };
    return getSpy(context, targetOf('getSpy', id, slot)) as SpyOf<V, S>;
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
    return callMethod(this.live('callMethod'), target, name, leading) as Result<O[K]>;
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
    const resolver = this.live('testConstructorParameters');
    return testConstructorParameters(resolver, this.#subject.id, check as never, values) as never;
  }

  /** The subject's graph, with what each dependency gets and why. Constructs nothing. */
  explain(options?: ExplainOptions): string {
    check.checkOptions('explain', options, { format: check.oneOf('text', 'mermaid') });
    return explain(this.live('explain'), options?.format ?? 'text');
  }

  /** Throws on overrides that nothing requested, stubs never called, and swallowed strict failures. */
  verify(): void {
    const { resolver } = this[STATE];
    this.#reported = [...resolver.family.unseenErrors];
    verify(resolver);
  }

  /** Clears the calls and stubs of every mock. Built objects keep the same mocks. */
  reset(): void {
    this.live('reset').family.reset();
  }

  /** Runs `callback` on `dispose`, after the singletons are deactivated. The latest runs first. */
  onDispose(callback: () => unknown): this {
    check.checkArgument('onDispose', 'callback', callback, check.A_FUNCTION);
    this.live('onDispose');
    this[STATE].teardown.add(callback);
    return this;
  }

  /**
   * Runs `@preDestroy` and deactivation handlers for the singletons that it built, the subject
   * included, even if some throw. A second call does nothing.
   */
  dispose(): Promise<void> {
    return this[STATE].teardown.run();
  }

  /** `dispose`, for `await using`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }
}

// Where a runner's sandbox lacks the symbol, compiled `await using` looks under this key.
Object.defineProperty(AutoMockerBase.prototype, Symbol.for('Symbol.asyncDispose'), {
  value: AutoMockerBase.prototype[Symbol.asyncDispose],
});

/** @internal */
export function readArguments(
  call: string,
  args: readonly unknown[],
): { subject?: Identifier; options?: unknown } {
  const [first, second] = args;
  for (const each of args) check.checkNotWiring(call, each);
  if (args.length === 0 || (args.length === 1 && check.isPlainObject(first)))
    return { options: first };
  // With options, the subject may be left out on purpose.
  if (first === undefined && second !== undefined) return { options: second };
  check.checkIdentifier(call, first);
  return { subject: first, options: second };
}

function rootOf(call: string, id: Identifier, slot: Slot | undefined): Root {
  targetOf(call, id, slot);
  return { id, slot, asyncCall: `automocker.getAsync(${nameOf(id)})` };
}
