import { TextDecoder, TextEncoder } from 'node:util';
import * as TypeOrm from 'typeorm';
import { problem } from '../model/error.js';
import type { Identifier } from '../model/identifier.js';
import type { Slot } from '../model/slot.js';
import type { KitSupport } from '../toolkit/kit-support.js';
import { checkHost, supportOf, type KitHost } from './host.js';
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
): Promise<TypeOrm.DataSource> {
  checkHost(CALL, automocker);
  const given = readArguments(id, options, slot);
  const { sourceSlot, repositories } = given;
  // Once the database is open, the object from setupAutoMocker may stand for the next test's automocker.
  const support = supportOf(automocker);
  // sql.js, pg and TypeORM read these.
  automocker.onDispose(lendGlobals({ TextDecoder, TextEncoder }));
  const source = await closedOnDispose(automocker, open(given, support));
  checkLoaded(source, repositories);

  // The call has to name the data source, though the subject may reach it in one of these ways.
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
  if (options.type !== 'sqljs') return new DataSource(options).initialize();
  const driver: unknown = options.driver ?? (await loadSqlJs());
  return initializeOnSqlite(new DataSource({ ...options, driver }), unsupportedSql);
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
