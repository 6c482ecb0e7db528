// Removes from the tables what SQLite would refuse. TypeORM builds this metadata anew for each data
// source, so the entities' decorators and schemas stay as they are.
import type { EntityMetadata } from 'typeorm';
import { isCounted, kindOfColumn, type Column } from './column-types.js';
import { isCountedBySqlite } from './generated.js';

export function adaptSchema(entities: readonly EntityMetadata[]): void {
  removeSchemas(entities);
  adaptIndices(entities.filter(({ tableType }) => tableType !== 'entity-child'));
  for (const { columns } of entities) columns.forEach(adaptColumn);
}

/** SQLite has no schemas, so tables that differ only in theirs need names of their own. */
function removeSchemas(entities: readonly EntityMetadata[]): void {
  const homeOf = ({ database, schema }: EntityMetadata): string =>
    [database, schema].filter(Boolean).join('_');
  const namesakes = entities.filter(
    (entity) =>
      homeOf(entity) &&
      entities.some(
        (each) => each.tableName === entity.tableName && homeOf(each) !== homeOf(entity),
      ),
  );
  for (const entity of namesakes) {
    entity.tablePath = entity.tableName = `${homeOf(entity)}_${entity.tableName}`;
  }
  // TypeORM would not find a table that has a schema again, and would leave out its foreign keys.
  for (const entity of entities) {
    delete entity.schema;
    delete entity.database;
  }
  for (const key of entities.flatMap(({ foreignKeys }) => foreignKeys)) {
    key.referencedTablePath = key.referencedEntityMetadata.tablePath;
  }
}

function adaptIndices(tables: readonly EntityMetadata[]): void {
  const names = new Set<string>();
  for (const { indices, tableName } of tables) {
    for (const index of indices) {
      // In MySQL a name has to be unique only within its table.
      if (names.has(index.name)) index.name = `${tableName}_${index.name}`;
      names.add(index.name);
      Reflect.deleteProperty(index, 'type');
      // Only a unique index changes what a query does, so only its condition has to run here.
      if (!index.isUnique) delete index.where;
    }
  }
}

function adaptColumn(column: Column): void {
  // For 'increment', TypeORM would ask SQLite to do the counting.
  if (isCounted(column) && !isCountedBySqlite(column)) column.generationStrategy = 'rowid';
  // A set holds several members, which the check for one member would refuse.
  if (kindOfColumn(column) === 'list') delete column.enum;

  const { collation = '' } = column;
  if (column.type === 'citext' || /_ci$/i.test(collation)) column.collation = 'NOCASE';
  else if (!/^(binary|nocase|rtrim)$/i.test(collation)) delete column.collation;
}
