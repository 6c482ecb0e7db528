import { classOf, type Binding } from '../model/binding.js';
import type { Identifier } from '../model/identifier.js';
import type { Request, Step } from '../model/request.js';
import { rememberResult } from '../model/settled.js';
import { covers, isSameSlot, type NameAndTags } from '../model/slot.js';
import { entryOf, SlotMap } from '../model/slot-map.js';
import { isObject } from '../model/values.js';
import { isSameAnswer, mocksIn, type Answer } from './answer.js';

export interface AnsweredRequest {
  readonly request: Request;
  readonly answer: Answer;
}

export function mocksGivenTo(answered: readonly AnsweredRequest[]): object[] {
  return mocksIn(answered.flatMap(({ answer }) => answer.bindings ?? []));
}

/** A factory may ask without end. Past this many, only new answers and consumers are recorded. */
const PLENTY = 32;

/** A loop may build without end, and what is remembered cannot be collected. */
const PRODUCTS_OF_A_BINDING = 1000;

/** The binding that asked. `create` makes a new one each time, so all of its bindings count as one. */
export function consumerOf({ parent }: Request): unknown {
  return parent?.binding.isOwnedByTest ?? parent?.binding.id;
}

/** The record of who received what. */
export class RequestLog {
  readonly #byId = new Map<Identifier, AnsweredRequest[]>();
  readonly #instances = new Map<Binding, Set<unknown>>();
  readonly #products = new Map<Binding, Map<object, Step>>();
  #pastPlenty: SlotMap<AnsweredRequest[]> | undefined;

  record(request: Request, answer: Answer): void {
    const earlier = this.#byId.get(request.id);
    const answered = { request, answer };
    if (!earlier) this.#byId.set(request.id, [answered]);
    else if (earlier.length < PLENTY || this.#isNew(answered)) earlier.push(answered);
  }

  /** The declared type for which `id` last got an empty value, in this slot if a class asked for it. */
  emptyTypeOf(id: Identifier, slot: NameAndTags): unknown {
    const all = this.#byId.get(id) ?? [];
    const exact = all.filter(({ request }) => !request.beginsPlan && isSameSlot(request, slot));
    return (exact.length > 0 ? exact : all).findLast(isDeclaredEmpty)?.request.declaredType;
  }

  has(id: Identifier): boolean {
    return this.#byId.has(id);
  }

  /** A singleton's binding remembers its instance. For the other scopes, we do. */
  recordInstance({ request, binding }: Step, result: unknown): void {
    if (binding.scope === 'Singleton' || !request.parent || !isObject(result)) return;
    const type = classOf(binding);
    if (type && !(result instanceof type)) return;
    const instances = this.#instances.get(binding) ?? new Set();
    if (instances.size < 2) this.#instances.set(binding, instances.add(result));
  }

  /** Notes what a constructor or a binding's callback gave, which may be a promise. */
  recordProduct(step: Step, value: unknown): void {
    const products = entryOf(this.#products, step.binding, () => new Map<object, Step>());
    if (!isObject(value) || products.size >= PRODUCTS_OF_A_BINDING) return;
    products.set(value, step);
    rememberResult(value);
  }

  products(): { value: object; step: Step }[] {
    const all = [...this.#products.values()].flatMap((products) => [...products]);
    return all.map(([value, step]) => ({ value, step }));
  }

  all(): AnsweredRequest[] {
    return [...this.#byId.values()].flat();
  }

  /** The requests for `id` that the slot covers. */
  of(id: Identifier, slot: NameAndTags): AnsweredRequest[] {
    return this.#byId.get(id)?.filter(({ request }) => covers(slot, request)) ?? [];
  }

  /** Up to two of the instances that a binding which is no singleton gave to other objects. */
  instancesOf(binding: Binding): unknown[] {
    return [...(this.#instances.get(binding) ?? [])];
  }

  forget(isLost: (request: Request) => boolean): void {
    this.#pastPlenty = undefined;
    for (const [id, answered] of this.#byId) {
      const kept = answered.filter(({ request }) => !isLost(request));
      this.#byId.set(id, kept);
    }
  }

  #isNew(answered: AnsweredRequest): boolean {
    const { request, answer } = answered;
    const seen = (this.#pastPlenty ??= new SlotMap<AnsweredRequest[]>(() => [])).get(
      request.id,
      request,
    );
    const isKnown = seen.some(
      (each) =>
        consumerOf(each.request) === consumerOf(request) && isSameAnswer(each.answer, answer),
    );
    if (!isKnown) seen.push(answered);
    return !isKnown;
  }
}

function isDeclaredEmpty({ request, answer }: AnsweredRequest): boolean {
  return answer.line === 'empty value' && request.declaredType !== undefined;
}
