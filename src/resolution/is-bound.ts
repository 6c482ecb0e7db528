import type { Identifier } from '../model/identifier.js';
import { NO_SLOT, type NameAndTags } from '../model/slot.js';
import { gives, type Override } from './answer.js';
import type { Overrides } from './overrides.js';

/** What `isBound` and its variants tell the code under test. */
export class IsBound {
  /** For each identifier that was said to be unbound, the latest slot that was asked about. */
  readonly #denied = new Map<Identifier, NameAndTags | undefined>();
  /** What code has unbound since the wiring ran. An override outlasts that. */
  readonly unbound = new Set<Identifier>();

  constructor(
    private readonly overrides: Overrides,
    private readonly overridesAreBound: boolean,
  ) {}

  answer(id: Identifier, slot: NameAndTags | undefined, isReallyBound: boolean): boolean {
    if (this.overridesAreBound) {
      const override = this.#overrideFor(id, slot);
      return override ? binds(override) : isReallyBound;
    }
    if (!isReallyBound) this.#denied.set(id, slot);
    return isReallyBound;
  }

  /** The overrides that code may have passed over, because it was told that they are unbound. */
  deniedOverrides(): Override[] {
    const overrides = [...this.#denied].flatMap(([id, slot]) => this.#overrideFor(id, slot) ?? []);
    return overrides.filter(binds);
  }

  #overrideFor(id: Identifier, slot: NameAndTags | undefined): Override | undefined {
    const inAnySlot = slot ? [] : this.overrides.withOuter(id).filter(binds);
    return inAnySlot[0] ?? this.overrides.answering(id, slot ?? NO_SLOT);
  }
}

function binds(override: Override): boolean {
  return gives(override) !== 'nothing';
}
