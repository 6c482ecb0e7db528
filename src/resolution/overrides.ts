import type { Class, Identifier } from '../identifiers.js';
import type { Labels, Value } from '../inversify/request.js';
import { covers, isSameSlot, isUnlabelled } from './slots.js';

/** What the test said about an identifier. */
export interface Override {
  readonly id: Identifier;
  readonly slot: Labels;
  /** The call that made it. */
  readonly method: string;
  readonly values: readonly Value[];
  /** What comes before the values: the real bindings, or this class. */
  readonly real?: 'bindings' | Class | undefined;
  wasRequested?: boolean;
}

export class Overrides {
  readonly #byId = new Map<Identifier, Override[]>();

  add(override: Override): void {
    const others = this.of(override.id).filter(({ slot }) => !isSameSlot(slot, override.slot));
    this.#byId.set(override.id, [...others, override]);
  }

  all(): Override[] {
    return [...this.#byId.values()].flat();
  }

  of(id: Identifier): readonly Override[] {
    return this.#byId.get(id) ?? [];
  }

  /** One with a slot beats one without. Otherwise the last wins. */
  answering(id: Identifier, request: Labels): Override | undefined {
    const covering = this.#byId.get(id)?.filter(({ slot }) => covers(slot, request));
    return covering?.findLast(({ slot }) => !isUnlabelled(slot)) ?? covering?.[0];
  }

  at(id: Identifier, slot: Labels): Override | undefined {
    return this.#byId.get(id)?.find((override) => isSameSlot(override.slot, slot));
  }
}
