// Gets a database with the schema that a data source needs, and makes only what none has yet.
import type { DataSource } from 'typeorm';
import { problem } from '../../../model/error.js';
import { REAL_SERVER } from '../advice.js';
import type { PgliteOptions } from '../options.js';
import { describeEntities, fingerprintOf } from './fingerprint.js';
import type { Lease } from './lease.js';
import { Migrations, type WhileConnected } from './migrations.js';

/** The column types whose extension does not come with PGlite. */
const EXTENSION_OF_TYPE: Partial<Record<string, string>> = {
  vector: 'vector',
  halfvec: 'vector',
  geometry: 'postgis',
  geography: 'postgis',
};

export async function leaseWithSchema(
  lease: Lease,
  source: DataSource,
  given: PgliteOptions,
  whileConnected: WhileConnected,
): Promise<void> {
  const { migrationsRun = false, synchronize = !migrationsRun } = given;
  const options = optionsOfSchema(given);
  // Where migrations make the tables, the entities decide only which extensions TypeORM installs.
  const entities = synchronize ? describeEntities(source) : await extensionsOfEntities(source);
  const migrations = migrationsRun ? new Migrations(source, options, whileConnected) : undefined;
  let migrated = await migrations?.findRecording();
  const fingerprint = (): string => fingerprintOf(options, entities, migrated?.id);
  const mayExist = migrated !== undefined || !migrationsRun;
  if (mayExist && (await lease.reuse(fingerprint()))) return;

  const inNewSession = async (action: () => Promise<void>): Promise<void> => {
    await lease.beginSession();
    await whileConnected(lease, action);
  };
  await lease.start(migrated?.snapshot);
  await inNewSession(() => prepare(source, given, synchronize));
  const isMigratedNow = migrations !== undefined && migrated === undefined;
  if (isMigratedNow) migrated = await migrations.record(lease);
  if (synchronize) await inNewSession(() => createTables(source));
  const upToDate = isMigratedNow && !synchronize ? migrated?.snapshot : undefined;
  await lease.keep(fingerprint(), upToDate ?? (await lease.takeSnapshot()));
}

function optionsOfSchema(given: PgliteOptions): object {
  const { schema, extensions, uuidExtension, installExtensions = true, cache } = given;
  const { migrationsTableName, metadataTableName, entityPrefix } = given;
  return {
    ...{ schema, extensions, uuidExtension, installExtensions, entityPrefix },
    ...{ migrationsTableName, metadataTableName },
    cache: typeof cache === 'object' ? { type: cache.type, tableName: cache.tableName } : cache,
  };
}

function extensionsOfEntities({ driver }: DataSource): Promise<unknown> {
  const postgres = driver as unknown as { checkMetadataForExtensions(): Promise<unknown> };
  return postgres.checkMetadataForExtensions();
}

/** Creates the extensions, and the schema of the options, which TypeORM expects to exist. */
async function prepare(
  source: DataSource,
  { extensions = [], schema, installExtensions = true }: PgliteOptions,
  synchronize: boolean,
): Promise<void> {
  const types = source.entityMetadatas.flatMap(({ columns }) => columns.map(({ type }) => type));
  const needed = synchronize ? types.flatMap((type) => EXTENSION_OF_TYPE[String(type)] ?? []) : [];
  await checkAvailable(source, [...extensions, ...needed]);
  if (installExtensions) await installExtensionsOfEntities(source);
  for (const name of extensions) {
    await source.query(`CREATE EXTENSION IF NOT EXISTS ${source.driver.escape(name)} CASCADE`);
  }
  await createSchemas(source, [schema]);
}

/** TypeORM does that in the driver's own `afterConnect`, which `openOnPglite` has replaced. */
async function installExtensionsOfEntities({ driver, options }: DataSource): Promise<void> {
  const { afterConnect } = Object.getPrototypeOf(driver) as typeof driver;
  Object.assign(options, { installExtensions: true });
  await afterConnect
    .call(driver)
    .finally(() => Object.assign(options, { installExtensions: false }));
}

async function createTables(source: DataSource): Promise<void> {
  const schemas = source.entityMetadatas.map(({ schema }) => schema);
  await createSchemas(source, schemas);
  await source.synchronize();
}

async function createSchemas(source: DataSource, names: (string | undefined)[]): Promise<void> {
  for (const name of new Set(names)) {
    if (name) await source.query(`CREATE SCHEMA IF NOT EXISTS ${source.driver.escape(name)}`);
  }
}

/** TypeORM only logs a warning about an extension that is missing. */
async function checkAvailable(source: DataSource, names: string[]): Promise<void> {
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
