// The test's end of the port to the worker thread.
import { createRequire } from 'node:module';
import { runInThisContext } from 'node:vm';
import { MessageChannel, Worker, type MessagePort } from 'node:worker_threads';
import type { Reply, WorkerCall, WorkerMethods } from './worker-calls.js';

const THREAD_OPTIONS = {
  // The runner's own flags, such as a loader for TypeScript, are not meant for this thread.
  execArgv: [],
  // Endless recursion has to meet Postgres's limit, which is an error, before V8's, which is a crash.
  resourceLimits: { stackSizeMb: 64 },
};

interface Thread {
  readonly worker: Worker;
  error?: Error;
}

/** Jest gives each test file a global object of its own, so the thread is kept on the real one. */
function sharedThread(): Thread {
  const file = createRequire(import.meta.url).resolve('../../cjs/kits/pglite-worker.js');
  const shared = runInThisContext('globalThis') as Record<symbol, Thread | undefined>;
  const key = Symbol.for(file);
  const running = shared[key];
  if (running) return running;
  const thread: Thread = { worker: new Worker(file, THREAD_OPTIONS) };
  thread.worker.on('error', (error: Error) => (thread.error = error));
  thread.worker.on('exit', () => delete shared[key]).unref();
  return (shared[key] = thread);
}

export class Lease {
  readonly #port: MessagePort;
  readonly #waiting: ((reply: Reply) => void)[] = [];
  #end: Reply | undefined;

  constructor() {
    const thread = sharedThread();
    const { port1, port2 } = new MessageChannel();
    thread.worker.postMessage(port2, [port2]);
    this.#port = port1;
    port1.on('message', (reply: Reply) => this.#receive(reply));
    port1.on('close', () => {
      const end = (this.#end = { failure: `Its thread has ended. ${thread.error?.message ?? ''}` });
      for (const receive of this.#waiting.splice(0)) receive(end);
    });
  }

  async ask<Name extends keyof WorkerMethods>(
    name: Name,
    ...args: Parameters<WorkerMethods[Name]>
  ): Promise<Awaited<ReturnType<WorkerMethods[Name]>>> {
    const reply = this.#end ?? (await this.#post({ name, args }));
    if ('failure' in reply) throw new Error(`PGlite failed. ${reply.failure}`);
    return reply.value as Awaited<ReturnType<WorkerMethods[Name]>>;
  }

  /** Hands the database back. One that has failed is never used again, so nothing is reported. */
  async release(): Promise<void> {
    await this.ask('release').catch(() => undefined);
    this.#port.close();
  }

  /** The port keeps the process alive only while an answer is due. */
  #post(call: WorkerCall): Promise<Reply> {
    this.#port.ref();
    this.#port.postMessage(call);
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  #receive(reply: Reply): void {
    this.#waiting.shift()?.(reply);
    if (this.#waiting.length === 0) this.#port.unref();
  }
}
