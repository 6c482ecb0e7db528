// The default of a column, as SQL that SQLite can run.
import { problem } from '../../../model/error.js';
import { REAL_DATABASE } from '../advice.js';
import { kindOfColumn, columnPathOf, type Column } from './column-types.js';
import { objectionTo, type Database } from './database.js';
import { translateExpression } from './expressions.js';
import { literalOf, NOW, TIMESTAMP } from './literals.js';
import { Unsupported } from './refusal.js';
import { reviewExpression } from './review.js';
import { fromLiteral, fromText, type Values } from './values.js';

const ONE_LITERAL = /^[\s(]*(?:interval )?'((?:[^']|'')*)'[\s)]*$/i;
/** MySQL also takes double quotes. */
const ONE_MYSQL_LITERAL = /^[\s(]*"([^"]*)"[\s)]*$/;
const BITS = /^b'([01]+)'$/i;

/** `undefined` if the column has no default, or one that SQLite cannot evaluate. */
export function defaultOf(column: Column, values: Values, database: Database): string | undefined {
  const given: unknown = column.default;
  if (given === undefined || given === null) return undefined;
  if (typeof given === 'string') return ofText(given, column, values);
  // MySQL entities write 0 and 1 for booleans.
  if (typeof given === 'number') return String(given);
  if (typeof given !== 'function') return literalOf(values.encode(given, column));

  const sql = translated(String((given as () => unknown)()), values);
  if (sql === undefined) return undefined;
  const [, text] = ONE_LITERAL.exec(sql) ?? ONE_MYSQL_LITERAL.exec(sql) ?? [];
  if (text !== undefined) return ofText(text, column, values);
  const [, bits] = BITS.exec(sql) ?? [];
  if (bits !== undefined) return String(parseInt(bits, 2));
  if (objectionTo(database, `SELECT (${sql})`)) return undefined;
  const kind = kindOfColumn(column);
  if (kind === 'timestamp' && !column.isArray)
    return sql === NOW ? sql : `coalesce(strftime(${TIMESTAMP}, ${sql}), ${sql})`;
  const isPartOfTimestamp = (kind === 'date' || kind === 'time') && !column.isArray;
  return isPartOfTimestamp ? `${kind}(${sql})` : sql;
}

function translated(sql: string, values: Values): string | undefined {
  try {
    return reviewExpression(translateExpression(sql), [], values);
  } catch (error) {
    if (error instanceof Unsupported) return undefined;
    throw error;
  }
}

/** TypeORM puts such a default between quotes as it is, so it is the inside of an SQL literal. */
function ofText(quoted: string, column: Column, values: Values): string {
  const text = quoted.replaceAll("''", "'");
  if (column.isArray) return literalOf(values.encode(fromLiteral(text, column), column));
  const kind = kindOfColumn(column);
  // Postgres takes these words for the current time.
  if (/^now(\(\))?$/i.test(text) && (kind === 'timestamp' || kind === 'date' || kind === 'time')) {
    return kind === 'timestamp' ? NOW : `${kind}(${NOW})`;
  }
  if (column.hstoreType === 'object' && text === '') return literalOf({});
  // No Date can hold these.
  if (/^-?infinity$/i.test(text)) return literalOf(text);
  // The database would read a time without a zone in its own, and ours is UTC.
  const isZoneless = kind === 'timestamp' && /^[\d-]+[ T][\d:.]+$/.test(text);
  return literalOf(values.encode(fromText(isZoneless ? `${text}Z` : text, column), column));
}

/** For a row that needs a default which `defaultOf` had to leave out. */
export function unusableDefault(column: Column): Error {
  const sql = String((column.default as () => unknown)());
  return problem('MISSING_VALUE', {
    what: `SQLite cannot evaluate the default of the column ${columnPathOf(column)}, which is ${sql}.`,
    fix: `Give ${column.propertyPath} a value before you save, or ${REAL_DATABASE}.`,
  });
}
