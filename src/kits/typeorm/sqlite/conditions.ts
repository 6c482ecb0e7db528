// TypeORM converts the values that it saves, but not those that it compares a column with. By the
// time a driver sees a query, the text is the only place that says which column a value is for.
import type { EntityMetadata } from 'typeorm';
import { kindOfColumn, type Column } from './column-types.js';
import { isLongDecimal } from './decimals.js';
import { CONTAINMENT } from './functions.js';
import type { Values } from './values.js';

export interface Query {
  readonly sql: string;
  readonly parameters: Record<string, unknown>;
}

const COLUMN = String.raw`(?:"([^"]+)"\.)?"([^"]+)"`;
const PARAMETER = String.raw`:(?:\.\.\.)?\w[\w.]*`;
const OPERATOR = String.raw`@>|<@|&&|!=|<>|[<>]?=|[<>]|(?:NOT\s+)?(?:IN|BETWEEN)`;
const OPERAND = [
  String.raw`(?:ANY\s*)?\(\s*${PARAMETER}(?:\s*,\s*${PARAMETER})*\s*\)`,
  String.raw`(?<=BETWEEN\s+)${PARAMETER}\s+AND\s+${PARAMETER}`,
  PARAMETER,
].join('|');
const CONDITION = new RegExp(
  String.raw`(${COLUMN})\s*(?:::jsonb\s*)?(${OPERATOR})\s*(${OPERAND})`,
  'gi',
);
const SORTED = new RegExp(
  String.raw`${COLUMN}(?= (?:ASC|DESC)\b|(?<=\b(?:MIN|MAX)\([^()]*)\))`,
  'g',
);
const ANY_OF_COLUMN = new RegExp(String.raw`=\s*ANY\s*\((${COLUMN})\)`, 'gi');

const EQUALITY: Record<string, string> = {
  '=': 'automocker_equals',
  '!=': 'NOT automocker_equals',
  '<>': 'NOT automocker_equals',
};

export function adaptConditions(
  query: Query,
  entities: readonly EntityMetadata[],
  values: Values,
): Query {
  const parameters = { ...query.parameters };
  let count = 0;

  /** Each use gets a parameter of its own, for one value may be compared with several columns. */
  const convert = (operand: string, column: Column, isList: boolean): string =>
    operand.replace(/:(\.\.\.)?(\w[\w.]*)/g, (whole, dots: string | undefined, key: string) => {
      if (!Object.hasOwn(query.parameters, key)) return whole;
      const value = query.parameters[key];
      const isSpread = (isList || dots !== undefined) && Array.isArray(value);
      const name = `automocker_${count++}`;
      parameters[name] = isSpread
        ? value.map((each) => comparable(each, column, values))
        : comparable(value, column, values);
      return isSpread ? `:...${name}` : `:${name}`;
    });

  const asNumber = (reference: string, column: Column | undefined): string =>
    column && values.holdsLongDecimals(column) ? `CAST(${reference} AS NUMERIC)` : reference;

  const adaptSorted = (reference: string, alias: string | undefined, name: string): string =>
    asNumber(
      reference,
      findColumn(query.sql, alias, name, entities) ?? findSelected(query.sql, name, entities),
    );

  const adapt = (...match: string[]): string => {
    const [whole = '', reference = '', alias, name = '', operator = '', operand = ''] = match;
    const column = findColumn(query.sql, alias, name, entities);
    if (!column) return whole;
    if (operator === '=' && /^ANY/i.test(operand)) {
      return `${reference} IN ${convert(operand.slice(3), column, true)}`;
    }
    if (
      kindOfColumn(column) === 'decimal' &&
      !column.isArray &&
      /^[<>]=?$|BETWEEN/i.test(operator)
    ) {
      return `${asNumber(reference, column)} ${operator} ${operand}`;
    }
    const isJson = column.isArray || kindOfColumn(column) === 'json';
    // An assignment has an = too, but its value is already text, so only an object means a comparison.
    const value = query.parameters[operand.slice(1)];
    const isObject = typeof value === 'object' && value !== null;
    const call = CONTAINMENT[operator] ?? (isObject ? EQUALITY[operator] : undefined);
    const converted = convert(operand, column, false);
    return isJson && call
      ? `${call}(${reference}, ${converted})`
      : `${reference} ${operator} ${converted}`;
  };

  const sql = query.sql
    .replace(CONDITION, adapt)
    .replace(SORTED, adaptSorted)
    .replace(ANY_OF_COLUMN, 'IN (SELECT value FROM json_each($1))');
  return { sql, parameters };
}

/** A value that is already in its stored form stays as it is. */
function comparable(value: unknown, column: Column, values: Values): unknown {
  if (typeof value === 'string') {
    const isArrayLiteral =
      column.isArray && kindOfColumn(column) !== 'json' && value.startsWith('{');
    return isArrayLiteral || isLongDecimal(value) ? values.encode(value, column) : value;
  }
  return typeof value === 'object' ? values.encode(value, column) : value;
}

/** The column that the query selects under this name. */
function findSelected(
  sql: string,
  name: string,
  entities: readonly EntityMetadata[],
): Column | undefined {
  const selected = [...sql.matchAll(/"([^"]+)"\."([^"]+)" AS "([^"]+)"/g)].find(
    (match) => match[3] === name,
  );
  return selected && findColumn(sql, selected[1], selected[2] ?? '', entities);
}

function findColumn(
  sql: string,
  alias: string | undefined,
  name: string,
  entities: readonly EntityMetadata[],
): Column | undefined {
  // Only UPDATE and DELETE leave out the alias, and they name their table first.
  const owner = alias ?? /"([^"]+)"/.exec(sql)?.[1];
  const aliased = entities.filter(({ tableName }) => sql.includes(`"${tableName}" "${owner}"`));
  const tables = aliased.length > 0 ? aliased : entities.filter((each) => each.tableName === owner);
  return tables.flatMap(({ columns }) => columns).find((each) => each.databaseName === name);
}
