import type { BindingOrValue } from '../model/binding.js';
import type { Class, Identifier } from '../model/identifier.js';
import type { Request, Step } from '../model/request.js';
import type { NameAndTags } from '../model/slot.js';

/** What an adapter needs from the layer above, which decides what each request gets. */
export interface LookUpHandler {
  /** The step whose user code is running now. */
  readonly currentStep: Step | undefined;
  /** Set if the planner has to ask at every injection, even where it could reuse an answer. */
  readonly needsEveryRequest?: boolean;
  /** `undefined` leaves the identifier unbound. */
  answer(request: Request): readonly BindingOrValue[] | undefined;
  /** What `isBound` and its variants say. Without a slot, any binding counts, as on Inversify 6. */
  isBound(id: Identifier, slot: NameAndTags | undefined, isReallyBound: boolean): boolean;
  /** The most values that an answer for `id` can hold besides its bindings. */
  maxValues(id: Identifier): number;
  /** Whether the test injected this value, so that it is not ours to deactivate. */
  isInjected(value: unknown): boolean;
  /** All user code that Inversify calls for a step goes through here. */
  run<T>(step: Step, code: () => T): T;
  /** Whether an answer may hold a stand-in for another library's mock. */
  readonly mayGiveStandIns?: boolean;
  /** The properties that Inversify is about to assign in a new instance of the class. */
  assignedProperties?(type: Class): PropertyKey[];
  /** Sees each call of the container's `get` and its variants, which `get` carries out. */
  containerGet?(id: Identifier, isAsync: boolean, get: () => unknown): unknown;
  /** Hears that the user's code has unbound an identifier. */
  noteUnbound?(id: Identifier): void;
  /** Sees each call that plans, but hands nothing out. */
  look?<T>(plan: () => T): T;
}
