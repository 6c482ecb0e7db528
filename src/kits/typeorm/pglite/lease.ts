// One data source's use of a database, which no other has until it is released.
import * as timers from 'node:timers';
import { runInThisContext } from 'node:vm';
import { problem } from '../../../model/error.js';
import type { Backend } from './connection.js';
import { remember, sharedStore, takeLast } from './store.js';
import { Thread } from './thread.js';
import type { Snapshot } from './worker-calls.js';

/** Read now, for a test may fake them. */
const { setTimeout, clearTimeout } = timers;

/** A running database takes about 200 MB. */
const MAX_IDLE = 3;
/** How long a statement may go on once its test is over. */
const GRACE_MS = 1000;
/** How long a statement alone may keep the process from exiting. */
const MAX_HOLD_MS = 10_000;

export class Lease implements Backend {
  isStatementRunning = false;
  #thread!: Thread;
  /** Set once the database has its schema. */
  #fingerprint: string | undefined;
  #isTestOver = false;
  #isReleased = false;
  #graceTimer: NodeJS.Timeout | undefined;

  /** Takes a database that has the schema with this fingerprint. Gives `false` if none was made yet. */
  async reuse(fingerprint: string): Promise<boolean> {
    const { idle, snapshots } = sharedStore();
    const saved = snapshots.find((each) => each.fingerprint === fingerprint);
    if (saved) remember(snapshots, saved);
    const running = takeLast(idle, (each) => each.fingerprint === fingerprint);
    if (running) this.#thread = new Thread(running.worker);
    else if (!saved) return false;
    else {
      await this.start(saved.snapshot);
      await this.#thread.ask('mark');
    }
    this.#fingerprint = fingerprint;
    return true;
  }

  /** Starts a new database, from a snapshot or else empty. */
  async start(snapshot?: Snapshot): Promise<void> {
    const store = sharedStore();
    const spare =
      takeLast(store.idle, (each) => each.fingerprint === undefined) ??
      (store.idle.length >= MAX_IDLE ? store.idle.shift() : undefined);
    const thread = (this.#thread = new Thread(spare?.worker));
    const copied = snapshot ?? (store.blank && (await store.blank));
    if (copied) return thread.ask('start', copied);
    // Postgres's `initdb` takes seconds, so only the first database runs it. The others copy it.
    const blank = thread.ask('start').then(() => thread.ask('takeSnapshot'));
    store.blank = blank.catch(() => undefined);
    await blank;
  }

  beginSession(): Promise<void> {
    const { timeZone = 'UTC' } = Intl.DateTimeFormat().resolvedOptions();
    return this.#thread.ask('beginSession', timeZone);
  }

  takeSnapshot(): Promise<Snapshot> {
    return this.#thread.ask('takeSnapshot');
  }

  /** Says that the schema is made. Each later data source gets the database as it is now. */
  async keep(fingerprint: string, snapshot: Snapshot): Promise<void> {
    await this.#thread.ask('mark');
    this.#fingerprint = fingerprint;
    remember(sharedStore().snapshots, { fingerprint, snapshot });
  }

  async send(bytes: Buffer, isNewConnection: boolean): Promise<Uint8Array> {
    if (this.#isReleased) throw new Error('The data source was closed.');
    const answer = this.#thread.ask('send', bytes, isNewConnection);
    const stopWatching = this.#stopIfLeftAlone();
    this.isStatementRunning = true;
    if (this.#isTestOver) this.endTest();
    try {
      return await answer;
    } finally {
      this.isStatementRunning = false;
      clearTimeout(this.#graceTimer);
      stopWatching();
    }
  }

  /** From now on, a statement that does not end soon is stopped, along with its database. */
  endTest(): void {
    this.#isTestOver = true;
    if (!this.isStatementRunning) return;
    clearTimeout(this.#graceTimer);
    this.#graceTimer = setTimeout(() => this.#stop('its automocker was disposed of'), GRACE_MS);
  }

  /** Hands the database back. One that has failed is never used again, so nothing is reported. */
  async release(): Promise<void> {
    if (this.#isReleased || !this.#thread) return;
    this.#isReleased = true;
    const isRestored = await this.#thread.ask('restore').catch((error: Error) => {
      this.#thread.stop(error);
    });
    if (isRestored === undefined) return;
    const { idle } = sharedStore();
    const fingerprint = isRestored ? this.#fingerprint : undefined;
    idle.push({ fingerprint, worker: this.#thread.detach() });
    if (idle.length > MAX_IDLE) void idle.shift()?.worker.terminate();
  }

  /**
   * A test that times out while it awaits a statement may never reach `dispose`, and the runner has
   * to exit all the same. Returns a function to call when the statement ends.
   */
  #stopIfLeftAlone(): () => void {
    let stopListening: (() => void) | undefined;
    const timer = setTimeout(() => {
      // In Jest's sandbox, `process` is a copy that gets no events.
      const realProcess = runInThisContext('process') as NodeJS.Process;
      const stop = (): void => this.#stop('the process had nothing else left to do');
      realProcess.once('beforeExit', stop);
      stopListening = () => realProcess.off('beforeExit', stop);
      this.#thread.letProcessExit();
    }, MAX_HOLD_MS);
    return () => {
      clearTimeout(timer);
      stopListening?.();
    };
  }

  #stop(occasion: string): void {
    this.#thread.stop(
      problem('DISPOSED', {
        what: `PGlite was stopped, because a statement was still running when ${occasion}.`,
        fix: 'Look for a statement that never ends, such as a recursive query with no stop.',
      }),
    );
  }
}
