// The options that the public API takes.
import type { Container } from 'inversify';
import type { Identifier } from './identifier.js';

/** What a call does when nothing stubs it: return `undefined`, return a mock, or throw. */
export type MockMode = 'loose' | 'recursive' | 'strict';

/** An Inversify `ContainerModule` of any supported major, synchronous or not. */
export type Module =
  | { readonly id: number; load(options: never): unknown }
  | { readonly id: number; registry(...helpers: never[]): unknown };

/** An Inversify `Container` of any supported major. */
export interface ParentContainer {
  bind(id: never): unknown;
  get(id: never): unknown;
  isBound(id: never): boolean;
}

/** Production wiring. */
export interface Wiring {
  /**
   * The application's function that makes its own container. It runs when something is first needed,
   * so overrides reach what it builds at once. If it is asynchronous, use `build()`.
   *
   * @example
   * new AutoMocker(OrderService, { createContainer: () => createApp(config) });
   */
  createContainer?: (() => ParentContainer | Promise<ParentContainer>) | undefined;
  /** Container modules to load, in order. If one is asynchronous, use `build()`. */
  modules?: readonly Module[] | undefined;
  /** A container whose bindings apply as well. It gains no binding or mock, and shares its constants but not its singletons. */
  parent?: ParentContainer | undefined;
  /**
   * Wiring written as a function. It runs after `modules`, when something is first needed, so
   * overrides reach what it builds. If it is asynchronous, use `build()`.
   */
  wire?: ((container: Container) => unknown) | undefined;
  /** As in Inversify 6. Later majors make no such checks. */
  skipBaseClassChecks?: boolean | undefined;
}

/** The options of `assertWired`. */
export interface AssertWiredOptions extends Wiring {
  /**
   * The identifiers that the application itself gets. Each has to resolve, and only what they lead
   * to is checked. Without this option every binding is checked, but not that any root is bound.
   */
  roots?: readonly Identifier[] | undefined;
  /** Identifiers that are bound later, in child containers. */
  ignore?: readonly Identifier[] | undefined;
}

/**
 * The options of `new AutoMocker(…)`. `A` is the automocker of the entry point, and `Also` is what
 * else `defaults` may be.
 */
export interface AutoMockerOptions<A = never, Also = never> extends Wiring {
  /** Constructor arguments for the subject, by parameter name or index, as `create` takes them. */
  args?: CreateOptions['args'];
  /**
   * The application's one container, which its code reaches by importing it. Its bindings apply as
   * those of `parent` do, and until `dispose` it gives the automocker's answers to whoever asks it.
   */
  globalContainer?: ParentContainer | undefined;
  /**
   * Set-up that a whole project shares. It runs before the test's own, the test's overrides replace
   * what it set, and `verify` reports none of it.
   *
   * @example
   * const options = { defaults: (automocker) => automocker.useMock(TYPES.Db, 'recursive') };
   */
  defaults?: ((automocker: A) => unknown) | Also | undefined;
  /** Whether the subject is built without running its `@postConstruct` method. */
  skipPostConstruct?: boolean | undefined;
  /** The scope of bindings that name none, as in Inversify. */
  defaultScope?: 'Singleton' | 'Transient' | 'Request' | undefined;
  /** An unstubbed call returns `undefined` (`'loose'`, the default), returns a mock, or throws. */
  mocks?: MockMode | undefined;
  /** Mock bound and `@injectable()` dependencies too, except those that `useReal` names. */
  solitary?: boolean | undefined;
  /** Whether an unbound `@optional()` dependency is filled (`'mock'`, the default) or left out. */
  optional?: 'mock' | 'omit' | undefined;
  /** Whether `isBound` is true for what the test overrode, and false for what it omitted. */
  overridesAreBound?: boolean | undefined;
}

/** The options of `setupAutoMocker`. */
export interface FixtureOptions<A, WithoutSubject, Also = never> extends AutoMockerOptions<
  WithoutSubject,
  Also
> {
  /** Runs before each test, and before the subject is built. May be asynchronous. */
  setup?: ((automocker: A) => unknown) | undefined;
  /** Whether to call `verify()` after each test. */
  verify?: boolean | undefined;
}

/** What an entry point takes. These also fit options that have the type of another entry point's. */
export type Accepted<A> = AutoMockerOptions<A, CallableFunction>;
export type AcceptedByFixture<A, WithoutSubject> = FixtureOptions<
  A,
  WithoutSubject,
  CallableFunction
>;

/** A runner's functions that register code to run around each test. */
export interface Hooks {
  beforeEach(hook: () => Promise<void>): unknown;
  afterEach(hook: () => Promise<void>): unknown;
}

/** The options of `create` and `createAsync`. */
export interface CreateOptions {
  /** Constructor arguments by parameter name or index, `@unmanaged()` ones included. */
  args?: Readonly<Record<string | number, unknown>> | readonly unknown[] | undefined;
}

/** The options of `explain`. */
export interface ExplainOptions {
  /** An indented tree (`'text'`, the default) or a Mermaid flowchart. */
  format?: 'text' | 'mermaid' | undefined;
}

/** One call of a mock or spy, as `calls` lists it. */
export interface RecordedCall {
  /** The mock's name and the members that lead to the function, such as `Repo.save`. */
  path: string;
  args: unknown[];
}

/** A constructor parameter of the subject. */
export interface Parameter {
  /** As in the source. For a destructured parameter, the text of its pattern. */
  readonly name: string;
  readonly index: number;
}

/** What `testConstructorParameters` passes to its check. */
export interface ParameterCase<T> extends Parameter {
  /** Builds the subject with this parameter invalid and all the others valid. */
  readonly construct: () => T;
}

/** The options of `testConstructorParameters`. */
export interface ParameterValues {
  /** The value for the parameter being checked. By default, `null`. */
  invalid?: ((parameter: Parameter) => unknown) | undefined;
  /** The value for each other parameter. Return `undefined` to leave it to the automocker. */
  valid?: ((parameter: Parameter) => unknown) | undefined;
}
