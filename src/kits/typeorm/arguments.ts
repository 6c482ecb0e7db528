// Reads and checks what the test passed to injectDataSource.
import type { DataSource, DataSourceOptions as TypeOrmOptions } from 'typeorm';
import * as check from '../../model/argument-checks.js';
import { problem } from '../../model/error.js';
import { nameOf, type Identifier } from '../../model/identifier.js';
import type { Slot } from '../../model/slot.js';
import { isPlainObject } from '../../model/values.js';
import { A_SLOT, chooseSlot } from '../host.js';
import type { DataSourceOptions, Entity, PortableOption, UnsupportedSql } from './options.js';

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
  readonly passedOn: Partial<TypeOrmOptions>;
}

const ANYTHING = { text: 'what TypeORM takes', test: () => true };

const PORTABLE_OPTIONS: Record<PortableOption, check.Expectation> = {
  subscribers: { ...check.AN_OBJECT, text: 'an array of subscriber classes' },
  namingStrategy: { ...check.AN_OBJECT, text: 'an instance of a naming strategy' },
  entityPrefix: { text: 'a string', test: (value) => typeof value === 'string' },
  entitySkipConstructor: check.A_BOOLEAN,
  relationLoadStrategy: check.oneOf('join', 'query'),
  invalidWhereValuesBehavior: check.AN_OBJECT,
  isolateWhereStatements: check.A_BOOLEAN,
  logging: ANYTHING,
  logger: ANYTHING,
};

const OPTIONS = {
  entities: check.AN_OBJECT,
  repositories: check.AN_OBJECT,
  slot: A_SLOT,
  unsupportedSql: check.oneOf('refuse', 'omit'),
  type: {
    text: "the name of a TypeORM driver, such as 'postgres'",
    test: (value: unknown) => typeof value === 'string',
  },
  ...PORTABLE_OPTIONS,
};

const AN_ENTRY = {
  text: '[id, Entity] or [id, Entity, slot]',
  test: (value: unknown) => Array.isArray(value) && value.flat().length <= 3,
};

export function readArguments(id: unknown, options: DataSourceOptions, slot: unknown): Arguments {
  const given: Record<string, unknown> = isPlainObject(options) ? options : {};
  // Each driver has options of its own, which only it knows.
  const ofDriver = given['type'] === undefined ? [] : Object.keys(given);
  const known = { ...Object.fromEntries(ofDriver.map((key) => [key, ANYTHING])), ...OPTIONS };
  check.checkOptions(CALL, options, known);
  check.checkArgument(CALL, 'entities option', given['entities'], check.AN_OBJECT);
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
    passedOn: passedOn as Partial<TypeOrmOptions>,
  };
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
