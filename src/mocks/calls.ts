// The calls of many mock functions as one list. The runner keeps the calls, so a call that it has
// cleared is not listed.
import { problem } from '../model/error.js';
import type { RecordedCall } from '../model/options.js';
import type { Code } from '../model/values.js';
import type { Location } from './find-mock-functions.js';

export function listCalls(mockFunctions: ReadonlyMap<Code, Location>): RecordedCall[] {
  const calls = [...mockFunctions].flatMap(([mockFunction, { set, path }]) => {
    const { args, places, counter } = set.runner.historyOf(mockFunction);
    return args
      .map((each, index) => ({ path, args: each, place: places[index] as number, counter }))
      .filter((call) => !set.unlistedCalls.has(call.args));
  });
  const apart = calls.find(({ counter }) => counter !== calls[0]?.counter);
  if (apart) {
    throw problem('INVALID_ARGUMENT', {
      what: `Cannot put the calls of ${calls[0]?.path} and ${apart.path} in order: they belong to different Sinon sandboxes, and each sandbox numbers its own calls.`,
      fix: 'Make your stubs with sinon.stub(), or list one dependency at a time with calls(id).',
    });
  }
  return calls
    .sort((one, other) => one.place - other.place)
    .map(({ path, args }) => ({ path, args: [...args] }));
}

/** Keeps the calls so far out of later lists, and leaves the mock functions as they are. */
export function unlistCalls(mockFunctions: ReadonlyMap<Code, Location>): void {
  for (const [mockFunction, { set }] of mockFunctions) {
    for (const args of set.runner.historyOf(mockFunction).args) set.unlistedCalls.add(args);
  }
}
