import { valueOf, type Value } from '../model/binding.js';
import type { Request } from '../model/request.js';
import { entryOf, SlotMap } from '../model/slot-map.js';
import type { RequestLog } from './request-log.js';

/** By the constructor that `emitDecoratorMetadata` records for the type. */
export const EMPTY_VALUES: ReadonlyMap<unknown, () => unknown> = new Map<unknown, () => unknown>([
  [String, () => ''],
  [Number, () => 0],
  [Boolean, () => false],
  [Array, () => []],
]);

/** One empty value for each identifier and slot that is declared as a string, number, boolean or array. */
export class EmptyValues {
  readonly #byType = new SlotMap(() => new Map<unknown, Value>());

  constructor(private readonly log: RequestLog) {}

  /** The type that the request declares, if it has an empty value. */
  typeFor(request: Request): unknown {
    const { id, declaredType, multiple } = request;
    // A `get` declares no type, and should agree with what the classes were given.
    const type = declaredType ?? this.log.emptyTypeOf(id, request);
    return !multiple && EMPTY_VALUES.has(type) ? type : undefined;
  }

  get(request: Request, type: unknown): Value {
    const values = this.#byType.get(request.id, request);
    return entryOf(values, type, () => valueOf(EMPTY_VALUES.get(type)?.()));
  }
}
