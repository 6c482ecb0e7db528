import type { Identifier } from '../identifiers.js';
import { labelOf, valueOf, type Labels, type Value } from '../inversify/request.js';
import type { MockFamily } from '../mocks/family.js';
import { Mock } from '../mocks/mock.js';
import { isSameSlot } from './slots.js';

/** One mock per identifier and slot, and further ones by position for `@multiInject`. */
export class MockTable {
  readonly #byId = new Map<Identifier, { slot: Labels; mocks: Value[] }[]>();

  constructor(private readonly family: MockFamily) {}

  get(id: Identifier, slot: Labels, position?: number): Value {
    let entries = this.#byId.get(id);
    if (!entries) this.#byId.set(id, (entries = []));
    let entry = entries.find((each) => isSameSlot(each.slot, slot));
    if (!entry) entries.push((entry = { slot, mocks: [] }));
    return (entry.mocks[position ?? 0] ??= this.#create(id, slot, position));
  }

  #create(id: Identifier, slot: Labels, position?: number): Value {
    const path = labelOf(id, slot) + (position === undefined ? '' : `[${position}]`);
    const type = typeof id === 'function' ? id : undefined;
    return valueOf(new Mock(this.family, path, { type }).proxy);
  }
}
