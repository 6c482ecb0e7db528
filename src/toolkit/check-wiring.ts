import { DryRun, flatten, type Node } from '../diagnostics/dry-run.js';
import type { Adapter } from '../inversify/adapter.js';
import type { Binding } from '../model/binding.js';
import { problem } from '../model/error.js';
import type { Wiring } from '../model/options.js';
import { pathOf } from '../model/request.js';
import { ClassBindings } from '../resolution/class-bindings.js';
import { Modules } from '../resolution/modules.js';
import { RequestLog } from '../resolution/request-log.js';
import type { Rule } from '../resolution/rule.js';

/** The work of `assertWired`, on an adapter that nothing else uses. */
export function checkWiring(adapter: Adapter, wiring: Wiring): void {
  const production = load(adapter, wiring);
  const nodes = planAll(adapter, production);
  const missing = nodes.filter((node) => isMissing(adapter, node));
  const paths = [...new Set(missing.map(({ request }) => pathOf(request)))];
  if (paths.length > 0) {
    throw problem('MISSING_BINDINGS', {
      what: `Production has no binding for the last identifier of ${paths.length === 1 ? 'this path' : `these ${paths.length} paths`}.`,
      where: paths,
      fix: 'Bind each of them in a module, pass the module that does, or mark the dependency @optional().',
    });
  }
  const broken = nodes.find(({ error }) => error);
  if (broken) throw broken.error;
}

/** Answers as plain Inversify would: with the bindings that match, and with no mocks. */
function productionRule(adapter: Adapter): Pick<Rule, 'answer'> {
  const classBindings = new ClassBindings(adapter);
  const autobinds = adapter.parentAutobinds();
  return {
    answer(request) {
      const bindings = adapter.matching(request);
      const { id, optional } = request;
      const isAutobound = autobinds && !optional && typeof id === 'function';
      if (bindings.length > 0 || !isAutobound) return { line: 'binding', bindings };
      return { line: 'class', bindings: [classBindings.get(id, request)] };
    },
  };
}

function load(adapter: Adapter, { modules = [], parent }: Wiring): Pick<Rule, 'answer'> {
  if (modules.length === 0 && !parent) {
    throw problem('INVALID_OPTION', {
      what: 'assertWired() was given nothing to check.',
      fix: 'Pass { modules: […] }, { parent: container }, or both.',
    });
  }
  const production = productionRule(adapter);
  adapter.handler = {
    currentStep: undefined,
    answer: (request) => production.answer(request).bindings,
    maxValues: () => 1,
    isInjected: () => false,
    run: (_step, code) => code(),
  };
  const loader = new Modules(adapter, production, new RequestLog());
  loader.start(modules);
  if (!loader.isLoading) return production;
  throw problem('ASYNC_REQUIRED', {
    what: 'assertWired() cannot wait for an asynchronous module.',
    fix: 'Load the modules into a Container, await that, and call assertWired({ parent: container }).',
  });
}

/** Plans every binding. Those that nothing depends on go first, so that paths are whole. */
function planAll(adapter: Adapter, production: Pick<Rule, 'answer'>): Node[] {
  const bindings = [...adapter.boundIdentifiers()].flatMap((id) => adapter.reachableBindings(id));
  const plan = (order: Binding[]): Node[] => {
    const dryRun = new DryRun(adapter, production);
    return order.flatMap((binding) => dryRun.plan({ id: binding.serviceIdentifier }, binding));
  };
  const needed = new Set(flatten(plan(bindings)).map(({ parent, binding }) => parent && binding));
  const tops = bindings.filter((binding) => !needed.has(binding));
  const roots = plan([...tops, ...bindings.filter((binding) => needed.has(binding))]);
  return roots.flatMap((root) => {
    const binding = root.binding as Binding;
    // Taken out of its context, a binding says nothing about constraints on its ancestors.
    const isInContext = !needed.has(binding) && root.request.accepts(binding);
    return flatten([root]).filter(({ isContextual }) => isInContext || !isContextual);
  });
}

function isMissing(adapter: Adapter, { request, binding, error }: Node): boolean {
  if (binding || error || request.optional) return false;
  return !request.multiple || adapter.refusesEmptyLists;
}
