import type { Adapter } from '../inversify/adapter.js';
import { createAdapter } from '../inversify/installed.js';
import { isAboutNoBinding } from '../inversify/thrown-errors.js';
import { checkOptions, type Expectation } from '../model/argument-checks.js';
import { replaced } from '../model/binding.js';
import { problem, type AutoMockerError } from '../model/error.js';
import { checkArgumentCount } from '../model/extra-arguments.js';
import { isIdentifier } from '../model/identifier.js';
import type { AssertWiredOptions } from '../model/options.js';
import { pathOf, type Request } from '../model/request.js';
import { ClassBindings } from '../resolution/class-bindings.js';
import { Modules } from '../resolution/modules.js';
import { checkCombination, checkNotWiring, WIRING_OPTIONS } from '../resolution/option-checks.js';
import { RequestLog } from '../resolution/request-log.js';
import type { Rule } from '../resolution/rule.js';
import { Wire } from '../resolution/wire.js';
import { isMissing, planEveryBinding, planRoots } from './production-plans.js';

const IDENTIFIERS: Expectation = {
  text: 'an array of service identifiers',
  test: (value) => Array.isArray(value) && Array.from(value).every(isIdentifier),
  isImported: true,
};

const ROOTS: Expectation = {
  ...IDENTIFIERS,
  text: 'an array of at least one service identifier',
  test: (value) => IDENTIFIERS.test(value) && (value as unknown[]).length > 0,
};

/**
 * Throws one error that lists every dependency for which production has no binding, with its path.
 * It constructs nothing itself, so it cannot see look-ups made inside factories.
 *
 * @throws `MISSING_BINDINGS`, or for other faults of the wiring `CIRCULAR_DEPENDENCY`,
 * `AMBIGUOUS_SLOT` or `MISSING_METADATA`. `ASYNC_REQUIRED` if the wiring is asynchronous.
 * `INVALID_OPTION` or `INVERSIFY_MISMATCH` for wiring that it cannot use.
 * @example
 * test('production is wired', () => assertWired({ createContainer: createApp, roots: [Server] }));
 */
export function assertWired(wiring: AssertWiredOptions): void;
export function assertWired(...args: [AssertWiredOptions]): void {
  const [wiring] = args;
  checkNotWiring('assertWired', wiring);
  checkArgumentCount('assertWired', args, 1);
  checkOptions('assertWired', wiring, { ...WIRING_OPTIONS, roots: ROOTS, ignore: IDENTIFIERS });
  const options = wiring ?? {};
  checkCombination('assertWired', options);
  if (!options.modules?.length && !options.parent && !options.wire && !options.createContainer) {
    throw problem('INVALID_OPTION', {
      what: 'assertWired() was given nothing to check.',
      fix: 'Pass { createContainer }, { modules: […] }, { wire } or { parent: container }.',
    });
  }
  const adapter = createAdapter(options);
  const production = productionRule(adapter);
  const log = new RequestLog();
  const modules = new Modules(adapter, production, log);
  const wire = new Wire(options, { adapter, modules, log });
  try {
    const explain = answerAsInProduction(adapter, production);
    modules.start(options.modules ?? []);
    if (options.wire ?? options.createContainer) wire.begin(explain);
    if (modules.isLoading) throw cannotWait();
    check(adapter, production, options);
  } finally {
    wire.dispose();
  }
}

function check(
  adapter: Adapter,
  production: Pick<Rule, 'answer'>,
  options: AssertWiredOptions,
): void {
  const { roots, ignore, wire, createContainer } = options;
  if (!roots && (wire ?? createContainer) && adapter.boundIdentifiers().size === 0) {
    throw problem('INVALID_OPTION', {
      what: `The ${wire ? 'wire' : 'createContainer'} function bound nothing, so assertWired() has nothing to check.`,
      fix: 'Bind in the container that is passed to the function, or pass your own container as { parent }. If it autobinds, name the classes that the application gets in { roots: […] }.',
    });
  }
  const nodes = roots
    ? planRoots(adapter, production, roots)
    : planEveryBinding(adapter, production);
  const missing = nodes
    .filter((node) => isMissing(adapter, node))
    .map(({ request }) => request)
    .filter(({ id }) => !ignore?.includes(id));
  if (missing.length > 0) throw missingBindings(missing);
  const broken = nodes.find(({ error }) => error);
  if (broken) throw broken.error;
}

/** Answers as plain Inversify would: with the bindings that match, and with no mocks. */
function productionRule(adapter: Adapter): Pick<Rule, 'answer'> {
  const classBindings = new ClassBindings(adapter);
  return {
    answer(request) {
      const { id, chained, accepts } = request;
      // Any binding of a child hides all of the parent's, whatever its constraints.
      const bindings = chained
        ? adapter.matching(request)
        : adapter.reachableBindings(id).filter(accepts);
      if (bindings.length > 0 || typeof id !== 'function' || !adapter.wouldAutobind(id, request))
        return { line: 'binding', bindings };
      return { line: 'class', bindings: [classBindings.get(id, request)] };
    },
  };
}

/** What the wiring builds at once is built for real. Returns what explains an error that it throws. */
function answerAsInProduction(
  adapter: Adapter,
  production: Pick<Rule, 'answer'>,
): (error: unknown) => unknown {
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
  return (error) => (latest && isAboutNoBinding(error) ? missingBindings([latest], error) : error);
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

function cannotWait(): AutoMockerError {
  return problem('ASYNC_REQUIRED', {
    what: 'assertWired() cannot wait for an asynchronous module or wiring function.',
    fix: 'Await the container yourself, and call assertWired({ parent: container }), as in assertWired({ parent: await createApp() }).',
  });
}
