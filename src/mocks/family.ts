import { problem, type AutoMockerError } from '../errors.js';
import { show } from '../text.js';
import type { Mock } from './mock.js';
import type { SpyFactory } from './spy.js';
import type { MockMode } from './types.js';

export interface Call {
  readonly path: string;
  readonly args: readonly unknown[];
}

const REMEMBERED_CALLS = 5;

export function showCall({ path, args }: Call): string {
  return `${path}(${args.map(show).join(', ')})`;
}

/** What the mocks of one automocker have in common. */
export class MockFamily {
  readonly roots: Mock[] = [];
  /** Errors that the code under test may have kept from the test. */
  readonly unseenErrors = new Set<unknown>();
  unstubbedCount = 0;
  readonly #unstubbed: Call[] = [];

  constructor(
    readonly mode: MockMode,
    /** Absent where no mock is ever handed out. */
    readonly createSpy?: SpyFactory,
  ) {}

  noteUnstubbed(call: Call): void {
    this.unstubbedCount++;
    if (this.#unstubbed.push(call) > REMEMBERED_CALLS) this.#unstubbed.shift();
  }

  /** The latest of the unstubbed calls made since `unstubbedCount` was `count`. */
  unstubbedSince(count: number): Call[] {
    return count === this.unstubbedCount ? [] : this.#unstubbed.slice(count - this.unstubbedCount);
  }

  /** The mocks that `text` quotes, or whose members it quotes. */
  quotedIn(text: string): Mock[] {
    const isQuoted = ({ wasPrinted, path }: Mock): boolean => wasPrinted && text.includes(path);
    return this.roots.filter((root) => root.tree().some(isQuoted));
  }

  refuse(call: Call): AutoMockerError {
    const error = problem('UNSTUBBED_CALL', {
      what: `${showCall(call)} was called, but no stub answers it, and mocks are strict.`,
      fix: `Stub it before the call: ${call.path}.mockReturnValue(…) on the mock from getMock(…). If it has a calledWith(…), compare the arguments.`,
    });
    this.unseenErrors.add(error);
    return error;
  }

  reset(): void {
    for (const root of this.roots) root.forget();
    this.unseenErrors.clear();
  }
}
