// The calls by which a test changes what the rule answers.
import { problem } from '../errors.js';
import { nameOf, type Class, type Identifier } from '../identifiers.js';
import { labelOf, valueOf, type Labels, type Value } from '../inversify/request.js';
import { settle } from '../mocks/stub.js';
import type { Override } from './overrides.js';
import { tooLate } from './refusals.js';
import type { Resolver } from './resolver.js';
import { isUnlabelled } from './slots.js';

/** An identifier and slot, as the test named them. */
export interface Target {
  readonly id: Identifier;
  readonly slot: Labels;
}

const ACTIONS: Record<string, string> = {
  inject: 'inject',
  injectAll: 'inject',
  omit: 'omit',
  getMocks: 'change the number of',
  addMock: 'add a mock to',
};

export function override(resolver: Resolver, added: Override): void {
  const { id, slot, method } = added;
  const affected = resolver.handouts.of(id, slot).filter(({ request }) => {
    const current = resolver.overrides.answering(id, request);
    return !isUnlabelled(slot) || !current || isUnlabelled(current.slot);
  });
  const late = affected.find(({ request }) => request.parent) ?? affected[0];
  if (late) {
    const call = `${method}(${nameOf(id)}${method === 'omit' || method === 'addMock' ? '' : ', …'})`;
    throw tooLate(ACTIONS[method] ?? 'override', late.request, call);
  }
  resolver.overrides.add(added);
  resolver.adapter.forgetPlans();
}

export function inject(
  resolver: Resolver,
  method: string,
  target: Target,
  given: readonly unknown[],
): void {
  override(resolver, { ...target, method, values: given.map((value) => valueOf(settle(value))) });
  for (const value of given) resolver.lent.add(value);
}

export function useReal(resolver: Resolver, target: Target, type: Class | undefined): void {
  override(resolver, { ...target, method: 'useReal', values: [], real: type ?? 'bindings' });
}

export function useFactory(resolver: Resolver, target: Target, compute: () => unknown): void {
  let computed: Value | undefined;
  let isComputing = false;
  const supply: Value = {
    type: 'Value',
    get value() {
      if (computed) return computed.value;
      if (isComputing) {
        const name = labelOf(target.id, target.slot);
        throw problem('CIRCULAR_DEPENDENCY', {
          what: `The factory given to useFactory(${name}) needs ${name} itself.`,
          fix: 'Build the value with new or create(…) inside the factory, rather than asking for it.',
        });
      }
      isComputing = true;
      try {
        computed = valueOf(settle(compute()));
      } finally {
        isComputing = false;
      }
      resolver.lent.add(computed.value);
      return computed.value;
    },
  };
  override(resolver, { ...target, method: 'useFactory', values: [supply] });
}
