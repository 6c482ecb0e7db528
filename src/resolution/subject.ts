import type { Adapter } from '../inversify/adapter.js';
import { mockOf } from '../mocks/mock-state.js';
import type { Binding } from '../model/binding.js';
import type { Identifier } from '../model/identifier.js';
import type { Request } from '../model/request.js';
import { noSubject, unboundSubject } from './error-messages.js';
import type { Resolver } from './resolver.js';
import type { Root } from './root-resolution.js';

/** The class under test: built once, whatever the scope of its binding. */
export class Subject {
  /** The subject's request after any aliases, its binding, and the singleton that stood for that. */
  source: { request: Request; binding: Binding; singleton: Binding } | undefined;
  readonly #checks: ((instance: unknown) => void)[] = [];
  #built: { instance: unknown } | undefined;
  #singletonOf: ((binding: Binding) => Binding) | undefined;

  constructor(
    private readonly givenId: Identifier | undefined,
    private readonly resolver: Resolver,
    private readonly adapter: Adapter,
  ) {}

  get id(): Identifier {
    if (this.givenId === undefined) throw noSubject();
    return this.givenId;
  }

  /** Set once it is built. */
  get built(): { instance: unknown } | undefined {
    return this.#built;
  }

  /** Adds a check that throws if the subject, once built, will not do. */
  addCheck(check: (instance: unknown) => void): void {
    this.#checks.push(check);
  }

  read(): unknown {
    return (this.#built ??= { instance: this.resolver.resolve(this.#root()) }).instance;
  }

  async build(): Promise<unknown> {
    if (this.#built) return this.#built.instance;
    const instance = await this.resolver.resolveAsync(this.#root());
    return (this.#built ??= { instance }).instance;
  }

  #root(): Root {
    const { id } = this;
    const check = (instance: unknown): void => {
      if (mockOf(instance)) throw unboundSubject(id);
      for (const each of this.#checks) each(instance);
    };
    return { id, asyncCall: 'automocker.build()', swap: (...args) => this.#once(...args), check };
  }

  /**
   * Makes the subject's binding a singleton, for two reasons. `dispose` deactivates only
   * singletons. And after a read that threw `ASYNC_REQUIRED`, `build()` has to await the instance
   * that the read began, not make a second one.
   */
  #once(binding: Binding, request: Request): Binding {
    const singleton = (this.#singletonOf ??= this.adapter.singletons())(binding);
    this.source = { request, binding, singleton };
    return singleton;
  }
}
