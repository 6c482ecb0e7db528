// Stands between the planner and a binding for one request. Inversify 6 reads a binding's members
// one at a time, and `scope` only once it begins to build, so getters can tell the two apart.
import { classOf, type Scope, type Value } from '../../model/binding.js';
import type { Class, Identifier } from '../../model/identifier.js';
import type { Request, Step } from '../../model/request.js';
import type { Adapter } from '../adapter.js';
import { replaceForOneRead } from '../../model/patch.js';
import { isPromise } from '../../model/values.js';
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
  #type: Class | null | undefined;
  #observedClass: Class | undefined;
  #parameters: Parameter6[] | undefined;
  #stage: 'planning' | 'about to build' | 'class was read' | 'building' = 'planning';

  constructor(
    private readonly adapter: Adapter<Binding6>,
    readonly request: Request,
    readonly binding: Binding6,
  ) {
    const type = binding.plannedClass ?? binding.implementationType;
    const given = binding.givenArguments;
    this.id = binding.id;
    this.type = binding.type;
    this.serviceIdentifier = request.id;
    this.constraint = binding.constraint;
    this.onDeactivation = binding.onDeactivation;
    this.#type = type && given ? withoutParameters(type, given) : type;
  }

  get parameters(): Parameter6[] {
    return (this.#parameters ??= plannedParameters(this.binding));
  }

  showRealClass(): void {
    this.#type = this.binding.implementationType;
  }

  /** To build, Inversify reads the scope, the class, and the scope again. Each moves `#stage` on. */
  get scope(): Scope | undefined {
    if (this.#stage === 'class was read') this.#stage = 'building';
    if (this.#stage === 'planning' && classOf(this.binding) && !this.activated) {
      this.#stage = 'about to build';
      this.showRealClass();
    }
    const { scope } = this.binding;
    return scope === 'Singleton' && isMarkedAlias(this.binding) ? 'Transient' : scope;
  }

  /** Only the read that constructs gets the observed class. Constraints and callbacks see the real one. */
  get implementationType(): Class | null | undefined {
    if (this.#stage === 'planning' || this.#stage === 'building') return this.#type;
    this.#stage = 'class was read';
    return (this.#observedClass ??= observedClass(this.adapter, this));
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
    adapter.noteBuilt(binding, before);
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
