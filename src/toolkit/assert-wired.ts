import { DryRun, flatten, type Node } from '../resolution/dry-run.js';
import type { Adapter } from '../inversify/adapter.js';
import { createAdapter } from '../inversify/installed.js';
import { isAboutNoBinding } from '../inversify/thrown-errors.js';
import { checkOptions } from '../model/argument-checks.js';
import { replaced, type Binding } from '../model/binding.js';
import { problem, type AutoMockerError } from '../model/error.js';
import { isIdentifier } from '../model/identifier.js';
import type { AssertWiredOptions, Wiring } from '../model/options.js';
import { pathOf, type Request } from '../model/request.js';
import { ClassBindings } from '../resolution/class-bindings.js';
import { Modules } from '../resolution/modules.js';
import { checkNotWiring, WIRING_OPTIONS } from '../resolution/option-checks.js';
import { RequestLog } from '../resolution/request-log.js';
import type { Rule } from '../resolution/rule.js';
import { Wire } from '../resolution/wire.js';

const IDENTIFIERS = {
  text: 'an array of service identifiers',
  test: (value: unknown) => Array.isArray(value) && Array.from(value).every(isIdentifier),
};

/**
 * Throws one `MISSING_BINDINGS` error that lists every dependency for which production has no
 * binding, with its path. It constructs nothing itself, so it cannot see look-ups made inside factories.
 *
 * @example
 * test('production is wired', () => assertWired({ modules: [ordersModule, mailModule] }));
 */
export function assertWired(wiring: AssertWiredOptions): void {
  checkNotWiring('assertWired', wiring);
  checkOptions('assertWired', wiring, { ...WIRING_OPTIONS, ignore: IDENTIFIERS });
  const options = wiring ?? {};
  const adapter = createAdapter(options);
  const production = productionRule(adapter);
  runWiring(adapter, production, options);
  if (options.wire && adapter.boundIdentifiers().size === 0) {
    throw problem('INVALID_OPTION', {
      what: 'The wire function bound nothing, so assertWired() has nothing to check.',
      fix: 'Bind in the container that is passed to the function, or pass your own container as { parent }.',
    });
  }
  const nodes = planAll(adapter, production);
  const missing = nodes
    .filter((node) => isMissing(adapter, node))
    .map(({ request }) => request)
    .filter(({ id }) => !options.ignore?.includes(id));
  if (missing.length > 0) throw missingBindings(missing);
  const broken = nodes.find(({ error }) => error);
  if (broken) throw broken.error;
}

function missingBindings(requests: Request[], cause?: unknown): AutoMockerError {
  const paths = [...new Set(requests.map((request) => pathOf(request)))];
  return problem('MISSING_BINDINGS', {
    what: `Production has no binding for the last identifier of ${paths.length === 1 ? 'this path' : `these ${paths.length} paths`}.`,
    where: paths,
    fix: 'Bind each of them in a module, pass the module that does, or mark the dependency @optional(). If a child container binds one later, list it in { ignore: […] }.',
    cause,
  });
}

/** Answers as plain Inversify would: with the bindings that match, and with no mocks. */
function productionRule(adapter: Adapter): Pick<Rule, 'answer'> {
  const classBindings = new ClassBindings(adapter);
  return {
    answer(request) {
      const { id, optional, chained, accepts } = request;
      // Any binding of a child hides all of the parent's, whatever its constraints.
      const bindings = chained
        ? adapter.matching(request)
        : adapter.reachableBindings(id).filter(accepts);
      const isAutobound = !optional && typeof id === 'function' && adapter.autobinding(request);
      if (bindings.length > 0 || !isAutobound) return { line: 'binding', bindings };
      return { line: 'class', bindings: [classBindings.get(id, request)] };
    },
  };
}

function runWiring(adapter: Adapter, production: Pick<Rule, 'answer'>, wiring: Wiring): void {
  const { modules = [], parent, wire } = wiring;
  if (modules.length === 0 && !parent && !wire) {
    throw problem('INVALID_OPTION', {
      what: 'assertWired() was given nothing to check.',
      fix: 'Pass { modules: […] }, { wire } or { parent: container }.',
    });
  }
  // What the wiring builds at once is built for real, as in production.
  let latest: Request | undefined;
  adapter.handler = {
    currentStep: undefined,
    answer: (request) => {
      const { bindings } = production.answer((latest = request));
      return bindings?.length ? bindings.map(replaced) : undefined;
    },
    isBound: (_id, _slot, isReallyBound) => isReallyBound,
    maxValues: () => 1,
    isInjected: () => false,
    run: (_step, code) => code(),
  };
  const explain = (error: unknown): unknown =>
    latest && isAboutNoBinding(error) ? missingBindings([latest], error) : error;
  const log = new RequestLog();
  const loader = new Modules(adapter, production, log);
  loader.start(modules);
  if (wire) new Wire(wire, adapter, loader, log).begin(explain);
  if (!loader.isLoading) return;
  throw problem('ASYNC_REQUIRED', {
    what: 'assertWired() cannot wait for an asynchronous module or wire function.',
    fix: 'Wire a Container yourself, await that, and call assertWired({ parent: container }).',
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
