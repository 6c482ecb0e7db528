// Gives an UPDATE the times that Postgres or MySQL would write.
import type { EntityMetadata } from 'typeorm';
import type { Column } from './column-types.js';
import { NOW } from './literals.js';

const UPDATE = /^(?:\/\*.*?\*\/ )?UPDATE "([^"]+)" SET /s;

export function adaptUpdate(sql: string, entities: readonly EntityMetadata[]): string {
  const stamp = (start: string, table: string): string => {
    const entity = entities.find(({ tableName }) => tableName === table);
    const columns = entity?.columns.filter(isStampedOnUpdate) ?? [];
    // Of two assignments to one column, SQLite takes the later, which is the statement's own.
    return start + columns.map(({ databaseName }) => `"${databaseName}" = ${NOW}, `).join('');
  };
  return sql.replace(/(?<=" = )CURRENT_TIMESTAMP\b(?:\(\d*\))?/g, NOW).replace(UPDATE, stamp);
}

/** MySQL's `ON UPDATE CURRENT_TIMESTAMP`, as an option or at the end of the default. */
function isStampedOnUpdate(column: Column): boolean {
  if (column.onUpdate) return true;
  const given: unknown = column.default;
  return typeof given === 'function' && /\son update\s/i.test(String((given as () => unknown)()));
}
