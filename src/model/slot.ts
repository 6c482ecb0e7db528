import { nameOf, type Identifier } from './identifier.js';

/** Picks the injections of an identifier that carry this `@named` or `@tagged`. */
export interface Slot {
  name?: PropertyKey;
  tag?: { key: PropertyKey; value: unknown };
}

/** A slot as Inversify's planner has it, with room for several tags. */
export interface NameAndTags {
  readonly name: PropertyKey | undefined;
  readonly tags: ReadonlyMap<PropertyKey, unknown>;
}

/** An identifier and a slot, as the test named them. */
export interface Target {
  readonly id: Identifier;
  readonly slot: NameAndTags;
  /** Whether requests that carry a further name or tag are left out. */
  readonly isExact?: boolean | undefined;
}

export const NO_TAGS: NameAndTags['tags'] = new Map();

export const NO_SLOT: NameAndTags = { name: undefined, tags: NO_TAGS };

export function nameAndTagsOf(slot?: Slot): NameAndTags {
  if (!slot) return NO_SLOT;
  const { name, tag } = slot;
  return { name, tags: tag ? new Map([[tag.key, tag.value]]) : NO_TAGS };
}

export function slotOf({ name, tags }: NameAndTags): Slot {
  const [tag] = tags;
  return name !== undefined ? { name } : tag ? { tag: { key: tag[0], value: tag[1] } } : {};
}

export function hasNameOrTag({ name, tags }: NameAndTags): boolean {
  return name !== undefined || tags.size > 0;
}

/** Whether a request carries the slot's name and all its tags. An empty slot covers every request. */
export function covers(slot: NameAndTags, request: NameAndTags): boolean {
  if (slot.name !== undefined && slot.name !== request.name) return false;
  if (slot.tags.size === 0) return true;
  for (const [key, value] of slot.tags) {
    if (!request.tags.has(key) || !Object.is(request.tags.get(key), value)) return false;
  }
  return true;
}

export function isSameSlot(a: NameAndTags, b: NameAndTags): boolean {
  return covers(a, b) && covers(b, a);
}

/** Whether what was said for a slot stays in force against something later for another. */
export function outranks(earlier: NameAndTags, later: NameAndTags): boolean {
  return hasNameOrTag(earlier) && !hasNameOrTag(later);
}

/** Whether the test meant this request when it named the target. */
export function reaches({ slot, isExact }: Target, request: NameAndTags): boolean {
  return isExact ? isSameSlot(slot, request) : covers(slot, request);
}

/** `Logger`, `Logger[audit]` or `Logger[level=debug]`. */
export function nameWithSlot(id: Identifier, slot: NameAndTags): string {
  if (!hasNameOrTag(slot)) return nameOf(id);
  const parts = [...slot.tags].map(([key, value]) => `${nameOf(key)}=${nameOf(value)}`);
  if (slot.name !== undefined) parts.unshift(nameOf(slot.name));
  return `${nameOf(id)}[${parts.join(', ')}]`;
}
