import type { Identifier } from './identifier.js';
import { hasNameOrTag, isSameSlot, type NameAndTags } from './slot.js';

interface Entry<T> {
  readonly slot: NameAndTags;
  readonly value: T;
}

/** One value for each identifier and slot. It stays quick when an identifier has many slots. */
export class SlotMap<T> {
  /** Most identifiers are only ever asked for without a slot. */
  readonly #withoutSlot = new Map<Identifier, T>();
  readonly #withSlot = new Map<Identifier, Map<unknown, Entry<T>[]>>();

  constructor(private readonly create: () => T) {}

  get(id: Identifier, slot: NameAndTags): T {
    if (!hasNameOrTag(slot)) return entryOf(this.#withoutSlot, id, this.create);
    const { name, tags } = slot;
    const key: unknown = name ?? (tags.size === 1 ? tags.values().next().value : undefined);
    const byKey = entryOf(this.#withSlot, id, () => new Map<unknown, Entry<T>[]>());
    const entries = entryOf(byKey, key, () => []);
    let entry = entries.find((each) => isSameSlot(each.slot, slot));
    if (!entry) entries.push((entry = { slot: { name, tags }, value: this.create() }));
    return entry.value;
  }
}

/** The map's value for a key, which is created if there is none. */
export function entryOf<K, V>(map: Map<K, V>, key: K, create: () => NoInfer<V>): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create()));
  return value;
}
