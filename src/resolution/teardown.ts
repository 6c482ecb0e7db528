import type { Adapter } from '../inversify/adapter.js';
import { isThenable } from '../model/values.js';
import { AsyncScope } from '../platform/async-scope.js';

type Task = () => unknown;

/** Ends an automocker: its singletons, latest first, and then the callbacks, latest first. */
export class Teardown {
  isDone = false;
  readonly #callbacks: Task[] = [];
  readonly #first: Task[] = [];
  readonly #scope = new AsyncScope();
  #hasBegun = false;
  #running: Promise<void> | undefined;

  constructor(private readonly adapter: Adapter) {}

  add(callback: Task): void {
    this.#callbacks.push(callback);
  }

  /** Adds a callback that runs before any singleton is deactivated. */
  addFirst(callback: Task): void {
    this.#first.push(callback);
  }

  /** A second call waits for the first, unless the first may be waiting for its caller. */
  run(): Promise<void> {
    if (!this.#hasBegun) {
      this.#hasBegun = true;
      return (this.#running = this.#runAll());
    }
    const first = this.#scope.isInside === false ? this.#running : undefined;
    return first?.catch(() => undefined) ?? Promise.resolve();
  }

  async #runAll(): Promise<void> {
    const errors: unknown[] = [];
    for (const task of this.#tasks()) {
      try {
        const result = this.#scope.run(task);
        // Not awaiting needlessly lets a synchronous teardown finish before `dispose` returns.
        if (isThenable(result)) await result;
      } catch (error) {
        errors.push(error);
      }
    }
    this.isDone = true;
    this.#scope.close();
    if (errors.length === 1) throw errors[0];
    if (errors.length > 1) {
      const texts = errors.map((error) => String(error)).join('; ');
      throw new AggregateError(errors, `${errors.length} errors were thrown on dispose: ${texts}`);
    }
  }

  /** A handler may build further singletons, or add callbacks. */
  *#tasks(): Generator<Task> {
    const { adapter } = this;
    yield* this.#first.reverse();
    while (adapter.built.size > 0 || this.#callbacks.length > 0) {
      for (const binding of [...adapter.built].reverse()) {
        if (adapter.built.delete(binding)) yield () => adapter.deactivate(binding);
      }
      yield* this.#callbacks.splice(0).reverse();
    }
  }
}
