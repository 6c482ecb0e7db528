// The value of `useFactory`.
import type { Value } from '../model/binding.js';
import type { Target } from '../model/slot.js';
import { isPromise } from '../model/values.js';
import { AsyncScope } from '../platform/async-scope.js';
import { factoryNeedsItself } from './error-messages.js';

/** Those whose promises have not settled. One automocker's factory may wait for another's. */
const pending = new Set<ComputedValue>();

/** Runs its function on first read and keeps the result, unless that is an error or a rejection. */
export class ComputedValue implements Value {
  readonly type = 'Value';
  #result: { value: unknown } | undefined;
  #isComputing = false;
  readonly #scope = new AsyncScope();
  /** The pending values that its function has asked for. */
  readonly #waitsFor = new Set<ComputedValue>();

  constructor(
    private readonly target: Target,
    private readonly compute: () => unknown,
  ) {}

  get isUncomputed(): boolean {
    return !this.#result;
  }

  get value(): unknown {
    if (this.#isComputing) throw factoryNeedsItself(this.target);
    const { value } = (this.#result ??= { value: this.#run() });
    if (pending.has(this)) this.#noteWaiting();
    return value;
  }

  forget(): void {
    this.#result = undefined;
  }

  #run(): unknown {
    let result: unknown;
    this.#isComputing = true;
    try {
      return (result = this.#scope.run(this.compute));
    } finally {
      this.#isComputing = false;
      if (isPromise(result)) this.#follow(result);
      else this.#scope.close();
    }
  }

  #follow(promise: Promise<unknown>): void {
    const settle = (): void => {
      pending.delete(this);
      this.#waitsFor.clear();
      this.#scope.close();
    };
    pending.add(this);
    promise.then(settle, () => (settle(), (this.#result = undefined)));
  }

  /** A function that waits for its own result, even by way of others, would wait for ever. */
  #noteWaiting(): void {
    const needed = new Set<ComputedValue>([this]);
    for (const each of needed) for (const next of each.#waitsFor) needed.add(next);
    for (const asker of [...pending].filter((each) => each.#scope.isInside)) {
      if (needed.has(asker)) throw factoryNeedsItself(asker.target);
      asker.#waitsFor.add(this);
    }
  }
}
