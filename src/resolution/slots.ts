import type { Slot } from '../identifiers.js';
import type { Labels } from '../inversify/request.js';

export function isUnlabelled({ name, tags }: Labels): boolean {
  return name === undefined && tags.size === 0;
}

/** Whether a request carries all of the slot's labels. No slot covers every request. */
export function covers(slot: Labels, request: Labels): boolean {
  if (slot.name !== undefined && slot.name !== request.name) return false;
  if (slot.tags.size === 0) return true;
  for (const [key, value] of slot.tags) {
    if (!request.tags.has(key) || !Object.is(request.tags.get(key), value)) return false;
  }
  return true;
}

export function isSameSlot(a: Labels, b: Labels): boolean {
  return covers(a, b) && covers(b, a);
}

export function slotOf({ name, tags }: Labels): Slot {
  const [tag] = tags;
  return name !== undefined ? { name } : tag ? { tag: { key: tag[0], value: tag[1] } } : {};
}
