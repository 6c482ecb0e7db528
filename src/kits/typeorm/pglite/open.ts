// Opens a data source with TypeORM's own Postgres driver, on a database that the worker lends it.
import * as TypeOrm from 'typeorm';
import { problem } from '../../../model/error.js';
import { REAL_SERVER } from '../advice.js';
import type { PgliteOptions } from '../options.js';
import { SharedConnection } from './connection.js';
import { fingerprintOf } from './fingerprint.js';
import { Lease } from './lease.js';
import { driverOver, loadPg } from './pg.js';

/** The column types whose extension does not come with PGlite. */
const EXTENSION_OF_TYPE: Partial<Record<string, string>> = {
  vector: 'vector',
  halfvec: 'vector',
  geometry: 'postgis',
  geography: 'postgis',
};

export async function openOnPglite(given: PgliteOptions): Promise<TypeOrm.DataSource> {
  const { parseInt8 = false, migrationsRun = false, synchronize = !migrationsRun } = given;
  let lease: Lease | undefined;
  let connection: SharedConnection;
  const source = new TypeOrm.DataSource({
    ...given,
    type: 'postgres',
    driver: driverOver(await loadPg(), () => connection, parseInt8),
    // These are ours to do. The schema is made only if the database does not have it yet.
    ...{ parseInt8: undefined, dropSchema: false, migrationsRun: false, synchronize: false },
  } as unknown as TypeOrm.DataSourceOptions);
  const { driver } = source;
  const connect = driver.connect.bind(driver);
  const afterConnect = driver.afterConnect.bind(driver);
  const disconnect = driver.disconnect.bind(driver);
  const steps = { ...optionsOfSchema(given), migrationsRun, synchronize };

  // Which database to connect to depends on the metadata, which TypeORM builds between these two.
  driver.connect = () => Promise.resolve();
  driver.afterConnect = async () => {
    const fingerprint = fingerprintOf(source, steps);
    connection = new SharedConnection((lease = new Lease()));
    const { timeZone = 'UTC' } = Intl.DateTimeFormat().resolvedOptions();
    const hasSchema = await lease.ask('open', fingerprint, timeZone);
    await connect();
    Object.assign(source.options, { installExtensions: !hasSchema && steps.installExtensions });
    await afterConnect();
    if (hasSchema) return;
    await makeSchema(source, steps);
    await lease.ask('keep');
  };
  driver.disconnect = async () => {
    if (Reflect.get(driver, 'master')) await disconnect();
    await lease?.release();
  };
  return source.initialize();
}

function optionsOfSchema(given: PgliteOptions): PgliteOptions {
  const { schema, extensions, uuidExtension, installExtensions = true, cache } = given;
  const { migrationsTableName, metadataTableName, entityPrefix } = given;
  return {
    ...{ schema, extensions, uuidExtension, installExtensions, entityPrefix },
    ...{ migrationsTableName, metadataTableName },
    cache: typeof cache === 'object' ? { type: cache.type, tableName: cache.tableName } : cache,
  } as PgliteOptions;
}

async function makeSchema(source: TypeOrm.DataSource, steps: PgliteOptions): Promise<void> {
  const create = async (kind: string, names: readonly (string | undefined)[]): Promise<void> => {
    for (const name of new Set(names)) {
      if (name) await source.query(`CREATE ${kind.replace('?', source.driver.escape(name))}`);
    }
  };
  const { extensions = [], schema } = steps;
  const entities = source.entityMetadatas;
  const types = entities.flatMap(({ columns }) => columns.map(({ type }) => String(type)));
  const needed = steps.synchronize ? types.map((type) => EXTENSION_OF_TYPE[type] ?? '') : [];
  await checkAvailable(source, [...extensions, ...needed.filter(Boolean)]);
  await create('EXTENSION IF NOT EXISTS ? CASCADE', extensions);
  // TypeORM expects schemas to exist. Migrations make those of the entities themselves.
  await create('SCHEMA IF NOT EXISTS ?', [schema]);
  if (steps.migrationsRun) await source.runMigrations();
  if (!steps.synchronize) return;
  await create(
    'SCHEMA IF NOT EXISTS ?',
    entities.map((each) => each.schema),
  );
  await source.synchronize();
}

/** TypeORM only logs a warning about an extension that is missing. */
async function checkAvailable(source: TypeOrm.DataSource, names: string[]): Promise<void> {
  if (names.length === 0) return;
  const rows: { name: string }[] = await source.query('SELECT name FROM pg_available_extensions');
  const available = rows.map(({ name }) => name).sort();
  const missing = names.find((name) => !available.includes(name));
  if (missing === undefined) return;
  throw problem('INVALID_OPTION', {
    what: `PGlite does not have the extension '${missing}'.`,
    fix:
      missing === 'vector'
        ? 'Run: npm install --save-dev @electric-sql/pglite-pgvector'
        : `It has ${available.join(', ')}. Do without it, or ${REAL_SERVER}.`,
  });
}
