// Stands between the planner and a binding for one look-up. The planner takes its list of bindings
// before it says what it wants, so each view starts blank and is filled during the filtering.
import { isValue, type BindingOrValue, type Scope, type Value } from '../../model/binding.js';
import type { Class, Identifier } from '../../model/identifier.js';
import type { Request, Step } from '../../model/request.js';
import type { Adapter } from '../adapter.js';
import { replaceForOneRead } from '../../model/patch.js';
import { original } from '../../model/stand-in.js';
import { isPromise, type Code } from '../../model/values.js';
import { observedCallback, observedClass } from '../user-code.js';
import type { Classes7 } from './classes.js';
import { EMPTY_CACHE, type Binding7, type Cache, type Constraints } from './internals.js';
import { injectionOf, injectionsOf, type Injection, type RequestReader } from './requests.js';

const BLANK: Binding7 = Object.freeze({
  id: undefined,
  type: 'Blank',
  serviceIdentifier: '',
  isSatisfiedBy: () => false,
});

interface ViewContext {
  readonly adapter: Adapter<Binding7> & { readonly classes: Classes7 };
  readonly requests: RequestReader;
  /** Called as each view is filtered. It may fill the views, or give the verdict itself. */
  decide(view: View, constraints: Constraints): boolean | undefined;
}

export class View {
  // A member that a later Inversify adds to its bindings is read from the binding itself.
  static {
    const get = (_target: object, key: PropertyKey, view: object): unknown =>
      #source in view ? Reflect.get(view.#source, key) : undefined;
    Object.setPrototypeOf(View.prototype, new Proxy({}, { get }));
  }

  #source: Binding7;
  #value: Value | undefined;
  #step: Step | undefined;
  #isPlanned = false;
  #observedClass: Class | undefined;

  /** `unbind` does no filtering: it sees `initial`, and deactivates that. */
  constructor(
    private readonly context: ViewContext,
    readonly serviceIdentifier: Identifier,
    initial: Binding7 = BLANK,
  ) {
    this.#source = initial;
  }

  /** Only the views that the answer has filled pass the filter. */
  isSatisfiedBy(constraints: Constraints): boolean {
    return this.context.decide(this, constraints) ?? (this.#value ?? this.#step) !== undefined;
  }

  fill(request: Request, binding: BindingOrValue): void {
    if (isValue(binding)) {
      this.#value = binding;
      return;
    }
    this.#source = binding as Binding7;
    this.#step = { request, binding: binding };
    // A finished singleton needs no plan of its own.
    if (this.context.adapter.isBuilt(this.#source))
      this.#value = this.#source.cache as Cache & Value;
  }

  /** Another automocker meets views if our container is its parent. */
  get owner(): Adapter<Binding7> {
    return this.context.adapter;
  }

  get id(): unknown {
    return this.#source.id;
  }

  get type(): string {
    return this.#value ? 'ConstantValue' : this.#source.type;
  }

  get scope(): Scope | undefined {
    return this.#value ? 'Singleton' : this.#source.scope;
  }

  /** A value poses as a cached singleton, so that no activation handler touches it. */
  get cache(): Cache | undefined {
    return this.#value ? { isRight: true, value: this.#value.value } : this.#source.cache;
  }

  set cache(cache: Cache) {
    const source = this.#source;
    this.context.adapter.noteBuilt(source, source.cache?.value);
    source.cache = cache;
    if (isPromise(cache.value)) this.#supervise(cache.value, source);
  }

  /** The planner reads this once, for the metadata. Later reads are for construction. */
  get implementationType(): Class | undefined {
    const { implementationType: type, givenArguments: given } = this.#source;
    const step = this.#step;
    if (!type || !step) return type ?? undefined;
    if (this.#isPlanned) return (this.#observedClass ??= observedClass(this.context.adapter, step));
    const declared = this.#source.plannedClass ?? type;
    const { classes } = this.context.adapter;
    const planned = given ? classes.withoutParameters(declared, given) : declared;
    this.#enter(() => injectionsOf(planned));
    return planned;
  }

  get metadata(): Binding7['metadata'] {
    const { metadata } = this.#source;
    if (metadata) this.#enter(() => metadata.arguments.map((element) => injectionOf(element)));
    return metadata;
  }

  get targetServiceIdentifier(): Identifier | undefined {
    const target = this.#source.targetServiceIdentifier;
    if (target !== undefined) this.#enter((request) => [request]);
    return target;
  }

  get value(): unknown {
    const { type, value } = this.#source;
    return type === 'DynamicValue' ? this.#observed(value) : value;
  }

  get factory(): unknown {
    return this.#observed(this.#source.factory);
  }

  get provider(): unknown {
    return this.#observed(this.#source.provider);
  }

  get onActivation(): unknown {
    return this.#observed(this.#source.onActivation);
  }

  get onDeactivation(): unknown {
    return this.#source.onDeactivation;
  }

  #observed(callback: unknown): unknown {
    const { handler } = this.context.adapter;
    // Only a resolved value's function is given its dependencies rather than a context.
    const takesContext = callback !== this.#source.factory || this.#source.type !== 'ResolvedValue';
    const needsOriginals =
      handler.mayGiveStandIns && takesContext && typeof callback === 'function';
    return observedCallback(
      handler,
      this.#step,
      needsOriginals ? withOriginals(callback as Code) : callback,
    );
  }

  #enter(injections: (request: Request) => Injection[]): void {
    if (this.#isPlanned || !this.#step) return;
    this.#isPlanned = true;
    this.context.requests.enter(this.#step, injections(this.#step.request));
  }

  #supervise(pending: Promise<unknown>, source: Binding7): void {
    // Inversify would keep the rejection for good, and the test could never try again.
    pending.catch(() => {
      source.cache = EMPTY_CACHE;
      this.context.adapter.built.delete(source);
    });
    // A synchronous read drops the promise that Inversify derives next.
    replaceForOneRead(pending, 'then', (onFulfilled: () => unknown) => {
      const derived = pending.then(onFulfilled);
      derived.catch(() => undefined);
      return derived;
    });
  }
}

/** The callback, with a context that gives other libraries' mocks in place of their stand-ins. */
function withOriginals(callback: Code): Code {
  return function (this: unknown, given, ...rest) {
    const context = given as Record<'get' | 'getAll', Code>;
    const get: Code = (...args) => original(context.get(...args));
    const getAll: Code = (...args) => original(context.getAll(...args));
    return callback.call(this, { ...context, get, getAll }, ...rest);
  };
}
