// What `assertWired` plans, and which of the planned requests lack a binding.
import type { Adapter } from '../inversify/adapter.js';
import type { Binding } from '../model/binding.js';
import type { Identifier } from '../model/identifier.js';
import type { Request } from '../model/request.js';
import { LEFT_OUT } from '../resolution/answer.js';
import { DryRun, flatten, type Node } from '../resolution/dry-run.js';
import type { Rule } from '../resolution/rule.js';

/** Plans what getting each root would, alone, as a list or by name. */
export function planRoots(
  adapter: Adapter,
  production: Pick<Rule, 'answer'>,
  roots: readonly Identifier[],
): Node[] {
  const dryRun = Object.assign(new DryRun(adapter, production), { followsEveryAlias: true });
  const nodes = roots.flatMap((id) => {
    const request = dryRun.plan({ id }, LEFT_OUT)[0]?.request;
    // On Inversify 6, middleware may answer in place of the container.
    if (!request) return [];
    const bindings = adapter.reachableBindings(id);
    const unnamed = bindings.filter(request.accepts);
    if (unnamed.length > 0) return flatten(unnamed.flatMap((each) => dryRun.planBinding(each)));
    const named = bindings.filter(request.consultsSlot);
    // The class is autobound, or the root is missing.
    if (named.length === 0) return flatten(dryRun.plan({ id }));
    return outOfContext(flatten(named.flatMap((each) => dryRun.planBinding(each))));
  });
  const isOptionalTarget = ({ request, parent, binding }: Node): boolean =>
    !binding &&
    request.optional &&
    !request.multiple &&
    parent !== undefined &&
    adapter.isAlias(parent.binding as Binding);
  return nodes.map((node) =>
    isOptionalTarget(node) && refusesDanglingAlias(adapter)
      ? { ...node, request: { ...node.request, optional: false } }
      : node,
  );
}

/** Whether even an optional look-up fails on an alias of nothing. That changed within version 8. */
function refusesDanglingAlias({ inversify }: Adapter): boolean {
  const container = new inversify.Container();
  container.bind('alias').toService('nothing');
  try {
    container.get('alias', { optional: true });
    return false;
  } catch {
    return true;
  }
}

/** Plans every binding. Those that nothing depends on go first, so that paths are whole. */
export function planEveryBinding(adapter: Adapter, production: Pick<Rule, 'answer'>): Node[] {
  const bindings = [...adapter.boundIdentifiers()].flatMap((id) => adapter.reachableBindings(id));
  const plan = (order: Binding[]): Node[] => {
    const dryRun = new DryRun(adapter, production);
    return order.flatMap((binding) => dryRun.planBinding(binding));
  };
  const needed = new Set(flatten(plan(bindings)).map(({ parent, binding }) => parent && binding));
  const tops = bindings.filter((binding) => !needed.has(binding));
  const roots = plan([...tops, ...bindings.filter((binding) => needed.has(binding))]);
  return roots.flatMap((root) => {
    const binding = root.binding as Binding;
    const nodes = flatten([root]);
    if (!needed.has(binding) && root.request.accepts(binding)) return nodes;
    const isOffWithRoot = ({ parent, request }: Node): boolean =>
      parent === root &&
      isSwitchedOff(root.request, binding) &&
      adapter.reachableBindings(request.id).some((each) => isSwitchedOff(request, each));
    return outOfContext(nodes).filter((node) => node.binding || !isOffWithRoot(node));
  });
}

/**
 * Drops the nodes whose answer depends on who asks. We planned the root without a real consumer,
 * so a missing binding there could be a false alarm.
 */
function outOfContext(nodes: Node[]): Node[] {
  return nodes.filter(({ isContextual }) => !isContextual);
}

/** Its `when` is false whoever asks, as for a feature flag. */
function isSwitchedOff(request: Request, binding: Binding): boolean {
  return (
    !request.accepts(binding) &&
    !request.consultsSlot(binding) &&
    !request.consultsAncestors(binding)
  );
}

export function isMissing(adapter: Adapter, { request, binding, error }: Node): boolean {
  if (binding || error || request.optional) return false;
  return !request.multiple || adapter.refusesEmptyLists;
}
