// Tells whether two data sources would make the same schema. It compares descriptions, not classes,
// because each of Jest's test files has classes of its own.
import { createHash } from 'node:crypto';
import * as TypeOrm from 'typeorm';

/** The different classes that have had each source text. */
const classesByText = new Map<string, unknown[]>();

/** `options` are those that bear on the schema. */
export function fingerprintOf(source: TypeOrm.DataSource, options: object): string {
  const entities = source.entityMetadatas.map((entity) => JSON.stringify(shapeOf(entity, source)));
  const description = [options, entities.sort(), source.migrations.map(describeMigration)];
  return createHash('sha256').update(JSON.stringify(description)).digest('hex');
}

function shapeOf(entity: TypeOrm.EntityMetadata, source: TypeOrm.DataSource): unknown {
  const { expression, tableType, synchronize, foreignKeys, tableMetadataArgs } = entity;
  const isView = tableType === 'view';
  return {
    tableType,
    synchronize,
    table: isView ? entity.tablePath : TypeOrm.Table.create(entity, source.driver),
    indices: isView && entity.indices.map((index) => TypeOrm.TableIndex.create(index)),
    keys: foreignKeys.map((key) => TypeOrm.TableForeignKey.create(key, source.driver)),
    view: typeof expression === 'function' ? expression(source).getQuery() : expression,
    isMaterialized: tableMetadataArgs.materialized,
  };
}

/** Classes that one function makes have the same text, and may yet run different SQL. */
function describeMigration(migration: TypeOrm.MigrationInterface): unknown {
  const { constructor, name = constructor.name, up } = migration;
  const text = [name, constructor, up].join();
  const classes = classesByText.get(text) ?? [];
  if (!classes.includes(constructor)) classesByText.set(text, [...classes, constructor]);
  return [text, classesByText.get(text)?.indexOf(constructor)];
}
