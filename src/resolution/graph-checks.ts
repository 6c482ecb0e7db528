// What is wrong with a graph, found before Inversify would stumble over it.
import type { Adapter } from '../inversify/adapter.js';
import { missingMetadata } from '../inversify/metadata.js';
import { majorOf, mismatch } from '../inversify/version.js';
import { classOf, isValue, type Binding } from '../model/binding.js';
import { problem, type AutoMockerError } from '../model/error.js';
import { nameOf, type Class } from '../model/identifier.js';
import { ancestorsOf, pathOf, type Request } from '../model/request.js';
import type { Answer } from './answer.js';
import { tooMany } from './error-messages.js';

// Constraints or a factory's own logic can end a recursion, so a repeat alone is no cycle.
const MAX_REPEATS = { Singleton: 2, other: 64 };
const MAX_DEPTH_WITH_REPEATS = 400;

export function checkRequested(request: Request): void {
  if (request.id !== undefined && request.id !== null) return;
  throw problem('INVALID_IDENTIFIER', {
    what: `Something asks for ${String(request.id)}, which is not a service identifier.`,
    where: pathOf(request),
    fix: 'This usually means a circular import. Break it, or write @inject(new LazyServiceIdentifier(() => …)).',
  });
}

export function checkVersion(adapter: Adapter, request: Request, type: Class): void {
  if (adapter.classes.isForeign(type)) {
    throw mismatch(`${nameOf(type)} was decorated`, majorOf(adapter.container), pathOf(request));
  }
}

export function findUndecorated(
  adapter: Adapter,
  request: Request,
  binding: Binding,
): AutoMockerError | undefined {
  const type = classOf(binding);
  const key =
    type &&
    adapter.classes.undecorated(type).find((each) => !binding.givenArguments?.has(each as number));
  return key === undefined
    ? undefined
    : missingMetadata(type as Class, key, pathOf(request, binding));
}

/** For classes that we bind. Those that production binds are Inversify's to judge. */
export function checkDecorated(adapter: Adapter, request: Request, binding: Binding): void {
  checkVersion(adapter, request, classOf(binding) as Class);
  const error = findUndecorated(adapter, request, binding);
  if (error) throw error;
}

export function checkAnswer(adapter: Adapter, request: Request, answer: Answer): void {
  const { line, bindings = [], overrides } = answer;
  if (line === 'override' && bindings.length > 1 && !request.multiple) {
    throw tooMany(request, bindings.length, `${overrides?.[0]?.method}(…)`);
  }
  for (const binding of bindings) {
    if (isValue(binding) || adapter.isBuilt(binding)) continue;
    const type = classOf(binding);
    if (type && line !== 'class') checkVersion(adapter, request, type);
    checkForCycle(request, binding);
  }
}

function checkForCycle(request: Request, binding: Binding): void {
  let [depth, repeats] = [0, 0];
  for (let step = request.parent; step; step = step.request.parent) {
    depth++;
    if (step.binding === binding) repeats++;
  }
  const limit = binding.scope === 'Singleton' ? MAX_REPEATS.Singleton : MAX_REPEATS.other;
  if (repeats >= limit || (repeats > 0 && depth > MAX_DEPTH_WITH_REPEATS)) {
    throw cycle(request, binding);
  }
}

/** Shows the path up to the first binding that it meets twice. */
export function cycle(request: Request, binding: Binding): AutoMockerError {
  const steps = [...ancestorsOf(request).reverse(), { request, binding }];
  const seen = new Set<unknown>();
  const repeat = steps.find(({ binding: { id } }) => seen.has(id) || !seen.add(id)) ?? {
    request,
    binding,
  };
  const member = nameOf((repeat.request.parent ?? repeat).request.id);
  return problem('CIRCULAR_DEPENDENCY', {
    what: `${nameOf(repeat.request.id)} depends on itself.`,
    where: pathOf(repeat.request, repeat.binding),
    fix: `Break the cycle before anything is built: mock one member, as in getMock(${member}), or inject(…) a fake for it.`,
  });
}
