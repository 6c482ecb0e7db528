import type { Identifier } from '../identifiers.js';
import type { Binding } from '../inversify/request.js';
import { Mock } from '../mocks/mock.js';
import type { Root } from './attempt.js';
import { noSubject, unboundSubject } from './refusals.js';
import type { Resolver } from './resolver.js';

/** The class under test: built once, whatever the scope of its binding. */
export class Subject {
  #built: { instance: unknown } | undefined;
  readonly #singletons = new Map<Binding, Binding>();

  constructor(private readonly resolver: Resolver) {}

  get id(): Identifier {
    const { subject } = this.resolver.rule.settings;
    if (subject === undefined) throw noSubject();
    return subject;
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
      if (Mock.of(instance)) throw unboundSubject(id);
    };
    return { id, asyncCall: 'automocker.build()', swap: (each) => this.#once(each), check };
  }

  /** As a singleton it is disposed, and `build()` picks up what a synchronous read began. */
  #once(binding: Binding): Binding {
    if (binding.scope === 'Singleton') return binding;
    const singleton = this.#singletons.get(binding) ?? this.resolver.adapter.asSingleton(binding);
    this.#singletons.set(binding, singleton);
    return singleton;
  }
}
