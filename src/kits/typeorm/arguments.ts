// Reads and checks what the test passed to injectDataSource.
import type { DataSource, DataSourceOptions as TypeOrmOptions } from 'typeorm';
import * as check from '../../model/argument-checks.js';
import { problem } from '../../model/error.js';
import { nameOf, type Identifier } from '../../model/identifier.js';
import type { Slot } from '../../model/slot.js';
import { isPlainObject } from '../../model/values.js';
import { chooseSlot } from '../host.js';
import type { DataSourceOptions, Entity, UnsupportedSql } from './options.js';
import type { PgliteOption, PgliteOptions, PortableOption } from './options.js';

export const CALL = 'injectDataSource';

interface RepositoryEntry {
  readonly id: Identifier;
  readonly entity: Entity;
  readonly slot: Slot | undefined;
}

export interface Arguments {
  readonly sourceSlot: Slot | undefined;
  readonly repositories: readonly RepositoryEntry[];
  readonly unsupportedSql: UnsupportedSql;
  readonly passedOn: Partial<TypeOrmOptions> | PgliteOptions;
}

const ANYTHING = { text: 'what TypeORM takes', test: () => true };
const A_STRING = { text: 'a string', test: (value: unknown) => typeof value === 'string' };

const hasMethod = (value: unknown, name: string): boolean =>
  typeof Reflect.get(Object(value), name) === 'function';

/** TypeORM takes an array, or an object such as a module, and finds nothing in a Set or a Map. */
function listOf(text: string, isItem: (item: unknown) => boolean): check.Expectation {
  const test = (value: unknown): boolean =>
    check.ARGUMENTS.test(value) && Object.values(value as object).every(isItem);
  return { text, test, isImported: true };
}

/** A string is a pattern of file names. */
const isClassOrPattern = (item: unknown): boolean =>
  typeof item === 'string' || (typeof item === 'function' && item.prototype !== undefined);

const ENTITIES = listOf('an array of entities', (item) => item !== undefined && item !== null);

const PORTABLE_OPTIONS: Record<PortableOption, check.Expectation> = {
  subscribers: { ...check.ARGUMENTS, text: 'an array of subscriber classes' },
  namingStrategy: {
    text: 'an instance of a naming strategy',
    test: (value) => hasMethod(value, 'tableName'),
  },
  entityPrefix: A_STRING,
  entitySkipConstructor: check.A_BOOLEAN,
  relationLoadStrategy: check.oneOf('join', 'query'),
  invalidWhereValuesBehavior: check.AN_OBJECT,
  isolateWhereStatements: check.A_BOOLEAN,
  logging: ANYTHING,
  logger: {
    text: "a logger, or the name of one, such as 'debug'",
    test: (value) => !check.AN_OBJECT.test(value) || hasMethod(value, 'logQuery'),
  },
};

const PGLITE_OPTIONS: Record<PgliteOption | 'extensions', check.Expectation> = {
  extensions: {
    text: "an array of names, such as ['pg_trgm']",
    test: (value) => Array.isArray(value) && value.every(A_STRING.test),
  },
  synchronize: check.A_BOOLEAN,
  dropSchema: check.A_BOOLEAN,
  migrations: listOf('an array of migration classes', isClassOrPattern),
  migrationsRun: check.A_BOOLEAN,
  migrationsTableName: A_STRING,
  migrationsTransactionMode: check.oneOf('all', 'each', 'none'),
  metadataTableName: A_STRING,
  schema: A_STRING,
  uuidExtension: check.oneOf('pgcrypto', 'uuid-ossp'),
  installExtensions: check.A_BOOLEAN,
  parseInt8: check.A_BOOLEAN,
  isolationLevel: A_STRING,
  cache: {
    text: 'a boolean, or the options of a cache',
    test: (value) => check.A_BOOLEAN.test(value) || check.AN_OBJECT.test(value),
  },
  logNotifications: check.A_BOOLEAN,
  maxQueryExecutionTime: { text: 'a number', test: (value) => typeof value === 'number' },
};

const OPTIONS = {
  entities: ENTITIES,
  repositories: check.AN_OBJECT,
  slot: check.A_SLOT,
  unsupportedSql: check.oneOf('refuse', 'omit'),
  type: { ...A_STRING, text: "'pglite', or the name of a TypeORM driver, such as 'postgres'" },
  ...PORTABLE_OPTIONS,
};

const AN_ENTRY = {
  text: '[id, Entity] or [id, Entity, slot]',
  test: (value: unknown) => Array.isArray(value) && value.flat().length <= 3,
};

export function readArguments(id: unknown, options: DataSourceOptions, slot: unknown): Arguments {
  const given: Record<string, unknown> = isPlainObject(options) ? options : {};
  check.checkOptions(CALL, options, { ...optionsOfType(given), ...OPTIONS });
  check.checkArgument(CALL, 'entities option', given['entities'], ENTITIES);
  check.checkIdentifier(CALL, id);
  const { repositories = [], slot: slotOption, unsupportedSql = 'refuse', ...passedOn } = options;
  const entries: unknown[] =
    Symbol.iterator in repositories
      ? [...(repositories as Iterable<unknown>)]
      : Reflect.ownKeys(repositories).map((key) => [key, repositories[key]]);
  return {
    sourceSlot: chooseSlot(CALL, slotOption, slot),
    repositories: entries.map(readEntry),
    unsupportedSql,
    passedOn: passedOn as Arguments['passedOn'],
  };
}

function optionsOfType(given: Record<string, unknown>): Record<string, check.Expectation> {
  if (given['type'] === undefined) return {};
  if (given['type'] === 'pglite') return PGLITE_OPTIONS;
  // Each driver has options of its own, which only it knows.
  return Object.fromEntries(Object.keys(given).map((key) => [key, ANYTHING]));
}

function readEntry(entry: unknown): RepositoryEntry {
  check.checkArgument(CALL, 'entry of repositories', entry, AN_ENTRY);
  const [id, entity, slot] = (entry as unknown[]).flat();
  check.checkIdentifier(CALL, id);
  check.checkSlot(CALL, slot);
  return { id, entity: entity as Entity, slot };
}

/** Refuses what TypeORM has passed over in silence. */
export function checkLoaded(source: DataSource, repositories: readonly RepositoryEntry[]): void {
  const stray = repositories.find(({ entity }) => !source.hasMetadata(entity));
  if (stray) {
    throw problem('INVALID_OPTION', {
      what: `The entity for the repository ${nameOf(stray.id)} has no table.`,
      fix: 'Add it to entities.',
    });
  }
  for (const given of Object.values<unknown>(source.options.subscribers ?? [])) {
    if (typeof given === 'string') continue;
    const isClass = typeof given === 'function';
    if (isClass && source.subscribers.some((each) => each instanceof given)) continue;
    throw problem('INVALID_OPTION', {
      what: `TypeORM ignored ${isClass ? `the subscriber ${given.name}` : 'a subscriber that is not a class'}.`,
      fix: 'Pass a class that has the @EventSubscriber() decorator. To use an instance, push it onto the subscribers of the returned data source.',
    });
  }
}
