import type { Adapter } from '../inversify/adapter.js';
import type { LookUpHandler } from '../inversify/look-up-handler.js';
import { unwrap } from '../inversify/thrown-errors.js';
import { withoutThen } from '../mocks/mock-state.js';
import { replaced, type BindingOrValue } from '../model/binding.js';
import type { Class, Identifier } from '../model/identifier.js';
import { underCompiledName, type Dependency, type Request, type Step } from '../model/request.js';
import type { NameAndTags } from '../model/slot.js';
import { original, standInFor } from '../model/stand-in.js';
import { isPromise } from '../model/values.js';
import type { Answer } from './answer.js';
import { checkAnswer, checkRequested } from './graph-checks.js';
import type { IsBound } from './is-bound.js';
import type { Modules } from './modules.js';
import type { Overrides } from './overrides.js';
import type { RequestLog } from './request-log.js';
import { RootResolution, type Failure, type Root } from './root-resolution.js';
import type { Rule } from './rule.js';
import type { StaleConstants } from './stale-constants.js';
import type { Wire } from './wire.js';

export interface ResolverContext {
  readonly adapter: Adapter;
  readonly rule: Rule;
  readonly overrides: Overrides;
  readonly log: RequestLog;
  readonly modules: Modules;
  readonly wire: Wire | undefined;
  readonly staleConstants: StaleConstants | undefined;
  readonly isBound: IsBound;
  readonly outer: () => { resolver: Resolver } | undefined;
  /** Called as each resolution begins. What it returns hears of an error in the user's code. */
  readonly watchForFailure: () => (failure: Failure) => void;
}

const CONTAINER_CALL = 'automocker.container.getAsync(…)';

/** Starts resolutions, and answers the look-ups that Inversify makes during them and later. */
export class Resolver implements LookUpHandler {
  currentStep: Step | undefined;
  #resolution: RootResolution | undefined;
  #isLooking = false;
  #substitute: ((binding: BindingOrValue) => BindingOrValue) | undefined;
  /** The step in which each error was first thrown. */
  readonly #thrownIn = new Map<unknown, Step>();

  constructor(private readonly context: ResolverContext) {
    context.adapter.handler = this;
  }

  /** In a solitary test, an answer depends on whether an alias is asking. */
  get needsEveryRequest(): boolean {
    return this.context.rule.settings.solitary === true;
  }

  resolve(root: Root): unknown {
    const { adapter, log, modules, watchForFailure } = this.context;
    this.wireIfDue();
    if (!root.get) modules.requireLoaded(root.asyncCall);
    const resolution = new RootResolution(root, adapter, log, watchForFailure());
    try {
      const get = root.get ?? (() => adapter.resolve(root));
      return resolution.accept(original(this.#during(resolution, get)));
    } catch (error) {
      throw this.#fail(resolution, error);
    }
  }

  async resolveAsync(root: Root): Promise<unknown> {
    const { adapter, log, modules, watchForFailure } = this.context;
    this.wireIfDue();
    if (modules.isLoading) await modules.finished();
    const resolution = new RootResolution(root, adapter, log, watchForFailure());
    try {
      const get = root.get ?? (() => adapter.resolveAsync(root));
      const result = await this.#during(resolution, get);
      // A ts-mockito or typemoq mock has a `then`, so returning it from this async method would
      // hang. A single result therefore keeps its stand-in. An array is not awaited, so it can
      // hold the mocks themselves.
      return resolution.accept(Array.isArray(result) ? original(result) : result);
    } catch (error) {
      throw this.#fail(resolution, error);
    }
  }

  containerGet(id: Identifier, isAsync: boolean, get: () => unknown): unknown {
    const isPartOfOtherWork = this.currentStep ?? this.#resolution ?? this.context.modules.isWiring;
    if (isPartOfOtherWork) return original(get());
    // A timer or an event may have called the application back, and its wiring may be waiting for that.
    if (this.context.modules.isHiddenFromTest)
      return this.context.modules.asWiring(() => original(get()));
    const root = { id, get, asyncCall: CONTAINER_CALL };
    return isAsync ? this.resolveAsync(root) : this.resolve(root);
  }

  look<T>(plan: () => T): T {
    this.#isLooking = true;
    try {
      return plan();
    } finally {
      this.#isLooking = false;
      this.context.adapter.forgetPlans();
    }
  }

  /** Starts the wiring functions, if there are any that have not run, and an outer automocker's first. */
  wireIfDue(): void {
    const { wire, outer, watchForFailure } = this.context;
    outer()?.resolver.wireIfDue();
    if (!wire) return;
    const onFailure = watchForFailure();
    wire.begin((thrown) => {
      const { error, step } = this.#trace(thrown);
      if (step) onFailure({ error, step, isDependency: true });
      return error;
    });
  }

  /** From now on Inversify gets what `substitute` returns for each binding of an answer. */
  substituteWith(substitute: (binding: BindingOrValue) => BindingOrValue): void {
    this.#substitute = substitute;
  }

  answer(request: Request): readonly BindingOrValue[] | undefined {
    const { adapter, rule, modules } = this.context;
    checkRequested(request);
    const rootBinding = this.#resolution?.bindingForRoot(request);
    if (rootBinding) return [rootBinding];
    const ownAnswer = this.#resolution?.ownAnswer(request);
    const answer = ownAnswer ?? rule.answer(request);
    checkAnswer(adapter, request, answer);
    answer.overrides?.[0]?.checkRequest?.(request);
    const isFallback = answer.line !== 'override' && answer.line !== 'binding';
    // The wiring may yet bind it.
    if (isFallback && !modules.isWiring) modules.requireLoaded(CONTAINER_CALL);
    const swapped = this.#resolution?.withRootSwapped(request, answer) ?? answer.bindings;
    const bindings = this.#handOut(request, swapped);
    if (ownAnswer) this.context.overrides.noteRequested(request, answer);
    else if (!this.#isLooking) this.#record(request, answer);
    return bindings;
  }

  /** `getSpy` substitutes what it spies on, and a parent's constant may be stale or replaced. */
  #handOut(request: Request, bindings: Answer['bindings']): Answer['bindings'] {
    const { adapter } = this.context;
    if (!this.#substitute && !adapter.hasParent) return bindings;
    const stale = adapter.adoption && this.context.staleConstants;
    return bindings?.map((binding) => {
      const checked = stale && !this.#isLooking ? stale.check(request, binding) : binding;
      const substitute = this.#substitute?.(binding) ?? binding;
      return replaced(substitute === binding ? checked : substitute);
    });
  }

  isBound(id: Identifier, slot: NameAndTags | undefined, isReallyBound: boolean): boolean {
    const { modules, isBound } = this.context;
    // Wiring branches on the answer, and has to bind what it would bind in production.
    const isWiring = modules.isWiring && !this.currentStep;
    return isWiring ? isReallyBound : isBound.answer(id, slot, isReallyBound);
  }

  noteUnbound(id: Identifier): void {
    if (!this.context.modules.isWiring) this.context.isBound.unbound.add(id);
  }

  maxValues(id: Identifier): number {
    return this.context.overrides.maxValues(id);
  }

  isInjected(value: unknown): boolean {
    return this.context.overrides.isInjected(value);
  }

  run<T>(step: Step, code: () => T): T {
    const outer = this.currentStep;
    this.currentStep = step;
    try {
      const result = code();
      this.context.log.recordProduct(step, result);
      if (isPromise(result)) {
        this.#resolution?.noteAsync(step);
        result.catch((error: unknown) => this.#noteThrown(error, step));
      } else this.context.log.recordInstance(step, result);
      const { inherited } = step.binding;
      const value = inherited ? this.context.adapter.inPlaceOfParent(result) : result;
      return standInFor(withoutThen(value)) as T;
    } catch (error) {
      this.#noteThrown(error, step);
      throw error;
    } finally {
      this.currentStep = outer;
    }
  }

  get mayGiveStandIns(): boolean {
    return this.context.overrides.mayGiveStandIns;
  }

  assignedProperties(type: Class): PropertyKey[] {
    const { adapter, log } = this.context;
    const isAssigned = ({ id, slot, optional }: Dependency): boolean =>
      !optional || log.of(id, slot).some(({ answer }) => answer.bindings?.length);
    const assigned = adapter.classes.dependencies(type).filter(isAssigned);
    return assigned.map(({ key }) => key).filter((key) => typeof key !== 'number');
  }

  #record(request: Request, answer: Answer): void {
    const { adapter, overrides, log, modules } = this.context;
    overrides.noteRequested(request, answer);
    const { parent } = request;
    const isTargetOfAlias = parent !== undefined && adapter.isAlias(parent.binding);
    const isByTest = this.#resolution?.isAskedByTest(request) === true;
    const moment = modules.isWiring ? 'while wiring' : 'later';
    log.record(request, answer, {
      isTargetOfAlias,
      lookedUp: parent || isByTest ? undefined : moment,
    });
    const renamed = underCompiledName(request);
    if (renamed) log.record(renamed, answer);
  }

  #during<T>(resolution: RootResolution, work: () => T): T {
    const outer = this.#resolution;
    this.#resolution = resolution;
    try {
      return work();
    } finally {
      this.#resolution = outer;
    }
  }

  #noteThrown(error: unknown, step: Step): void {
    if (!this.#thrownIn.has(error)) this.#thrownIn.set(error, step);
  }

  #fail(resolution: RootResolution, thrown: unknown): unknown {
    const { error, step } = this.#trace(thrown);
    return resolution.fail(error, step);
  }

  /** The error as the user's code threw it, and the step in which it did. */
  #trace(thrown: unknown): { error: unknown; step: Step | undefined } {
    const error = unwrap(thrown, this.#thrownIn.keys());
    const step = this.#thrownIn.get(error);
    // An enclosing resolution still has to know where the error came from.
    if (!this.currentStep) this.#thrownIn.clear();
    return { error, step };
  }
}
