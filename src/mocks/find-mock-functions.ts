// Finds the mock functions in a value: ours, and the test's own at any depth. It runs no getter.
import { nameOf } from '../model/identifier.js';
import {
  isClass,
  isObject,
  isPlainObject,
  membersOf,
  ownValue,
  type Code,
} from '../model/values.js';
import { mockOf, pathTo, type MockOwner, type MockState } from './mock-state.js';
import { isMockFunction } from './runner.js';

/** An object that `getSpy` returned. */
export interface SpiesOnObject {
  readonly name: string;
  /** The object whose members it has. That is itself, unless it is a wrapper. */
  readonly real: object;
  readonly spies: MockState[];
}

export type SearchContext = MockOwner & { readonly spied: ReadonlyMap<object, SpiesOnObject> };

/** A value to search, and the name from which the paths in it start. */
export interface Root {
  readonly value: object;
  readonly name: string;
  /** Only such an object's own methods count. What it holds is its state, and its dependencies. */
  readonly isConstructed?: boolean | undefined;
}

/** Where a mock function belongs. A test may hold the mocks of several automockers. */
export interface Location {
  readonly set: MockOwner;
  readonly path: string;
}

interface Visit extends Root {
  /** Whether a real object holds it. Other dependencies are not part of such an object. */
  readonly isInRealObject?: boolean;
}

/** The search is breadth first, so a function that is found twice gets its shortest path. */
export function findMockFunctions(
  context: SearchContext,
  roots: readonly Root[],
  dependencies: readonly Root[] = [],
): Map<Code, Location> {
  const dependencyValues = new Set(dependencies.map(({ value }) => value));
  const found = new Map<Code, Location>();
  const ours = new Set<MockState>();
  const visits = new Map<object, Visit>();
  const add = (visit: Visit): unknown => visits.has(visit.value) || visits.set(visit.value, visit);

  function searchMock(root: MockState): void {
    for (const mock of root.tree()) {
      ours.add(mock);
      for (const key of mock.assigned ?? []) {
        const value = ownValue(mock.target, key);
        if (isObject(value)) add({ value, name: pathTo(mock.path, key) });
      }
    }
  }

  function searchObject({ value, name, isConstructed, isInRealObject }: Visit): void {
    const spied = context.spied.get(value);
    for (const { proxy, path } of spied?.spies ?? []) add({ value: proxy, name: path });
    if (isMockFunction(value, context.runner)) found.set(value, { set: context, path: name });
    const isReal = isInRealObject === true || spied !== undefined || !isData(context, value);
    for (const [path, member] of childrenOf(context, spied?.real ?? value, name)) {
      if (isReal && (mockOf(member) || dependencyValues.has(member))) continue;
      if (isConstructed && !isMockFunction(member, context.runner)) continue;
      add({ value: member, name: path, isInRealObject: isReal });
    }
  }

  roots.forEach(add);
  for (const visit of visits.values()) {
    try {
      const mock = mockOf(visit.value);
      if (mock) searchMock(mock);
      else searchObject(visit);
    } catch {
      // A proxy may refuse to be inspected.
    }
  }
  // A spy has recorded the calls that it passed on to a mock function.
  for (const { origin } of ours) if (origin.original) found.delete(origin.original);
  for (const mock of ours) if (mock.existingSpy) found.set(mock.existingSpy.mockFunction, mock);
  return found;
}

/** The name of a method whose calls nothing records, if the object has one. */
export function unrecordedMethodOf({ runner }: MockOwner, value: object): PropertyKey | undefined {
  const isPlain = (member: unknown): boolean =>
    typeof member === 'function' && !isMockFunction(member, runner) && !isClass(member);
  if (typeof value === 'function' || Array.isArray(value)) return undefined;
  return [...membersOf(value)].find(([, member]) => isPlain(member.value))?.[0];
}

/** Whether it only groups its members, as an object literal does. */
function isData({ runner }: MockOwner, value: object): boolean {
  const isCollection = Array.isArray(value) || value instanceof Map || value instanceof Set;
  return isCollection || isPlainObject(value) || isMockFunction(value, runner);
}

/** The objects and functions that `value` holds, each with its path. */
function* childrenOf(
  { runner }: MockOwner,
  value: object,
  path: string,
): Generator<[string, object]> {
  if (ArrayBuffer.isView(value)) return;
  if (Array.isArray(value) || value instanceof Map || value instanceof Set) {
    for (const [key, item] of entriesOf(value))
      if (isObject(item)) yield [`${path}[${nameOf(key)}]`, item];
    return;
  }
  const isFunction = typeof value === 'function';
  for (const [key, { value: member, enumerable }] of membersOf(value)) {
    if (!isObject(member)) continue;
    // Libraries keep their state under symbols, and a mock function keeps its calls in its members.
    if (typeof key === 'symbol' && typeof member !== 'function') continue;
    if (isFunction && (!enumerable || runner.mayBelongToSpy(String(key)))) continue;
    yield [pathTo(path, key), member];
  }
}

/** A subclass may have overridden the methods, so this does not call them. */
function entriesOf(collection: object): Iterable<[unknown, unknown]> {
  if (collection instanceof Map) return Map.prototype.entries.call(collection);
  if (collection instanceof Set) return [...Set.prototype.values.call(collection)].entries();
  return Object.keys(collection).map((key) => [key, ownValue(collection, key)]);
}
