import type { ClassReader } from '../inversify/metadata.js';
import type { MockSet } from '../mocks/mock-set.js';
import { showCall } from '../mocks/mock-state.js';
import { classOf } from '../model/binding.js';
import { constructorParametersOf } from '../model/class-source.js';
import { AutoMockerError, indent } from '../model/error.js';
import { nameOf } from '../model/identifier.js';
import { pathOf, type Step } from '../model/request.js';
import { isObject } from '../model/values.js';

const MARKER = '\n\n[inversify-automocker] ';
const LISTED_MEMBERS = 8;
const READS_UNDEFINED = /^Cannot (read|set|destructure) propert.* undefined/;

export interface Circumstances {
  readonly mockSet: MockSet;
  /** The mockSet's count of unstubbed calls when the work began. */
  readonly since: number;
  /** The step whose code threw. */
  readonly step?: Step | undefined;
  readonly isDependency?: boolean | undefined;
  readonly classes?: ClassReader;
}

/** Adds to an error of the user's code where it came from, what preceded it, and the way out. */
export function addNote(error: unknown, circumstances: Circumstances): void {
  const { mockSet, since, step, isDependency, classes } = circumstances;
  mockSet.unseenErrors.delete(error);
  if (!isObject(error) || !('message' in error) || typeof error.message !== 'string') return;
  if (error instanceof AutoMockerError && error.code !== 'UNSTUBBED_CALL') return;
  const calls = mockSet.unstubbedSince(since);
  const followsCalls = calls.length > 0 && 'name' in error && error.name === 'TypeError';
  const [quoted] = step ? mockSet.quotedIn(withoutNote(error.message)) : [];
  const readsUndefined = !isDependency && READS_UNDEFINED.test(error.message);
  const passInstead = readsUndefined && step && classes && passUnmanaged(step, classes);
  if (!isDependency && !followsCalls && !quoted && !passInstead) return;

  const parts: string[] = [];
  const waysOut: string[] = [];
  if (step) parts.push('Thrown while building:', indent([pathOf(step.request, step.binding)]));
  if (step && isDependency) waysOut.push(mockInstead(step));
  if (passInstead) waysOut.push(passInstead);
  if (calls.length > 0) {
    const result = mockSet.mode === 'loose' ? 'undefined' : 'a mock';
    parts.push(`These calls had no stub, and returned ${result}:`, indent(calls.map(showCall)));
    const recursive = mockSet.mode === 'loose' ? ", or pass { mocks: 'recursive' }" : '';
    waysOut.push(`Stub the calls first, with getMock(…) or stub(…)${recursive}.`);
  }
  if (quoted) {
    const read = quoted.tree().filter(({ existingSpy }) => !existingSpy);
    const paths = read.slice(0, LISTED_MEMBERS).map(({ path }) => path);
    parts.push('The message quotes a mock. The code took these mocks for data:', indent(paths));
    waysOut.push(
      `Give it data first, with stub(${quoted.path}, { … }) or inject(${quoted.path}, …).`,
    );
  }
  append(error, error.message, [...parts, waysOut.join('\n')].join('\n\n'));
}

function mockInstead({ request, binding }: Step): string {
  const type = classOf(binding);
  const name = nameOf(request.id);
  return `If ${nameOf(type ?? request.id)} is abstract, or beside the point of this test, call getMock(${name}) first to mock it.`;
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

/** One error object may be thrown many times. */
function withoutNote(message: string): string {
  return message.split(MARKER, 1).join('');
}

/** Runners print the stack, which holds a copy of the message. */
function append(error: object, current: string, note: string): void {
  const message = withoutNote(current) + MARKER + note;
  const stack: unknown = Reflect.get(error, 'stack');
  const write = (key: string, value: string): boolean =>
    Reflect.defineProperty(error, key, { value, writable: true, configurable: true });
  write('message', message);
  if (typeof stack === 'string' && current)
    write(
      'stack',
      stack.replace(current, () => message),
    );
}
