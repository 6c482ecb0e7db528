import type { DataSourceOptions as TypeOrmOptions } from 'typeorm';
import type { EntitySchema, EntityTarget, MixedList } from 'typeorm';
import type { Class, Identifier } from '../../model/identifier.js';
import type { Slot } from '../../model/slot.js';

export type Entity = EntityTarget<object>;

type EntityInSlot = readonly [entity: Entity, slot: Slot];

export type UnsupportedSql = 'refuse' | 'omit';

interface KitOptions {
  /** The entities whose tables to create. */
  entities: MixedList<Class | EntitySchema | string>;
  /** The entity whose `Repository` each identifier gets: an object, a `Map` or a list. */
  repositories?:
    | Readonly<Record<string | symbol, Entity | EntityInSlot>>
    | Iterable<
        | readonly [id: Identifier, entity: Entity, slot?: Slot | undefined]
        | readonly [id: Identifier, entity: EntityInSlot]
      >
    | undefined;
  /** The name or tag of the injections that get the `DataSource` and its `EntityManager`. */
  slot?: Slot | undefined;
  /**
   * What to do about a check, the condition of a unique index or a generated column that SQLite
   * cannot evaluate. `'omit'` leaves the constraint out, and the column `null`.
   * @default 'refuse'
   */
  unsupportedSql?: UnsupportedSql | undefined;
}

/** The options of TypeORM that mean the same on every database. */
export type PortableOption =
  | 'subscribers'
  | 'namingStrategy'
  | 'entityPrefix'
  | 'entitySkipConstructor'
  | 'relationLoadStrategy'
  | 'invalidWhereValuesBehavior'
  | 'isolateWhereStatements'
  | 'logging'
  | 'logger';

type OnSqlite = { type?: undefined } & Pick<TypeOrmOptions, PortableOption & keyof TypeOrmOptions>;

type PostgresOptions = Extract<TypeOrmOptions, { type: 'postgres' }>;

/** The options of TypeORM's Postgres driver that need no server. */
export type PgliteOption =
  | 'synchronize'
  | 'dropSchema'
  | 'migrations'
  | 'migrationsRun'
  | 'migrationsTableName'
  | 'migrationsTransactionMode'
  | 'metadataTableName'
  | 'schema'
  | 'uuidExtension'
  | 'installExtensions'
  | 'parseInt8'
  | 'isolationLevel'
  | 'cache'
  | 'logNotifications'
  | 'maxQueryExecutionTime';

export type PgliteOptions = {
  /** A real Postgres with no server. It needs `@electric-sql/pglite` and `pg`. */
  type: 'pglite';
  /** The extensions to create before the tables, such as `'pg_trgm'`. */
  extensions?: readonly string[] | undefined;
} & Pick<PostgresOptions, (PortableOption | PgliteOption) & keyof PostgresOptions>;

/** Keeps the drivers apart, which a plain `Omit` would merge. */
type OnOwnDatabase<Options> = Options extends unknown ? Omit<Options, 'entities'> : never;

/** The options of `injectDataSource`. With one of TypeORM's own types, it takes all of that driver's. */
export type DataSourceOptions = KitOptions &
  (OnSqlite | PgliteOptions | OnOwnDatabase<TypeOrmOptions>);
