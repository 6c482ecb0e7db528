import type { Adapter } from '../inversify/adapter.js';
import type { Binding } from '../model/binding.js';
import { cut, firstOf, withoutRepeats } from '../model/bounds.js';
import { firstLine } from '../model/show.js';
import { isThenable } from '../model/values.js';
import { AsyncScope } from '../platform/async-scope.js';

type Callback = () => unknown;

interface Task {
  readonly run: Callback;
  /** The singleton that it deactivates, unless it is a callback. */
  readonly binding?: Binding;
}

/** Lets the report of a timeout name the task that `dispose` is waiting for. */
export interface TaskWatcher {
  /** Call it before each task runs. */
  beginTask(binding: Binding | undefined): void;
  /** Call it if that task returns a promise. */
  beginWaiting(): void;
  /** Call it when the task has ended, in whichever way. */
  endTask(): void;
}

const LISTED_ERRORS = 10;
const ERROR_LENGTH = 200;

/** Ends an automocker: its singletons, latest first, and then the callbacks, latest first. */
export class Teardown {
  isDone = false;
  readonly #callbacks: Callback[] = [];
  readonly #first: Callback[] = [];
  readonly #scope = new AsyncScope();
  #hasBegun = false;
  #running: Promise<void> | undefined;

  constructor(
    private readonly adapter: Adapter,
    private readonly watcher: TaskWatcher,
  ) {}

  add(callback: Callback): void {
    this.#callbacks.push(callback);
  }

  /** Adds a callback that runs before any singleton is deactivated. */
  addFirst(callback: Callback): void {
    this.#first.push(callback);
  }

  /**
   * A second call waits for the first. One from inside a teardown task does not, as that would
   * deadlock.
   */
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
    for (const { run, binding } of this.#tasks()) {
      this.watcher.beginTask(binding);
      try {
        const result = this.#scope.run(run);
        // Without a needless await, a synchronous teardown finishes before `dispose` returns.
        if (!isThenable(result)) continue;
        this.watcher.beginWaiting();
        await result;
      } catch (error) {
        errors.push(error);
      } finally {
        this.watcher.endTask();
      }
    }
    this.isDone = true;
    this.#scope.close();
    if (errors.length === 1) throw errors[0];
    if (errors.length > 1) {
      const texts = withoutRepeats(errors.map((error) => firstLine(String(error))));
      const list = firstOf(texts, LISTED_ERRORS).map((text) => cut(text, ERROR_LENGTH));
      const separator = list.join('').length > ERROR_LENGTH ? '\n  ' : '; ';
      const message = `${errors.length} errors were thrown on dispose: ${list.join(separator)}`;
      throw new AggregateError(errors, message);
    }
  }

  /** A handler may build further singletons, or add callbacks. */
  *#tasks(): Generator<Task> {
    const { adapter } = this;
    const toTask = (run: Callback): Task => ({ run });
    yield* this.#first.reverse().map(toTask);
    while (adapter.built.size > 0 || this.#callbacks.length > 0) {
      for (const binding of [...adapter.built].reverse()) {
        if (adapter.built.delete(binding))
          yield { run: () => adapter.deactivate(binding), binding };
      }
      yield* this.#callbacks.splice(0).reverse().map(toTask);
    }
  }
}
