// The SQL in checks, unique indices and generated columns: translated, and tried before it is used.
import type { EntityMetadata } from 'typeorm';
import { problem } from '../../../model/error.js';
import { REAL_DATABASE } from '../advice.js';
import { columnPathOf, type Column } from './column-types.js';
import { objectionTo, type Database } from './database.js';
import { translateExpression } from './expressions.js';
import { NOW } from './literals.js';
import type { UnsupportedSql } from '../options.js';
import { Unsupported } from './refusal.js';
import { reviewExpression } from './review.js';
import type { Values } from './values.js';

/** SQLite allows fewer functions in a generated column, or in an index, than in a check. */
type Use = 'CHECK' | 'AS';

/** The translation, or `undefined` if SQLite cannot evaluate it and it is to be left out. */
type Translate = (what: string, sql: string, use: Use) => string | undefined;

export function adaptEntitySql(
  entities: readonly EntityMetadata[],
  database: Database,
  values: Values,
  unsupportedSql: UnsupportedSql,
): void {
  // An entity that inherits its table shares some of these objects with its parent.
  const tables = entities.filter(({ tableType }) => tableType !== 'entity-child');
  for (const entity of tables) {
    const family = [entity, ...entity.childEntityMetadatas];
    const columns = [...new Set(family.flatMap((each) => each.columns))];
    const translated = translatorFor(entity, columns, database, values, unsupportedSql);
    entity.checks = entity.checks.filter((check) => {
      const sql = translated(`a check of ${entity.name}`, check.expression, 'CHECK');
      return sql && (check.expression = sql);
    });
    entity.indices = entity.indices.filter((index) => {
      if (!index.where) return true;
      const sql = translated(
        `the condition of a unique index of ${entity.name}`,
        index.where,
        'AS',
      );
      return sql && (index.where = sql);
    });
    for (const column of columns) adaptGenerated(column, translated);
  }
}

function adaptGenerated(column: Column, translated: Translate): void {
  if (!column.asExpression) return;
  if (column.isPrimary) {
    throw problem('INVALID_OPTION', {
      what: `SQLite cannot have a generated column in a primary key, as ${columnPathOf(column)} is.`,
      where: column.asExpression,
      fix: `Leave ${column.entityMetadata.name} out of entities and mock its repository, or ${REAL_DATABASE}.`,
    });
  }
  // A tsvector serves only Postgres's text search, whose queries fail here anyway.
  const sql =
    column.type === 'tsvector'
      ? undefined
      : translated(`the generated column ${columnPathOf(column)}`, column.asExpression, 'AS');
  column.asExpression = sql ?? 'NULL';
  // SQLite refuses an INSERT or an UPDATE that names a generated column.
  column.isInsert = column.isUpdate = false;
  if (!sql) column.isNullable = true;
}

/** SQLite refuses to read its own clock in a check, but lets it call the `now` that we add. */
function withOurClock(sql: string): string {
  return sql.replaceAll(NOW, 'now()').replace(/\bCURRENT_(DATE|TIME)\b/g, '$1(now())');
}

function translatorFor(
  entity: EntityMetadata,
  columns: readonly Column[],
  database: Database,
  values: Values,
  unsupportedSql: UnsupportedSql,
): Translate {
  const names = new Set(columns.map(({ databaseName }) => `"${databaseName}"`));
  // TypeORM rebuilds a table under another name, so the SQL must not mention its own.
  const ownTable = `"${entity.tableName}".`;
  const arrays = new Set(columns.filter((each) => each.isArray).map((each) => each.databaseName));
  return (what, given, use) => {
    let objection: string | undefined;
    try {
      const translation = translateExpression(given.replaceAll(ownTable, ''), arrays);
      const sql = withOurClock(reviewExpression(translation, columns, values));
      const trial = `CREATE TABLE automocker_trial (${[...names].join()}, automocker_tried ${use} (${sql}))`;
      objection = objectionTo(database, trial);
      if (objection === undefined) return sql;
      objection = `SQLite says: ${objection}`;
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      objection = error.message;
    }
    if (unsupportedSql === 'omit') return undefined;
    throw problem('INVALID_OPTION', {
      what: `SQLite cannot evaluate ${what}.`,
      where: [given, objection],
      fix: `Pass the option unsupportedSql: 'omit' to do without it, or ${REAL_DATABASE}.`,
    });
  };
}
