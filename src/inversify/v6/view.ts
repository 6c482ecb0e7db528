// Stands between the planner and a binding for one request. Inversify 6 reads a binding's members
// one at a time, and `scope` only once it begins to build, so getters can tell the two apart.
import { isPromise } from 'node:util/types';
import { classOf, type Scope, type Value } from '../../model/binding.js';
import type { Class, Identifier } from '../../model/identifier.js';
import type { Request, Step } from '../../model/request.js';
import type { Adapter } from '../adapter.js';
import { replaceForOneRead } from '../hook.js';
import { observedCallback, observedClass } from '../user-code.js';
import { aliasTarget, followAlias, isMarkedAlias } from './aliases.js';
import { plannedParameters, withoutParameters, type Parameter6 } from './classes.js';
import type { Binding6 } from './internals.js';

/** A binding as Inversify sees it for one request. Its cache is the binding's own. */
export class View implements Step {
  readonly id: unknown;
  readonly type: string;
  readonly serviceIdentifier: Identifier;
  readonly constraint: Binding6['constraint'];
  readonly onDeactivation: unknown;
  implementationType: Class | null | undefined;
  #parameters: Parameter6[] | undefined;
  #isResolving = false;

  constructor(
    private readonly adapter: Adapter<Binding6>,
    readonly request: Request,
    readonly binding: Binding6,
  ) {
    const { implementationType: type, givenArguments: given } = binding;
    this.id = binding.id;
    this.type = binding.type;
    this.serviceIdentifier = request.id;
    this.constraint = binding.constraint;
    this.onDeactivation = binding.onDeactivation;
    this.implementationType = type && given ? withoutParameters(type, given) : type;
  }

  get parameters(): Parameter6[] {
    return (this.#parameters ??= plannedParameters(this.binding));
  }

  /** Only the resolver reads the scope. Until then, constraints must see the real class. */
  get scope(): Scope | undefined {
    const type = classOf(this.binding);
    if (type && !this.#isResolving) {
      const { handler, classes } = this.adapter;
      this.implementationType = observedClass(handler, this, classes.postConstructs(type));
    }
    this.#isResolving = true;
    return isMarkedAlias(this.binding) ? 'Transient' : this.binding.scope;
  }

  get activated(): boolean {
    return this.binding.activated;
  }

  set activated(activated: boolean) {
    this.binding.activated = activated;
  }

  get cache(): unknown {
    return this.binding.cache;
  }

  set cache(value: unknown) {
    const { adapter, binding } = this;
    const before = binding.cache;
    binding.cache = value;
    adapter.noteBuilt(binding);
    if (!isPromise(value)) return;
    // Inversify settles the cache through a promise that nobody handles. We do it instead.
    value.then(
      (settled) => (this.cache = settled),
      () => {
        Object.assign(binding, { cache: before, activated: false });
        adapter.built.delete(binding);
      },
    );
    replaceForOneRead(value, 'then', undefined);
  }

  get dynamicValue(): unknown {
    const target = isMarkedAlias(this.binding) ? aliasTarget(this.binding) : undefined;
    return this.#observed(target === undefined ? this.binding.dynamicValue : followAlias(target));
  }

  get factory(): unknown {
    return this.#observed(this.binding.factory);
  }

  get provider(): unknown {
    return this.#observed(this.binding.provider);
  }

  get onActivation(): unknown {
    return this.#observed(this.binding.onActivation);
  }

  #observed(callback: unknown): unknown {
    return observedCallback(this.adapter.handler, this, callback);
  }
}

/** A value poses as a cached singleton, so that no activation handler touches it. */
export class ValueView {
  readonly type = 'DynamicValue';
  readonly implementationType = null;
  activated = true;
  #isResolving = false;

  constructor(
    readonly serviceIdentifier: Identifier,
    private readonly injected: Value,
  ) {}

  get scope(): Scope {
    this.#isResolving = true;
    return 'Singleton';
  }

  /** The planner peeks at the cache, and a value may be computed on first read. */
  get cache(): unknown {
    return this.#isResolving ? this.injected.value : null;
  }

  set cache(_value: unknown) {}

  /** To Inversify a cached `null` is a miss, and it asks here. */
  dynamicValue(): null {
    return null;
  }

  constraint(): boolean {
    return true;
  }
}
