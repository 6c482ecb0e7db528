import { TextDecoder, TextEncoder } from 'node:util';
import * as TypeOrm from 'typeorm';
import { problem } from '../model/error.js';
import type { Identifier } from '../model/identifier.js';
import type { Slot } from '../model/slot.js';
import type { KitSupport } from '../toolkit/kit-support.js';
import { checkCall, supportOf, type KitHost } from './host.js';
import { lendGlobals } from './lent-globals.js';
import { checkVersion } from './library.js';
import { CALL, checkLoaded, readArguments, type Arguments } from './typeorm/arguments.js';
import type { DataSourceOptions } from './typeorm/options.js';
import { openOnPglite } from './typeorm/pglite/open.js';
import { loadSqlJs } from './typeorm/sqlite/sql-js.js';
import { initializeOnSqlite } from './typeorm/sqlite/open.js';

export type { DataSourceOptions } from './typeorm/options.js';

const { DataSource, EntityManager } = TypeOrm;
checkVersion('typeorm', '0.3.0', typeof DataSource === 'function');

/**
 * Injects a `DataSource` under `id`, along with its `EntityManager` and the listed repositories,
 * and closes it on `dispose`. Unless the options name a `type`, it is a new SQLite one in memory.
 * With `type: 'pglite'` it is a real Postgres that needs no server.
 *
 * @throws `INVALID_IDENTIFIER` if `id`, or that of a repository, is no class, symbol or string.
 * @throws `INVALID_ARGUMENT` if another argument is wrong.
 * @throws `INVALID_OPTION` if an option is unknown or has a wrong value, or if the entities need a
 * column type, an extension or SQL that the database lacks.
 * @throws `ALREADY_RESOLVED` if a class has already received `id` or one of the repositories.
 * @throws `DISPOSED` if `dispose` is called before the database is open.
 * @example
 * await injectDataSource(automocker, DataSource, {
 *   entities: [User],
 *   repositories: { [TYPES.Users]: User },
 * });
 */
export async function injectDataSource(
  automocker: KitHost,
  id: Identifier,
  options: DataSourceOptions,
  slot?: Slot,
  ...extra: []
): Promise<TypeOrm.DataSource> {
  checkCall(CALL, automocker, extra);
  const given = readArguments(id, options, slot);
  const { sourceSlot, repositories } = given;
  // Read now: by the time the database is open, setupAutoMocker may have moved on to the next test.
  const support = supportOf(automocker);
  // sql.js, pg and TypeORM read these.
  automocker.onDispose(lendGlobals({ TextDecoder, TextEncoder }));
  const source = await closedOnDispose(automocker, open(given, support));
  checkLoaded(source, repositories);

  // `verify` does not report an unrequested data source if the subject can use it in another way.
  const isExcused = (): boolean =>
    repositories.length > 0 || hasActiveRecords(source) || wasManagerRequested();
  support.injectUnverified(id, source, sourceSlot, isExcused);
  const wasManagerRequested = support.injectDefault(EntityManager, source.manager, sourceSlot);
  for (const each of repositories) {
    support.injectUnverified(each.id, source.getRepository(each.entity), each.slot, () => false);
  }
  return source;
}

async function open(
  { passedOn, unsupportedSql }: Arguments,
  support: KitSupport,
): Promise<TypeOrm.DataSource> {
  if (passedOn.type === 'pglite') return openOnPglite(passedOn, support);
  const { type = 'sqljs', migrationsRun = false, synchronize = !migrationsRun } = passedOn;
  const options = { ...passedOn, type, synchronize } as TypeOrm.DataSourceOptions;
  if (options.type !== 'sqljs') return createDataSource(options).initialize();
  const driver: unknown = options.driver ?? (await loadSqlJs());
  return initializeOnSqlite(new DataSource({ ...options, driver }), unsupportedSql);
}

function createDataSource(options: TypeOrm.DataSourceOptions): TypeOrm.DataSource {
  try {
    return new DataSource(options);
  } catch (error) {
    if (!(error instanceof TypeOrm.MissingDriverError)) throw error;
    throw problem('INVALID_OPTION', {
      what: `The option type of ${CALL}() names no driver. ${error.message}`,
      fix: "Pass one of those or 'pglite', or leave it out for SQLite.",
    });
  }
}

/** A test that ends while the database is still opening must not leave it open. */
async function closedOnDispose(
  automocker: KitHost,
  opening: Promise<TypeOrm.DataSource>,
): Promise<TypeOrm.DataSource> {
  let isDisposed = false;
  automocker.onDispose(async () => {
    isDisposed = true;
    const opened = await opening.catch(() => undefined);
    if (opened?.isInitialized) await opened.destroy();
  });
  const source = await opening;
  if (!isDisposed) return source;
  throw problem('DISPOSED', {
    what: `The automocker was disposed of while ${CALL}() was still opening the database.`,
    fix: `Await ${CALL}(). If the test timed out, give it more time.`,
  });
}

function hasActiveRecords({ entityMetadatas }: TypeOrm.DataSource): boolean {
  return entityMetadatas.some(
    ({ target }) => typeof target === 'function' && 'useDataSource' in target,
  );
}
