// Finds out what a term is to Postgres, as far as the columns and the functions in it show that.
import type { EntityMetadata } from 'typeorm';
import { kindOfColumn, type Column, type Kind } from './column-types.js';
import { isName, resultsOf, type Form, type Term } from './terms.js';

/** Each entity under the lower-case name of its table. */
export type Tables = ReadonlyMap<string, EntityMetadata>;
export type FindColumn = (term: Term) => Column | undefined;

const FORM_OF_KIND: Partial<Record<Kind, Form>> = {
  json: 'json',
  timestamp: 'timestamp',
  date: 'date',
  time: 'time',
  boolean: 'boolean',
  integer: 'integer',
  bigint: 'integer',
  decimal: 'fraction',
  real: 'fraction',
  structured: 'opaque',
};

const OPAQUE_TYPE = /range$|^(inet|cidr|macaddr|ltree|tsvector|tsquery|line|lseg|box|path|polygon)/;

export function identify(term: Term, findColumn: FindColumn): void {
  const result = resultsOf(term).find(({ form }) => form);
  term.column = term.inside ? result?.column : findColumn(term);
  term.form = result?.form ?? (term.column ? formOfColumn(term.column) : formOfOther(term));
  if (/^(|sum|abs|coalesce)$/.test(term.word) && isFraction(term)) term.form = 'fraction';
}

export function formOfColumn(column: Column): Form | undefined {
  if (column.isArray) return 'array';
  if (column.type === 'simple-json') return undefined;
  if (typeof column.type === 'string' && OPAQUE_TYPE.test(column.type)) return 'opaque';
  return FORM_OF_KIND[kindOfColumn(column) ?? 'text'];
}

function formOfOther({ word, inside, value }: Term): Form | undefined {
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value === 'number')
    return /^[\d?]+$/.test(word) && value % 1 === 0 ? 'integer' : 'fraction';
  if (!inside) return /^current_(timestamp|date|time)$/.exec(word)?.[1] as Form | undefined;
  if (word === 'date' || word === 'time') return word;
  if (word === 'now') return 'timestamp';
  if (word === 'strftime')
    return /^'%Y-.*(%f|\.000)'$/.test(inside[0]?.text ?? '') ? 'timestamp' : undefined;
  if (/^json(_object|_array|_set|_insert|_remove)?$/.test(word)) return 'json';
  if (/^(count|sum|abs|length)$/.test(word)) return 'integer';
  const type = word === 'cast' ? inside.findLast((each) => /^[a-z]/.test(each.word))?.word : word;
  return /^(avg|numeric|decimal|real|float\d?|precision)$/.test(type ?? '')
    ? 'fraction'
    : undefined;
}

/** Whether the brackets hold nothing but arithmetic, with a fraction in it. */
function isFraction({ inside = [] }: Term): boolean {
  const isArithmetic = ({ form, word }: Term): boolean =>
    form === 'integer' || form === 'fraction' || /^[-+*/,]$/.test(word);
  return inside.every(isArithmetic) && inside.some(({ form }) => form === 'fraction');
}

/** The parts of a name such as `"post".id`, in lower case, for SQLite ignores case. */
function namesOf(term: Term): string[] {
  if (!isName(term)) return [];
  return (term.word.match(/"[^"]*"|`[^`]*`|[^.]+/g) ?? []).map((name) => name.replace(/["`]/g, ''));
}

/** In `INSERT INTO post (a, b)` the table is parsed as a call, so its brackets are ignored here. */
export function tableNameOf(term: Term): string {
  return namesOf({ ...term, inside: undefined }).join();
}

export function columnNamed(columns: readonly Column[], term: Term): Column | undefined {
  const name = namesOf(term).at(-1);
  if (name === undefined) return undefined;
  return columns.find(({ databaseName }) => databaseName.toLowerCase() === name);
}

/** Looks in the tables that one query names, and then in those of the queries around it. */
export function columnsIn(terms: readonly Term[], tables: Tables, outer?: FindColumn): FindColumn {
  const byAlias = new Map<string | undefined, readonly Column[]>();
  let isInFrom = false;
  terms.forEach((term, index) => {
    const before = terms[index - 1]?.word ?? '';
    if (/^(from|join|update|into|select|set|where|by)$/.test(before)) {
      isInFrom = /^(from|join|update|into)$/.test(before);
    } else if (before !== ',') return;
    const name = tableNameOf(term);
    const columns = isInFrom && tables.get(name)?.columns;
    if (!columns) return;
    const alias = terms[index + (terms[index + 1]?.word === 'as' ? 2 : 1)];
    byAlias.set(name, columns).set(alias && namesOf(alias).join(), columns);
  });
  const all = [...new Set(byAlias.values())].flat();
  return (term) => {
    const alias = namesOf(term).at(-2);
    const columns = alias === undefined || alias === 'excluded' ? all : byAlias.get(alias);
    return (columns && columnNamed(columns, term)) ?? outer?.(term);
  };
}
