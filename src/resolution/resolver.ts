import type { Adapter } from '../inversify/adapter.js';
import type { LookUpHandler } from '../inversify/look-up-handler.js';
import { unwrap } from '../inversify/thrown-errors.js';
import { withoutThen } from '../mocks/mock-state.js';
import { replaced, type BindingOrValue } from '../model/binding.js';
import type { Identifier } from '../model/identifier.js';
import type { Request, Step } from '../model/request.js';
import type { NameAndTags } from '../model/slot.js';
import { isPromise } from '../model/values.js';
import { checkAnswer, checkRequested } from './graph-checks.js';
import type { IsBound } from './is-bound.js';
import type { Modules } from './modules.js';
import type { Overrides } from './overrides.js';
import type { RequestLog } from './request-log.js';
import { RootResolution, type Failure, type Root } from './root-resolution.js';
import type { Rule } from './rule.js';
import type { Wire } from './wire.js';

export interface ResolverContext {
  readonly adapter: Adapter;
  readonly rule: Rule;
  readonly overrides: Overrides;
  readonly log: RequestLog;
  readonly modules: Modules;
  readonly wire: Wire | undefined;
  readonly isBound: IsBound;
  /** Called as each resolution begins. What it returns hears of an error in the user's code. */
  readonly watchForFailure: () => (failure: Failure) => void;
}

/** Starts resolutions, and answers the look-ups that Inversify makes during them and later. */
export class Resolver implements LookUpHandler {
  currentStep: Step | undefined;
  #resolution: RootResolution | undefined;
  #substitute: ((binding: BindingOrValue) => BindingOrValue) | undefined;
  /** The step in which each error was first thrown. */
  readonly #thrownIn = new Map<unknown, Step>();

  constructor(private readonly context: ResolverContext) {
    context.adapter.handler = this;
  }

  resolve(root: Root): unknown {
    const { adapter, log, modules, watchForFailure } = this.context;
    this.wireIfDue();
    modules.requireLoaded(root.asyncCall);
    const resolution = new RootResolution(root, adapter, log, watchForFailure());
    try {
      return resolution.accept(this.#during(resolution, () => adapter.resolve(root)));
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
      return resolution.accept(await this.#during(resolution, () => adapter.resolveAsync(root)));
    } catch (error) {
      throw this.#fail(resolution, error);
    }
  }

  /** Starts the `wire` function, if there is one that has not run. */
  wireIfDue(): void {
    const { wire, watchForFailure } = this.context;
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
    const { adapter, rule, overrides, log } = this.context;
    checkRequested(request);
    const rootBinding = this.#resolution?.bindingForRoot(request);
    if (rootBinding) return [rootBinding];
    const answer = rule.answer(request);
    checkAnswer(adapter, request, answer);
    overrides.noteRequested(request, answer);
    log.record(request, answer);
    const bindings = this.#resolution?.withRootSwapped(request, answer) ?? answer.bindings;
    // `getSpy` substitutes what it spies on, and a parent's constant may have a replacement.
    if (!this.#substitute && !adapter.hasParent) return bindings;
    return bindings?.map((binding) => replaced(this.#substitute?.(binding) ?? binding));
  }

  isBound(id: Identifier, slot: NameAndTags | undefined, isReallyBound: boolean): boolean {
    const { modules, isBound } = this.context;
    // Wiring branches on the answer, and has to bind what it would bind in production.
    const isWiring = modules.isWiring && !this.currentStep;
    return isWiring ? isReallyBound : isBound.answer(id, slot, isReallyBound);
  }

  maxValues(id: Identifier): number {
    // The one more is what the rule makes itself: a class binding, an empty value or a mock.
    return this.context.overrides.maxValues(id) + 1;
  }

  isInjected(value: unknown): boolean {
    return this.context.overrides.isInjected(value);
  }

  run<T>(step: Step, code: () => T): T {
    const outer = this.currentStep;
    this.currentStep = step;
    try {
      const result = code();
      if (isPromise(result)) {
        this.#resolution?.noteAsync(step);
        result.catch((error: unknown) => this.#noteThrown(error, step));
      } else this.context.log.recordInstance(step, result);
      const { inherited } = step.binding;
      return withoutThen(inherited ? this.context.adapter.inPlaceOfParent(result) : result) as T;
    } catch (error) {
      this.#noteThrown(error, step);
      throw error;
    } finally {
      this.currentStep = outer;
    }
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
