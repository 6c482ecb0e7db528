// The entry point of the thread that holds a process's databases. PGlite cannot load inside Jest's
// sandbox, and a thread also outlives the test file that started it.
import { parentPort, type MessagePort } from 'node:worker_threads';
import { Database } from './database.js';
import type { Reply, WorkerCall, WorkerMethods } from './worker-calls.js';

/** A database takes about 200 MB, and a copy of its files 40 MB. */
const MAX_IDLE = 3;
const MAX_COPIES = 8;

/** Both lists have the one that was used last at the end. */
const idle: { fingerprint: string; database: Database }[] = [];
const copies: { fingerprint: string; files: Blob }[] = [];
let blankFiles: Promise<Blob> | undefined;

function take<T extends { fingerprint: string }>(list: T[], fingerprint: string): T | undefined {
  const index = list.findLastIndex((each) => each.fingerprint === fingerprint);
  return index < 0 ? undefined : list.splice(index, 1)[0];
}

/** Postgres's `initdb` takes seconds, so only the first database runs it. The others copy its files. */
async function startBlank(): Promise<Database> {
  if (blankFiles) return Database.start(await blankFiles);
  const first = Database.start();
  await (blankFiles = first.then((database) => database.copyFiles()));
  return first;
}

/** One data source's use of a database, which no other has until it is released. */
class LeasedDatabase implements WorkerMethods {
  #database!: Database;
  #fingerprint = '';
  #timeZone = '';

  async open(fingerprint: string, timeZone: string): Promise<boolean> {
    [this.#fingerprint, this.#timeZone] = [fingerprint, timeZone];
    const copy = take(copies, fingerprint);
    if (copy) copies.push(copy);
    let database = take(idle, fingerprint)?.database;
    if (!database && copy) {
      database = await Database.start(copy.files);
      await database.mark();
    }
    this.#database = database ?? (await startBlank());
    await this.#database.setTimeZone(timeZone);
    return database !== undefined;
  }

  send(bytes: Uint8Array): Promise<Uint8Array> {
    return this.#database.send(bytes);
  }

  async keep(): Promise<void> {
    await this.#database.mark();
    copies.push({ fingerprint: this.#fingerprint, files: await this.#database.copyFiles() });
    if (copies.length > MAX_COPIES) copies.shift();
    await this.#database.setTimeZone(this.#timeZone);
  }

  async release(): Promise<void> {
    const database = this.#database;
    if (!(await database.restore())) return database.close();
    idle.push({ fingerprint: this.#fingerprint, database });
    if (idle.length > MAX_IDLE) await idle.shift()?.database.close();
  }
}

parentPort?.on('message', (port: MessagePort) => {
  const lease = new LeasedDatabase();
  const answer = ({ name, args }: WorkerCall): Promise<Reply> =>
    (Reflect.apply(lease[name], lease, args) as Promise<unknown>).then(
      (value) => ({ value }),
      (error: unknown) => ({ failure: String((error as Partial<Error>).message ?? error) }),
    );
  let previous = Promise.resolve();
  port.on('message', (call: WorkerCall) => {
    previous = previous.then(async () => port.postMessage(await answer(call)));
  });
});
