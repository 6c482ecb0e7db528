// The calls of many mocks as one list. It is read from the runner, so it forgets what that forgets.
import type { Code } from '../model/values.js';
import { mockOf, pathTo, type MockOwner, type MockState } from './mock-state.js';
import { mockFunctionOf } from './mocked-class.js';

export interface ListedCall {
  path: string;
  args: unknown[];
}

/** An object that `getSpy` returned. */
export interface Spied {
  readonly name: string;
  /** The object whose members it has. That is itself, unless it is a wrapper. */
  readonly real: object;
  readonly spies: MockState[];
}

type Recorder = MockOwner & { readonly spied: ReadonlyMap<unknown, Spied> };

export function listCalls(set: Recorder, of: readonly unknown[]): ListedCall[] {
  return [...mockFunctionsIn(set, of)]
    .flatMap(([mockFunction, path]) => {
      const { args, places } = set.runner.historyOf(mockFunction);
      return args.map((each, index) => ({ path, args: each, place: places[index] as number }));
    })
    .filter(({ args }) => !set.housekeeping.has(args))
    .sort((one, other) => one.place - other.place)
    .map(({ path, args }) => ({ path, args: [...args] }));
}

/** Ours, and those that the test put among them, each with its path. */
function mockFunctionsIn(set: Recorder, values: readonly unknown[]): Map<Code, string> {
  const found = new Map<Code, string>();
  const look = (owner: object, path: string, key: PropertyKey): unknown => {
    const value: unknown = Reflect.getOwnPropertyDescriptor(owner, key)?.value;
    const mockFunction = mockFunctionOf({ set }, value);
    if (mockFunction) found.set(mockFunction, pathTo(path, key));
    return value;
  };
  const pending = new Set(values);
  for (const value of pending) {
    const spied = set.spied.get(value);
    if (spied) {
      for (const key of Reflect.ownKeys(spied.real)) look(spied.real, spied.name, key);
      for (const { proxy } of spied.spies) pending.add(proxy);
    }
    const root = mockOf(value);
    for (const { existingSpy, path, target, assigned = [] } of root?.set === set
      ? root.tree()
      : []) {
      if (existingSpy) found.set(existingSpy.mockFunction, path);
      for (const key of assigned) pending.add(look(target, path, key));
    }
  }
  return found;
}
