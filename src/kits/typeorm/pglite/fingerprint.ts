// Tells whether two data sources would make the same schema. It compares descriptions, not classes,
// because each of Jest's test files has classes of its own.
import { createHash } from 'node:crypto';
import * as TypeOrm from 'typeorm';

export function fingerprintOf(...descriptions: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(descriptions)).digest('hex');
}

export function describeEntities(source: TypeOrm.DataSource): string[] {
  return source.entityMetadatas.map((entity) => JSON.stringify(shapeOf(entity, source))).sort();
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
