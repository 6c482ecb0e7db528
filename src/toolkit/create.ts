import type { Adapter } from '../inversify/adapter.js';
import { withParametersByName } from '../inversify/plain-class.js';
import { ARGUMENTS, checkClass, checkOptions } from '../model/argument-checks.js';
import type { Binding } from '../model/binding.js';
import { nameOf, type Class } from '../model/identifier.js';
import type { CreateOptions } from '../model/options.js';
import { argumentsByIndex } from '../resolution/given-arguments.js';
import type { Resolver } from '../resolution/resolver.js';
import type { Root } from '../resolution/root-resolution.js';

/** `create`: new real instances, with the arguments that the test gives. */
export class Creator {
  readonly #latest = new Map<Class, Binding>();

  constructor(
    private readonly resolver: Resolver,
    private readonly adapter: Adapter,
  ) {}

  /** The latest binding that was made for each class. */
  get bindings(): Binding[] {
    return [...this.#latest.values()];
  }

  create(type: Class, options?: CreateOptions): unknown {
    return this.resolver.resolve(this.#rootFor('create', type, options));
  }

  createAsync(type: Class, options?: CreateOptions): Promise<unknown> {
    return this.resolver.resolveAsync(this.#rootFor('createAsync', type, options));
  }

  #rootFor(call: string, type: Class, options?: CreateOptions): Root {
    const { adapter } = this;
    checkClass(call, type);
    checkOptions(call, options, { args: ARGUMENTS });
    const givenArguments = argumentsByIndex(adapter.classes, type, options?.args);
    // A new singleton each time: Inversify 6 refuses @preDestroy in any other scope.
    const binding = {
      ...withParametersByName(adapter.inversify, adapter.classBinding(type, 'Singleton')),
      givenArguments,
      isOwnedByTest: true,
    };
    this.#latest.set(type, binding);
    return { id: type, binding, asyncCall: `automocker.createAsync(${nameOf(type)})` };
  }
}
