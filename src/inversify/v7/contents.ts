// Moves what one container holds into another. The services that hold it are private, but `snapshot`
// keeps whatever their `clone` returns, and `restore` puts that in their place.
import { patch, remember } from '../../model/patch.js';
import type { Code } from '../../model/values.js';
import { servicesOf, type BindingService, type Container7, type Services } from './internals.js';

const CONTENTS = ['bindingService', 'activationService', 'deactivationService'] as const;

export type Contents = Pick<Services, (typeof CONTENTS)[number]>;

/** Returns what the container held until now. `unpatched` has the methods of Inversify itself. */
export function replaceContents(
  unpatched: Container7,
  container: Container7,
  contents: Contents,
): Contents {
  const before = { ...servicesOf(container) };
  const undo = CONTENTS.map((name) => {
    const unpatch = remember(before[name]);
    patch<{ clone(): unknown }>(before[name], { clone: () => contents[name] });
    return unpatch;
  });
  unpatched.snapshot.call(container);
  for (const unpatch of undo) unpatch();
  unpatched.restore.call(container);
  return before;
}

/**
 * Early releases of 7 go on reading some bindings from a container's first service, even after it
 * was replaced. This sends those reads to `lookUp`, and returns a service that still has the truth.
 */
export function redirect(
  service: BindingService,
  lookUp: BindingService['getNonParentBindings'],
): BindingService {
  const unpatched = service.getNonParentBindings.bind(service);
  let depth = 0;
  patch(service, { getNonParentBindings: (id) => (depth > 0 ? unpatched(id) : lookUp(id)) });
  const get =
    (_target: object, name: string): Code =>
    (...args) => {
      depth++;
      try {
        const result = (Reflect.get(service, name) as Code).apply(service, args);
        // A generator would read later.
        return name === 'getChained' ? [...(result as Iterable<unknown>)] : result;
      } finally {
        depth--;
      }
    };
  return new Proxy<BindingService>(service, { get });
}
