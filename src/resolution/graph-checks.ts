// What is wrong with a graph, found before Inversify would stumble over it.
import type { Adapter } from '../inversify/adapter.js';
import { missingMetadata } from '../inversify/metadata.js';
import { majorOf, mismatch } from '../inversify/version.js';
import { classOf, isValue, plannedClassOf, type Binding } from '../model/binding.js';
import { problem, type AutoMockerError } from '../model/error.js';
import { nameOf, type Class } from '../model/identifier.js';
import { ancestorsOf, pathOf, type Request } from '../model/request.js';
import type { Answer } from './answer.js';
import { tooMany } from './error-messages.js';

// Constraints or the user's own code can end a recursion, so a repeat alone is no cycle. These
// limits lie just short of where the stack would run out.
const MAX_NESTED_GETS = 256;
const MAX_DEPTH = 480;
const MAX_SINGLETON_REPEATS = 2;

export function checkRequested(request: Request): void {
  if (request.id !== undefined && request.id !== null) return;
  throw problem('INVALID_IDENTIFIER', {
    what: `Something asks for ${String(request.id)}, which is not a service identifier.`,
    where: pathOf(request),
    fix: 'This usually means a circular import. Break it, or write @inject(new LazyServiceIdentifier(() => …)).',
  });
}

export function checkSameMajor(adapter: Adapter, request: Request, type: Class): void {
  if (adapter.classes.isForeign(type)) {
    throw mismatch(`${nameOf(type)} was decorated`, majorOf(adapter.container), pathOf(request));
  }
}

export function findUndecorated(
  adapter: Adapter,
  request: Request,
  binding: Binding,
): AutoMockerError | undefined {
  const type = plannedClassOf(binding);
  const key =
    type &&
    adapter.classes.undecorated(type).find((each) => !binding.givenArguments?.has(each as number));
  return key === undefined
    ? undefined
    : missingMetadata(type as Class, key, pathOf(request, binding));
}

/** For classes that we bind. Those that production binds are Inversify's to judge. */
export function checkDecorated(adapter: Adapter, request: Request, binding: Binding): void {
  checkSameMajor(adapter, request, classOf(binding) as Class);
  const error = findUndecorated(adapter, request, binding);
  if (error) throw error;
}

export function checkAnswer(adapter: Adapter, request: Request, answer: Answer): void {
  const { line, bindings, overrides } = answer;
  if (!bindings || line === 'mock') return;
  if (line === 'override' && bindings.length > 1 && !request.multiple) {
    throw tooMany(request, bindings.length, `${overrides?.[0]?.method}(…)`);
  }
  for (const binding of bindings) {
    if (isValue(binding) || adapter.isBuilt(binding)) continue;
    const type = classOf(binding);
    if (type && line !== 'class') checkSameMajor(adapter, request, type);
    checkForCycle(request, binding);
  }
}

function checkForCycle(request: Request, binding: Binding): void {
  let depth = 0;
  let nestedGets = 0;
  let repeats = 0;
  for (let inner = request; inner.parent; inner = inner.parent.request) {
    depth++;
    if (inner.beginsPlan) nestedGets++;
    if (inner.parent.binding === binding) repeats++;
  }
  const isPlannedSingleton = binding.scope === 'Singleton' && nestedGets === 0;
  const isEndless = isPlannedSingleton
    ? repeats >= MAX_SINGLETON_REPEATS
    : repeats > 0 && (depth > MAX_DEPTH || nestedGets > MAX_NESTED_GETS);
  if (isEndless) throw cycle(request, binding);
}

/** Shows the path up to the first binding that it meets twice. */
export function cycle(request: Request, binding: Binding): AutoMockerError {
  const last = { request, binding };
  const steps = [...ancestorsOf(request).reverse(), last];
  const seen = new Set<unknown>();
  const repeat = steps.find(({ binding: { id } }) => seen.has(id) || !seen.add(id)) ?? last;
  const member = nameOf((repeat.request.parent ?? repeat).request.id);
  return problem('CIRCULAR_DEPENDENCY', {
    what: `${nameOf(repeat.request.id)} depends on itself.`,
    where: pathOf(repeat.request, repeat.binding),
    fix: `Break the cycle before anything is built: mock one member, as in getMock(${member}), or inject(…) a fake for it.`,
  });
}
