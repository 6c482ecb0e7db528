// The entry point of a thread that runs one database. PGlite cannot load inside Jest's sandbox, and
// only the end of its thread interrupts a statement.
import { parentPort } from 'node:worker_threads';
import { addMicrosecondsToClock } from './clock.js';
import { Database } from './database.js';
import type { Reply, WorkerCall, WorkerMethods } from './worker-calls.js';

addMicrosecondsToClock();

let database: Database | undefined;

async function close(): Promise<void> {
  await database?.close();
  database = undefined;
}

/** Starting a database leaves about 100 MB of garbage, which an idle thread would keep. */
async function collectGarbage(): Promise<void> {
  if (!process.features.inspector) return;
  const session = new (await import('node:inspector/promises')).Session();
  session.connect();
  await session.post('HeapProfiler.collectGarbage');
  session.disconnect();
}

const methods: WorkerMethods = {
  async start(snapshot) {
    await close();
    database = await Database.start(snapshot);
  },
  beginSession: (timeZone) => database!.beginSession(timeZone),
  send: (bytes, isNewConnection) => database!.send(bytes, isNewConnection),
  takeSnapshot: () => database!.takeSnapshot(),
  async mark() {
    await database!.mark();
    await collectGarbage();
  },
  async restore() {
    if (await database?.restore()) return true;
    await close();
    return false;
  },
};

async function answer({ name, args }: WorkerCall): Promise<Reply> {
  try {
    return { value: await Reflect.apply(methods[name], methods, args) };
  } catch (error) {
    return { failure: String((error as Partial<Error>).message ?? error) };
  }
}

let previous = Promise.resolve();
parentPort?.on('message', (call: WorkerCall) => {
  previous = previous.then(async () => parentPort?.postMessage(await answer(call)));
});
