// `useFactory`, and the function `real` that it passes to the factory.
import { valueOf } from '../model/binding.js';
import { AutoMockerError, problem } from '../model/error.js';
import { nameOf } from '../model/identifier.js';
import { pathOf, type Request } from '../model/request.js';
import { slotOf, type Target } from '../model/slot.js';
import { isPromise } from '../model/values.js';
import { isSameAnswer, type Answer, type Override } from './answer.js';
import type { Context } from './context.js';
import { tooMany } from './error-messages.js';
import type { Modules } from './modules.js';
import type { Without } from './overrides.js';
import type { Root } from './root-resolution.js';

type Factory = (real: () => unknown) => unknown;

interface FactoryContext extends Context {
  readonly modules: Modules;
}

export function useFactory(context: FactoryContext, target: Target, factory: Factory): void {
  context.overrides.useFactory(target, (override, without) =>
    context.modules.withoutWaiting(() => runFactory(context, override, without, factory)),
  );
}

/** Where `real()` can give only a promise, the factory has to wait for that. */
function runFactory(
  context: FactoryContext,
  override: Override,
  without: Without,
  factory: Factory,
): unknown {
  const { mockSet, overrides, resolver } = context;
  const earlier = overrides.isFromDefaults(override) && new Set(mockSet.all());
  let root: Root | undefined;
  let unawaited: AutoMockerError | undefined;
  const real = (): unknown => {
    const asked = (root ??= rootWithout(context, override, without));
    try {
      return resolver.resolve(asked);
    } catch (error) {
      if (!(error instanceof AutoMockerError) || error.code !== 'ASYNC_REQUIRED') throw error;
      unawaited = notAwaited(override, error);
      // Return a thenable rather than a promise, so that we can see whether the factory awaits it.
      const then: Promise<unknown>['then'] = (...callbacks) => {
        unawaited = undefined;
        return resolver.resolveAsync(asked).then(...callbacks);
      };
      return { then };
    }
  };
  const check = (value: unknown): unknown => {
    if (unawaited) throw unawaited;
    // A default's factory runs during the test, but its stubs are not the test's.
    for (const mock of earlier ? mockSet.all().filter((each) => !earlier.has(each)) : [])
      mock.existingSpy?.excuseStubs();
    return value;
  };
  const result = factory(real);
  return isPromise(result) ? result.then(check) : check(result);
}

function rootWithout(context: FactoryContext, override: Override, without: Without): Root {
  const { adapter, log, overrides, rule } = context;
  const { id, slot } = override;
  // A binding may depend on who asks, so the request for which the factory runs is asked again.
  const first = overrides.firstRequestFor(override);
  const realAnswerTo = (request: Request): Answer => without(() => rule.answer(request));
  if (first) {
    override.checkRequest = (request) => {
      if (!isSameAnswer(realAnswerTo(request), realAnswerTo(first)))
        throw severalReal(first, request);
    };
    for (const { request, answer } of log.of(id, slot))
      if (answer.overrides?.includes(override)) override.checkRequest(request);
  }
  const answer = (root: Request): Answer => {
    const request = first ?? root;
    const given = realAnswerTo(request);
    const count = given.bindings?.length ?? 0;
    if (count > 1) throw tooMany(request, count, 'real()');
    return count > 0 ? given : { ...given, bindings: [valueOf(undefined)] };
  };
  // As a singleton it is built once, however often `real()` is called.
  const swap = adapter.singletons();
  return { id, slot: slotOf(first ?? slot), asyncCall: 'real()', answer, swap };
}

function severalReal(first: Request, second: Request): AutoMockerError {
  const name = nameOf(first.id);
  return problem('AMBIGUOUS_SLOT', {
    what: `The factory for ${name} runs once, but real() would be different for these two.`,
    where: [pathOf(first), pathOf(second)],
    fix: `Give each name or tag a factory of its own, as in useFactory(${name}, factory, { name: … }).`,
  });
}

function notAwaited({ id }: Override, cause: unknown): AutoMockerError {
  return problem('ASYNC_REQUIRED', {
    what: `The real ${nameOf(id)} is asynchronous, and the factory did not wait for it.`,
    fix: `Write useFactory(${nameOf(id)}, async (_, real) => ({ ...(await real()), … })), and use await automocker.build().`,
    cause,
  });
}
