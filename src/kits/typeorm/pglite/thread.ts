// The test's end of a worker thread, for as long as one data source uses that thread.
import { Worker } from 'node:worker_threads';
import { workerFile } from './store.js';
import type { Reply, WorkerMethods } from './worker-calls.js';

const THREAD_OPTIONS = {
  // The runner's own flags, such as a loader for TypeScript, are not meant for this thread.
  execArgv: [],
  // Endless recursion has to meet Postgres's limit, which is an error, before V8's, which is a crash.
  resourceLimits: { stackSizeMb: 64 },
};

type Answer<Name extends keyof WorkerMethods> = Awaited<ReturnType<WorkerMethods[Name]>>;

export class Thread {
  readonly #worker: Worker;
  readonly #waiting: ((reply: Reply | Error) => void)[] = [];
  /** Once it is set, each call fails with it. */
  #end: Error | undefined;

  readonly #listeners = Object.entries({
    message: (reply: Reply) => {
      this.#waiting.shift()?.(reply);
      if (this.#waiting.length === 0) this.letProcessExit();
    },
    error: (error: Error) => this.stop(new Error(`PGlite failed. ${error.message}`)),
    exit: () => this.stop(new Error('PGlite failed. Its thread has ended.')),
  });

  constructor(idle?: Worker) {
    // Without a listener, an error in an idle thread would end the process.
    this.#worker = idle ?? new Worker(workerFile(), THREAD_OPTIONS).on('error', () => {});
    for (const [event, listener] of this.#listeners) this.#worker.on(event, listener);
  }

  async ask<Name extends keyof WorkerMethods>(
    name: Name,
    ...args: Parameters<WorkerMethods[Name]>
  ): Promise<Answer<Name>> {
    if (this.#end) throw this.#end;
    this.#worker.ref();
    this.#worker.postMessage({ name, args });
    const reply = await new Promise<Reply | Error>((resolve) => this.#waiting.push(resolve));
    if ('value' in reply) return reply.value as Answer<Name>;
    throw 'failure' in reply ? new Error(`PGlite failed. ${reply.failure}`) : reply;
  }

  /** The thread keeps the process alive only from a call until its answer, or until this. */
  letProcessExit(): void {
    this.#worker.unref();
  }

  /** Ends the thread, whatever it is doing. The calls that wait for it fail with `reason`. */
  stop(reason: Error): void {
    if (this.#end) return;
    this.#end = reason;
    void this.#worker.terminate();
    for (const receive of this.#waiting.splice(0)) receive(reason);
  }

  /** Gives up the worker, so that another data source can use it. */
  detach(): Worker {
    this.#end = new Error('The data source was closed.');
    for (const [event, listener] of this.#listeners) this.#worker.off(event, listener);
    return this.#worker;
  }
}
