// The values that Postgres or MySQL would generate for a row.
import { randomUUID } from 'node:crypto';
import type { EntityMetadata } from 'typeorm';
import { isCounted, kindOfColumn, type Column } from './column-types.js';
import type { Row } from './database.js';
import type { Values } from './values.js';

/** SQLite numbers the rows only in a column that is the table's whole key. */
export function isCountedBySqlite(column: Column): boolean {
  return isCounted(column) && column.isPrimary && !column.entityMetadata.hasMultiplePrimaryKeys;
}

export class Generator {
  readonly #counts = new Map<string, number>();

  /** The value for a new row, or `undefined` if it is not ours to generate. */
  next(column: Column): unknown {
    if (!column.isGenerated || isCountedBySqlite(column)) return undefined;
    if (!isCounted(column)) return randomUUID();
    // Entities that inherit share a table, but not the metadata of its columns.
    const key = `${column.entityMetadata.tableName}.${column.databaseName}`;
    const count = (this.#counts.get(key) ?? 0) + 1;
    this.#counts.set(key, count);
    return count;
  }
}

/** What TypeORM copies to an entity from the row that an insert or an update returned. */
export function generatedValuesOf(entity: EntityMetadata, row: Row, values: Values): Row {
  const result: Row = {};
  for (const column of entity.getInsertionReturningColumns()) {
    if (!Object.hasOwn(row, column.databaseName)) continue;
    const stored = row[column.databaseName];
    const value = values.decode(stored, column);
    // save() decodes the value a second time, which would turn the JSON string "12" into a number.
    const isAmbiguous = kindOfColumn(column) === 'json' && values.decode(value, column) !== value;
    mergeInto(result, column, isAmbiguous && !column.isArray ? stored : value);
  }
  return result;
}

/** An embedded's columns go into one nested object. */
function mergeInto(result: Row, column: Column, value: unknown): void {
  let owner = result;
  for (const name of column.embeddedMetadata?.parentPropertyNames ?? []) {
    owner = (owner[name] ??= {}) as Row;
  }
  // The column of a relation holds the key of another entity.
  const { referencedColumn, isVirtual, propertyName } = column;
  const isRelation = isVirtual && referencedColumn && value !== null;
  owner[propertyName] = isRelation ? referencedColumn.createValueMap(value) : value;
}
