import { valueOf, type Value } from '../model/binding.js';
import type { Identifier } from '../model/identifier.js';
import type { Request } from '../model/request.js';

/** By the constructor that `emitDecoratorMetadata` records for the type. */
export const EMPTY_VALUES: ReadonlyMap<unknown, () => unknown> = new Map<unknown, () => unknown>([
  [String, () => ''],
  [Number, () => 0],
  [Boolean, () => false],
  [Array, () => []],
]);

/** One empty value for each identifier that is declared as a string, number, boolean or array. */
export class EmptyValues {
  readonly #byId = new Map<Identifier, { type: unknown; value: Value }>();

  /** The type that the request declares, if it has an empty value. */
  typeFor({ id, declaredType, multiple }: Request): unknown {
    // A `get` declares no type, and should agree with what the classes were given.
    const type = declaredType ?? this.#byId.get(id)?.type;
    return !multiple && EMPTY_VALUES.has(type) ? type : undefined;
  }

  get(id: Identifier, type: unknown): Value {
    const known = this.#byId.get(id);
    if (known && known.type === type) return known.value;
    const value = valueOf(EMPTY_VALUES.get(type)?.());
    this.#byId.set(id, { type, value });
    return value;
  }
}
