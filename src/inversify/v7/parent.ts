// Reads the parent's services, and hooks nothing in them. It works because a container's services
// already read through to its own ancestors.
import type { Container } from 'inversify';
import type { Identifier } from '../../model/identifier.js';
import type { InversifyModule } from '../adapter.js';
import { hook } from '../hook.js';
import {
  servicesOf,
  type Binding7,
  type Container7,
  type HandlerService,
  type Services,
} from './internals.js';

/** Autobinding this throws before anything is bound, for its parameter has no metadata. */
class Unbindable {
  constructor(readonly undecorated: unknown) {}
}

/**
 * A read-only window on the parent. We are not its child in Inversify's eyes: a child subscribes
 * to its parent's plans, and its `unbind` deactivates the parent's instances.
 */
export class Parent {
  readonly services: Services;
  #bindsOnRead: boolean | undefined;
  #bound: Set<Identifier> | undefined;

  constructor(
    private readonly inversify: InversifyModule,
    private readonly container: Container7,
  ) {
    this.services = servicesOf(container);
  }

  bindings(id: Identifier, chained: boolean): Binding7[] {
    const service = this.services.bindingService;
    if (typeof id === 'function' && !service.getNonParentBindings(id) && this.#readWouldBind(id)) {
      return [];
    }
    if (!chained) return [...(service.get(id) ?? [])];
    // A chained read makes the topmost container autobind, whoever else binds the class.
    const isRisky = typeof id === 'function' && this.#autobindsOnRead();
    return [...(isRisky ? (service.get(id) ?? []) : service.getChained(id))];
  }

  autobinds(): boolean {
    return failsOnMetadata(() => this.container.get(Unbindable));
  }

  /** Makes `own` run the parent's activation handlers too, as a child's service would. */
  shareActivations(own: HandlerService): HandlerService {
    const [get, clone] = [own.get.bind(own), own.clone.bind(own)];
    return hook(own, {
      clone: () => this.shareActivations(clone()),
      get: (id) => {
        const [ours, theirs] = [get(id), this.services.activationService.get(id)];
        if (!ours || !theirs) return ours ?? theirs;
        return activatesChildFirst(this.inversify) ? [...ours, ...theirs] : [...theirs, ...ours];
      },
    });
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
