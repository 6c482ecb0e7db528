import { problem, type AutoMockerError } from '../model/error.js';
import type { MockMode } from '../model/options.js';
import { callersOf } from './call-stack.js';
import {
  showCall,
  type Call,
  type MockOwner,
  type MockState,
  type Origin,
  type UnstubbedCall,
} from './mock-state.js';
import { Mock } from './mock.js';
import { Traps } from './proxy.js';
import type { Runner } from './runner.js';

const REMEMBERED_CALLS = 100;
const CALLS_IN_A_NOTE = 5;

/** The mocks of one automocker, and the record of their unstubbed calls. */
export class MockSet implements MockOwner {
  readonly #roots: Mock[] = [];
  readonly unseenErrors = new Set<unknown>();
  unstubbedCount = 0;
  readonly recentUnstubbed: UnstubbedCall[] = [];

  constructor(
    readonly mode: MockMode,
    readonly runner: Runner,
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

  refuse(call: Call): AutoMockerError {
    const { words, isTeardown } = this.runner;
    const callers = callersOf(Traps.prototype.apply, 3);
    const error = problem(
      'UNSTUBBED_CALL',
      isTeardown?.(callers)
        ? {
            what: `A hook returned the mock ${call.path}. Vitest runs a function that beforeEach or beforeAll returns as teardown, so it called the mock, which is strict.`,
            fix: 'Put braces around the body of the hook, so that it returns nothing: beforeEach(() => { … }).',
          }
        : {
            what: `${showCall(call)} was called, but no stub answers it, and the mock is strict.`,
            fix: `Stub it before the call: ${call.path}.${words.returns}(…) on the mock from getMock(…). If it has a ${words.withArgs}(…), compare the arguments.`,
          },
    );
    // Runners show the code at the top of the stack, which should be the call and not our own.
    if (callers.length > 0) Error.captureStackTrace(error, Traps.prototype.apply);
    this.unseenErrors.add(error);
    return error;
  }

  reset(): void {
    for (const root of this.#roots) root.forget();
    this.unseenErrors.clear();
  }
}
