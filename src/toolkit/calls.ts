// `calls`: finds the mocks, spies and mock functions that the test means.
import { listCalls, unlistCalls } from '../mocks/calls.js';
import {
  findMockFunctions,
  unrecordedMethodOf,
  type Location,
  type Root,
} from '../mocks/find-mock-functions.js';
import type { MockSet } from '../mocks/mock-set.js';
import { mockOf, pathTo } from '../mocks/mock-state.js';
import { checkArgument, NO_SLOT_FOR_A_MOCK, targetOf } from '../model/argument-checks.js';
import { problem, type AutoMockerError } from '../model/error.js';
import { nameOf, type Identifier } from '../model/identifier.js';
import type { RecordedCall } from '../model/options.js';
import { pathOf } from '../model/request.js';
import { nameWithSlot, type Target } from '../model/slot.js';
import type { Code } from '../model/values.js';
import type { Context } from '../resolution/context.js';
import { dependencyValues, isFor } from '../resolution/dependency-values.js';
import type { SpiedObjects } from './get-spy.js';

interface CallsContext extends Context {
  readonly spied?: SpiedObjects | undefined;
}

/** Takes the list of arguments, so that `calls(undefined)` is refused and not taken for `calls()`. */
export function calls(context: CallsContext, args: unknown[]): RecordedCall[] {
  if (args.length === 0) return listCalls(everyMockFunction(context));
  const { mockSet, log, spied } = context;
  const [idOrMock, slot] = args;
  const values = dependencyValues(context);
  const find = (roots: readonly Root[]): Map<Code, Location> =>
    findMockFunctions(mockSet, roots, values);
  const rootOfSpy = (value: object): Root =>
    values.find((each) => each.value === value) ?? mockSet.rootOf(value);
  const isOurs = (value: unknown): boolean =>
    mockOf(value) !== undefined || mockSet.spied.has(value as object);
  /** A list that lacks the calls of some method would pass for "no other calls". */
  const recordsAll = (root: Root): boolean =>
    isOurs(root.value) ||
    (find([root]).size > 0 && unrecordedMethodOf(mockSet, root.value) === undefined);

  const isDependency = values.some(({ value }) => value === idOrMock);
  const isHeld = isOurs(idOrMock) || (isDependency && !log.has(idOrMock as Identifier));
  if (isHeld) {
    checkArgument('calls', 'slot', slot, NO_SLOT_FOR_A_MOCK);
    const root = rootOfSpy(idOrMock as object);
    if (!recordsAll(root)) throw notRecorded(mockSet, root.name, [root]);
    return listCalls(find([root]));
  }
  const target = targetOf('calls', idOrMock, slot);
  const spies = spied?.of(target).map(rootOfSpy) ?? [];
  const roots = [...values.filter((each) => isFor(target, each)), ...spies];
  if (!roots.some(recordsAll)) throw nothingToList(context, target, roots);
  return listCalls(find(roots));
}

/** For `reset`, which does not own the test's mock functions and so does not clear them. */
export function forgetCalls(context: CallsContext): void {
  unlistCalls(everyMockFunction(context));
}

function everyMockFunction(context: CallsContext): Map<Code, Location> {
  const { mockSet } = context;
  const values = dependencyValues(context);
  return findMockFunctions(mockSet, [...values, ...mockSet.roots()], values);
}

function nothingToList(
  { log, mockSet }: CallsContext,
  { id, slot }: Target,
  roots: Root[],
): AutoMockerError {
  const name = nameWithSlot(id, slot);
  const [answered] = log.of(id, slot);
  if (answered ?? roots[0])
    return notRecorded(mockSet, name, roots, answered && pathOf(answered.request), nameOf(id));
  return problem('INVALID_ARGUMENT', {
    what: `Cannot list the calls of ${name}: nothing has requested it.`,
    fix: 'Check the identifier, name and tag. Nothing is requested until classUnderTest is read.',
  });
}

function notRecorded(
  mockSet: MockSet,
  name: string,
  [root]: Root[],
  where?: string,
  id = 'id',
): AutoMockerError {
  const method = root && unrecordedMethodOf(mockSet, root.value);
  const reason =
    method === undefined
      ? 'it got no mock or spy, so nothing records them'
      : `${pathTo(name, method)} is no mock function or spy, so nothing records its calls`;
  return problem('NOT_A_MOCK', {
    what: `Cannot list the calls of ${name}: ${reason}.`,
    where,
    fix: `Call getMock(${id}) or getSpy(${id}) before the first read of classUnderTest, or give it a mock function for each method.`,
  });
}
