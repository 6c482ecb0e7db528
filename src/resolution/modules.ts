import type { Adapter } from '../inversify/adapter.js';
import { ourErrorFor } from '../inversify/thrown-errors.js';
import type { Request } from '../model/request.js';
import { isPromise } from '../model/values.js';
import { AsyncScope } from '../platform/async-scope.js';
import { isSameAnswer, LEFT_OUT, type Answer } from './answer.js';
import { asyncRequired, tooLate } from './error-messages.js';
import type { RequestLog } from './request-log.js';
import type { Rule } from './rule.js';

type Loading = () => Promise<void> | undefined;

/** For `wire`: it is skipped if an earlier module failed, and begun again by the next look-up. */
function afterSuccess(before: Promise<void>, task: Loading): Promise<void> {
  return before.then(task);
}

/**
 * For modules: each is loaded even if an earlier one failed, because nothing would try it again.
 * If both fail, the test gets the earlier error.
 */
function despiteFailure(before: Promise<void>, task: Loading): Promise<void> {
  return before.finally(task).catch(async (error: unknown) => {
    await before;
    throw error;
  });
}

/** Loads container modules in order, each asynchronous one before the next begins. */
export class Modules {
  /** Set while a module is loading, and after a failure that nobody has awaited yet. */
  #pending: Promise<void> | undefined;
  /** Modules that `load` began and could not finish, so that `loadAsync` does not run them again. */
  readonly #begun = new Set<object>();
  readonly #scope = new AsyncScope();
  /** The modules that go into the container of `createContainer`, once it has made one. */
  readonly #held: object[] = [];
  #isHolding = false;
  /** Whether the test has been given the container that `createContainer` makes, or there is none. */
  isContainerShared = true;
  #running = 0;
  #isWaitingWaived = false;

  constructor(
    private readonly adapter: Adapter,
    private readonly rule: Pick<Rule, 'answer'>,
    private readonly log: RequestLog,
    private readonly outer: () => { modules: Modules } | undefined = () => undefined,
  ) {}

  /** Whether a module or `wire` function, ours or an outer automocker's, has to be waited for. */
  get isLoading(): boolean {
    if (this.#isWaitingWaived) return false;
    const isOursLoading = this.#pending !== undefined && this.#scope.isInside !== true;
    return isOursLoading || this.outer()?.modules.isLoading === true;
  }

  /** Whether the code that runs now may be that of a module or of the `wire` function. */
  get isWiring(): boolean {
    return this.#running > 0 || (this.#pending !== undefined && this.#scope.isInside !== false);
  }

  /** Whether wiring is under way in a container that only the application's own code can ask. */
  get isHiddenFromTest(): boolean {
    return !this.isContainerShared && this.#pending !== undefined;
  }

  /** Runs `work` as a part of the wiring that is under way. */
  asWiring<T>(work: () => T): T {
    return this.#scope.run(work);
  }

  /** Throws if a module is still loading, and suggests `asyncCall`. */
  requireLoaded(asyncCall: string): void {
    if (!this.isLoading) return;
    throw asyncRequired('An asynchronous module or wiring function is still running.', asyncCall);
  }

  /**
   * Runs `work` as if no module were loading. A module may be awaiting a `useFactory` value, so a
   * factory that waited for the modules would deadlock.
   */
  withoutWaiting<T>(work: () => T): T {
    const before = this.#isWaitingWaived;
    this.#isWaitingWaived = true;
    try {
      return work();
    } finally {
      this.#isWaitingWaived = before;
    }
  }

  /** Keeps each module that is started from now on for `loadHeld`. */
  hold(): void {
    this.#isHolding = true;
    this.isContainerShared = false;
  }

  loadHeld(): Promise<void> | undefined {
    this.#isHolding = false;
    return this.#loadAll(this.#held);
  }

  /** Goes as far as it can at once, and leaves the rest loading. */
  start(modules: readonly object[]): void {
    if (this.#isHolding) this.#held.push(...modules);
    else void this.enqueue(() => this.#loadAll(modules), despiteFailure);
  }

  /** Runs `task` now, or after what is still loading. Returns a promise if it has not finished. */
  enqueue(task: Loading, follow = afterSuccess): Promise<void> | undefined {
    this.adapter.exposeContainer();
    const outer = this.outer()?.modules;
    const before = this.#pending ?? (outer?.isLoading ? outer.finished() : undefined);
    const rest = before ? follow(before, () => this.#runNow(task)) : this.#runNow(task);
    if (!rest) return undefined;
    this.#pending = rest;
    rest.then(
      () => this.#finish(rest),
      () => this.#scope.close(),
    );
    return rest;
  }

  load(modules: readonly object[]): void {
    const wasLoading = this.#pending !== undefined || this.isLoading;
    this.start(modules);
    if (wasLoading || !this.#pending) return;
    for (const module of modules) this.#begun.add(module);
    throw asyncRequired('load() cannot wait for an asynchronous module.', 'loadAsync(…)');
  }

  async loadAsync(modules: readonly object[]): Promise<void> {
    const rest = modules.filter((module) => !this.#begun.delete(module));
    // A module or wiring function made this call, and is awaiting it. Load now, because queueing
    // behind the caller would deadlock.
    if (this.#scope.isInside) return this.#loadAll(rest);
    this.start(rest);
    await this.finished();
  }

  /** Throws what a module threw, once. */
  async finished(): Promise<void> {
    const outer = this.outer()?.modules;
    if (!this.#pending && outer?.isLoading) await outer.finished();
    for (let awaited = this.#pending; awaited; awaited = this.#pending) {
      await awaited.finally(() => this.#finish(awaited));
    }
  }

  #runNow(task: Loading): Promise<void> | undefined {
    let rest;
    this.#running++;
    try {
      return (rest = this.#scope.run(task));
    } finally {
      if (--this.#running === 0 && !rest && !this.#pending) this.#scope.close();
    }
  }

  #finish(loading: Promise<void>): void {
    if (this.#pending !== loading) return;
    this.#pending = undefined;
    this.#scope.close();
  }

  #loadAll(modules: readonly object[]): Promise<void> | undefined {
    for (const [index, module] of modules.entries()) {
      const loading = this.#loadOne(module);
      if (loading) return loading.then(() => this.#loadAll(modules.slice(index + 1)));
    }
    return undefined;
  }

  #loadOne(module: object): Promise<void> | undefined {
    const before = this.log.all().map(({ request }) => ({ request, answer: this.#ask(request) }));
    const undo = (error: unknown): never => {
      this.adapter.unload(module);
      throw ourErrorFor(error) ?? error;
    };
    const checkInTime = (): void => {
      const changed = before.find(
        ({ request, answer }) => !isSameAnswer(answer, this.#ask(request)),
      );
      if (changed) throw tooLate('load a module that binds', changed.request, 'load(…)');
    };
    try {
      const result = this.adapter.load(module);
      if (isPromise(result)) return Promise.resolve(result).then(checkInTime).catch(undo);
      checkInTime();
      return undefined;
    } catch (error) {
      return undo(error);
    }
  }

  /**
   * Asks the rule again about a past request. The rule may throw if a binding has since been
   * removed. That must not fail the load, so it counts as no answer.
   */
  #ask(request: Request): Answer {
    try {
      return this.rule.answer(request);
    } catch {
      return LEFT_OUT;
    }
  }
}
