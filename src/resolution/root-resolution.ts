import type { Adapter } from '../inversify/adapter.js';
import { isAboutAsync, isAboutNoBinding, ourErrorFor } from '../inversify/thrown-errors.js';
import { isValue, type Binding, type BindingOrValue } from '../model/binding.js';
import { nameOf } from '../model/identifier.js';
import {
  ancestorsOf,
  pathOf,
  type Request,
  type RootRequest,
  type Step,
} from '../model/request.js';
import type { Answer } from './answer.js';
import { asyncRequired, leftUnbound } from './error-messages.js';
import { checkDecorated, findUndecorated } from './graph-checks.js';
import type { AnsweredRequest, RequestLog } from './request-log.js';

/** Something that the test asks for. */
export interface Root extends RootRequest {
  /** What to suggest if the graph turns out to be asynchronous. */
  readonly asyncCall: string;
  /** Builds this, whatever the rule says. `create` uses it. */
  readonly binding?: Binding;
  /** Answers the root in place of the rule. `real()` uses it. */
  readonly answer?: (request: Request) => Answer;
  /** Swaps the binding that answers the root, after any aliases. The subject is built once this way. */
  readonly swap?: (binding: Binding, request: Request) => BindingOrValue;
  /** Sees the root's request before the rule does. `getSpy` makes it ask as a class does. */
  readonly prepare?: (request: Request) => void;
  /**
   * Set if code called a getter of the container, such as `container.get`. It runs that call.
   * Errors from Inversify are then passed on unchanged, as in production.
   */
  readonly get?: () => unknown;
  /** Throws if the result will not do. */
  readonly check?: (result: unknown) => void;
}

/** An error that the user's code threw while Inversify was building. */
export interface Failure {
  readonly error: unknown;
  readonly step: Step;
  /** False if the root's own code threw it. */
  readonly isDependency: boolean;
  /** Whether the code under test may have asked, and may keep the error from the test. */
  readonly mayBeCaught?: boolean;
}

/** One resolution of a root. If it fails, the test can mend its set-up and try again. */
export class RootResolution {
  #first: Request | undefined;
  /** The root's request, or the one that its aliases have led to so far. */
  #afterAliases: Request | undefined;
  #last: AnsweredRequest | undefined;
  #firstAsync: Step | undefined;

  constructor(
    private readonly root: Root,
    private readonly adapter: Adapter,
    private readonly log: RequestLog,
    private readonly onFailure: (failure: Failure) => void,
  ) {}

  /** Sees each request before the rule does, and returns a binding if it has the answer. */
  bindingForRoot(request: Request): Binding | undefined {
    if (this.#first) return undefined;
    this.#first = this.#afterAliases = request;
    const { binding, prepare } = this.root;
    prepare?.(request);
    if (binding) checkDecorated(this.adapter, request, binding);
    return binding;
  }

  /** Whether this is the root's request, made through the automocker and not through a container. */
  isAskedByTest(request: Request): boolean {
    return request === this.#first && !this.root.get;
  }

  /** The answer that the root brings with it, if this is the root's request. */
  ownAnswer(request: Request): Answer | undefined {
    return request === this.#first ? this.root.answer?.(request) : undefined;
  }

  /** Sees each answer, and returns what Inversify gets. */
  withRootSwapped(request: Request, answer: Answer): readonly BindingOrValue[] | undefined {
    this.#last = { request, answer };
    const { parent } = request;
    if (parent && parent.request === this.#afterAliases && this.adapter.isAlias(parent.binding)) {
      this.#afterAliases = request;
    }
    const { swap } = this.root;
    if (!swap || request !== this.#afterAliases) return answer.bindings;
    return answer.bindings?.map((binding) =>
      isValue(binding) || this.adapter.isAlias(binding) ? binding : swap(binding, request),
    );
  }

  noteAsync(step: Step): void {
    this.#firstAsync ??= step;
  }

  accept(result: unknown): unknown {
    this.root.check?.(result);
    return result;
  }

  /** Returns the error for the test. `step` is where the user's code threw, if it did. */
  fail(error: unknown, step: Step | undefined): unknown {
    // If the graph is asynchronous, Inversify throws but keeps building in the background. That
    // work holds its dependencies, so return early and keep its requests in the log.
    const isFromContainer = this.root.get !== undefined;
    if (!step && isAboutAsync(error)) return isFromContainer ? error : this.#needsAwait(error);
    const ours = isFromContainer ? undefined : this.#explainRefusal(error);
    if (!ours && step) {
      const isDependency = step.request !== this.#afterAliases && step.request !== this.#first;
      this.onFailure({ error, step, isDependency, mayBeCaught: isFromContainer });
    }
    this.log.forget((request) => this.#wentNowhere(request));
    this.adapter.forgetPlans();
    return ours ?? error;
  }

  #needsAwait(cause: unknown): Error {
    const what = `${nameOf(this.root.id)} depends on an asynchronous binding or @postConstruct.`;
    const where = this.#firstAsync && pathOf(this.#firstAsync.request, this.#firstAsync.binding);
    return asyncRequired(what, this.root.asyncCall, { where, cause });
  }

  /** Whether the request was part of this resolution, and no finished singleton holds its answer. */
  #wentNowhere(request: Request): boolean {
    if (request === this.#first) return true;
    for (const { request: outer, binding } of ancestorsOf(request)) {
      if (this.adapter.isBuilt(binding)) return false;
      if (outer === this.#first) return true;
    }
    return false;
  }

  /**
   * Turns an error of Inversify's into a clearer one of ours. Inversify throws as soon as it gets
   * an answer that it cannot use, so the last answer is the cause.
   */
  #explainRefusal(error: unknown): Error | undefined {
    const translated = ourErrorFor(error);
    if (!this.#last) return translated;
    const { request, answer } = this.#last;
    const [override] = answer.overrides ?? [];
    if (override && !answer.bindings?.length && isAboutNoBinding(error)) {
      return leftUnbound(request, override, error);
    }
    if (translated?.code !== 'MISSING_METADATA') return translated;
    const bindings = answer.bindings?.filter((each): each is Binding => !isValue(each));
    const errors = bindings?.map((each) => findUndecorated(this.adapter, request, each));
    return errors?.find(Boolean) ?? translated;
  }
}
