import { spyInPlace, wrapWithSpies } from '../mocks/call-through.js';
import { findMockFunctions } from '../mocks/find-mock-functions.js';
import { mockOf, type Phase } from '../mocks/mock-state.js';
import {
  isConstant,
  isValue,
  valueOf,
  type Binding,
  type BindingOrValue,
} from '../model/binding.js';
import { AutoMockerError, problem } from '../model/error.js';
import { nameOf } from '../model/identifier.js';
import type { Request } from '../model/request.js';
import { show } from '../model/show.js';
import { covers, nameWithSlot, type Slot, type Target } from '../model/slot.js';
import { isObject } from '../model/values.js';
import type { Context } from '../resolution/context.js';
import { dependencyValues, type DependencyValue } from '../resolution/dependency-values.js';
import { tooLate } from '../resolution/error-messages.js';
import type { AnsweredRequest } from '../resolution/request-log.js';
import type { Teardown } from '../resolution/teardown.js';
import { refuseClassBehindOtherIdentifier, requestMeantBy } from './spied-request.js';

export interface SpyContext extends Context {
  readonly teardown: Teardown;
}

interface Fetched {
  readonly real: unknown;
  /** Where it came from, so that a wrapper can take its place. */
  readonly source?: BindingOrValue | undefined;
}

/** One call of `getSpy`. */
interface Given extends Target, Fetched {
  readonly spy: object;
  readonly phase: Phase;
}

/** `getSpy`: real objects with call-through spies, and what makes everyone receive those objects. */
export class SpiedObjects {
  /** What Inversify gets in place of a binding whose one instance is spied on. */
  #substitutes = new Map<BindingOrValue, BindingOrValue>();
  /** What we made to spy on objects that we may not change. */
  readonly #wrappers = new Set<unknown>();
  readonly #given: Given[] = [];
  /** The look-ups that `getSpy` made itself. */
  readonly #ownRequests = new Set<Request>();

  constructor(private readonly context: SpyContext) {
    context.resolver.substituteWith((binding) => this.#substitutes.get(binding) ?? binding);
  }

  get(target: Target): object {
    const { rule, mockSet } = this.context;
    const isSubject = rule.isSubject(target.id, target.slot);
    const fetched = isSubject ? this.#fetchSubject() : this.#fetch(target);
    const spy = this.#spyOn(target, fetched);
    this.#given.push({ ...target, ...fetched, spy, phase: mockSet.phase });
    return spy;
  }

  /** The objects that `get` has returned for the slots that the target covers. */
  of({ id, slot }: Target): object[] {
    return this.#given
      .filter((each) => each.id === id && covers(slot, each.slot))
      .map(({ spy }) => spy);
  }

  /** The spies that nothing received or called, and on which no assertion could therefore fail. */
  unused(): Target[] {
    const { rule } = this.context;
    return this.#given.filter(
      (each) =>
        !each.phase.isExcused &&
        !rule.isSubject(each.id, each.slot) &&
        !this.#wasCalled(each) &&
        !this.#wasReceived(each),
    );
  }

  #wasCalled({ spy }: Given): boolean {
    const { mockSet } = this.context;
    const found = [...findMockFunctions(mockSet, [mockSet.rootOf(spy)])];
    const spies = [mockOf(spy), ...(mockSet.spied.get(spy)?.spies ?? [])];
    return (
      spies.some((each) => each?.existingSpy?.wasCalled) ||
      found.some(([each]) => mockSet.runner.historyOf(each).args.length > 0)
    );
  }

  #wasReceived({ spy, source }: Given): boolean {
    const isByOthers = (request?: Request): boolean =>
      request !== undefined && !this.#isOwn(request);
    const gotSource = ({ request, answer }: AnsweredRequest): boolean =>
      answer.bindings?.some((each) => each === source) === true && isByOthers(request);
    const gotSpy = ({ value, request, isArgument }: DependencyValue): boolean =>
      value === spy && (isArgument === true || isByOthers(request));
    return this.context.log.all().some(gotSource) || dependencyValues(this.context).some(gotSpy);
  }

  /** Whether `getSpy` made the request, directly or through aliases. */
  #isOwn(request: Request): boolean {
    if (this.#ownRequests.has(request)) return true;
    const { parent } = request;
    return !!parent && this.context.adapter.isAlias(parent.binding) && this.#isOwn(parent.request);
  }

  #spyOn(target: Target, { real, source }: Fetched): object {
    const { log, mockSet, teardown } = this.context;
    const { id, slot } = target;
    this.#checkReal(target, real);
    if (this.#wrappers.has(real)) return real;

    const isShared = source && !isValue(source) && source.inherited && isConstant(source);
    if (!isShared && typeof real !== 'function' && Object.isExtensible(real)) {
      teardown.add(spyInPlace(mockSet, nameWithSlot(id, slot), real));
      return real;
    }
    // A class that already holds the object itself would bypass the wrapper.
    const holder = log.of(id, slot).find(({ request }) => request.parent);
    if (holder) throw tooLate('spy on', holder.request, `getSpy(${nameOf(id)})`);
    const wrapper = wrapWithSpies(mockSet, nameWithSlot(id, slot), real);
    this.#wrappers.add(wrapper);
    if (source) this.#substitutes.set(source, valueOf(wrapper));
    return wrapper;
  }

  #fetchSubject(): Fetched {
    const { subject } = this.context;
    const real = subject.read();
    const { source } = subject;
    if (source) this.#substitutes.set(source.binding, source.singleton);
    return { real };
  }

  #fetch(target: Target): Fetched {
    const { rule, overrides, log, resolver } = this.context;
    const { id, slot } = target;
    const isFirstRequest = log.of(id, slot).length === 0;
    const becomesReal = isFirstRequest && !rule.keptReal.has(id);
    if (isFirstRequest) refuseClassBehindOtherIdentifier(this.context, id);
    if (becomesReal) rule.keptReal.add(id);
    const substitutes = new Map(this.#substitutes);
    let source: BindingOrValue | undefined;
    try {
      const meant = requestMeantBy(this.context, target, (request) => this.#isOwn(request));
      const real = resolver.resolve({
        id,
        slot: meant ? undefined : wholeSlotOf(target),
        prepare: (request) => {
          this.#ownRequests.add(request);
          if (meant) askAs(request, meant);
        },
        asyncCall: `automocker.build(), and then getSpy(${nameOf(id)}),`,
        swap: (binding, request) => {
          this.#keepOneInstance(binding, request);
          return (source = binding);
        },
        check: (result) => this.#checkReal(target, result),
      });
      return { real, source: source ?? overrides.answering(id, meant ?? slot)?.values[0] };
    } catch (error) {
      // Asynchronous work goes on, and the test is told to come back for its result.
      if (error instanceof AutoMockerError && error.code === 'ASYNC_REQUIRED') throw error;
      if (becomesReal) rule.keptReal.delete(id);
      this.#substitutes = substitutes;
      throw error;
    }
  }

  /** The spy has to be the instance that others hold or will get, whatever the scope. */
  #keepOneInstance(binding: Binding, request: Request): void {
    const { adapter, log } = this.context;
    if (binding.scope === 'Singleton' || isConstant(binding) || this.#substitutes.has(binding))
      return;
    const [instance, another] = log.instancesOf(binding);
    if (another)
      throw tooLate('spy on every instance of', request, `getSpy(${nameOf(request.id)})`);
    this.#substitutes.set(binding, instance ? valueOf(instance) : adapter.asSingleton(binding));
  }

  #checkReal({ id, slot }: Target, real: unknown): asserts real is object {
    const mock = mockOf(real);
    if (isObject(real) && (!mock || mock.origin.original)) return;
    const name = nameOf(id);
    const isBound = this.context.adapter.allBindings(id).length > 0;
    const otherSlot = isBound
      ? ` For a binding with a name or tag, pass the slot: getSpy(${name}, { name: … }).`
      : '';
    throw problem('INVALID_ARGUMENT', {
      what: `Cannot spy on ${nameWithSlot(id, slot)}: it is ${mock ? 'a mock' : show(real)}, not a real object.`,
      fix: mock
        ? `Use getMock(${name}), or make it real first with useReal(${name}, TheClass).${otherSlot}`
        : `Use inject(${name}, …) to change a plain value.`,
    });
  }
}

/**
 * Makes our look-up match the bindings that a class's request matches. `get` alone takes one tag at
 * most.
 */
function askAs(request: Request, { name, tags, accepts, consultsAncestors }: Request): void {
  Object.assign(request, { name, tags, accepts, consultsAncestors });
}

function wholeSlotOf({ slot: { name, tags } }: Target): Slot {
  const [tag] = tags;
  return {
    ...(name !== undefined && { name }),
    ...(tag && { tag: { key: tag[0], value: tag[1] } }),
  };
}
