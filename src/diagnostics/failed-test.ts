// What the report of a failed test gains: the calls that no stub answered, the members that nothing
// set, and the way out.
import type { MockSet } from '../mocks/mock-set.js';
import { showCall, type UnstubbedCall } from '../mocks/mock-state.js';
import type { Runner } from '../mocks/runner.js';
import { bounded, firstOf } from '../model/bounds.js';
import { indent } from '../model/error.js';
import { defineMembers } from '../model/patch.js';
import { nameWithSlot } from '../model/slot.js';
import { isObject } from '../model/values.js';
import type { RequestLog } from '../resolution/request-log.js';
import { TAG } from './error-note.js';
import { isMockedOptional, setUpHints, wiringHints, type HintContext } from './hints.js';
import { describeLateValues, SET_IT_EARLIER } from './late-values.js';
import { describeUnseen } from './unseen-errors.js';

const LISTED_CALLS = 8;
const LISTED_MEMBERS = 12;
/** Matches what follows the message in a stack: any earlier note of ours, and then the frames. */
const AFTER_MESSAGE = /(?:\n\n\[inversify-automocker\] [^]*?)?((?:\n +at .*)*)$/;

/** The note that an error has, and its message before that. Each fixture of a test adds to it. */
const notes = new WeakMap<object, { test: unknown; message: string; parts: string[] }>();

export function noteFailedTest(context: HintContext, error: unknown, test: unknown): void {
  const { mockSet } = context;
  if (!isObject(error)) return;
  const earlier = notes.get(error)?.test === test ? notes.get(error) : undefined;
  const { name, stack } = error as Partial<Error>;
  const message = earlier?.message ?? (error as Partial<Error>).message;
  if (typeof message !== 'string' || typeof stack !== 'string') return;
  // Our own errors, and those that have a note, say what happened already.
  if (name === 'AutoMockerError' || message.includes(TAG)) return;
  // On Vitest we get a plain copy of the error, and elsewhere the error itself.
  const isLive = Object.prototype.toString.call(error) === '[object Error]';
  // The runner prints the object after all tests have run, so a note must be true of each of them.
  const isShared = isLive && stack.includes(TAG) && !earlier;
  const parts = isShared
    ? ['Several tests failed with this one error object, so their calls are not listed.']
    : [
        ...(earlier?.parts ?? []),
        ...aboutUnseenErrors(mockSet),
        ...aboutCalls(mockSet),
        ...aboutUnsetMembers(mockSet),
        ...aboutLateValues(mockSet, context.log),
        ...aboutOptionals(context.log),
        ...wiringHints(context, message),
        ...setUpHints(context),
      ];
  if (parts.length === 0) return;
  if (!isShared) notes.set(error, { test, message, parts });
  const note = `\n\n${bounded(`${TAG} ${parts.join('\n\n')}`)}\n`;
  // Runners print the stack. The message stays as it is, for other tests may share the error.
  const noted = stack.replace(AFTER_MESSAGE, (_all, frames: string) => note + frames);
  defineMembers(error, { stack: noted });
  // Vitest prints the message, of a plain copy that it has made.
  if (!isLive) Reflect.set(error, 'message', message + note);
}

/** Nothing, if there are no lines to list. */
function section(heading: string, lines: readonly string[], ...advice: string[]): string[] {
  return lines.length > 0 ? [heading, indent(lines), ...advice] : [];
}

function aboutUnseenErrors(mockSet: MockSet): string[] {
  const texts = describeUnseen(mockSet, [...mockSet.unseenErrors]).map(({ text }) => text);
  const heading = 'These errors came before the failure, and may have caused it:';
  return section(heading, firstOf(texts, LISTED_CALLS));
}

function aboutCalls({ recentUnstubbed, runner }: MockSet): string[] {
  // A logger in a loop must not crowd out the rest, so each member is listed with its last call.
  const calls = recentUnstubbed.filter(
    (call) => recentUnstubbed.findLast(({ path }) => path === call.path) === call,
  );
  const latest = (wasReset: boolean): UnstubbedCall[] =>
    calls.filter((call) => call.wasReset === wasReset).slice(-LISTED_CALLS);
  return [...aboutResetStubs(latest(true)), ...aboutMissingStubs(latest(false), runner)];
}

function aboutResetStubs(calls: UnstubbedCall[]): string[] {
  return section(
    'Each of these members had a stub, but the stub was reset before the call:',
    calls.map(showAnswer),
    'Stub after the reset. If a beforeEach hook resets mocks, put it above setupAutoMocker, or remove it: each test gets new mocks anyway.',
  );
}

function aboutMissingStubs(calls: UnstubbedCall[], runner: Runner): string[] {
  const recursive = calls.some(({ mode }) => mode === 'loose')
    ? " To have such calls return mocks, pass { mocks: 'recursive' }, or call useMock(id, 'recursive') for one dependency."
    : '';
  return section(
    'Before this test failed, these calls had no stub (the latest is last):',
    calls.map(showAnswer),
    `If the code needs one of those results, stub that call with ${runner.words.returns}(…) on the mock from getMock(…).${recursive}`,
  );
}

function aboutUnsetMembers(mockSet: MockSet): string[] {
  const paths = mockSet.unsetMembers().map(({ path }) => path);
  const earlier = paths.length - LISTED_MEMBERS;
  return section(
    'These members were read, but never set or called. Each gave a mock, which is truthy (the latest is last):',
    [...(earlier > 0 ? [`… and ${earlier} before these`] : []), ...paths.slice(-LISTED_MEMBERS)],
    'If the code needs a value there, give it one with stub(id, { member: value }).',
  );
}

function aboutLateValues(mockSet: MockSet, log: RequestLog): string[] {
  const texts = describeLateValues(mockSet.all(), log);
  return section('These values came too late:', firstOf(texts, LISTED_CALLS), SET_IT_EARLIER);
}

function aboutOptionals(log: RequestLog): string[] {
  const mocked = log.all().filter(isMockedOptional);
  const names = new Set(mocked.map(({ request }) => nameWithSlot(request.id, request)));
  if (names.size === 0) return [];
  return [
    `These @optional() dependencies are unbound, so they got mocks: ${firstOf([...names], LISTED_CALLS).join(', ')}. If the code expects one to be absent, call omit(id), or pass { optional: 'omit' }.`,
  ];
}

function showAnswer(call: UnstubbedCall): string {
  return `${showCall(call)} returned ${call.mode === 'loose' ? 'undefined' : 'a mock'}`;
}
