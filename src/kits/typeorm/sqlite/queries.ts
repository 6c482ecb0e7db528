// Passes each query through the review, and refuses what TypeORM would leave out of one for SQLite.
import * as TypeOrm from 'typeorm';
import { ADVICE, Unsupported } from './refusal.js';
import { reviewStatement } from './review.js';
import type { Values } from './values.js';

/** The errors by which SQLite, sql.js and TypeORM say that they do not know some SQL. */
const UNKNOWN_SQL =
  /syntax error|unrecognized token|no such (function|column|table)|wrong number of arguments|malformed JSON|JSON path|Wrong API use|not supported|cannot stand in/;

export function reviewQueries(source: TypeOrm.DataSource, values: Values): void {
  // Entities that share a table leave all its columns with their parent.
  const owners = source.entityMetadatas.filter(({ tableType }) => tableType !== 'entity-child');
  const tables = new Map(owners.map((entity) => [entity.tableName.toLowerCase(), entity]));
  // The driver has one query runner, which it keeps for as long as it is connected.
  const runner = source.driver.createQueryRunner('master');
  const query = runner.query.bind(runner) as (...args: unknown[]) => Promise<never>;
  runner.query = async (sql: string, parameters: unknown = [], isStructured?: boolean) => {
    try {
      const reviewed = Array.isArray(parameters)
        ? reviewStatement(sql, parameters, tables, values)
        : [sql, parameters];
      return await query(...reviewed, isStructured);
    } catch (error) {
      throw advised(error, sql);
    }
  };
  runner.stream = (sql) => Promise.reject(new Unsupported('stream()').in(sql));
  checkBuilders(source);
}

/** Adds advice to an error. One of TypeORM's keeps its class, which the code under test may look at. */
function advised(error: unknown, sql: string): unknown {
  if (error instanceof Unsupported) return error.in(sql);
  if (error instanceof TypeOrm.TypeORMError && UNKNOWN_SQL.test(error.message)) {
    error.message += `\n\n  ${sql}\n\nIf this SQL is right for your database, SQLite lacks it. ${ADVICE}`;
  }
  return error;
}

/** A builder's copies and subqueries are of its own class, so subclasses reach them all. */
function checkBuilders(source: TypeOrm.DataSource): void {
  class InsertQueryBuilder extends TypeOrm.InsertQueryBuilder<object> {
    override getQuery(): string {
      const { onUpdate, mainAlias } = this.expressionMap;
      const { overwriteCondition = [], skipUpdateIfNoValuesChanged: skips } = onUpdate ?? {};
      const sql = super.getQuery();
      // Ignoring skipUpdateIfNoValuesChanged is harmless, unless the needless write changes an
      // update date.
      const isStamped = mainAlias?.hasMetadata && mainAlias.metadata.updateDateColumn;
      if (skips && isStamped) throw new Unsupported('skipUpdateIfNoValuesChanged').in(sql);
      if (overwriteCondition.some(({ condition }) => !skips || !Array.isArray(condition))) {
        throw new Unsupported('overwriteCondition').in(sql);
      }
      return sql;
    }
  }
  class SelectQueryBuilder extends TypeOrm.SelectQueryBuilder<object> {
    override getQuery(): string {
      const { selectDistinctOn, lockMode = 'optimistic' } = this.expressionMap;
      if (selectDistinctOn.length > 0) {
        throw new Unsupported('distinctOn()').in(`DISTINCT ON (${selectDistinctOn.join(', ')})`);
      }
      try {
        return super.getQuery();
      } catch (error) {
        throw advised(error, `The lock ${lockMode}`);
      }
    }

    override insert(): TypeOrm.InsertQueryBuilder<object> {
      return Object.setPrototypeOf(super.insert(), InsertQueryBuilder.prototype) as never;
    }
  }
  const create = TypeOrm.DataSource.prototype.createQueryBuilder as (...args: unknown[]) => object;
  source.createQueryBuilder = (...args: unknown[]) =>
    Object.setPrototypeOf(create.apply(source, args), SelectQueryBuilder.prototype) as never;
}
