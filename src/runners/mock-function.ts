// The mock functions of Jest and Vitest, which have one API.
import { currentSite } from '../mocks/call-stack.js';
import type { Code } from '../model/values.js';
import type { GivenStub } from './stub-group.js';

/** What we use of the result of `jest.fn()` or `vi.fn()`. */
export interface MockFunction extends Code {
  readonly mock: object;
  getMockImplementation(): Code | undefined;
  mockImplementation(code?: Code): MockFunction;
  mockImplementationOnce(code?: Code): MockFunction;
  mockClear(): unknown;
  mockReset(): unknown;
  /** Only recent releases of Jest have it. */
  whenCalledWith?: ((...args: unknown[]) => MockFunction) | undefined;
  /** Ours. */
  calledWith?: (...args: unknown[]) => MockFunction;
}

/** What a matcher is told of the runner's equality. */
interface MatcherContext {
  equals(actual: unknown, expected: unknown, testers: unknown[]): boolean;
  readonly customTesters?: unknown[];
  readonly utils: { readonly iterableEquality: unknown };
}

/** What we use of Jest or Vitest. */
export interface MockLibrary {
  readonly fn: () => MockFunction;
  readonly expect: { anything(): { getMatcherContext(): MatcherContext } };
}

/** Our method, the shorthand that called it, and the test. Each frame costs time. */
const FRAMES_TO_THE_TEST = 3;

const doNothing: Code = () => undefined;

/**
 * Hands every stub that the test gives to `fn` to `take` instead. `mockReturnValue` and all the
 * other shorthands go through these two methods.
 */
export function divertStubs(fn: MockFunction, take: (stub: GivenStub) => void): void {
  const taking =
    (isOnce: boolean) =>
    (code = doNothing): MockFunction => {
      take({ code, isOnce, site: currentSite(FRAMES_TO_THE_TEST) });
      return fn;
    };
  fn.mockImplementation = taking(false);
  fn.mockImplementationOnce = taking(true);
}

/** Whether `toHaveBeenCalledWith` would take them as equal. Further arguments do not count. */
export function startsWith(
  { expect }: MockLibrary,
  actual: readonly unknown[],
  expected: readonly unknown[],
): boolean {
  return expected.every((each, index) => {
    if (Object.is(each, actual[index])) return true;
    // This way to the runner's equality neither counts as an assertion nor adds a matcher.
    const { equals, customTesters = [], utils } = expect.anything().getMatcherContext();
    return equals(actual[index], each, [...customTesters, utils.iterableEquality]);
  });
}
