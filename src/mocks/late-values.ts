import { currentSite, type Site } from './call-stack.js';

/** Enough to get from here to the line of the test that called `stub`. */
const FRAMES_THROUGH_STUB = 14;

/** A value that replaced one which had been read, and that nothing has read since. */
export interface LateValue {
  readonly site: Site;
  /** Unlike `stub`, an assignment may be the work of the code under test. */
  readonly isAssignment: boolean;
}

/** Follows the reads of one mock's members, to find the values that were set too late. */
export class LateValues {
  /** Each member that has been read, and whether that happened while an object was being built. */
  readonly #reads = new Map<PropertyKey, boolean>();
  #late: Map<PropertyKey, LateValue> | undefined;

  noteRead(key: PropertyKey, isBuilding: boolean): void {
    if (isBuilding || !this.#reads.has(key)) this.#reads.set(key, isBuilding);
    this.#late?.delete(key);
  }

  noteStubbed(key: PropertyKey): void {
    if (this.#reads.has(key)) this.#add(key, false);
  }

  /** Code often reads a member and then writes it, so only a constructor's copy counts here. */
  noteAssigned(key: PropertyKey, isBuilding: boolean): void {
    if (!isBuilding && this.#reads.get(key)) this.#add(key, true);
  }

  all(): [PropertyKey, LateValue][] {
    return [...(this.#late ?? [])];
  }

  excuse(): void {
    this.#late = undefined;
  }

  #add(key: PropertyKey, isAssignment: boolean): void {
    (this.#late ??= new Map()).set(key, { site: currentSite(FRAMES_THROUGH_STUB), isAssignment });
  }
}
