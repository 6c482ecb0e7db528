import type { Adapter } from '../inversify/adapter.js';
import type { Binding } from '../model/binding.js';
import type { Class } from '../model/identifier.js';
import type { Request } from '../model/request.js';
import type { SubjectOptions } from './subject-options.js';
import { checkDecorated } from './graph-checks.js';

/**
 * The bindings of classes that are built although nothing binds them. Each is a singleton, unless
 * the class names a scope or production autobinds it. A child container that autobinds has its own.
 */
export class ClassBindings {
  readonly #ours = new Map<Class, Binding>();
  readonly #byChild = new WeakMap<object, Map<Class, Binding>>();

  /** `prepare` may change each new binding. The subject's `args` may make up for missing decorators. */
  constructor(
    private readonly adapter: Adapter,
    private readonly prepare: (binding: Binding) => Binding = (binding) => binding,
    private readonly subjectOptions?: SubjectOptions,
  ) {}

  get(type: Class, request: Request): Binding {
    const { adapter } = this;
    const autobinding = adapter.autobinding(request);
    const bindings = this.#bindingsIn(autobinding?.container ?? adapter.container);
    let binding = bindings.get(type) ?? this.#ours.get(type);
    if (!binding) {
      const scope = adapter.classes.scopeOf(type) ?? autobinding?.scope ?? 'Singleton';
      binding = this.prepare(adapter.classBinding(type, scope));
      checkDecorated(adapter, request, this.subjectOptions?.applyTo(binding, request) ?? binding);
      bindings.set(type, binding);
    }
    return binding;
  }

  /** Each class is built anew from now on. */
  clear(): void {
    this.#ours.clear();
  }

  #bindingsIn(container: object): Map<Class, Binding> {
    if (container === this.adapter.container) return this.#ours;
    const bindings = this.#byChild.get(container) ?? new Map<Class, Binding>();
    this.#byChild.set(container, bindings);
    return bindings;
  }
}
