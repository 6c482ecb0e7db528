import type { MockSet } from '../mocks/mock-set.js';
import { valueOf, type Value } from '../model/binding.js';
import type { Identifier } from '../model/identifier.js';
import { hasNameOrTag, isSameSlot, nameWithSlot, type NameAndTags } from '../model/slot.js';

/** One mock per identifier and slot, and further ones by position for `@multiInject`. */
export class MocksByIdentifier {
  /** Nearly every mock is the first for an identifier without a slot. */
  readonly #usual = new Map<Identifier, Value>();
  readonly #others = new Map<Identifier, { slot: NameAndTags; mocks: Value[] }[]>();

  constructor(private readonly mockSet: MockSet) {}

  get(id: Identifier, slot: NameAndTags, position?: number): Value {
    if (position || hasNameOrTag(slot)) return this.#other(id, slot, position);
    let mock = this.#usual.get(id);
    if (!mock) this.#usual.set(id, (mock = this.#create(id, slot, position)));
    return mock;
  }

  #other(id: Identifier, slot: NameAndTags, position?: number): Value {
    let entries = this.#others.get(id);
    if (!entries) this.#others.set(id, (entries = []));
    let entry = entries.find((each) => isSameSlot(each.slot, slot));
    if (!entry) entries.push((entry = { slot, mocks: [] }));
    return (entry.mocks[position ?? 0] ??= this.#create(id, slot, position));
  }

  #create(id: Identifier, slot: NameAndTags, position?: number): Value {
    const path = nameWithSlot(id, slot) + (position === undefined ? '' : `[${position}]`);
    const type = typeof id === 'function' ? id : undefined;
    return valueOf(this.mockSet.create(path, { type }).proxy);
  }
}
