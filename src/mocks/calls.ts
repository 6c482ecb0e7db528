// The calls of many mocks as one list. It is read from the runner, so it forgets what that forgets.
import type { RecordedCall } from '../model/options.js';
import type { Code } from '../model/values.js';
import { mockOf, pathTo, type MockOwner, type MockState } from './mock-state.js';
import { mockFunctionOf } from './mocked-class.js';

/** An object that `getSpy` returned. */
export interface SpiesOnObject {
  readonly name: string;
  /** The object whose members it has. That is itself, unless it is a wrapper. */
  readonly real: object;
  readonly spies: MockState[];
}

type Recorder = MockOwner & { readonly spied: ReadonlyMap<unknown, SpiesOnObject> };

/** Where a mock function belongs. A test may hold the mocks of several automockers. */
interface Source {
  readonly set: MockOwner;
  readonly path: string;
}

export function listCalls(recorder: Recorder, of: readonly unknown[]): RecordedCall[] {
  return [...mockFunctionsIn(recorder, of)]
    .flatMap(([mockFunction, { set, path }]) => {
      const { args, places } = set.runner.historyOf(mockFunction);
      return args
        .map((each, index) => ({ path, args: each, place: places[index] as number }))
        .filter((call) => !set.housekeeping.has(call.args));
    })
    .sort((one, other) => one.place - other.place)
    .map(({ path, args }) => ({ path, args: [...args] }));
}

/** Ours, and those that the test put among them. */
function mockFunctionsIn(recorder: Recorder, values: readonly unknown[]): Map<Code, Source> {
  const found = new Map<Code, Source>();
  const look = (owner: object, key: PropertyKey, { set, path }: Source): unknown => {
    const value: unknown = Reflect.getOwnPropertyDescriptor(owner, key)?.value;
    const mockFunction = mockFunctionOf(set, value);
    if (mockFunction) found.set(mockFunction, { set, path: pathTo(path, key) });
    return value;
  };
  const pending = new Set(values);
  for (const value of pending) {
    const spied = recorder.spied.get(value);
    if (spied) {
      const source = { set: recorder, path: spied.name };
      for (const key of Reflect.ownKeys(spied.real)) look(spied.real, key, source);
      for (const { proxy } of spied.spies) pending.add(proxy);
    }
    for (const mock of mockOf(value)?.tree() ?? []) {
      if (mock.existingSpy) found.set(mock.existingSpy.mockFunction, mock);
      mock.assigned?.forEach((key) => pending.add(look(mock.target, key, mock)));
    }
  }
  return found;
}
