import { nameOf } from '../identifiers.js';
import type { RootRequest } from '../inversify/adapter.js';
import { isAboutAsync, isAboutNoBinding, translate, unwrap } from '../inversify/failures.js';
import { ancestorsOf, isValue, pathOf } from '../inversify/request.js';
import type { Binding, Request, Step, Supply } from '../inversify/request.js';
import { annotate } from './annotation.js';
import { checkDecorated, findUndecorated } from './checks.js';
import type { Handout } from './handouts.js';
import { asyncRequired, leftUnbound } from './refusals.js';
import type { Resolver } from './resolver.js';
import type { Answer } from './rule.js';

/** Something that the test asks for. */
export interface Root extends RootRequest {
  /** What to suggest if the graph turns out to be asynchronous. */
  readonly asyncCall: string;
  /** Builds this, whatever the rule says. */
  readonly forced?: Binding;
  /** Swaps the binding that answers the root, at the far end of any aliases. */
  readonly swap?: (binding: Binding, request: Request) => Supply;
  /** Throws if the result will not do. */
  readonly check?: (result: unknown) => void;
}

/** One resolution of a root. If it fails, the test can mend its set-up and try again. */
export class Attempt {
  readonly #unstubbedBefore: number;
  #first: Request | undefined;
  /** The root's request, or the one that its aliases have led to so far. */
  #tip: Request | undefined;
  #last: Handout | undefined;
  #firstAsync: Step | undefined;

  constructor(
    private readonly resolver: Resolver,
    private readonly root: Root,
  ) {
    this.#unstubbedBefore = resolver.family.unstubbedCount;
  }

  /** Sees each request before the rule does, and returns a binding if it has the answer. */
  begin(request: Request): Binding | undefined {
    if (this.#first) return undefined;
    this.#first = this.#tip = request;
    const { forced } = this.root;
    if (forced) checkDecorated(this.resolver.adapter, request, forced);
    return forced;
  }

  /** Sees each answer, and returns what to supply. */
  note(request: Request, answer: Answer): readonly Supply[] | undefined {
    this.#last = { request, answer };
    const { parent } = request;
    if (parent && parent.request === this.#tip && this.#isAlias(parent.binding))
      this.#tip = request;
    const { swap } = this.root;
    if (!swap || request !== this.#tip) return answer.supplies;
    return answer.supplies?.map((supply) =>
      isValue(supply) || this.#isAlias(supply) ? supply : swap(supply, request),
    );
  }

  noteAsync(step: Step): void {
    this.#firstAsync ??= step;
  }

  accept(result: unknown): unknown {
    this.root.check?.(result);
    return result;
  }

  /** Returns the error for the test. */
  fail(thrown: unknown): unknown {
    const { failures, family, adapter, handouts } = this.resolver;
    const error = unwrap(thrown, failures.keys());
    const step = failures.get(error);
    // An enclosing attempt still has to know where the error came from.
    if (!this.resolver.running) failures.clear();
    if (!step && isAboutAsync(error)) {
      // The work goes on in the background, with what it was handed.
      const what = `${nameOf(this.root.id)} depends on an asynchronous binding or @postConstruct.`;
      const where = this.#firstAsync && pathOf(this.#firstAsync.request, this.#firstAsync.binding);
      return asyncRequired(what, this.root.asyncCall, { where, cause: error });
    }
    handouts.withdraw((request) => this.#wentNowhere(request));
    adapter.forgetPlans();
    const ours = this.#explainRefusal(error);
    if (ours) return ours;
    if (!step) return error;
    const isDependency = step.request !== this.#tip && step.request !== this.#first;
    const { classes } = adapter;
    annotate(error, { family, since: this.#unstubbedBefore, step, isDependency, classes });
    return error;
  }

  #isAlias(binding: Binding): boolean {
    return this.resolver.adapter.aliasTarget(binding) !== undefined;
  }

  /** Whether the request was part of this attempt, and no finished singleton holds its answer. */
  #wentNowhere(request: Request): boolean {
    if (request === this.#first) return true;
    for (const { request: outer, binding } of ancestorsOf(request)) {
      if (this.resolver.adapter.isBuilt(binding)) return false;
      if (outer === this.#first) return true;
    }
    return false;
  }

  /** Inversify refuses right after the answer that it cannot use. */
  #explainRefusal(error: unknown): Error | undefined {
    const translated = translate(error);
    if (!this.#last) return translated;
    const { request, answer } = this.#last;
    const [override] = answer.overrides ?? [];
    if (override && !answer.supplies?.length && isAboutNoBinding(error)) {
      return leftUnbound(request, override, error);
    }
    if (translated?.code !== 'MISSING_METADATA') return translated;
    const bindings = answer.supplies?.filter((supply): supply is Binding => !isValue(supply));
    const errors = bindings?.map((each) => findUndecorated(this.resolver.adapter, request, each));
    return errors?.find(Boolean) ?? translated;
  }
}
