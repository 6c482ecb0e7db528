// Gives an UPDATE or an upsert the times that Postgres or MySQL would write.
import type { EntityMetadata } from 'typeorm';
import type { Column } from './column-types.js';
import { NOW } from './literals.js';

/** The start of an UPDATE or of an upsert, up to its first assignment. */
const UPDATE = /^(?:\/\*.*?\*\/ )?(?:UPDATE "([^"]+)"|INSERT INTO "([^"]+)".* DO UPDATE) SET /s;

export function adaptUpdate(sql: string, entities: readonly EntityMetadata[]): string {
  return sql.replace(UPDATE, (start, updated?: string, inserted?: string) => {
    const entity = entities.find(({ tableName }) => tableName === (updated ?? inserted));
    const columns = entity?.columns.filter(isStampedOnUpdate) ?? [];
    // Of two assignments to one column, SQLite takes the later, which is the statement's own.
    return start + columns.map(({ databaseName }) => `"${databaseName}" = ${NOW}, `).join('');
  });
}

/** An update date, or MySQL's `ON UPDATE CURRENT_TIMESTAMP`, as an option or at the end of the default. */
function isStampedOnUpdate(column: Column): boolean {
  if (column.onUpdate) return true;
  const given: unknown = column.default;
  return typeof given === 'function' && /\son update\s/i.test(String((given as () => unknown)()));
}
