import { classOf, isValue, type Binding, type BindingOrValue } from '../model/binding.js';
import { problem, type AutoMockerError } from '../model/error.js';
import { nameOf, type Class, type Identifier } from '../model/identifier.js';
import type { Context } from '../resolution/context.js';
import { DryRun } from '../resolution/dry-run.js';

/** The binding that would answer for the subject, after any aliases. */
export function bindingBehind({ adapter, rule }: Context, id: Identifier): Binding | undefined {
  const isAlias = (binding: BindingOrValue | undefined): boolean =>
    binding !== undefined && !isValue(binding) && adapter.isAlias(binding);
  // Below the subject there is nothing to learn, and planning its dependencies would take long.
  const dryRun = new DryRun(adapter, rule, isAlias);
  let [node] = dryRun.plan({ id });
  while (node && isAlias(node.binding)) [node] = node.children;
  return node?.binding as Binding | undefined;
}

/**
 * The subject's class. There is no binding if planning failed, as for an undecorated parameter.
 * The identifier is then used, because the caller may still supply every argument itself.
 */
export function classBehind(binding: Binding | undefined, id: Identifier): Class | undefined {
  const type = (binding && classOf(binding)) ?? id;
  return typeof type === 'function' ? type : undefined;
}

export function noClassBehind(subject: Identifier): AutoMockerError {
  return problem('UNBOUND_SUBJECT', {
    what: `The subject ${nameOf(subject)} is not bound to a class, so it has no constructor or properties to look at.`,
    fix: 'Pass the class itself as the subject, or load the module that binds it to one.',
  });
}
