// The rows and sequences of a database whose schema has just been made, and the way back to them.
// Postgres counts the writes to each table, its catalogue included, so a test pays only for the
// tables that it wrote to, and no change of the schema goes unseen.
import type { PGlite } from '@electric-sql/pglite';

/** Lower numbers belong to the objects that Postgres comes with. */
const IS_OURS = 'oid >= 16384';
const WRITES =
  'pg_stat_get_tuples_inserted(oid) + pg_stat_get_tuples_updated(oid) + pg_stat_get_tuples_deleted(oid)';

/**
 * TRUNCATE and VACUUM write to pg_class without changing the schema, so of that table we read the
 * columns that matter. PGlite cannot undo SET SESSION AUTHORIZATION, so the user counts as schema.
 */
const SCHEMA_STAMP = `concat_ws(' ',
  session_user,
  (SELECT sum(${WRITES}) FROM pg_class WHERE NOT ${IS_OURS} AND relkind = 'r' AND relname <> 'pg_class'),
  (SELECT md5(string_agg(row(
      oid, relname, relnamespace, relowner, relacl, reloptions, relpersistence, relreplident,
      relrowsecurity, relforcerowsecurity, CASE relkind WHEN 'm' THEN relfilenode END
    )::text, '' ORDER BY oid)) FROM pg_class WHERE ${IS_OURS}),
  (SELECT pg_stat_get_db_stat_reset_time(oid) FROM pg_database WHERE datname = current_database()))`;

const TABLE_STAMPS = `
  SELECT oid::regclass::text AS name, row(${WRITES}, relfilenode, pg_relation_size(oid))::text AS stamp
  FROM pg_class WHERE ${IS_OURS} AND relkind = 'r'`;

const FILLED_TABLES = `
  SELECT oid::regclass::text AS name, reltype::regtype::text AS type,
    (SELECT string_agg(quote_ident(attname), ', ') FROM pg_attribute
      WHERE attrelid = pg_class.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '') AS columns
  FROM pg_class WHERE ${IS_OURS} AND relkind = 'r' AND pg_relation_size(oid) > 0`;

/** Such a trigger or rule would fire while the tables are emptied. */
const FIRES_ON_REPLICA = `
  EXISTS (SELECT FROM pg_trigger WHERE tgenabled IN ('A', 'R'))
  OR EXISTS (SELECT FROM pg_rewrite WHERE ev_enabled IN ('A', 'R'))`;

const SEQUENCES = `SELECT oid::regclass::text AS name FROM pg_class WHERE ${IS_OURS} AND relkind = 'S'`;

export class Baseline {
  /** For each table in which the migrations left rows, the statement that puts them back. */
  readonly #inserts = new Map<string, string>();
  readonly #setvals: string[] = [];
  #tableStamps = new Map<string, string>();
  #schemaStamp: string | null = null;
  #canRefill = true;

  private constructor(private readonly pglite: PGlite) {}

  static async of(pglite: PGlite): Promise<Baseline> {
    const baseline = new Baseline(pglite);
    await baseline.#read();
    return baseline;
  }

  /** Gives `false` if there is no way back, as when the schema has changed. */
  async restore(): Promise<boolean> {
    const stamps = await this.#readTableStamps();
    if ((await this.#value(SCHEMA_STAMP)) !== this.#schemaStamp) return false;
    const written = [...stamps.keys()].filter(
      (name) => stamps.get(name) !== this.#tableStamps.get(name),
    );
    if (written.length > 0 && !this.#canRefill) return false;
    if (written.length > 0) await this.#refill(written);
    await this.pglite.exec(`SELECT ARRAY[${this.#setvals.join()}]::bigint[]::text`);
    return true;
  }

  async #read(): Promise<void> {
    this.#canRefill = !(await this.#value(FIRES_ON_REPLICA));
    for (const { name, type, columns } of await this.#rows<Record<string, string>>(FILLED_TABLES)) {
      const rows = await this.#value(`quote_literal(array_agg(t.*)) FROM ONLY ${name} t`);
      if (rows === null) continue;
      const source = `SELECT ${columns} FROM unnest(${rows}::${type}[])`;
      this.#inserts.set(
        name!,
        `INSERT INTO ${name} (${columns}) OVERRIDING SYSTEM VALUE ${source};`,
      );
    }
    for (const { name } of await this.#rows<{ name: string }>(SEQUENCES)) {
      const call = `format('setval(%s, %L, %L)', tableoid, last_value, is_called) FROM ${name}`;
      this.#setvals.push((await this.#value(call))!);
    }
    this.#tableStamps = await this.#readTableStamps();
    this.#schemaStamp = await this.#value(SCHEMA_STAMP);
  }

  async #refill(tables: readonly string[]): Promise<void> {
    // A replica checks no foreign key and fires no trigger, so the order does not matter.
    const deletes = tables.map((name) => `DELETE FROM ONLY ${name};`).join('');
    const asReplica = (sql: string): Promise<unknown> =>
      this.pglite.exec(`SET LOCAL session_replication_role = replica; ${sql}`);
    await asReplica(deletes);
    // New rows would otherwise land in the gaps that old ones left, and be read in another order.
    await this.pglite.exec(`VACUUM ${tables.join()}`);
    const inserts = tables.map((name) => this.#inserts.get(name) ?? '').join('');
    if (inserts) await asReplica(inserts);
    this.#tableStamps = await this.#readTableStamps();
  }

  /** It first has Postgres bring all its counts up to date. */
  async #readTableStamps(): Promise<Map<string, string>> {
    await this.pglite.exec('SELECT pg_stat_force_next_flush()');
    const rows = await this.#rows<{ name: string; stamp: string }>(TABLE_STAMPS);
    return new Map(rows.map(({ name, stamp }) => [name, stamp]));
  }

  async #rows<Row>(sql: string): Promise<Row[]> {
    const [result] = await this.pglite.exec(sql);
    return result?.rows as Row[];
  }

  async #value(select: string): Promise<string | null> {
    const [row = {}] = await this.#rows<Record<string, string | null>>(`SELECT ${select}`);
    return Object.values(row)[0] ?? null;
  }
}
