// The real `pg`, which speaks to PGlite in place of a server. It runs beside the test, so its
// values and errors are of the test's own classes.
import { failedToLoad, installedVersion } from '../../../platform/peers.js';
import { checkVersion, importLibrary } from '../../library.js';
import { withWorkingCollations } from './collations.js';
import { Socket, type SharedConnection } from './connection.js';

const PGLITE = '@electric-sql/pglite';

/** Postgres's numbers for the types `bigint` and `bigint[]`, and for `integer` and `integer[]`. */
const AS_INTEGERS = [
  [20, 23],
  [1016, 1007],
] as const;

/** What we use of `pg`, which ships no types. */
export interface Pg {
  Pool: new (config: object) => { connect(callback?: unknown): unknown; _pulseQueue?(): void };
  Client: new (config: object) => {
    setTypeParser(type: number, parser: unknown): void;
    query(...args: unknown[]): unknown;
  };
  types: { getTypeParser(type: number): unknown };
}

export async function loadPg(): Promise<Pg> {
  if (installedVersion(PGLITE) === undefined) {
    throw failedToLoad(PGLITE, new Error(`Cannot find module '${PGLITE}'`));
  }
  checkVersion(PGLITE, '0.6.0');
  checkVersion('pg', '8.5.1');
  return (await importLibrary('pg')) as Pg;
}

/** What TypeORM takes as its option `driver`. It has no `native`, which would look for a server. */
export function driverOver(pg: Pg, connection: () => SharedConnection, parseInt8: boolean): object {
  class Client extends pg.Client {
    constructor(config: object) {
      super({ ...config, ssl: false, stream: new Socket(connection()) });
      // TypeORM would set this for all of `pg`, and so for later tests.
      for (const [type, like] of parseInt8 ? AS_INTEGERS : []) {
        this.setTypeParser(type, pg.types.getTypeParser(like));
      }
    }

    override query(sql: unknown, ...rest: unknown[]): unknown {
      return super.query(typeof sql === 'string' ? withWorkingCollations(sql) : sql, ...rest);
    }
  }
  class Pool extends pg.Pool {
    constructor(config: object) {
      super({ ...config, Client, user: 'postgres', database: 'postgres', idleTimeoutMillis: 0 });
    }

    /** The pool leaves this step to `process.nextTick`, which fake timers hold back. */
    override connect(callback?: unknown): unknown {
      const client = super.connect(callback);
      void Promise.resolve().then(() => this._pulseQueue?.());
      return client;
    }
  }
  return { Pool };
}
