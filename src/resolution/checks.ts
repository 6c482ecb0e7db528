// What is wrong with a graph, found before Inversify would stumble over it.
import { problem, type AutoMockerError } from '../errors.js';
import { nameOf, type Class } from '../identifiers.js';
import type { Adapter } from '../inversify/adapter.js';
import { missingMetadata } from '../inversify/metadata.js';
import { ancestorsOf, classOf, pathOf, type Binding, type Request } from '../inversify/request.js';
import { mismatch } from '../inversify/versions.js';

// Constraints or a factory's own logic can end a recursion, so a repeat alone is no cycle.
const MAX_REPEATS = { Singleton: 2, other: 64 };
const MAX_DEPTH_WITH_REPEATS = 400;

export function checkIdentifier(request: Request): void {
  if (request.id !== undefined && request.id !== null) return;
  throw problem('INVALID_IDENTIFIER', {
    what: `Something asks for ${String(request.id)}, which is not a service identifier.`,
    where: pathOf(request),
    fix: 'This usually means a circular import. Break it, or write @inject(new LazyServiceIdentifier(() => …)).',
  });
}

export function checkVersion(adapter: Adapter, request: Request, type: Class): void {
  if (adapter.classes.isForeign(type)) {
    throw mismatch(`${nameOf(type)} was decorated`, pathOf(request));
  }
}

export function findUndecorated(
  adapter: Adapter,
  request: Request,
  binding: Binding,
): AutoMockerError | undefined {
  const type = classOf(binding);
  const site =
    type && adapter.classes.undecorated(type).find((each) => !binding.given?.has(each as number));
  return site === undefined
    ? undefined
    : missingMetadata(type as Class, site, pathOf(request, binding));
}

/** For classes that we bind. Those that production binds are Inversify's to judge. */
export function checkDecorated(adapter: Adapter, request: Request, binding: Binding): void {
  checkVersion(adapter, request, classOf(binding) as Class);
  const error = findUndecorated(adapter, request, binding);
  if (error) throw error;
}

export function checkForCycle(request: Request, binding: Binding): void {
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
