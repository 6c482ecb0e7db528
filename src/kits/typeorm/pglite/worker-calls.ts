// What a data source asks of the worker thread, on a port of its own, and what it gets back.

export interface WorkerMethods {
  /** Takes a database. The answer is whether it has the schema with this fingerprint already. */
  open(fingerprint: string, timeZone: string): Promise<boolean>;
  /** Runs messages of Postgres's wire protocol, and gives the messages that answer them. */
  send(bytes: Uint8Array): Promise<Uint8Array>;
  /** Says that the schema is made. Each later data source gets the database as it is now. */
  keep(): Promise<void>;
  release(): Promise<void>;
}

export interface WorkerCall {
  readonly name: keyof WorkerMethods;
  readonly args: unknown[];
}

export type Reply = { readonly value: unknown } | { readonly failure: string };
