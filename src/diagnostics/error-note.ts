import type { ClassReader } from '../inversify/metadata.js';
import { mockOf, showCall, type Call } from '../mocks/mock-state.js';
import { classOf, isValue } from '../model/binding.js';
import { bounded } from '../model/bounds.js';
import { constructorParametersOf } from '../parser/class-source.js';
import { AutoMockerError, indent } from '../model/error.js';
import { nameOf, type Class } from '../model/identifier.js';
import { defineMembers } from '../model/patch.js';
import { pathOf, type Step } from '../model/request.js';
import { nameWithSlot } from '../model/slot.js';
import { isObject } from '../model/values.js';
import type { AnsweredRequest, RequestLog } from '../resolution/request-log.js';
import { isMockedOptional, readsUndefined, wiringHints, type HintContext } from './hints.js';

/** Begins each note that we add to an error. */
export const TAG = '[inversify-automocker]';
const MARKER = `\n\n${TAG} `;
const QUOTED_MEMBERS = 8;

export interface Circumstances {
  /** The mockSet's count of unstubbed calls when the work began. */
  readonly since: number;
  /** The step whose code threw. */
  readonly step?: Step | undefined;
  readonly isDependency?: boolean | undefined;
  readonly mayBeCaught?: boolean | undefined;
  /** The class whose method threw, if it was not a step's. */
  readonly type?: Class | undefined;
}

/** Adds to an error of the user's code where it came from, what preceded it, and the way out. */
export function addNote(context: HintContext, error: unknown, circumstances: Circumstances): void {
  const { mockSet, adapter, log } = context;
  const { since, step, isDependency, type = step && classOf(step.binding) } = circumstances;
  if (!circumstances.mayBeCaught) mockSet.unseenErrors.delete(error);
  if (!isObject(error) || !('message' in error) || typeof error.message !== 'string') return;
  if (error instanceof AutoMockerError && error.code !== 'UNSTUBBED_CALL') return;
  const message = withoutNote(error.message);
  const isTypeError = 'name' in error && error.name === 'TypeError';
  const received = step ? requestsMadeBy(step, log) : [];
  const optionals = isDependency || isTypeError ? received.filter(isMockedOptional) : [];
  // If a mocked optional is the likely cause, calls on other mocks would only mislead.
  const calls = mockSet
    .unstubbedSince(since)
    .filter((call) => optionals.length === 0 || received.some((each) => isMadeOn(each, call)));
  const [quoted] = step ? mockSet.quotedIn(message) : [];
  const passInstead =
    !isDependency && readsUndefined(message) && step && passUnmanaged(step, adapter.classes);
  const hints = [
    ...optionals.map(omitInstead),
    ...wiringHints(context, message, type && [type]),
    ...(passInstead ? [passInstead] : []),
  ];
  const followsCalls = calls.length > 0 && isTypeError;
  if (!isDependency && !followsCalls && !quoted && hints.length === 0) return;

  const parts: string[] = [];
  const waysOut = [...hints];
  if (step) parts.push('Thrown while building:', indent([pathOf(step.request, step.binding)]));
  if (step && isDependency) waysOut.push(mockInstead(step));
  if (calls.length > 0) {
    const result = mockSet.mode === 'loose' ? 'undefined' : 'a mock';
    parts.push(`These calls had no stub, and returned ${result}:`, indent(calls.map(showCall)));
    const recursive = mockSet.mode === 'loose' ? ", or pass { mocks: 'recursive' }" : '';
    waysOut.push(`Stub the calls first, with getMock(…) or stub(…)${recursive}.`);
  }
  if (quoted) {
    const read = quoted.tree().filter(({ existingSpy }) => !existingSpy);
    const paths = read.slice(0, QUOTED_MEMBERS).map(({ path }) => path);
    parts.push('The message quotes a mock. The code took these mocks for data:', indent(paths));
    waysOut.push(
      `Give it data first, with stub(${quoted.path}, { … }) or inject(${quoted.path}, …).`,
    );
  }
  append(error, error.message, [...parts, waysOut.join('\n')].join('\n\n'));
}

function requestsMadeBy({ binding }: Step, log: RequestLog): AnsweredRequest[] {
  return log.all().filter(({ request }) => request.parent?.binding.id === binding.id);
}

function isMadeOn({ answer }: AnsweredRequest, { path }: Call): boolean {
  const mocks = answer.bindings
    ?.filter(isValue)
    .flatMap(({ value }) => mockOf(value)?.tree() ?? []);
  return mocks?.some((mock) => mock.path === path) ?? false;
}

function omitInstead({ request }: AnsweredRequest): string {
  return `${nameWithSlot(request.id, request)} is @optional() and unbound, so it got a mock. To leave it out, call omit(${nameOf(request.id)}) first, or pass { optional: 'omit' }.`;
}

function mockInstead({ request, binding }: Step): string {
  const type = classOf(binding);
  const name = nameOf(request.id);
  return `If ${nameOf(type ?? request.id)} is abstract, or this test is not about it, call getMock(${name}) first to mock it.`;
}

function passUnmanaged({ binding }: Step, classes: ClassReader): string | undefined {
  const type = classOf(binding);
  if (!type) return undefined;
  const parameters = constructorParametersOf(type);
  const index = classes
    .unmanaged(type)
    .find((each) => !binding.givenArguments?.has(each) && !parameters[each]?.hasDefault);
  if (index === undefined) return undefined;
  return `Parameter ${index} is @unmanaged(), so it was undefined. Pass it with create(${nameOf(type)}, { args: { ${index}: … } }).`;
}

/** One error object may be thrown many times, so an earlier note has to be removed. */
function withoutNote(message: string): string {
  return message.split(MARKER, 1).join('');
}

/** Runners print the stack, which holds a copy of the message. */
function append(error: object, current: string, note: string): void {
  const message = withoutNote(current) + MARKER + bounded(note);
  const stack: unknown = Reflect.get(error, 'stack');
  defineMembers(error, { message });
  if (typeof stack === 'string' && current)
    defineMembers(error, { stack: stack.replace(current, () => message) });
}
