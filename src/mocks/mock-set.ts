import { problem, type AutoMockerError } from '../model/error.js';
import type { MockMode } from '../model/options.js';
import { callersOf, startStackAt } from './call-stack.js';
import type { Root, SpiesOnObject } from './find-mock-functions.js';
import { compareWithStubs } from './mismatch.js';
import {
  showCall,
  type MockOwner,
  type MockState,
  type Origin,
  type Phase,
  type UnstubbedCall,
} from './mock-state.js';
import { Mock } from './mock.js';
import { Traps } from './proxy.js';
import type { Runner, Spy } from './runner.js';

const REMEMBERED_CALLS = 100;
const CALLS_IN_A_NOTE = 5;

/** The mocks of one automocker, and the record of their unstubbed calls. */
export class MockSet implements MockOwner {
  readonly #roots: Mock[] = [];
  readonly unseenErrors = new Set<unknown>();
  /** For each error of a strict mock: the member that was called, and how the call missed its stubs. */
  readonly refusals = new WeakMap<object, { path: string; comparison: string[] }>();
  /** What `getSpy` returned, with the name of each and the spies on it. */
  readonly spied = new Map<object, SpiesOnObject>();
  readonly unlistedCalls = new WeakSet<readonly unknown[]>();
  latestCalled: Spy | undefined;
  readCount = 0;
  phase: Phase = { isExcused: false };
  unstubbedCount = 0;
  readonly recentUnstubbed: UnstubbedCall[] = [];

  constructor(
    readonly mode: MockMode,
    readonly runner: Runner,
    readonly isBuilding: () => boolean,
  ) {}

  create(path: string, origin?: Origin): MockState {
    const mock = new Mock(this, path, origin);
    this.#roots.push(mock);
    return mock;
  }

  /** Every mock, with its members and results. */
  all(): MockState[] {
    return this.#roots.flatMap((root) => root.tree());
  }

  /** Keeps `verify` from reporting any stub, value or spy that was made until now. */
  excuseSetUpSoFar(): void {
    this.phase.isExcused = true;
    this.phase = { isExcused: false };
    for (const mock of this.all()) {
      mock.existingSpy?.excuseStubs();
      mock.lateValues?.excuse();
    }
  }

  /** Every mock and spied object that this set has made. */
  roots(): Root[] {
    const values = [...this.#roots.map(({ proxy }) => proxy), ...this.spied.keys()];
    return values.map((value) => this.rootOf(value));
  }

  /** `value` is a mock or a spied object. */
  rootOf(value: object): Root {
    return { value, name: this.spied.get(value)?.name ?? '', isConstructed: true };
  }

  /** The members that were read, but never set, called or read further into. The latest is last. */
  unsetMembers(): MockState[] {
    const isProbe = ({ origin: { key, parent } }: MockState): boolean =>
      parent !== undefined && (this.runner.isProbe(parent, key) || isProbe(parent));
    const isUnset = (mock: MockState): boolean =>
      !mock.existingSpy &&
      !mock.assigned?.size &&
      !mock.origin.parent?.assigned?.has(mock.origin.key as PropertyKey);
    const read = this.all().filter((mock) => mock.readAt > 0 && !isProbe(mock));
    const onTheWay = new Set(read.map(({ origin }) => origin.parent));
    return read
      .filter((mock) => !onTheWay.has(mock) && isUnset(mock))
      .sort((one, other) => one.readAt - other.readAt);
  }

  noteUnstubbed(call: UnstubbedCall): void {
    this.unstubbedCount++;
    if (this.recentUnstubbed.push(call) > REMEMBERED_CALLS) this.recentUnstubbed.shift();
  }

  /** The latest of the unstubbed calls made since `unstubbedCount` was `count`. */
  unstubbedSince(count: number): UnstubbedCall[] {
    const length = Math.min(this.unstubbedCount - count, CALLS_IN_A_NOTE);
    return this.recentUnstubbed.slice(this.recentUnstubbed.length - length);
  }

  /** The mocks that `text` quotes, or whose members it quotes. */
  quotedIn(text: string): MockState[] {
    const isQuoted = ({ wasPrinted, path }: Mock): boolean => wasPrinted && text.includes(path);
    return this.#roots.filter((root) => root.tree().some(isQuoted));
  }

  refuse(call: UnstubbedCall, spy: Spy): AutoMockerError {
    const { words, explainOwnCall } = this.runner;
    const callers = callersOf(Traps.prototype.apply, 3);
    const comparison = compareWithStubs(this.runner, call, spy.stubbedArguments());
    const error = problem(
      'UNSTUBBED_CALL',
      explainOwnCall?.(call.path, callers) ?? {
        what: `${showCall(call)} was called, but no stub answers it, and the mock is strict.${call.wasReset ? ' Its stub was reset before the call.' : ''}`,
        where: comparison,
        fix:
          comparison.length > 0
            ? `Correct the code or the arguments of ${words.withArgs}(…), or add a stub for this call.`
            : `Stub it before the call: ${call.path}.${words.returns}(…) on the mock from getMock(…). For certain arguments only, use ${words.withArgs}(…).`,
      },
    );
    this.refusals.set(error, { path: call.path, comparison });
    // Runners show the code at the top of the stack, which should be the call and not our own.
    if (callers.length > 0) startStackAt(error, Traps.prototype.apply);
    this.unseenErrors.add(error);
    return error;
  }

  reset(): void {
    for (const root of this.#roots) root.forget();
    this.unseenErrors.clear();
  }
}
