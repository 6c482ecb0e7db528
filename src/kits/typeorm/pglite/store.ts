// What the test files of one process share: idle databases, and the means to start more.
import { createRequire } from 'node:module';
import { runInThisContext } from 'node:vm';
import type { Worker } from 'node:worker_threads';
import type { Exchange } from './replay.js';
import type { Snapshot } from './worker-calls.js';

/** One run of a list of migrations. */
export interface Recording {
  readonly id: string;
  /** The migrations' names and source text, and the options that they ran with. */
  readonly fingerprint: string;
  readonly exchanges: readonly Exchange[];
  /** The database that they left. */
  readonly snapshot: Snapshot;
}

/** In each list, what was used last is at the end. */
interface Store {
  /** A thread without a fingerprint has no database. */
  readonly idle: { fingerprint: string | undefined; worker: Worker }[];
  readonly snapshots: { fingerprint: string; snapshot: Snapshot }[];
  readonly recordings: Recording[];
  /** An empty database. It resolves to `undefined` if that failed to start. */
  blank?: Promise<Snapshot | undefined>;
}

/** A snapshot takes about 40 MB. */
const MAX_SNAPSHOTS = 8;

export function workerFile(): string {
  return createRequire(import.meta.url).resolve('../../cjs/kits/pglite-worker.js');
}

let store: Store | undefined;

/** Jest gives each test file a global object of its own, so the store is kept on the real one. */
export function sharedStore(): Store {
  if (store) return store;
  const shared = runInThisContext('globalThis') as Record<symbol, Store | undefined>;
  return (store = shared[Symbol.for(workerFile())] ??= { idle: [], snapshots: [], recordings: [] });
}

/** Removes and returns the entry that was used last, of those that pass the test. */
export function takeLast<T>(list: T[], test: (entry: T) => boolean): T | undefined {
  const index = list.findLastIndex(test);
  return index < 0 ? undefined : list.splice(index, 1)[0];
}

/** Puts an entry that holds a snapshot at the end of its list, and drops the oldest of too many. */
export function remember<T extends { snapshot: Snapshot }>(list: T[], entry: T): void {
  takeLast(list, (each) => each === entry);
  if (list.push(entry) > MAX_SNAPSHOTS) list.shift();
}
