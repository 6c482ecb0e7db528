// What `dispose` waits for, in case it never ends.
import type { Adapter } from '../inversify/adapter.js';
import type { MockSet } from '../mocks/mock-set.js';
import { showCall, type Call } from '../mocks/mock-state.js';
import { classOf, type Binding } from '../model/binding.js';
import { bounded } from '../model/bounds.js';
import { indent } from '../model/error.js';
import { nameOf } from '../model/identifier.js';
import type { TaskWatcher } from '../resolution/teardown.js';
import { TAG } from './error-note.js';

/** While a task of the teardown is pending, has the runner name it if the test times out. */
export function explainWaiting(adapter: Adapter, mockSet: MockSet): TaskWatcher {
  let task: { binding: Binding | undefined; since: number };
  let withdrawNote: (() => void) | undefined;
  return {
    beginTask(binding) {
      task = { binding, since: mockSet.unstubbedCount };
      withdrawNote = undefined;
    },
    beginWaiting() {
      withdrawNote = mockSet.runner.noteOnTimeout(() =>
        noteAbout(describeTask(adapter, task.binding), mockSet.unstubbedSince(task.since)),
      );
    },
    endTask: () => withdrawNote?.(),
  };
}

function noteAbout(task: string, calls: readonly Call[]): string {
  const waiting = `${TAG} dispose() is still waiting for ${task}.`;
  if (calls.length === 0) return bounded(waiting);
  return bounded(
    [
      `${waiting} Since that began, these calls had no stub:`,
      indent(calls.map(showCall)),
      'A mock never calls back or emits an event. Stub the call so that it does, as in stub(id, { close: (done) => done() }).',
    ].join('\n\n'),
  );
}

function describeTask({ classes }: Adapter, binding: Binding | undefined): string {
  if (!binding) return 'a callback that the test or a kit gave to onDispose';
  const type = classOf(binding);
  const name = nameOf(type ?? binding.serviceIdentifier);
  const methods = type ? classes.preDestroys(type).map((key) => `${name}.${nameOf(key)}()`) : [];
  return methods.length > 0
    ? `the @preDestroy method ${methods.join(' or ')}, or a deactivation handler of that class`
    : `the deactivation of ${name}`;
}
