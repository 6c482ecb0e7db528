import { isPromise } from 'node:util/types';
import { isObject, type Class, type Identifier } from '../identifiers.js';
import type { Adapter, ContainerSettings } from '../inversify/adapter.js';
import { classOf, isValue, type Binding, type Host } from '../inversify/request.js';
import type { Request, Step, Supply } from '../inversify/request.js';
import { createAdapter } from '../inversify/versions.js';
import { MockFamily } from '../mocks/family.js';
import type { SpyFactory } from '../mocks/spy.js';
import { settle } from '../mocks/stub.js';
import { Attempt, type Root } from './attempt.js';
import { checkForCycle, checkIdentifier, checkVersion } from './checks.js';
import { Handouts } from './handouts.js';
import { MockTable } from './mock-table.js';
import { Modules } from './modules.js';
import { Overrides } from './overrides.js';
import { asyncRequired, tooMany } from './refusals.js';
import { Rule, type Answer, type RuleSettings } from './rule.js';

export type Settings = RuleSettings & ContainerSettings;

/** Answers Inversify's look-ups by the rule, and keeps track of what came of them. */
export class Resolver implements Host {
  readonly family: MockFamily;
  readonly mocks: MockTable;
  readonly overrides = new Overrides();
  readonly handouts = new Handouts();
  readonly adapter: Adapter;
  readonly rule: Rule;
  readonly modules: Modules;
  /** The step in which each error was first thrown. */
  readonly failures = new Map<unknown, Step>();
  /** The values that the test handed over. */
  readonly lent = new Set<unknown>();
  /** What stands in for a binding, once `getSpy` has promised its instance to everyone. */
  readonly pins = new Map<Supply, Supply>();
  /** Up to two of the instances that each non-singleton binding gave to other objects. */
  readonly transients = new Map<Binding, Set<unknown>>();
  /** What `getSpy` has put in front of objects that it may not change. */
  readonly fronts = new Set<unknown>();
  /** The latest binding that `create` made for each class. */
  readonly created = new Map<Class, Binding>();
  running: Step | undefined;
  #attempt: Attempt | undefined;

  constructor(settings: Settings, createSpy?: SpyFactory) {
    this.family = new MockFamily(settings.mocks, createSpy);
    this.mocks = new MockTable(this.family);
    this.adapter = createAdapter(this, settings);
    this.rule = new Rule(settings, this.adapter, this.overrides, this.mocks);
    this.modules = new Modules(this.adapter, this.rule, this.handouts);
  }

  resolve(root: Root): unknown {
    if (this.modules.pending) {
      throw asyncRequired('An asynchronous module is still loading.', root.asyncCall);
    }
    const attempt = new Attempt(this, root);
    try {
      return attempt.accept(this.#during(attempt, () => this.adapter.resolve(root)));
    } catch (error) {
      throw attempt.fail(error);
    }
  }

  async resolveAsync(root: Root): Promise<unknown> {
    if (this.modules.pending) await this.modules.finished();
    const attempt = new Attempt(this, root);
    try {
      return attempt.accept(await this.#during(attempt, () => this.adapter.resolveAsync(root)));
    } catch (error) {
      throw attempt.fail(error);
    }
  }

  answer(request: Request): readonly Supply[] | undefined {
    checkIdentifier(request);
    const attempt = this.#attempt;
    const forced = attempt?.begin(request);
    if (forced) return [forced];
    const answer = this.rule.answer(request);
    this.#check(request, answer);
    for (const override of answer.overrides ?? []) override.wasRequested = true;
    this.handouts.record(request, answer);
    const supplies = attempt ? attempt.note(request, answer) : answer.supplies;
    return this.pins.size === 0 ? supplies : supplies?.map((each) => this.pins.get(each) ?? each);
  }

  capacity(id: Identifier): number {
    let most = 0;
    for (const { values } of this.overrides.of(id)) most = Math.max(most, values.length);
    return most + 1;
  }

  run<T>(step: Step, code: () => T): T {
    const outer = this.running;
    this.running = step;
    try {
      const result = code();
      if (isPromise(result)) {
        this.#attempt?.noteAsync(step);
        result.catch((error: unknown) => this.#blame(error, step));
      } else if (step.binding.scope !== 'Singleton') this.#noteTransient(step, result);
      return settle(result) as T;
    } catch (error) {
      this.#blame(error, step);
      throw error;
    } finally {
      this.running = outer;
    }
  }

  #during<T>(attempt: Attempt, work: () => T): T {
    const outer = this.#attempt;
    this.#attempt = attempt;
    try {
      return work();
    } finally {
      this.#attempt = outer;
    }
  }

  #check(request: Request, { line, supplies = [], overrides }: Answer): void {
    if (line === 'override' && supplies.length > 1 && !request.multiple) {
      throw tooMany(request, supplies.length, `${overrides?.[0]?.method}(…)`);
    }
    for (const supply of supplies) {
      if (isValue(supply) || this.adapter.isBuilt(supply)) continue;
      const type = classOf(supply);
      if (type && line !== 'class') checkVersion(this.adapter, request, type);
      checkForCycle(request, supply);
    }
  }

  #blame(error: unknown, step: Step): void {
    if (!this.failures.has(error)) this.failures.set(error, step);
  }

  #noteTransient({ request, binding }: Step, result: unknown): void {
    const type = classOf(binding);
    if (!request.parent || !isObject(result) || (type && !(result instanceof type))) return;
    const instances = this.transients.get(binding) ?? new Set();
    if (instances.size < 2) this.transients.set(binding, instances.add(result));
  }
}
