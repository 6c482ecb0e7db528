// A container of the application may hold constants that were built before the test began. Handing
// out one that holds a real client, which the test has overridden, would run that client in silence.
import { isConstant, isValue, type Binding, type BindingOrValue } from '../model/binding.js';
import { problem } from '../model/error.js';
import { nameOf } from '../model/identifier.js';
import { pathOf, type Request } from '../model/request.js';
import { nameWithSlot } from '../model/slot.js';
import { heldBy, type HeldContext } from './held-objects.js';
import type { RequestLog } from './request-log.js';

export class StaleConstants {
  /** The version of the overrides at which each constant last passed. */
  readonly #passed = new WeakMap<Binding, number>();

  constructor(private readonly context: HeldContext & { readonly log: RequestLog }) {
    context.overrides.checkLate = (only) => {
      const searched = new Set<Binding>();
      for (const { request, answer } of context.log.all()) {
        for (const binding of answer.bindings ?? []) {
          if (isValue(binding) || searched.has(binding)) continue;
          searched.add(binding);
          this.#refuseIfStale(request, binding, { only });
        }
      }
    };
  }

  /** Throws now, or returns a binding that throws once an activation handler has made it stale. */
  check(request: Request, binding: BindingOrValue): BindingOrValue {
    const { version } = this.context.overrides;
    if (isValue(binding) || !isConstant(binding) || this.#passed.get(binding) === version)
      return binding;
    this.#refuseIfStale(request, binding);
    const { replacement } = binding;
    if (!replacement) return (this.#passed.set(binding, version), binding);
    const activated = (): unknown => {
      this.#refuseIfStale(request, binding, { value: replacement.value });
      return replacement.value;
    };
    return {
      type: 'Value',
      get value() {
        return activated();
      },
    };
  }

  #refuseIfStale(
    request: Request,
    constant: Binding,
    options?: Parameters<typeof heldBy>[2],
  ): void {
    const held = heldBy(this.context, constant, options).find(({ isInherited }) => isInherited);
    if (!held) return;
    const [name, { id, slot, method }] = [nameOf(request.id), held.override];
    throw problem('ALREADY_RESOLVED', {
      what: `The constant ${nameWithSlot(request.id, request)} was built before the test began. It holds the real ${nameWithSlot(id, slot)}, as ${held.path}, so ${method}(${nameOf(id)}) cannot reach it.`,
      where: pathOf(request),
      fix: `Replace the constant, with getMock(${name}) or useFactory(${name}, …). If a function makes the container, and gets ${nameOf(id)} from it, pass that as { createContainer }. To accept it as it is, call inject(${name}, theConstant).`,
    });
  }
}
