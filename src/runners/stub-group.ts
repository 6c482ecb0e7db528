import type { Site } from '../mocks/call-stack.js';
import type { UnusedStub } from '../mocks/runner.js';
import { isMatcher } from '../model/show.js';
import { isObject, type Code } from '../model/values.js';

export interface Stub {
  readonly code: Code;
  readonly isOnce: boolean;
  /** Where the test made it. */
  readonly site?: Site | undefined;
}

/** A later stub has a higher number. */
interface Numbered {
  readonly number: number;
  readonly code: Code;
  /** Only a stub that still waits for a call has one. */
  site: Site | undefined;
}

let stubsMade = 0;

/** The stubs chained on one `calledWith(…)`, or those made on the member itself. */
export class StubGroup {
  readonly #once: Numbered[] = [];
  #lasting: Numbered | undefined;

  /** Without `args`, the group takes any call. */
  constructor(readonly args?: readonly unknown[]) {}

  /** The number of the latest stub that can still answer, or 0 if none can. */
  get latest(): number {
    return Math.max(this.#lasting?.number ?? 0, this.#once.at(-1)?.number ?? 0);
  }

  get lastingCode(): Code | undefined {
    return this.#lasting?.code;
  }

  add({ code, isOnce, site }: Stub): void {
    const numbered = { number: ++stubsMade, code, site };
    if (isOnce) this.#once.push(numbered);
    else this.#lasting = numbered;
  }

  clear(): void {
    this.#once.length = 0;
    this.#lasting = undefined;
  }

  /** The code that answers the next call. As in the runner, each `Once` goes first, in order. */
  next(): Code | undefined {
    this.noteCall();
    return (this.#once.shift() ?? this.#lasting)?.code;
  }

  /** A lasting stub is a default, so any call counts as using it, even if another stub answers. */
  noteCall(): void {
    if (this.#lasting) this.#lasting.site = undefined;
  }

  unused(): UnusedStub[] {
    const { args } = this;
    const once = this.#once.map(({ site }) => ({ args, site, isOnce: true }));
    return [...once, { args, site: this.#lasting?.site }].filter(({ site }) => site);
  }

  excuse(): void {
    this.noteCall();
    for (const stub of this.#once) stub.site = undefined;
  }

  /**
   * Whether this lists an object that is identical to an argument, where `other` lists only an
   * equal one.
   */
  isCloserThan(other: StubGroup, actual: readonly unknown[]): boolean {
    const beats = (one: StubGroup, another: StubGroup): boolean =>
      actual.some((each, index) => {
        const rival = another.args?.[index];
        return one.args?.[index] === each && rival !== each && isObject(rival) && !isMatcher(rival);
      });
    return beats(this, other) && !beats(other, this);
  }
}
