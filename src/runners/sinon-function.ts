// The spies and stubs of Sinon, and the few of their internals that we rely on.
import { mockOf } from '../mocks/mock-state.js';
import type { FinishedCall, History } from '../mocks/runner.js';
import { defineMembers } from '../model/patch.js';
import type { Code } from '../model/values.js';

/** Where Sinon keeps what `returns`, `throws` and the like were told. */
export interface Behaviour {
  readonly stub: SinonFunction;
  /** The index of the callback. For `yields` it is -1, and for `yieldsRight` -2. */
  callArgAt?: number;
  /** The member that `yieldsTo` calls. */
  readonly callArgProp?: PropertyKey;
  invoke(self: unknown, args: ArrayLike<unknown>): unknown;
}

export interface SinonCall {
  readonly args: unknown[];
  yieldOn: Code;
  yieldToOn: Code;
}

/** What we use of a Sinon stub. The same shape serves for the result of `withArgs`. */
export interface SinonFunction extends Code {
  readonly args: unknown[][];
  readonly callIds: number[];
  /** In recent releases, the counter of the sandbox that made it. */
  readonly sinonContext?: object;
  readonly thisValues: unknown[];
  readonly returnValues: unknown[];
  readonly exceptions: unknown[];
  readonly errorsWithCallStack: unknown[];
  defaultBehavior: Behaviour | null;
  /** The behaviours of `onCall`, by the number of the call. A spy or a fake has none. */
  readonly behaviors: (Behaviour | undefined)[];
  /** The results of `withArgs`. */
  readonly fakes: readonly SinonFunction[];
  readonly matchingArguments?: readonly unknown[];
  readonly invoking?: boolean;
  readonly parent?: unknown;
  readonly wrappedMethod?: Code;
  /** A new stub that belongs to no sandbox, but numbers its calls along with this one's. */
  instantiateFake(): SinonFunction;
  /** Records a call, which `code` answers. */
  invoke(code: Code, self: unknown, args: unknown[]): unknown;
  matchingFakes(args: unknown[]): SinonFunction[];
  getCall(index: number): SinonCall | null;
  withArgs(...args: unknown[]): SinonFunction;
  onCall(index: number): Behaviour;
  callsFake(code: Code): unknown;
  resetHistory(): unknown;
  resetBehavior(): unknown;
}

/**
 * A stub with no behaviour for a call asks its parent. Unlike `callsFake`, that survives a reset,
 * and does not get in the way of `yields` or `resolvesArg`.
 */
export function parentThat(invoke: Behaviour['invoke']): object {
  return { behaviors: [], defaultBehavior: { invoke } };
}

export function historyOf({ args, callIds, sinonContext }: SinonFunction): History {
  return { args, places: callIds, counter: sinonContext };
}

export function record(
  fn: SinonFunction,
  { self, args, place, hasThrown, value }: FinishedCall,
): void {
  for (const each of [fn, ...fn.matchingFakes(args)]) {
    const callCount = each.args.push(args);
    each.callIds.push(place);
    each.thisValues.push(self);
    each.returnValues.push(hasThrown ? undefined : value);
    each.exceptions.push(hasThrown ? value : undefined);
    each.errorsWithCallStack.push(undefined);
    Object.assign(each, { callCount, called: true, notCalled: false });
    Object.assign(each, {
      calledOnce: callCount === 1,
      calledTwice: callCount === 2,
      calledThrice: callCount === 3,
      firstCall: each.getCall(0),
      secondCall: each.getCall(1),
      thirdCall: each.getCall(2),
      lastCall: each.getCall(callCount - 1),
    });
  }
}

export function callOr(fn: SinonFunction, self: unknown, args: unknown[], fallback: Code): unknown {
  // A spy has no stubs, and would run the class's code.
  if (!('behaviors' in fn) && (fn as SinonFunction).wrappedMethod)
    return (fn as SinonFunction).invoke(fallback, self, args);
  const { parent } = fn;
  defineMembers(fn, { parent: parentThat(fallback) });
  try {
    return Reflect.apply(fn, self, args);
  } finally {
    defineMembers(fn, { parent });
  }
}

/** Whether it is a mock, which may stand for an object, rather than a spy on a real function. */
export function isMadeUp(value: unknown): boolean {
  const mock = mockOf(value);
  return mock !== undefined && !mock.origin.original;
}

/** Sinon takes the first function for the callback, but most mocks stand for an object. */
export function likelyCallbacksFirst(args: readonly unknown[]): unknown[] {
  const rank = (value: unknown): number => Number(isMadeUp(value) && !mockOf(value)?.isFunction);
  return [...args].sort((one, other) => rank(one) - rank(other));
}
