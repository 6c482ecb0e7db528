// Patches the container's `bindingService` and its plan cache, both of which a plugin is shown.
// Inversify 7 and 8 offer no callback for a missing binding, but their planner reads every identifier's
// bindings from that service, and then filters them through `isSatisfiedBy`. Before it
// plans, Inversify asks the cache for a plan, and that call tells us what is asked for.
import type { Container } from 'inversify';
import { classOf, isValue, type Scope } from '../../model/binding.js';
import type { Class, Identifier } from '../../model/identifier.js';
import { problem } from '../../model/error.js';
import { pathOf, type Request, type RootRequest } from '../../model/request.js';
import {
  Adapter,
  type Autobinding,
  type ContainerSettings,
  type InversifyModule,
} from '../adapter.js';
import type { Adoption } from '../adoption.js';
import { patch, remember } from '../../model/patch.js';
import type { NameAndTags } from '../../model/slot.js';
import { Classes7 } from './classes.js';
import { redirect, replaceContents } from './contents.js';
import {
  EMPTY_CACHE,
  missingMethodsOf,
  servicesOf,
  type Binding7,
  type BindingService,
  type Constraints,
  type Container7,
  type Module7,
  type Services,
} from './internals.js';
import { Parent7 } from './parent.js';
import { RequestReader } from './requests.js';
import { View } from './view.js';

/** Which of the binding service's three readers was called, or that a replaced service was. */
type Reach = 'own' | 'visible' | 'chained' | 'redirected';

const LEAVING = Symbol('the singleton being deactivated');
class Unbound {}
const NO_BINDINGS: readonly Binding7[] = Object.freeze([]);

/** Inversify 7.6 and later, and 8. */
export class Adapter7 extends Adapter<Binding7> {
  container: Container;
  readonly classes: Classes7;
  readonly refusesEmptyLists = false;
  readonly readsPropertiesBack = true;
  protected parent: Parent7 | undefined;
  readonly #requests = new RequestReader(this);
  readonly #unpatchedContainer = this.inversify.Container.prototype as unknown as Container7;
  #services: Services;
  /** The container that we made. It deactivates even while we work on an adopted one. */
  readonly #own: { container: Container7; services: Services };
  readonly #unpatched: BindingService;
  readonly #sharedDeactivations = new Set<Identifier>();
  #hasPlans = false;
  #leaving: Binding7 | undefined;
  /** The scope in which an adopted container binds a class on first use, if it does. */
  #autobindScope: Scope | undefined;
  /** The class that the planner is about to autobind, because our answer left it unbound. */
  #leftUnbound: Identifier | undefined;

  constructor(
    inversify: InversifyModule,
    { parent, defaultScope }: ContainerSettings,
    selfCheck?: () => void,
  ) {
    super(inversify, selfCheck);
    this.classes = new Classes7(inversify);
    this.container = new inversify.Container(defaultScope && { defaultScope });
    this.markContainer();
    this.#services = servicesOf(this.#container);
    this.#own = { container: this.#container, services: this.#services };
    this.#unpatched = Object.getPrototypeOf(this.#services.bindingService) as BindingService;
    this.#attach(parent);
  }

  get #container(): Container7 {
    return this.container as unknown as Container7;
  }

  #attach(parent: object | undefined): void {
    this.parent = parent && new Parent7(this.inversify, parent as Container7);
    this.parent?.shareActivations(this.#services.activationService);
    this.#patchLookUps(this.#services.bindingService);
    this.#patchPlans();
  }

  protected takeOver(adoption: Adoption): () => void {
    const [adopted, unpatched] = [this.#container, this.#unpatchedContainer];
    adoption.former = new this.inversify.Container();
    const former = adoption.former as unknown as Container7;
    const contents = replaceContents(unpatched, adopted, { ...servicesOf(former) });
    this.#services = servicesOf(adopted);
    this.#autobindScope = this.#findAutobindScope();
    const patched = [contents.bindingService, this.#services.planResultCacheService].map(remember);
    const bindingService = redirect(contents.bindingService, (id) =>
      this.#lookUp(id, 'redirected'),
    );
    replaceContents(unpatched, former, { ...contents, bindingService });
    this.#attach(former);
    return () => {
      for (const unpatch of patched) unpatch();
      replaceContents(unpatched, adopted, contents);
      this.#services = this.#own.services;
      this.#autobindScope = undefined;
    };
  }

  /** The option is private, so we ask the emptied container for a class, and see if it binds it. */
  #findAutobindScope(): Scope | undefined {
    const { bindingService, planResultCacheService } = this.#services;
    const unpatch = remember(bindingService);
    let scope: Scope | undefined;
    patch(bindingService, { set: (binding) => void (scope = binding.scope) });
    this.#unpatchedContainer.get.call(this.container, Unbound, { optional: true });
    unpatch();
    planResultCacheService.clearCache();
    return scope;
  }

  missingMethods(): string[] {
    return missingMethodsOf(this.#services);
  }

  classBinding(type: Class, scope: Scope): Binding7 {
    return {
      id: Symbol(),
      type: 'Instance',
      scope,
      serviceIdentifier: type,
      implementationType: type,
      cache: EMPTY_CACHE,
      isSatisfiedBy: () => true,
    };
  }

  ownBindings(id: Identifier): readonly Binding7[] {
    if (!this.isExposed) return NO_BINDINGS;
    const bindings = this.#unpatched.getNonParentBindings.call(this.#services.bindingService, id);
    return bindings ? [...bindings] : NO_BINDINGS;
  }

  isEmpty(container: Container): boolean {
    const { bindingService } = servicesOf(container as unknown as Container7);
    return [...bindingService.getNonParentBoundServices()].length === 0;
  }

  boundIdentifiers(): Set<Identifier> {
    return new Set(this.#services.bindingService.getBoundServices());
  }

  autobinding(): Autobinding | undefined {
    const scope = this.#autobindScope ?? this.parent?.autobindScope();
    return scope && { container: this.container, scope };
  }

  wouldAutobind(): boolean {
    return this.autobinding() !== undefined;
  }

  isBuilt(binding: Binding7): boolean {
    return binding.scope === 'Singleton' && binding.cache?.isRight === true;
  }

  heldValue({ type, value, cache }: Binding7): unknown {
    return type === 'ConstantValue' && !cache?.isRight ? value : cache?.value;
  }

  fitsSlot(binding: Binding7, { name, tags }: NameAndTags): boolean {
    const { serviceIdentifier } = binding;
    let dependsOnConsumer = false;
    const getAncestor = (): undefined => void (dependsOnConsumer = true);
    try {
      return (
        binding.isSatisfiedBy({ serviceIdentifier, name, tags, getAncestor }) || dependsOnConsumer
      );
    } catch {
      // A constraint may take a consumer for granted.
      return true;
    }
  }

  aliasTarget(binding: Binding7): Identifier | undefined {
    return binding.targetServiceIdentifier;
  }

  resolve({ id, slot, multiple }: RootRequest): unknown {
    return this.#unpatchedContainer[multiple ? 'getAll' : 'get'].call(this.container, id, slot);
  }

  resolveAsync({ id, slot }: RootRequest): Promise<unknown> {
    return this.#unpatchedContainer.getAsync.call(this.container, id, slot);
  }

  load(module: Module7): unknown {
    let result: unknown;
    const load = (options: unknown): void => void (result = module.load(options));
    (this.#container.loadSync ?? this.#container.load).call(this.container, {
      id: module.id,
      load,
    });
    return result;
  }

  unload(module: Module7): void {
    (this.#container.unloadSync ?? this.#container.unload).call(this.container, module);
  }

  /** Unbinds a private identifier, so that Inversify runs the handlers in its own order. */
  deactivate(binding: Binding7): unknown {
    if (!this.#hasTeardown(binding)) return undefined;
    this.exposeContainer();
    this.#leaving = binding;
    const { container } = this.#own;
    const done = (container.unbindAsync ?? container.unbind).call(container, LEAVING);
    const hasFinished = this.#leaving !== binding;
    this.#leaving = undefined;
    return hasFinished ? undefined : done;
  }

  forgetPlans(): void {
    if (!this.#hasPlans) return;
    this.#hasPlans = false;
    this.#services.planResultCacheService.clearCache();
  }

  unbuilt(binding: Binding7): Binding7 {
    return { ...binding, cache: EMPTY_CACHE };
  }

  #hasTeardown(binding: Binding7): boolean {
    const serviceId = binding.serviceIdentifier;
    const own = this.#own.services.deactivationService;
    if (this.parent && !this.#sharedDeactivations.has(serviceId)) {
      this.#sharedDeactivations.add(serviceId);
      const others = [...(this.adoption ? [this.#services] : []), this.parent.services];
      const handlers = others.flatMap((each) => [
        ...(each.deactivationService.get(serviceId) ?? []),
      ]);
      for (const handler of handlers) own.add(handler, { serviceId });
    }
    const type = classOf(binding);
    const hasPreDestroy = type !== undefined && this.classes.preDestroys(type).length > 0;
    return hasPreDestroy || Boolean(binding.onDeactivation ?? own.get(serviceId));
  }

  protected patchContainer(): void {
    this.#patchChanges(this.#services.bindingService);
    this.#requests.children.watchBelow(this.#services.planResultCacheService);
    const inspect = this.#container.inspectCurrentPlan?.bind(this.container);
    if (!inspect) return;
    patch(this.#container, {
      inspectCurrentPlan: (...args) =>
        this.handler.look?.(() => inspect(...args)) ?? inspect(...args),
    });
  }

  #patchLookUps(service: BindingService): BindingService {
    return patch(service, {
      // The planner holds the original `get`, which calls this one. Children call the next two.
      getNonParentBindings: (id) => this.#lookUp(id, 'own'),
      get: (id) => this.#lookUp(id, 'visible'),
      getChained: (id) => this.#lookUp(id, 'chained'),
    });
  }

  #patchChanges(service: BindingService): BindingService {
    const unpatched = this.#unpatched;
    const remover =
      (remove: (key: unknown) => void, field: keyof Binding7) =>
      (key: unknown): void => {
        if (key === LEAVING) this.#leaving = undefined;
        const id = field === 'serviceIdentifier' ? (key as Identifier) : undefined;
        if (id !== undefined) this.handler.noteUnbound?.(id);
        this.unbindAdopted((binding) => binding[field] === key, id);
        // Inversify has just deactivated these.
        for (const binding of this.built) {
          if (binding[field] === key && this.#isOwn(binding)) this.built.delete(binding);
        }
        this.forgetPlans();
        remove.call(service, key);
      };
    return patch(service, {
      getBoundServices: () => [
        ...unpatched.getBoundServices.call(service),
        ...(this.parent?.services.bindingService.getBoundServices() ?? []),
      ],
      // `unbindAll` unbinds these.
      getNonParentBoundServices: () => [
        ...unpatched.getNonParentBoundServices.call(service),
        ...((this.adoption && this.parent?.services.bindingService.getNonParentBoundServices()) ??
          []),
      ],
      clone: () => this.#patchChanges(this.#patchLookUps(unpatched.clone.call(service))),
      set: (binding) => {
        if (binding.serviceIdentifier === this.#leftUnbound)
          return this.#refuseAutobinding(binding);
        this.forgetPlans();
        unpatched.set.call(service, binding);
      },
      removeById: remover(unpatched.removeById, 'id'),
      removeAllByModuleId: remover(unpatched.removeAllByModuleId, 'moduleId'),
      removeAllByServiceId: remover(unpatched.removeAllByServiceId, 'serviceIdentifier'),
    });
  }

  /**
   * Disables the binding that Inversify has just autobound, because our answer was to leave the
   * class unbound. Early releases of 7 ignore its constraint, so its value is made `undefined`
   * too.
   */
  #refuseAutobinding(binding: Binding7): void {
    this.#leftUnbound = undefined;
    const nothing = { type: 'ConstantValue', scope: 'Singleton', value: undefined };
    Object.assign(binding, nothing, { isSatisfiedBy: () => false });
  }

  #isOwn({ id, serviceIdentifier }: Binding7): boolean {
    return this.ownBindings(serviceIdentifier).some((own) => own.id === id);
  }

  /**
   * Every read of the cache misses, because an answer depends on more than the cache's key.
   * Inversify still stores its plans. We clear them before any binding changes, and the children's
   * with them, so there is never one to update.
   */
  #patchPlans(): void {
    patch(this.#services.planResultCacheService, {
      getByServiceIdentifier: () => undefined,
      invalidateServiceBinding: () => undefined,
      get: (root) => {
        this.forgetPlans();
        this.#requests.startPlan(root);
        return undefined;
      },
    });
  }

  /**
   * The list has to be returned before the request is known, so it holds as many blank views as an
   * answer could need. Filtering the first asks the handler and fills them. The rest fail the filter.
   */
  #lookUp(id: Identifier, reach: Reach): Binding7[] {
    if (id === LEAVING) return this.#leaving ? [this.#leaving] : [];
    const own = this.ownBindings(id);
    // The planner's own chained read comes through `getNonParentBindings`.
    const inherited = this.parent?.bindings(id, true) ?? NO_BINDINGS;
    let views: View[] = [];

    const decide = (view: View, constraints: Constraints): boolean | undefined => {
      if (view !== views[0]) return undefined;
      // Unlike the planner, `isBound` passes a plain object.
      if (Object.hasOwn(constraints, 'getAncestor')) return this.#isBound(id, reach, constraints);
      this.#hasPlans = true;
      const request = this.#requests.read(id, constraints, reach === 'chained');
      if (
        reach === 'redirected' &&
        request.chained &&
        inherited.length > this.adoptedBindings(id).length
      )
        throw chainedOnEarlyRelease(request);
      const bindings = this.handler.answer(request) ?? [];
      const isAutobound = this.#autobindScope && bindings.length === 0 && typeof id === 'function';
      this.#leftUnbound = isAutobound ? id : undefined;
      // Asking for the ancestor keeps the planner from reusing this answer for another injection,
      // whose declared type may call for another value.
      if (this.handler.needsEveryRequest || bindings.every(isValue)) constraints.getAncestor();
      bindings.forEach((binding, index) => views[index]?.fill(request, binding));
      // The plan keeps the filled views, and must not keep the others alive through them.
      views = views.slice(0, 1);
      return undefined;
    };

    const size = own.length + inherited.length + this.handler.maxValues(id);
    const context = { adapter: this, requests: this.#requests, decide };
    for (let index = 0; index < size; index++) views.push(new View(context, id, own[index]));
    return views as Binding7[];
  }

  #isBound(id: Identifier, reach: Reach, constraints: Constraints): boolean {
    const inherited = reach === 'own' ? this.adoptedBindings(id) : this.parent?.bindings(id, false);
    const real = [...this.ownBindings(id), ...(inherited ?? NO_BINDINGS)];
    const isReallyBound = real.some((binding) => binding.isSatisfiedBy(constraints));
    return this.handler.isBound(id, constraints, isReallyBound);
  }
}

/** The planner would add the parent's own bindings to our answer, and build mocks into them. */
function chainedOnEarlyRelease(request: Request): Error {
  return problem('INVERSIFY_MISMATCH', {
    what: "On this release of Inversify 7, a chained list cannot take bindings from the parent of an application's container.",
    where: pathOf(request),
    fix: 'Upgrade to Inversify 7.11, or pass the finished container as { parent }.',
  });
}
