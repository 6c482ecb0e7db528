import type * as TypeOrm from 'typeorm';
import type { EntitySchema, EntityTarget, MixedList } from 'typeorm';
import { check, problem } from '../core.js';
import type { Class, Identifier } from '../model/identifier.js';
import { importPeer, requirePeer } from '../model/peer.js';
import { checkHost, type KitHost } from './host.js';

const advice = 'Run: npm install --save-dev typeorm sql.js';
const TYPEORM = { name: 'typeorm', advice };
const { DataSource }: typeof TypeOrm = IS_ES_MODULE
  ? await importPeer(TYPEORM)
  : requirePeer(TYPEORM);
const SQL_JS = { name: 'sql.js', advice };
const { default: initSqlJs }: { default: unknown } = IS_ES_MODULE
  ? await importPeer(SQL_JS)
  : requirePeer(SQL_JS);

type Entity = EntityTarget<object>;

/** The options of `injectDataSource`. */
export interface DataSourceOptions {
  /** The entities whose tables to create. */
  entities: MixedList<Class | EntitySchema>;
  /** The entity whose `Repository` each identifier gets: an object, a `Map` or a list of pairs. */
  repositories?:
    Readonly<Record<string | symbol, Entity>> | Iterable<readonly [Identifier, Entity]> | undefined;
}

const CALL = 'injectDataSource';

/**
 * Injects a `DataSource` on a new in-memory SQLite database under `id`, and closes it on `dispose`.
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
): Promise<TypeOrm.DataSource> {
  checkHost(CALL, automocker);
  check.checkOptions(CALL, options, { entities: check.AN_OBJECT, repositories: check.AN_OBJECT });
  check.checkArgument(CALL, 'entities option', options?.entities, check.AN_OBJECT);
  const { entities, repositories = [] } = options;
  const pairs =
    Symbol.iterator in repositories
      ? [...(repositories as Iterable<readonly [Identifier, Entity]>)]
      : Reflect.ownKeys(repositories).map((key) => [key, repositories[key] as Entity] as const);
  for (const each of [id, ...pairs.map(([key]) => key)]) check.checkIdentifier(CALL, each);

  const source = new DataSource({ type: 'sqljs', driver: initSqlJs, entities, synchronize: true });
  automocker.onDispose(() => source.isInitialized && source.destroy());
  await source.initialize();
  const [stray] = pairs.find(([, entity]) => !source.hasMetadata(entity)) ?? [];
  if (stray !== undefined) {
    throw problem('INVALID_OPTION', {
      what: `The entity for the repository ${typeof stray === 'function' ? stray.name : (stray as string | symbol).toString()} has no table.`,
      fix: 'Add it to entities.',
    });
  }
  automocker.inject(id, source);
  for (const [key, entity] of pairs) automocker.inject(key, source.getRepository(entity));
  return source;
}
