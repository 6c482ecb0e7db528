// Recognises `toService` bindings. Inversify 6 has no type for them: each is a dynamic value that
// gets its target from `context.container`.
import type { Identifier } from '../../model/identifier.js';
import type { Binding6, Container6 } from './internals.js';

// A callback that is nothing but `context => context.container.get(service)`.
const PLAIN_LOOK_UP =
  /^(?:function\s*)?\(?(\w+)\)?\s*(?:=>|\{\s*return)\s*\1\.container\.get\(\w+\);?\s*\}?$/;

/** Later releases of 6 mark an alias by a cache that keeps nothing. */
export function isMarkedAlias(binding: Binding6): boolean {
  return (
    binding.alias !== undefined ||
    (binding.type === 'DynamicValue' &&
      'get' in (Object.getOwnPropertyDescriptor(binding, 'cache') ?? {}))
  );
}

/** On 6 `toService` is a dynamic value. Calling it with a stub context shows its target. */
export function aliasTarget(binding: Binding6): Identifier | undefined {
  const { alias, dynamicValue } = binding;
  if (alias !== undefined || !dynamicValue) return alias;
  if (!isMarkedAlias(binding) && !PLAIN_LOOK_UP.test(dynamicValue.toString())) return undefined;
  return dynamicValue({ container: { get: (id: Identifier) => id } }) as Identifier;
}

/** Inversify's own callback tries `get`, then `getAsync`, which would run user code twice. */
export function followAlias(target: Identifier): Binding6['dynamicValue'] {
  return ({ container }) =>
    (container as Container6)._get({
      serviceIdentifier: target,
      avoidConstraints: false,
      isMultiInject: false,
    });
}
