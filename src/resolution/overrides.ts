import type { Adapter } from '../inversify/adapter.js';
import { withoutThen } from '../mocks/mock-state.js';
import { valueOf, type Value } from '../model/binding.js';
import type { Class, Identifier } from '../model/identifier.js';
import type { Request } from '../model/request.js';
import { covers, hasNameOrTag, isSameSlot, type NameAndTags, type Target } from '../model/slot.js';
import type { Answer, Override } from './answer.js';
import { factoryNeedsItself, overrideTooLate } from './error-messages.js';
import type { RequestLog } from './request-log.js';

/** What the test said that each identifier gets. */
export class Overrides {
  readonly #byId = new Map<Identifier, Override[]>();
  readonly #defaults: Override[] = [];
  readonly #requested = new Set<Override>();
  readonly #injected = new Set<unknown>();

  constructor(
    private readonly adapter: Adapter,
    private readonly log: RequestLog,
  ) {}

  inject(method: string, target: Target, given: readonly unknown[]): void {
    this.add(this.injection(method, target, given));
  }

  /** An override that hands over these values, which belong to the test and are not deactivated. */
  injection(method: string, target: Target, given: readonly unknown[]): Override {
    for (const value of given) this.#injected.add(value);
    return { ...target, method, values: given.map((value) => valueOf(withoutThen(value))) };
  }

  useReal(target: Target, type: Class | undefined): void {
    this.add({ ...target, method: 'useReal', values: [], real: type ?? 'bindings' });
  }

  useFactory(target: Target, factory: () => unknown): void {
    const compute = (): unknown => {
      const value = withoutThen(factory());
      this.#injected.add(value);
      return value;
    };
    this.add({ ...target, method: 'useFactory', values: [computedOnce(target, compute)] });
  }

  omit(target: Target): void {
    this.add({ ...target, method: 'omit', values: [] });
  }

  /** Replaces an earlier override of the same slot. Throws if it could have no effect. */
  add(override: Override): void {
    this.#checkInTime(override);
    const others = this.of(override.id).filter(({ slot }) => !isSameSlot(slot, override.slot));
    this.#byId.set(override.id, [...others, override]);
    this.adapter.forgetPlans();
  }

  /** Adds one that answers only where no other does. It is skipped if it comes too late. */
  addDefault(override: Override): void {
    if (this.log.of(override.id, override.slot).length > 0) return;
    this.#defaults.push(override);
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
    const defaults = this.#defaults.filter((each) => each.id === id);
    return closest(this.of(id), request) ?? closest(defaults, request);
  }

  isInjected(value: unknown): boolean {
    return this.#injected.has(value);
  }

  noteRequested(request: Request, answer: Answer): void {
    for (const override of answer.overrides ?? [this.answering(request.id, request)]) {
      if (override) this.#requested.add(override);
    }
  }

  wasRequested(override: Override): boolean {
    return this.#requested.has(override);
  }

  neverRequested(): Override[] {
    const all = [...this.#byId.values()].flat();
    return all.filter((override) => !this.wasRequested(override) && !override.isExcused?.());
  }

  #checkInTime(override: Override): void {
    const { id, slot } = override;
    const affected = this.log.of(id, slot).filter(({ request }) => {
      const current = closest(this.of(id), request);
      return hasNameOrTag(slot) || !current || !hasNameOrTag(current.slot);
    });
    const late = affected.find(({ request }) => request.parent) ?? affected[0];
    if (late) throw overrideTooLate(override, late.request);
  }
}

/** One with a slot beats one without. Otherwise the last wins. */
function closest(overrides: readonly Override[], request: NameAndTags): Override | undefined {
  if (overrides.length === 0) return undefined;
  const covering = overrides.filter(({ slot }) => covers(slot, request));
  return covering.findLast(({ slot }) => hasNameOrTag(slot)) ?? covering.at(-1);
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
