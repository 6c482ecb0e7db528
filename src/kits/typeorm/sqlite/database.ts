// The sql.js database behind a data source. sql.js ships no types.

export type Row = Record<string, unknown>;

interface Statement {
  getAsObject(parameters?: null, config?: { useBigInt: boolean }): Row;
  free(): unknown;
}

export interface Database {
  prepare(sql: string): Statement;
  exec(sql: string): { values: unknown[][] }[];
  export(): Uint8Array;
  create_function(name: string, implementation: (...args: never[]) => unknown): unknown;
}

/** Why SQLite refuses a statement, if it does. The statement is compiled, and not run. */
export function objectionTo(database: Database, statement: string): string | undefined {
  try {
    database.prepare(statement).free();
    return undefined;
  } catch (error) {
    return (error as Partial<Error>).message ?? String(error);
  }
}

/** To export a database, sql.js closes and reopens it, which drops its functions and settings. */
export function afterReopening(database: Database, callback: () => void): void {
  const exportBytes = database.export.bind(database);
  database.export = () => {
    const bytes = exportBytes();
    database.exec('PRAGMA foreign_keys = ON');
    callback();
    return bytes;
  };
}

/** Makes an integer that a number cannot hold arrive as a string, rather than rounded. */
export function keepLargeIntegers(database: Database): void {
  const prepare = database.prepare.bind(database);
  database.prepare = (sql) => {
    const statement = prepare(sql);
    const read = statement.getAsObject.bind(statement);
    statement.getAsObject = () => {
      const row = read(null, { useBigInt: true });
      for (const [name, value] of Object.entries(row)) {
        if (typeof value !== 'bigint') continue;
        row[name] = Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
      }
      return row;
    };
    return statement;
  };
}
