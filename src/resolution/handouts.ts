import type { Identifier } from '../identifiers.js';
import type { Labels, Request } from '../inversify/request.js';
import type { Answer } from './rule.js';
import { covers, isSameSlot } from './slots.js';

export interface Handout {
  readonly request: Request;
  readonly answer: Answer;
}

/** A factory may ask without end. Past this many, only new answers are recorded. */
const PLENTY = 32;

export function isSameAnswer({ supplies: a = [] }: Answer, { supplies: b = [] }: Answer): boolean {
  return a.length === b.length && a.every((supply, index) => supply === b[index]);
}

/** Who was given what. */
export class Handouts {
  readonly #byId = new Map<Identifier, Handout[]>();

  record(request: Request, answer: Answer): void {
    const earlier = this.#byId.get(request.id);
    const repeats = (each: Handout): boolean =>
      isSameSlot(each.request, request) && isSameAnswer(each.answer, answer);
    if (!earlier) this.#byId.set(request.id, [{ request, answer }]);
    else if (earlier.length < PLENTY || !earlier.some(repeats)) earlier.push({ request, answer });
  }

  all(): Handout[] {
    return [...this.#byId.values()].flat();
  }

  of(id: Identifier, slot: Labels): Handout[] {
    return this.#byId.get(id)?.filter(({ request }) => covers(slot, request)) ?? [];
  }

  withdraw(isLost: (request: Request) => boolean): void {
    for (const [id, handouts] of this.#byId) {
      const kept = handouts.filter(({ request }) => !isLost(request));
      this.#byId.set(id, kept);
    }
  }
}
