// Reads the parent's services, and leaves no patch in them. It works because a container's services
// already read through to its own ancestors. Our own `activationService` is patched to run its handlers.
import type { Container } from 'inversify';
import type { Scope } from '../../model/binding.js';
import type { Identifier } from '../../model/identifier.js';
import type { Adapter, InversifyModule } from '../adapter.js';
import { patch, restore } from '../../model/patch.js';
import type { Parent } from '../parent.js';
import { isAboutAsync } from '../thrown-errors.js';
import {
  servicesOf,
  type Binding7,
  type Container7,
  type HandlerService,
  type Services,
} from './internals.js';
import { View } from './view.js';

const PROBE = Symbol('a probe');

/** A container's options never change, and finding them out costs a thrown error. */
const autobindScopes = new WeakMap<Container7, Scope | undefined>();

/** Autobinding this throws before anything is bound, for its parameter has no metadata. */
class Unbindable {
  constructor(readonly undecorated: unknown) {}
}

/**
 * We are not the parent's child in Inversify's eyes: a child subscribes to its parent's plans, and
 * its `unbind` deactivates the parent's instances.
 */
export class Parent7 implements Parent<Binding7> {
  readonly services: Services;
  unbound: ReadonlySet<Binding7> = new Set();
  #bindsOnRead: boolean | undefined;
  #bound: Set<Identifier> | undefined;

  constructor(
    private readonly inversify: InversifyModule,
    private readonly container: Container7,
  ) {
    this.services = servicesOf(container);
  }

  /** Set while one of these containers belongs to another automocker, which may adopt it at any time. */
  get #outer(): Adapter<Binding7> | undefined {
    const [view] = this.services.bindingService.get(PROBE) ?? [];
    return view instanceof View ? view.owner : undefined;
  }

  get automockerContainer(): object | undefined {
    return this.#outer?.container;
  }

  bindings(id: Identifier, chained: boolean): Binding7[] {
    const found = this.#read(id, chained).filter((binding) => !this.unbound.has(binding));
    const outer = found.some((each) => each instanceof View) && this.#outer;
    if (!outer) return found;
    const behindViews = chained
      ? [...outer.ownBindings(id), ...outer.inheritedBindings(id, true)]
      : outer.reachableBindings(id);
    return [...found.filter((each) => !(each instanceof View)), ...behindViews];
  }

  ownBindings(id: Identifier): Binding7[] {
    const bindings = this.services.bindingService.getNonParentBindings(id) ?? [];
    return [...bindings].filter((binding) => !this.unbound.has(binding));
  }

  /** A container does not tell its parent, but it finds its ancestors' bindings by their ids. */
  includes(value: unknown): boolean {
    if (value === this.container) return true;
    if (!(value instanceof this.inversify.Container)) return false;
    const theirs = servicesOf(value as unknown as Container7).bindingService;
    const [id = PROBE] = theirs.getBoundServices();
    const [binding] = theirs.getNonParentBindings(id) ?? [];
    return binding !== undefined && this.services.bindingService.getById(binding.id) !== undefined;
  }

  constantOf({ value }: Binding7): unknown {
    return value;
  }

  awaitsActivation({ cache, onActivation, serviceIdentifier }: Binding7): boolean {
    const hasHandlers = onActivation ?? this.services.activationService.get(serviceIdentifier);
    return !cache?.isRight && hasHandlers !== undefined;
  }

  activate(binding: Binding7): unknown {
    const child = new this.inversify.Container({ parent: this.container as unknown as Container });
    const unconstrained = { ...binding, isSatisfiedBy: () => true };
    servicesOf(child as unknown as Container7).bindingService.set(unconstrained);
    try {
      child.get(binding.serviceIdentifier as string);
    } catch (error) {
      if (!isAboutAsync(error) || !unconstrained.cache?.isRight) throw error;
    }
    return Object.assign(binding, { cache: unconstrained.cache }).cache?.value;
  }

  /** The scope in which the parent binds a class on first use, if it does. */
  autobindScope(): Scope | undefined {
    if (this.#outer) return this.#outer.autobinding()?.scope;
    const { container } = this;
    if (!autobindScopes.has(container)) {
      const autobinds = failsOnMetadata(() => container.get(Unbindable));
      autobindScopes.set(container, autobinds ? this.#defaultScope() : undefined);
    }
    return autobindScopes.get(container);
  }

  /** Makes `own` run the parent's activation handlers too, as a child's service would. */
  shareActivations(own: HandlerService): HandlerService {
    const [get, clone] = [own.get.bind(own), own.clone.bind(own)];
    return patch(own, {
      clone: () => this.shareActivations(clone()),
      get: (id) => {
        const [ours, theirs] = [get(id), this.services.activationService.get(id)];
        if (!ours || !theirs) return ours ?? theirs;
        return activatesChildFirst(this.inversify) ? [...ours, ...theirs] : [...theirs, ...ours];
      },
    });
  }

  #read(id: Identifier, chained: boolean): Binding7[] {
    const service = this.services.bindingService;
    if (typeof id === 'function' && !service.getNonParentBindings(id) && this.#readWouldBind(id)) {
      return [];
    }
    // A chained read makes the topmost container autobind, whoever else binds the class.
    const isSafe = chained && !(typeof id === 'function' && this.#autobindsOnRead());
    return [...(isSafe ? service.getChained(id) : (service.get(id) ?? []))];
  }

  /** The option is private, so we begin a binding and catch it before it is stored. */
  #defaultScope(): Scope | undefined {
    const service = this.services.bindingService;
    const original = Object.getOwnPropertyDescriptor(service, 'set');
    let scope: Scope | undefined;
    patch(service, { set: (binding) => void (scope = binding.scope) });
    try {
      this.container.bind(PROBE).toDynamicValue(() => undefined);
    } finally {
      restore(service, 'set', original);
    }
    return scope;
  }

  #readWouldBind(id: Identifier): boolean {
    if (!this.#autobindsOnRead()) return false;
    this.#bound ??= new Set(this.services.bindingService.getBoundServices());
    return !this.#bound.has(id);
  }

  #autobindsOnRead(): boolean {
    return (this.#bindsOnRead ??= failsOnMetadata(() =>
      this.services.bindingService.get(Unbindable),
    ));
  }
}

function failsOnMetadata(read: () => unknown): boolean {
  try {
    read();
    return false;
  } catch (error) {
    return /metadata/i.test((error as Error).message);
  }
}

/** The order changed within version 8, so we ask the installed one. */
function activatesChildFirst({ Container }: InversifyModule): boolean {
  const parent = new Container();
  const child = new Container({ parent });
  const activations = (container: Container): HandlerService =>
    servicesOf(container as unknown as Container7).activationService;
  const childHandler = (): void => undefined;
  activations(parent).add(() => undefined, { serviceId: 'probe' });
  activations(child).add(childHandler, { serviceId: 'probe' });
  const [first] = activations(child).get('probe') ?? [];
  return first === childHandler;
}
