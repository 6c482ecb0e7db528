// Makes one data source's SQLite driver stand in for Postgres and MySQL. Only that driver object is
// changed, never a prototype.
import type { DataSource, Driver, QueryRunner, TableColumn } from 'typeorm';
import { problem } from '../../../model/error.js';
import { REAL_DATABASE } from '../advice.js';
import { storageOf, type Column } from './column-types.js';
import { adaptConditions } from './conditions.js';
import { afterReopening, keepLargeIntegers, type Database, type Row } from './database.js';
import { adaptEntitySql } from './entity-sql.js';
import { defaultOf, unusableDefault } from './defaults.js';
import { literalOf, NOW } from './literals.js';
import { addFunctions, createFunctions } from './functions.js';
import { generatedValuesOf, Generator } from './generated.js';
import type { UnsupportedSql } from '../options.js';
import { reviewQueries } from './queries.js';
import { adaptSchema } from './schema.js';
import { adaptUpdate } from './updates.js';
import { Values } from './values.js';

const MAX_PARAMETERS = 32_766;
const INDEX_TYPES = ['btree', 'hash', 'gist', 'spgist', 'gin', 'brin'];
const ISOLATION_LEVELS = ['READ UNCOMMITTED', 'READ COMMITTED', 'REPEATABLE READ', 'SERIALIZABLE'];

export async function initializeOnSqlite(
  source: DataSource,
  unsupportedSql: UnsupportedSql,
): Promise<DataSource> {
  const { driver } = source;
  const values = new Values({
    preparePersistentValue: driver.preparePersistentValue.bind(driver),
    prepareHydratedValue: driver.prepareHydratedValue.bind(driver),
  });
  adaptTypes(driver);
  adaptValues(driver, values);
  adaptQueries(source, values);
  // TypeORM 1 refuses isolation levels and index types that its driver does not list, before we can
  // remove them.
  Object.assign(driver, {
    supportedIsolationLevels: ISOLATION_LEVELS,
    supportedIndexTypes: INDEX_TYPES,
  });
  // TypeORM calls this once it has built the metadata, and before it creates the tables.
  driver.afterConnect = () => {
    const database = databaseOf(driver);
    const functions = createFunctions();
    addFunctions(database, functions);
    afterReopening(database, () => addFunctions(database, functions));
    keepLargeIntegers(database);
    adaptRunner(driver.createQueryRunner('master'));
    adaptSchema(source.entityMetadatas);
    adaptEntitySql(source.entityMetadatas, database, values, unsupportedSql);
    reviewQueries(source, values);
    return Promise.resolve();
  };
  try {
    return await source.initialize();
  } catch (error) {
    throw explained(error);
  }
}

function databaseOf(driver: Driver): Database {
  return Reflect.get(driver, 'databaseConnection') as Database;
}

function adaptTypes(driver: Driver): void {
  const normalizeType = driver.normalizeType.bind(driver);
  driver.normalizeType = (column) => {
    const native = normalizeType(column);
    const isSupported = (driver.supportedDataTypes as unknown[]).includes(native);
    return storageOf(column as Column, isSupported ? native : undefined);
  };
  // SQLite ignores lengths and precisions, but TypeORM refuses some, and they can spoil a key.
  driver.withLengthColumnTypes = driver.supportedDataTypes;
  driver.createFullType = ({ type }) => type;
  // TypeORM 1 would store jsonb in a binary form that 0.3 does not have.
  Object.assign(driver, { wrapWithJsonFunction: (sql: string) => sql });
  Object.assign(driver.mappedDataTypes, { createDateDefault: NOW, updateDateDefault: NOW });
}

function adaptValues(driver: Driver, values: Values): void {
  const generator = new Generator();
  driver.normalizeDefault = (column) => defaultOf(column, values, databaseOf(driver));
  driver.prepareHydratedValue = (value, column) => values.load(value, column);
  driver.preparePersistentValue = (value, column) => {
    const stored = values.save(value, column);
    if (stored !== undefined) return stored;
    const generated = generator.next(column);
    const needsDefault = generated === undefined && typeof column.default === 'function';
    if (needsDefault && !driver.normalizeDefault(column)) throw unusableDefault(column);
    return generated;
  };
  // Without RETURNING, TypeORM cannot learn a key that has a default, gives all the rows of one
  // insert the same key, and runs the transformer of a column with a default twice.
  driver.isReturningSqlSupported = () => true;
  driver.isUUIDGenerationSupported = () => true;
  driver.createGeneratedMap = (entity, row: Row | undefined) =>
    row && generatedValuesOf(entity, row, values);
}

function adaptQueries(source: DataSource, values: Values): void {
  const { driver } = source;
  // In TypeORM 0.3 this method has a third parameter, which `rest` passes on.
  const escape: (sql: string, parameters: Row, ...rest: unknown[]) => [string, unknown[]] =
    driver.escapeQueryWithParameters.bind(driver);
  driver.escapeQueryWithParameters = (text: string, given: Row, ...rest: unknown[]) => {
    const query = adaptConditions({ sql: text, parameters: given }, source.entityMetadatas, values);
    const sql = adaptUpdate(query.sql, source.entityMetadatas);
    if (!/^(?:\/\*.*?\*\/ )?(?:WITH .*)?INSERT INTO /s.test(sql)) {
      return escape(sql, query.parameters, ...rest);
    }
    // TypeORM writes RETURNING for SQLite in every statement but this one.
    return escape(`${sql} RETURNING *`, withinLimit(query.parameters), ...rest);
  };
}

/** Saving a list makes one statement. TypeORM writes a parameter that is a function into its text. */
function withinLimit(parameters: Row): Row {
  const entries = Object.entries(parameters);
  if (entries.length <= MAX_PARAMETERS) return parameters;
  return Object.fromEntries(entries.map(([key, value]) => [key, () => literalOf(value)]));
}

/** The driver has one query runner, which it keeps for as long as it is connected. */
function adaptRunner(runner: QueryRunner): void {
  // With one connection there is nothing to isolate, and SQLite refuses the usual levels.
  const startTransaction = runner.startTransaction.bind(runner);
  runner.startTransaction = () => startTransaction('SERIALIZABLE');

  // TypeORM does not escape the members of an enum for SQLite, and 0.3 takes an array for one.
  const builder = runner as unknown as {
    buildCreateColumnSql(column: TableColumn, skipPrimary?: boolean): string;
  };
  const build = builder.buildCreateColumnSql.bind(builder);
  builder.buildCreateColumnSql = (column, skipPrimary) => {
    if (!column.enum) return build(column, skipPrimary);
    const escaped = column.clone();
    if (!column.isArray) {
      escaped.enum = column.enum.map((member) => member.replaceAll("'", "''"));
      return build(escaped, skipPrimary);
    }
    delete escaped.enum;
    const members = literalOf(column.enum);
    return `${build(escaped, skipPrimary)} CHECK (automocker_all_among("${column.name}", ${members}))`;
  };
}

/** A failure to create a table, in our words. Anything else stays as it is. */
function explained(error: unknown): unknown {
  const { query, message } = Object(error) as { query?: unknown; message?: string };
  const statement = /^CREATE (?:(?:TABLE|VIEW)|(?:UNIQUE )?INDEX .*? ON) "(?:temporary_)?([^"]+)"/;
  const [, table] = statement.exec(typeof query === 'string' ? query : '') ?? [];
  if (table === undefined) return error;
  return problem('INVALID_OPTION', {
    what: `SQLite cannot create "${table}". The usual cause is SQL that is written for another database.`,
    where: [String(message), String(query)],
    fix: `Leave that entity out of entities and mock its repository, or ${REAL_DATABASE}.`,
    cause: error,
  });
}
