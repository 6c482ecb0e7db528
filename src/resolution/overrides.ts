import type { Adapter } from '../inversify/adapter.js';
import { withoutThen } from '../mocks/mock-state.js';
import { valueOf, type Value } from '../model/binding.js';
import type { Class, Identifier } from '../model/identifier.js';
import type { Request } from '../model/request.js';
import { hasNameOrTag, isSameSlot, reaches, type NameAndTags, type Target } from '../model/slot.js';
import { isThenable } from '../model/values.js';
import type { Answer, Override } from './answer.js';
import { factoryNeedsItself, looksLikePromise, overrideTooLate } from './error-messages.js';
import type { RequestLog } from './request-log.js';

// A real promise has no member of this name. Another library's mock answers to any.
const NO_SUCH_MEMBER = 'aMemberThatNothingHas';

/** What the test said that each identifier gets. */
export class Overrides {
  readonly #byId = new Map<Identifier, Override[]>();
  readonly #defaults = new Map<Identifier, Override[]>();
  readonly #requested = new Set<Override>();
  readonly #injected = new Set<unknown>();

  constructor(
    private readonly adapter: Adapter,
    private readonly log: RequestLog,
    /** Those of the automocker whose container is our parent. They apply where ours do not. */
    private readonly outer?: Overrides,
  ) {}

  inject(method: string, target: Target, given: readonly unknown[]): void {
    this.add(this.injection(method, target, given));
  }

  /** An override that hands over these values, which belong to the test and are not deactivated. */
  injection(method: string, target: Target, given: readonly unknown[]): Override {
    return { ...target, method, values: given.map((value) => valueOf(this.#take(target, value))) };
  }

  useReal(target: Target, type: Class | undefined): void {
    this.add({ ...target, method: 'useReal', values: [], real: type ?? 'bindings' });
  }

  useFactory(target: Target, factory: () => unknown): void {
    const compute = (): unknown => this.#take(target, factory());
    this.add({ ...target, method: 'useFactory', values: [computedOnce(target, compute)] });
  }

  omit(target: Target): void {
    this.add({ ...target, method: 'omit', values: [] });
  }

  /** Replaces an earlier override of the same slot. Throws if it could have no effect. */
  add(override: Override): void {
    if (this.log.has(override.id)) this.#checkInTime(override);
    const others = this.of(override.id).filter(({ slot }) => !isSameSlot(slot, override.slot));
    this.#byId.set(override.id, [...others, override]);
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

  /** The override of exactly this slot. */
  at(id: Identifier, slot: NameAndTags): Override | undefined {
    return this.#byId.get(id)?.find((override) => isSameSlot(override.slot, slot));
  }

  answering(id: Identifier, request: NameAndTags): Override | undefined {
    return (
      closest(this.#byId.get(id), request) ??
      closest(this.#defaults.get(id), request) ??
      this.outer?.answering(id, request)
    );
  }

  /** The length of the longest list of values that an override of `id` has. */
  maxValues(id: Identifier): number {
    const ofOuter = this.outer?.maxValues(id) ?? 0;
    return this.#byId.get(id)?.reduce(longer, ofOuter) ?? ofOuter;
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
    this.outer?.noteRequested(request, answer);
  }

  wasRequested(override: Override): boolean {
    return this.#requested.has(override);
  }

  neverRequested(): Override[] {
    const all = [...this.#byId.values()].flat();
    return all.filter((override) => !this.wasRequested(override) && !override.isExcused?.());
  }

  /** What Inversify gets for a value that the test gave. */
  #take(target: Target, given: unknown): unknown {
    const value = withoutThen(given);
    if (isThenable(value) && typeof Reflect.get(value, NO_SUCH_MEMBER) === 'function') {
      throw looksLikePromise(target);
    }
    this.#injected.add(value);
    return value;
  }

  #checkInTime(override: Override): void {
    const { id, slot } = override;
    const affected = this.log.of(id, slot).filter(({ request }) => {
      const current = closest(this.of(id), request);
      const hasCloserOne = !hasNameOrTag(slot) && current && hasNameOrTag(current.slot);
      return reaches(override, request) && !hasCloserOne;
    });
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
    const isOutranked = best && hasNameOrTag(best.slot) && !hasNameOrTag(override.slot);
    if (!isOutranked && reaches(override, request)) best = override;
  }
  return best;
}

function longer(length: number, { values }: Override): number {
  return Math.max(length, values.length);
}

function computedOnce(target: Target, compute: () => unknown): Value {
  let computed: Value | undefined;
  let isComputing = false;
  return {
    type: 'Value',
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
