// Each runner's way to add a note to the report of a test or hook that times out.
import type { Runner } from '../mocks/runner.js';
import { firstOf } from '../model/bounds.js';
import { patch, restore } from '../model/patch.js';
import { nodeModule } from '../platform/node.js';
import { runningJestTest, type JestState } from './life-cycles/jest.js';

type NoteOnTimeout = Runner['noteOnTimeout'];

/** Jest has no hook for a failure. It pushes the timeout's text onto the test's list of errors. */
export function notingOnJest(getState: () => JestState): NoteOnTimeout {
  return (note) => {
    const errors = runningJestTest(getState())?.errors;
    if (!errors) return () => undefined;
    const earlier = Reflect.getOwnPropertyDescriptor(errors, 'push');
    const { push } = errors;
    const noting = (entry: unknown): number => {
      const [error, ...rest] = [entry].flat();
      const isTimeout = typeof error === 'string' && error.startsWith('Exceeded timeout');
      return push.call(errors, isTimeout ? [`${error}\n\n${note()}`, ...rest] : entry);
    };
    patch<Pick<unknown[], 'push'>>(errors, { push: noting });
    return () => restore(errors, 'push', earlier);
  };
}

interface Timeout {
  message: string;
  stack?: string | undefined;
}

function append(error: Timeout, note: string): void {
  const { message, stack } = error;
  error.message = `${message}\n\n${note}\n`;
  error.stack = stack?.replace(/^.*(\n(?! +at ).*)*/, () => `Error: ${error.message}`);
}

/** Vitest 1 passes the test's result, and later versions its context. */
type Failed = { errors?: Timeout[]; task?: { result?: { errors?: Timeout[] } } };

export function notingOnVitest(
  onTestFailed: (hook: (failed: Failed) => void) => void,
): NoteOnTimeout {
  return (note) => {
    let isWanted = true;
    const addNote = (failed: Failed): void => {
      const errors = (failed.task?.result ?? failed).errors;
      const error = errors?.find(({ message }) => / timed out in /.test(message));
      if (isWanted && error) append(error, note());
    };
    try {
      onTestFailed(addNote);
    } catch {
      // No test is running, as in an afterAll hook.
    }
    return () => void (isWanted = false);
  };
}

const NOTES_AT_EXIT = 5;
const pending = new Set<() => string>();

function printPending(): void {
  const notes = new Set([...pending].map((note) => note()));
  nodeModule('process')?.stderr.write(`${firstOf([...notes], NOTES_AT_EXIT).join('\n\n')}\n`);
}

function forget(note: () => string): void {
  pending.delete(note);
  if (pending.size === 0) nodeModule('process')?.off('exit', printPending);
}

/** Sinon runs no tests, so a note that no hook has taken is printed when the process exits. */
export const noteAtExit: NoteOnTimeout = (note) => {
  if (pending.size === 0) nodeModule('process')?.on('exit', printPending);
  pending.add(note);
  return () => forget(note);
};

/** Moves the latest such note into the error, if that is a timeout of Mocha's. */
export function noteOnMochaTimeout(error: unknown): void {
  const note = [...pending].at(-1);
  if (!note || (error as { code?: unknown } | undefined)?.code !== 'ERR_MOCHA_TIMEOUT') return;
  append(error as Timeout, note());
  forget(note);
}
