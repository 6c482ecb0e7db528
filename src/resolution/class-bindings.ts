import type { Adapter } from '../inversify/adapter.js';
import type { Binding } from '../model/binding.js';
import type { Class } from '../model/identifier.js';
import type { Request } from '../model/request.js';
import { checkDecorated } from './graph-checks.js';

/** One binding for each class that is built although nothing binds it. */
export class ClassBindings {
  readonly #byClass = new Map<Class, Binding>();

  constructor(private readonly adapter: Adapter) {}

  get(type: Class, request: Request): Binding {
    const { adapter } = this;
    let binding = this.#byClass.get(type);
    if (!binding) {
      binding = adapter.classBinding(type, adapter.classes.scopeOf(type) ?? 'Singleton');
      checkDecorated(adapter, request, binding);
      this.#byClass.set(type, binding);
    }
    return binding;
  }
}
