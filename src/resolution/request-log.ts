import { classOf, isValue, type Binding } from '../model/binding.js';
import type { Identifier } from '../model/identifier.js';
import { preferring } from '../model/lists.js';
import type { Request, Step } from '../model/request.js';
import { rememberResult } from '../model/settled.js';
import { covers, isSameSlot, type NameAndTags } from '../model/slot.js';
import { entryOf, SlotMap } from '../model/slot-map.js';
import { isObject } from '../model/values.js';
import { isSameAnswer, mocksIn, type Answer } from './answer.js';

/** How a request came to be made. */
interface Origin {
  readonly isTargetOfAlias?: boolean;
  /** Set if code asked a container while nothing was being built: during the wiring, or later. */
  readonly lookedUp?: 'while wiring' | 'later' | undefined;
}

export interface AnsweredRequest extends Pick<Origin, 'lookedUp'> {
  readonly request: Request;
  readonly answer: Answer;
  /** If the answer holds aliases, what their targets got. */
  readonly behindAliases?: () => AnsweredRequest[];
}

/** The requests, and those that their aliases led to. An alias of a mock is that mock. */
function throughAliases(answered: readonly AnsweredRequest[]): AnsweredRequest[] {
  const all = new Set(answered);
  for (const each of all) for (const next of each.behindAliases?.() ?? []) all.add(next);
  return [...all];
}

export function mocksGivenTo(answered: readonly AnsweredRequest[]): object[] {
  return mocksIn(throughAliases(answered).flatMap(({ answer }) => answer.bindings ?? []));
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
  #aliasTargets: AnsweredRequest[] = [];
  #pastPlenty: SlotMap<AnsweredRequest[]> | undefined;

  record(request: Request, answer: Answer, { isTargetOfAlias, lookedUp }: Origin = {}): void {
    const earlier = this.#byId.get(request.id);
    const behindAliases = (): AnsweredRequest[] => this.#behindAliases(request, answer);
    const answered = { request, answer, lookedUp, behindAliases };
    if (!earlier) this.#byId.set(request.id, [answered]);
    else if (earlier.length < PLENTY || this.#isNew(answered)) earlier.push(answered);
    else return;
    if (isTargetOfAlias) this.#aliasTargets.push(answered);
  }

  /**
   * The requests that this request's aliases made for their targets. Inversify may follow an alias
   * only once and reuse the result. In that case, use what the alias requested for another request
   * of the same slot.
   */
  #behindAliases(request: Request, { bindings = [] }: Answer): AnsweredRequest[] {
    return bindings.flatMap((binding) => {
      if (isValue(binding)) return [];
      const all = this.#aliasTargets.filter(
        (each) => each.request.parent?.binding.id === binding.id,
      );
      const own = all.filter((each) => each.request.parent?.request === request);
      return own.length > 0
        ? own
        : all.filter((each) => isSameSlot(each.request.parent?.request ?? request, request));
    });
  }

  /** The declared type for which `id` last got an empty value, in this slot if a class asked for it. */
  emptyTypeOf(id: Identifier, slot: NameAndTags): unknown {
    const all = this.#byId.get(id) ?? [];
    const best = preferring(all, ({ request }) => !request.beginsPlan && isSameSlot(request, slot));
    return best.findLast(isDeclaredEmpty)?.request.declaredType;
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
    this.#aliasTargets = this.#aliasTargets.filter(({ request }) => !isLost(request));
    for (const [id, answered] of this.#byId) {
      const kept = answered.filter(({ request }) => !isLost(request));
      this.#byId.set(id, kept);
    }
  }

  #isNew(answered: AnsweredRequest): boolean {
    const { request, answer } = answered;
    this.#pastPlenty ??= new SlotMap<AnsweredRequest[]>(() => []);
    const seen = this.#pastPlenty.get(request.id, request);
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
