import type { Adapter } from '../inversify/adapter.js';
import { withoutThen } from '../mocks/mock-state.js';
import { valueOf } from '../model/binding.js';
import type { Class, Identifier } from '../model/identifier.js';
import type { Request } from '../model/request.js';
import { rememberResult } from '../model/settled.js';
import {
  hasNameOrTag,
  isSameSlot,
  outranks,
  reaches,
  type NameAndTags,
  type Target,
} from '../model/slot.js';
import { entryOf } from '../model/slot-map.js';
import { isStandIn, standInFor } from '../model/stand-in.js';
import { gives, type Answer, type Override, type OverrideMethod } from './answer.js';
import { ComputedValue } from './computed-value.js';
import { overrideTooLate } from './error-messages.js';
import type { AnsweredRequest, RequestLog } from './request-log.js';

export type Without = <T>(work: () => T) => T;

/** What the test said that each identifier gets. */
export class Overrides {
  readonly #byId = new Map<Identifier, Override[]>();
  /** What the option `defaults` and the kits set. They answer only where the test's own do not. */
  readonly #defaults = new Map<Identifier, Override[]>();
  readonly #maxValues = new Map<Identifier, number>();
  /** Each one that was requested, with the first request for it. */
  readonly #requested = new Map<Override, Request | undefined>();
  /** Those whose mode or members reach the mocks of narrower slots too. */
  readonly #sharing = new Set<Override>();
  /** The outer automocker's overrides whose mocks the test has asked this one for. */
  readonly borrowed = new Set<Override>();
  readonly #injected = new Set<unknown>();
  #mayGiveStandIns = false;
  /**
   * Set while `real()` asks the rule. It holds the overrides that the identifier would have
   * without its `useFactory`, and is read in place of `#byId` and `#defaults`.
   */
  #beneath: { id: Identifier; own: Override[]; defaults: Override[] } | undefined;
  #haveDefaultsRun = false;
  /** Grows with each change, so that what was worked out from the overrides can be kept until then. */
  version = 0;
  /** Throws if a constant that was handed out already keeps this override from its effect. */
  checkLate: ((override: Override) => void) | undefined;
  /** The identifier of the subject, which no default replaces. */
  #subject: Identifier | undefined;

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

  /** The factory is given the override, and a way to run code as if that had not been made. */
  useFactory(target: Target, factory: (override: Override, without: Without) => unknown): void {
    const { id, slot } = target;
    const [replaced, haveDefaultsRun] = [this.at(id, slot), this.#haveDefaultsRun];
    const weaker = (overrides: readonly Override[] = []): Override[] => [
      ...overrides.filter((each) => !isSameSlot(each.slot, slot) && !outranks(each.slot, slot)),
      ...(replaced ? [replaced] : []),
    ];
    const without: Without = (work) => {
      const defaults = this.#defaults.get(id) ?? [];
      this.#beneath =
        haveDefaultsRun === this.#haveDefaultsRun
          ? { id, own: weaker(this.of(id)), defaults }
          : { id, own: [], defaults: weaker(defaults) };
      try {
        return work();
      } finally {
        this.#beneath = undefined;
      }
    };
    const value = new ComputedValue(target, () => this.#take(factory(override, without)));
    const override: Override = { ...target, method: 'useFactory', values: [value] };
    this.#mayGiveStandIns = true;
    this.add(override);
  }

  /** Each factory runs again when it is next needed. */
  forgetComputed(): void {
    for (const override of this.all().filter(({ method }) => method === 'useFactory')) {
      (override.values[0] as ComputedValue).forget();
      delete override.checkRequest;
      this.#requested.delete(override);
    }
  }

  omit(target: Target): void {
    this.add({ ...target, method: 'omit', values: [] });
  }

  /** Replaces an earlier override of the same slot. Throws if it could have no effect. */
  add(override: Override): void {
    if (this.log.has(override.id)) this.#checkInTime(override);
    this.checkLate?.(override);
    this.#set(override);
  }

  /** Adds one that gives what the requests so far have received anyway. */
  pin(override: Override): void {
    this.#set(override);
    this.#requested.set(override, undefined);
  }

  /**
   * Marks an override whose mode or members also reach the mocks of named or tagged slots. A
   * request for one of those mocks counts as a use of it, so `verify` does not report it.
   */
  noteSharing(override: Override): void {
    this.#sharing.add(override);
  }

  #set(override: Override): void {
    const { id, slot, values, real } = override;
    const others = this.#byId.get(id)?.filter((each) => !isSameSlot(each.slot, slot));
    this.#byId.set(id, others ? [...others, override] : [override]);
    const count = values.length + (real ? 1 : 0);
    if (count > this.maxValues(id)) this.#maxValues.set(id, count);
    this.version++;
    this.adapter.forgetPlans();
  }

  /** Adds one that answers only where no other does. It is skipped if it comes too late. */
  addDefault(override: Override): void {
    if (this.log.of(override.id, override.slot).length > 0) return;
    this.#defaults.set(override.id, [...(this.#defaults.get(override.id) ?? []), override]);
    this.version++;
    this.adapter.forgetPlans();
  }

  /** Those made so far give way to any later one, and `verify` does not report them. */
  makeAllDefaults(subject: Identifier | undefined): void {
    this.#subject = subject;
    for (const [id, overrides] of this.#byId)
      this.#defaults.set(id, [...(this.#defaults.get(id) ?? []), ...overrides]);
    this.#haveDefaultsRun = true;
    this.#byId.clear();
    this.borrowed.clear();
  }

  /** The default of exactly this slot, unless the test has replaced it. */
  defaultAt(id: Identifier, slot: NameAndTags): Override | undefined {
    if (closest(this.#byId.get(id), slot)) return undefined;
    return this.#defaults.get(id)?.findLast((override) => isSameSlot(override.slot, slot));
  }

  /** Whether the option `defaults` made it. */
  isFromDefaults(override: Override): boolean {
    return !override.isByKit && this.#defaults.get(override.id)?.includes(override) === true;
  }

  /** Every override that can still answer, the outer automocker's included. */
  inForce(): Override[] {
    const all = [...this.all(), ...(this.outer?.inForce() ?? [])];
    return all.filter((override) => this.answering(override.id, override.slot) === override);
  }

  of(id: Identifier): readonly Override[] {
    return this.#byId.get(id) ?? [];
  }

  /** Ours, the defaults included. */
  all(): Override[] {
    return [...this.#byId.values(), ...this.#defaults.values()].flat();
  }

  withOuter(id: Identifier): Override[] {
    const defaults = this.#defaults.get(id)?.filter(({ slot }) => this.defaultAt(id, slot)) ?? [];
    return [...this.of(id), ...defaults, ...(this.outer?.withOuter(id) ?? [])];
  }

  /** The override of exactly this slot. */
  at(id: Identifier, slot: NameAndTags): Override | undefined {
    return this.#byId.get(id)?.find((override) => isSameSlot(override.slot, slot));
  }

  /** The outer automocker's override of exactly this slot, if none of ours hides it. */
  outerAt(id: Identifier, slot: NameAndTags): Override | undefined {
    const { outer } = this;
    if (!outer || this.#ownAnswering(id, slot)) return undefined;
    return outer.at(id, slot) ?? outer.defaultAt(id, slot) ?? outer.outerAt(id, slot);
  }

  answering(id: Identifier, request: NameAndTags): Override | undefined {
    return this.#ownAnswering(id, request) ?? this.outer?.answering(id, request);
  }

  #ownAnswering(id: Identifier, request: NameAndTags): Override | undefined {
    const beneath = this.#beneath?.id === id ? this.#beneath : undefined;
    const own = closest(beneath?.own ?? this.#byId.get(id), request);
    const byDefault = own
      ? undefined
      : closest(beneath?.defaults ?? this.#defaults.get(id), request);
    const replacesSubject =
      id === this.#subject && !hasNameOrTag(request) && gives(byDefault) !== 'real';
    return own ?? (replacesSubject ? undefined : byDefault);
  }

  /**
   * The most values that an answer can hold besides production's bindings. It is at least 1,
   * because an unbound identifier gets one mock, class or empty value.
   */
  maxValues(id: Identifier): number {
    const own = this.#maxValues.get(id) ?? 1;
    const { outer } = this;
    return outer ? Math.max(own, outer.maxValues(id)) : own;
  }

  isInjected(value: unknown): boolean {
    return this.#injected.has(value) || this.outer?.isInjected(value) === true;
  }

  noteRequested(request: Request, answer: Answer): void {
    const note = (override: Override): unknown => entryOf(this.#requested, override, () => request);
    if (answer.overrides) answer.overrides.forEach(note);
    else {
      const passedOver = this.answering(request.id, request);
      if (passedOver) note(passedOver);
    }
    if (this.#sharing.size > 0 && gives(answer.overrides?.[0]) === 'mocks') {
      const shared = this.of(request.id).filter((each) => this.#sharing.has(each));
      for (const each of shared) if (reaches(each, request)) note(each);
    }
    this.outer?.noteRequested(request, answer);
  }

  wasRequested(override: Override): boolean {
    return this.#requested.has(override);
  }

  firstRequestFor(override: Override): Request | undefined {
    return this.#requested.get(override);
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
