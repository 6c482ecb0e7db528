// What the kits need of an automocker beyond its public API.
import type { Identifier } from '../model/identifier.js';
import { nameAndTagsOf, type Slot } from '../model/slot.js';
import type { Overrides } from '../resolution/overrides.js';
import type { Teardown } from '../resolution/teardown.js';

/** The member of an automocker that holds its `KitSupport`. */
export const KIT = Symbol.for('inversify-automocker.kit');

export interface KitSupport {
  /**
   * An `inject` that gives way to the test's overrides, is skipped once `id` was requested, and is
   * never reported by `verify`. The function that it returns tells whether it was requested.
   */
  injectDefault(id: Identifier, value: unknown, slot?: Slot): () => boolean;
  /** An `inject` that `verify` does not report if `isExcused` says so. */
  injectUnverified(
    id: Identifier,
    value: unknown,
    slot: Slot | undefined,
    isExcused: () => boolean,
  ): void;
  /** Runs `callback` on `dispose`, before any singleton is deactivated. */
  beforeDispose(callback: () => unknown): void;
}

export function kitSupport(parts: { overrides: Overrides; teardown: Teardown }): KitSupport {
  const { overrides, teardown } = parts;
  return {
    injectDefault(id, value, slot) {
      const target = { id, slot: nameAndTagsOf(slot) };
      const added = { ...overrides.injection('inject', target, [value]), isByKit: true };
      overrides.addDefault(added);
      return () => overrides.wasRequested(added);
    },
    injectUnverified(id, value, slot, isExcused) {
      const added = overrides.injection('inject', { id, slot: nameAndTagsOf(slot) }, [value]);
      overrides.add({ ...added, isExcused });
    },
    beforeDispose: (callback) => teardown.addFirst(callback),
  };
}
