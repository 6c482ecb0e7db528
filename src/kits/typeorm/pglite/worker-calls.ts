// What the test's thread asks of a worker thread, which runs one database, and what it gets back.

/** All that is needed to start another database in the same state. */
export interface Snapshot {
  /** The data directory, as a tar archive. */
  readonly files: Uint8Array<ArrayBuffer>;
  /** The custom settings that its functions may set. See `Database`. */
  readonly customSettings: readonly string[];
}

export interface WorkerMethods {
  /** Replaces the thread's database with a copy of the snapshot, or else with an empty one. */
  start(snapshot?: Snapshot): Promise<void>;
  /** Starts a new session, with the settings that a server would give it. */
  beginSession(timeZone: string): Promise<void>;
  /** Runs messages of Postgres's wire protocol, and gives the messages that answer them. */
  send(bytes: Uint8Array, isNewConnection: boolean): Promise<Uint8Array>;
  takeSnapshot(): Promise<Snapshot>;
  /** Takes the present state for the one that `restore` goes back to. */
  mark(): Promise<void>;
  /** Goes back to the marked state. If that cannot be done, it closes the database and gives `false`. */
  restore(): Promise<boolean>;
}

export interface WorkerCall {
  readonly name: keyof WorkerMethods;
  readonly args: unknown[];
}

export type Reply = { readonly value: unknown } | { readonly failure: string };
