import type { Adapter } from '../inversify/adapter.js';
import { withoutThen } from '../mocks/mock-state.js';
import { valueOf, type Value } from '../model/binding.js';
import type { Class, Identifier } from '../model/identifier.js';
import type { Request } from '../model/request.js';
import { rememberResult } from '../model/settled.js';
import { isSameSlot, outranks, reaches, type NameAndTags, type Target } from '../model/slot.js';
import { isStandIn, standInFor } from '../model/stand-in.js';
import { gives, type Answer, type Override, type OverrideMethod } from './answer.js';
import { factoryNeedsItself, overrideTooLate } from './error-messages.js';
import type { AnsweredRequest, RequestLog } from './request-log.js';

/** What the test said that each identifier gets. */
export class Overrides {
  readonly #byId = new Map<Identifier, Override[]>();
  readonly #defaults = new Map<Identifier, Override[]>();
  readonly #maxValues = new Map<Identifier, number>();
  readonly #requested = new Set<Override>();
  /** Those whose mode or members reach the mocks of narrower slots too. */
  readonly #sharing = new Set<Override>();
  /** The outer automocker's overrides whose mocks the test has asked this one for. */
  readonly borrowed = new Set<Override>();
  readonly #injected = new Set<unknown>();
  #mayGiveStandIns = false;

  constructor(
    private readonly adapter: Adapter,
    private readonly log: RequestLog,
    private readonly findOuter: () => { overrides: Overrides } | undefined,
  ) {}

  /** Those of the outer automocker. They apply where ours do not. */
  get outer(): Overrides | undefined {
    return this.findOuter()?.overrides;
  }

  get mayGiveStandIns(): boolean {
    return this.#mayGiveStandIns || this.outer?.mayGiveStandIns === true;
  }

  inject(method: OverrideMethod, target: Target, given: readonly unknown[]): void {
    this.add(this.injection(method, target, given));
  }

  /** An override that hands over these values, which belong to the test and are not deactivated. */
  injection(method: OverrideMethod, { id, slot }: Target, given: readonly unknown[]): Override {
    return { id, slot, method, values: given.map((value) => valueOf(this.#take(value))) };
  }

  useReal(target: Target, type: Class | undefined): void {
    this.add({ ...target, method: 'useReal', values: [], real: type ?? 'bindings' });
  }

  useFactory(target: Target, factory: () => unknown): void {
    const compute = (): unknown => this.#take(factory());
    this.#mayGiveStandIns = true;
    this.add({ ...target, method: 'useFactory', values: [computedOnce(target, compute)] });
  }

  omit(target: Target): void {
    this.add({ ...target, method: 'omit', values: [] });
  }

  /** Replaces an earlier override of the same slot. Throws if it could have no effect. */
  add(override: Override): void {
    if (this.log.has(override.id)) this.#checkInTime(override);
    this.#set(override);
  }

  /** Adds one that gives what the requests so far have received anyway. */
  pin(override: Override): void {
    this.#set(override);
    this.#requested.add(override);
  }

  /** From now on it counts as requested once a narrower slot's mock is. */
  noteSharing(override: Override): void {
    this.#sharing.add(override);
  }

  #set(override: Override): void {
    const { id, slot, values, real } = override;
    const others = this.#byId.get(id)?.filter((each) => !isSameSlot(each.slot, slot));
    this.#byId.set(id, others ? [...others, override] : [override]);
    const count = values.length + (real ? 1 : 0);
    if (count > this.maxValues(id)) this.#maxValues.set(id, count);
    this.adapter.forgetPlans();
  }

  /** Adds one that answers only where no other does. It is skipped if it comes too late. */
  addDefault(override: Override): void {
    if (this.log.of(override.id, override.slot).length > 0) return;
    this.#defaults.set(override.id, [...(this.#defaults.get(override.id) ?? []), override]);
    this.adapter.forgetPlans();
  }

  of(id: Identifier): readonly Override[] {
    return this.#byId.get(id) ?? [];
  }

  all(): Override[] {
    return [...this.#byId.values()].flat();
  }

  withOuter(id: Identifier): Override[] {
    return [...this.of(id), ...(this.outer?.withOuter(id) ?? [])];
  }

  /** The override of exactly this slot. */
  at(id: Identifier, slot: NameAndTags): Override | undefined {
    return this.#byId.get(id)?.find((override) => isSameSlot(override.slot, slot));
  }

  /** The outer automocker's override of exactly this slot, if none of ours hides it. */
  outerAt(id: Identifier, slot: NameAndTags): Override | undefined {
    const { outer } = this;
    if (!outer || closest(this.#byId.get(id), slot)) return undefined;
    return outer.at(id, slot) ?? outer.outerAt(id, slot);
  }

  answering(id: Identifier, request: NameAndTags): Override | undefined {
    return (
      closest(this.#byId.get(id), request) ??
      closest(this.#defaults.get(id), request) ??
      this.outer?.answering(id, request)
    );
  }

  /** The most that an answer holds besides production's bindings. A fallback is one thing. */
  maxValues(id: Identifier): number {
    const own = this.#maxValues.get(id) ?? 1;
    const { outer } = this;
    return outer ? Math.max(own, outer.maxValues(id)) : own;
  }

  isInjected(value: unknown): boolean {
    return this.#injected.has(value) || this.outer?.isInjected(value) === true;
  }

  noteRequested(request: Request, answer: Answer): void {
    if (answer.overrides) for (const override of answer.overrides) this.#requested.add(override);
    else {
      const passedOver = this.answering(request.id, request);
      if (passedOver) this.#requested.add(passedOver);
    }
    if (this.#sharing.size > 0 && gives(answer.overrides?.[0]) === 'mocks') {
      const shared = this.of(request.id).filter((each) => this.#sharing.has(each));
      for (const each of shared) if (reaches(each, request)) this.#requested.add(each);
    }
    this.outer?.noteRequested(request, answer);
  }

  wasRequested(override: Override): boolean {
    return this.#requested.has(override);
  }

  neverRequested(): Override[] {
    const all = [...this.#byId.values(), [...this.borrowed]].flat();
    return all.filter((override) => !this.wasRequested(override) && !override.isExcused?.());
  }

  /** What Inversify gets for a value that the test gave. */
  #take(given: unknown): unknown {
    const value = standInFor(withoutThen(given));
    this.#mayGiveStandIns ||= isStandIn(value);
    this.#injected.add(value);
    rememberResult(value);
    return value;
  }

  /** The requests so far that an override of this target would have answered. */
  affectedBy(target: Target): AnsweredRequest[] {
    const { id, slot } = target;
    return this.log.of(id, slot).filter(({ request }) => {
      const current = closest(this.of(id), request);
      return reaches(target, request) && !(current && outranks(current.slot, slot));
    });
  }

  #checkInTime(override: Override): void {
    const affected = this.affectedBy(override);
    const late = affected.find(({ request }) => request.parent) ?? affected[0];
    if (late) throw overrideTooLate(override, late.request);
  }
}

/** One with a slot beats one without. Otherwise the last wins. */
function closest(
  overrides: readonly Override[] | undefined,
  request: NameAndTags,
): Override | undefined {
  if (!overrides) return undefined;
  let best: Override | undefined;
  for (const override of overrides) {
    if (reaches(override, request) && !(best && outranks(best.slot, override.slot)))
      best = override;
  }
  return best;
}

function computedOnce(target: Target, compute: () => unknown): Value {
  let computed: Value | undefined;
  let isComputing = false;
  return {
    type: 'Value',
    get isUncomputed() {
      return !computed;
    },
    get value() {
      if (computed) return computed.value;
      if (isComputing) throw factoryNeedsItself(target);
      isComputing = true;
      try {
        return (computed = valueOf(compute())).value;
      } finally {
        isComputing = false;
      }
    },
  };
}
