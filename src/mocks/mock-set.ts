import { problem, type AutoMockerError } from '../model/error.js';
import type { MockMode } from '../model/options.js';
import { showCall, type Call, type MockOwner, type MockState, type Origin } from './mock-state.js';
import { Mock } from './mock.js';
import type { Runner } from './runner.js';

const REMEMBERED_CALLS = 5;

/** The mocks of one automocker, and the record of their unstubbed calls. */
export class MockSet implements MockOwner {
  readonly #roots: Mock[] = [];
  readonly unseenErrors = new Set<unknown>();
  unstubbedCount = 0;
  readonly #unstubbed: Call[] = [];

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

  noteUnstubbed(call: Call): void {
    this.unstubbedCount++;
    if (this.#unstubbed.push(call) > REMEMBERED_CALLS) this.#unstubbed.shift();
  }

  /** The latest of the unstubbed calls made since `unstubbedCount` was `count`. */
  unstubbedSince(count: number): Call[] {
    return count === this.unstubbedCount ? [] : this.#unstubbed.slice(count - this.unstubbedCount);
  }

  /** The mocks that `text` quotes, or whose members it quotes. */
  quotedIn(text: string): MockState[] {
    const isQuoted = ({ wasPrinted, path }: Mock): boolean => wasPrinted && text.includes(path);
    return this.#roots.filter((root) => root.tree().some(isQuoted));
  }

  refuse(call: Call): AutoMockerError {
    const { returns, withArgs } = this.runner.words;
    const error = problem('UNSTUBBED_CALL', {
      what: `${showCall(call)} was called, but no stub answers it, and mocks are strict.`,
      fix: `Stub it before the call: ${call.path}.${returns}(…) on the mock from getMock(…). If it has a ${withArgs}(…), compare the arguments.`,
    });
    this.unseenErrors.add(error);
    return error;
  }

  reset(): void {
    for (const root of this.#roots) root.forget();
    this.unseenErrors.clear();
  }
}
