import { isPromise } from 'node:util/types';
import type { Class, Identifier } from '../../identifiers.js';
import { isValue, type Request, type Scope, type Step, type Supply } from '../request.js';
import type { Value } from '../request.js';
import { shadowOnce, standIn, watched } from '../stand-in.js';
import type { Adapter7 } from './adapter.js';
import { withoutParameters } from './classes.js';
import { EMPTY_CACHE, type Binding7, type Cache, type Constraints } from './internals.js';
import { siteOf, sitesOf } from './requests.js';

const BLANK: Binding7 = Object.freeze({
  id: undefined,
  type: 'Blank',
  serviceIdentifier: '',
  isSatisfiedBy: () => false,
});

/**
 * A binding as the planner sees it during one look-up. The planner takes its list of bindings
 * before it says what it wants, so each view starts blank and is filled during the filtering.
 */
export class View {
  #source: Binding7;
  #value: Value | undefined;
  #step: Step | undefined;
  #isPlanned = false;
  #standIn: Class | undefined;

  /** `unbind` does no filtering: it sees `initial`, and deactivates that. */
  constructor(
    private readonly adapter: Adapter7,
    readonly serviceIdentifier: Identifier,
    readonly isSatisfiedBy: (constraints: Constraints) => boolean,
    initial: Binding7 = BLANK,
  ) {
    this.#source = initial;
  }

  fill(request: Request, supply: Supply): void {
    if (isValue(supply)) {
      this.#value = supply;
      return;
    }
    this.#source = supply as Binding7;
    this.#step = { request, binding: supply };
    // A finished singleton needs no plan of its own.
    if (this.adapter.isBuilt(this.#source)) this.#value = this.#source.cache as Cache & Value;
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
    source.cache = cache;
    this.adapter.noteBuilt(source);
    if (isPromise(cache.value)) this.#supervise(cache.value, source);
  }

  /** The planner reads this once, for the metadata. Later reads are for construction. */
  get implementationType(): Class | undefined {
    const { implementationType: type, given } = this.#source;
    const step = this.#step;
    if (!type || !step) return type ?? undefined;
    if (this.#isPlanned) {
      const { host, classes } = this.adapter;
      return (this.#standIn ??= standIn(host, step, classes.postConstructs(type)));
    }
    const planned = given ? withoutParameters(type, given) : type;
    this.#enter(() => sitesOf(planned));
    return planned;
  }

  get metadata(): Binding7['metadata'] {
    const { metadata } = this.#source;
    if (metadata) this.#enter(() => metadata.arguments.map((element) => siteOf(element)));
    return metadata;
  }

  get targetServiceIdentifier(): Identifier | undefined {
    const target = this.#source.targetServiceIdentifier;
    if (target !== undefined) this.#enter((request) => [request]);
    return target;
  }

  get value(): unknown {
    const { type, value } = this.#source;
    return type === 'DynamicValue' ? this.#watched(value) : value;
  }

  get factory(): unknown {
    return this.#watched(this.#source.factory);
  }

  get provider(): unknown {
    return this.#watched(this.#source.provider);
  }

  get onActivation(): unknown {
    return this.#watched(this.#source.onActivation);
  }

  get onDeactivation(): unknown {
    return this.#source.onDeactivation;
  }

  #watched(callback: unknown): unknown {
    return watched(this.adapter.host, this.#step, callback);
  }

  #enter(sites: (request: Request) => ReturnType<typeof sitesOf>): void {
    if (this.#isPlanned || !this.#step) return;
    this.#isPlanned = true;
    this.adapter.requests.enter(this.#step, sites(this.#step.request));
  }

  #supervise(pending: Promise<unknown>, source: Binding7): void {
    // Inversify would keep the rejection for good, and the test could never try again.
    pending.catch(() => {
      source.cache = EMPTY_CACHE;
      this.adapter.built.delete(source);
    });
    // A synchronous read drops the promise that Inversify derives next.
    shadowOnce(pending, 'then', (onFulfilled: () => unknown) => {
      const derived = pending.then(onFulfilled);
      derived.catch(() => undefined);
      return derived;
    });
  }
}
