// The mock functions of Jest and Vitest, which have one API.
import { currentSite } from '../mocks/call-stack.js';
import type { FinishedCall, History } from '../mocks/runner.js';
import type { Code } from '../model/values.js';
import type { Stub } from './stub-group.js';

interface CallResult {
  type: string;
  value: unknown;
}

/** What we use of the result of `jest.fn()` or `vi.fn()`. */
export interface MockFunction extends Code {
  readonly mock: {
    readonly calls: unknown[][];
    readonly contexts?: unknown[];
    readonly instances: unknown[];
    readonly invocationCallOrder: number[];
    readonly results: CallResult[];
    /** Only Vitest has them. */
    readonly settledResults?: CallResult[];
  };
  getMockImplementation(): Code | undefined;
  mockImplementation(code?: Code): unknown;
  mockImplementationOnce(code?: Code): unknown;
  withImplementation(code: Code, callback: () => unknown): unknown;
  mockName(name: string): unknown;
  mockClear(): unknown;
  mockReset(): unknown;
  /** Only recent releases of Jest have it. */
  whenCalledWith?: ((...args: unknown[]) => MockFunction) | undefined;
  /** We add this one. */
  calledWith?: (...args: unknown[]) => unknown;
  /** Before version 4, Vitest keeps a mock function's state here. */
  readonly [TINYSPY]?: { readonly results: unknown[]; readonly resolves?: unknown[] };
}

export const TINYSPY = Symbol.for('tinyspy:spy');

/** What a matcher is told of the runner's equality. */
interface MatcherContext {
  equals(actual: unknown, expected: unknown, testers: unknown[]): boolean;
  readonly customTesters?: unknown[];
  readonly utils: { readonly iterableEquality: unknown };
}

/** What we use of Jest or Vitest. */
export interface MockLibrary {
  readonly fn: () => MockFunction;
  readonly spyOn: (object: object, key: string) => unknown;
  readonly expect: { anything(): { getMatcherContext(): MatcherContext } };
  /** Whether the history of a `new` has the object that it gave, rather than the stub's result. */
  readonly recordsWhatNewGives?: boolean;
}

/** Our method, the shorthand that called it, and the test. Each frame costs time. */
const FRAMES_THROUGH_A_SHORTHAND = 3;

const doNothing: Code = () => undefined;

/**
 * Hands every stub that the test gives to `fn` to `take` instead. `mockReturnValue` and all the
 * other shorthands go through these two methods, and so return `chained` too.
 */
export function divertStubs(fn: MockFunction, chained: object, take: (stub: Stub) => void): void {
  const taking =
    (isOnce: boolean) =>
    (code = doNothing): object => {
      take({ code, isOnce, site: currentSite(FRAMES_THROUGH_A_SHORTHAND) });
      return chained;
    };
  fn.mockImplementation = taking(false);
  fn.mockImplementationOnce = taking(true);
}

/** Whether `toHaveBeenCalledWith` would take them as equal. */
export function matches({ expect }: MockLibrary, actual: unknown, expected: unknown): boolean {
  if (Object.is(actual, expected)) return true;
  // This way to the runner's equality neither counts as an assertion nor adds a matcher.
  const { equals, customTesters = [], utils } = expect.anything().getMatcherContext();
  return equals(actual, expected, [...customTesters, utils.iterableEquality]);
}

export function historyOf({ mock }: MockFunction): History {
  return { args: mock.calls, places: mock.invocationCallOrder };
}

export function record(
  fn: MockFunction,
  { self, args, place, hasThrown, value }: FinishedCall,
): void {
  const { mock } = fn;
  mock.calls.push(args);
  mock.contexts?.push(self);
  mock.instances.push(self);
  mock.invocationCallOrder.push(place);
  mock.results.push({ type: hasThrown ? 'throw' : 'return', value });
  fn[TINYSPY]?.results.push([hasThrown ? 'error' : 'ok', value]);
  if (!mock.settledResults) return;
  const settled = { type: hasThrown ? 'rejected' : 'fulfilled', value };
  mock.settledResults.push(settled);
  if (!(value instanceof Promise)) return;
  Object.assign(settled, { type: 'incomplete', value: undefined });
  const settle = (isFulfilled: boolean) => (value: unknown) => {
    Object.assign(settled, { type: isFulfilled ? 'fulfilled' : 'rejected', value });
    fn[TINYSPY]?.resolves?.push([isFulfilled ? 'ok' : 'error', value]);
  };
  value.then(settle(true), settle(false));
}

/** What Jest's `spyOn` installs, which would run the class's code. */
const CALLS_THE_ORIGINAL = /^function \(\) {\s*return original\.apply\(this, arguments\);\s*}$/;
/** What `vi.mock` installs before Vitest 4. */
const DOES_NOTHING = /if \(this instanceof newContainer\[property\]\)/;

export function callOr(fn: MockFunction, self: unknown, args: unknown[], fallback: Code): unknown {
  const code = fn.getMockImplementation();
  const isStub = code && ![CALLS_THE_ORIGINAL, DOES_NOTHING].some((own) => own.test(String(code)));
  if (isStub) return Reflect.apply(fn, self, args);
  // A pending `Once` stub, which `getMockImplementation` does not show, still answers first.
  fn.mockImplementation(fallback);
  try {
    return Reflect.apply(fn, self, args);
  } finally {
    fn.mockImplementation(code);
  }
}
