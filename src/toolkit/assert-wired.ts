import { flatten, Rehearsal, type Node } from '../diagnostics/rehearsal.js';
import { problem } from '../errors.js';
import type { Adapter } from '../inversify/adapter.js';
import { pathOf, type Binding, type Request } from '../inversify/request.js';
import type { Wiring } from '../options.js';
import { Resolver } from '../resolution/resolver.js';
import type { Answer } from '../resolution/rule.js';
import { checkNotWiring, checkOptions, WIRING_OPTIONS } from '../validation.js';

/**
 * Throws one `MISSING_BINDINGS` error that lists every dependency for which production has no
 * binding, with its path. Constructs nothing, so it cannot see look-ups made inside factories.
 *
 * @example
 * test('production is wired', () => assertWired({ modules: [ordersModule, mailModule] }));
 */
export function assertWired(wiring: Wiring): void {
  const resolver = load(wiring);
  const { adapter } = resolver;
  const autobinds = adapter.parentAutobinds();
  const inProduction = (request: Request): Answer => {
    const supplies = adapter.matching(request);
    const { id, optional } = request;
    const isAutobound = autobinds && !optional && typeof id === 'function';
    if (supplies.length > 0 || !isAutobound) return { line: 'binding', supplies };
    return { line: 'class', supplies: [resolver.rule.classBinding(id, request)] };
  };

  const nodes = planAll(adapter, inProduction);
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

function load(wiring: Wiring): Resolver {
  checkNotWiring('assertWired', wiring);
  checkOptions('assertWired', wiring, WIRING_OPTIONS);
  const { modules = [], parent } = (wiring as Wiring | undefined) ?? {};
  if (modules.length === 0 && !parent) {
    throw problem('INVALID_OPTION', {
      what: 'assertWired() was given nothing to check.',
      fix: 'Pass { modules: […] }, { parent: container }, or both.',
    });
  }
  const resolver = new Resolver({ parent, mocks: 'loose' });
  resolver.modules.start(modules);
  if (!resolver.modules.pending) return resolver;
  throw problem('ASYNC_REQUIRED', {
    what: 'assertWired() cannot wait for an asynchronous module.',
    fix: 'Load the modules into a Container, await that, and call assertWired({ parent: container }).',
  });
}

/** Plans every binding. Those that nothing depends on go first, so that paths are whole. */
function planAll(adapter: Adapter, decide: (request: Request) => Answer): Node[] {
  const bindings = [...adapter.boundIdentifiers()].flatMap((id) => adapter.reachableBindings(id));
  const plan = (order: Binding[]): Node[] => {
    const rehearsal = new Rehearsal(adapter, decide);
    return order.flatMap((binding) => rehearsal.plan({ id: binding.serviceIdentifier }, binding));
  };
  const needed = new Set(flatten(plan(bindings)).map(({ parent, supply }) => parent && supply));
  const tops = bindings.filter((binding) => !needed.has(binding));
  const roots = plan([...tops, ...bindings.filter((binding) => needed.has(binding))]);
  return roots.flatMap((root) => {
    const binding = root.supply as Binding;
    // Taken out of its context, a binding says nothing about constraints on its ancestors.
    const isInContext = !needed.has(binding) && root.request.accepts(binding);
    return flatten([root]).filter(({ isContextual }) => isInContext || !isContextual);
  });
}

function isMissing(adapter: Adapter, { request, supply, error }: Node): boolean {
  if (supply || error || request.optional) return false;
  return !request.multiple || adapter.refusesEmptyLists;
}
