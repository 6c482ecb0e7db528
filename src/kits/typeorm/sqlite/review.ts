// Reads SQL just before SQLite does. It makes the SQL mean what it means to Postgres where a
// value's spelling is all that differs, and otherwise throws `Unsupported`.
import type { Column } from './column-types.js';
import { Comparisons, memberAsText, type Meeting } from './comparisons.js';
import { columnNamed, columnsIn, formOfColumn, identify, tableNameOf } from './forms.js';
import type { FindColumn, Tables } from './forms.js';
import { checkCall, checkOperator } from './hazards.js';
import { Unsupported } from './refusal.js';
import { parse, partsOf, write, type Term } from './terms.js';
import type { Values } from './values.js';

const HOLDS_A_QUERY = /^(select|insert|update|delete|with|create( temp\w*)? view|\()/;

export function reviewStatement(
  sql: string,
  given: readonly unknown[],
  tables: Tables,
  values: Values,
): [sql: string, parameters: unknown[]] {
  // A short cut: most of the statements that make the tables need no review.
  if (/^(CREATE TABLE|PRAGMA) [^;]*$/.test(sql)) return [sql, [...given]];
  const [terms, parameters] = parse(sql, given);
  const start = terms
    .slice(0, 3)
    .map(({ word }) => word || '(')
    .join(' ');
  const isSeveral = terms.some(({ word }, index) => word === ';' && index < terms.length - 1);
  if (isSeveral && !/^create .*trigger/.test(start)) {
    throw new Unsupported('several statements in one query');
  }
  if (!HOLDS_A_QUERY.test(start)) return [sql, [...given]];
  const comparisons = new Comparisons(values, parameters);
  new Review(comparisons, tables).list(terms);
  adaptInsert(terms, tables, comparisons);
  // sql.js would take an array for bytes.
  if (parameters.some(Array.isArray)) throw new Unsupported('an array as a parameter');
  return [write(terms), parameters];
}

/** For the SQL in an entity, once it is translated. */
export function reviewExpression(sql: string, columns: readonly Column[], values: Values): string {
  const [terms] = parse(sql, []);
  new Review(new Comparisons(values, [])).list(terms, (term) => columnNamed(columns, term));
  return write(terms);
}

class Review {
  /** `tables` is given for a query, and left out for the SQL in an entity. */
  constructor(
    private readonly comparisons: Comparisons,
    private readonly tables?: Tables,
  ) {}

  list(terms: Term[], outer?: FindColumn): void {
    const findColumn = columnsIn(terms, this.tables ?? new Map(), outer);
    for (const term of terms) {
      if (term.inside) this.list(term.inside, findColumn);
      identify(term, findColumn);
      if (term.inside) this.#call(term);
    }
    joinMembers(terms);
    let isInSet = false;
    terms.forEach((term, index) => {
      if (/^(set|from|where|returning)$/.test(term.word)) isInSet = term.word === 'set';
      const isAssignment = isInSet && /^(set|,)$/.test(terms[index - 2]?.word ?? '');
      if (terms[index + 2]?.word !== 'escape')
        checkOperator(terms[index - 1], term, terms[index + 1]);
      this.#comparison(terms, index, isAssignment);
    });
  }

  #call(call: Term): void {
    const [only, ...others] = call.inside ?? [];
    if (call.word === '' && only?.member && others.length === 0) {
      Object.assign(call, only, { gap: call.gap, inside: undefined, end: undefined });
    }
    checkCall(call);
    if (!/^(lower|upper)$/.test(call.word)) return;
    // SQLite's `lower` and `upper` change only A to Z. A query gets our versions, but a table's
    // definition may not call those.
    if (this.tables) call.text = `automocker_${call.text}`;
    else if (/[^\0-\x7f]/.test(write([call]))) throw new Unsupported(write([call]).trim());
  }

  #comparison(terms: readonly Term[], index: number, isAssignment: boolean): void {
    const operator = terms[index]?.word ?? '';
    if (!/^([<>!=]?=|<>|[<>]|in|between)$/.test(operator)) return;
    const left = terms[index - (terms[index - 1]?.word === 'not' ? 2 : 1)];
    const isOrder = /^([<>]=?|between)$/.test(operator);
    const meeting: Meeting = isAssignment ? 'assignment' : isOrder ? 'order' : 'equality';
    for (const place of operator === 'between' ? [index + 1, index + 3] : [index + 1]) {
      const right = terms[place];
      // In `a = 'x' || b`, the 'x' is only a part of the value, and must not be converted.
      if (!left || !right || terms[place + 1]?.word === '||') continue;
      this.comparisons.adapt(left, right, meeting);
      if (!isAssignment) this.comparisons.adapt(right, left, meeting);
    }
  }
}

/** Makes one term of each `json -> key` and `json ->> key`. */
function joinMembers(terms: Term[]): void {
  for (let index = 1; index < terms.length - 1; index++) {
    const [left, arrow, right] = terms.slice(index - 1, index + 2) as [Term, Term, Term];
    if (!arrow.word.startsWith('->')) continue;
    checkOperator(left, arrow, right);
    if (right.word === '-') throw new Unsupported('a negative index of JSON');
    const [json = '', key = ''] = [left, right].map((term) => write([term], true).trim());
    const joined: Term = {
      gap: left.gap,
      text: `(${json} ${arrow.word} ${key})`,
      word: '(member)',
    };
    if (arrow.word === '->') joined.form = 'json';
    else joined.member = { json, key };
    if (joined.member && !key.startsWith("'$")) joined.text = memberAsText(joined.member);
    terms.splice(--index, 3, joined);
  }
}

/** Each value of `INSERT INTO table (columns) VALUES (…), (…)` is assigned to its column. */
function adaptInsert(terms: readonly Term[], tables: Tables, comparisons: Comparisons): void {
  const [into, values] = ['into', 'values'].map((word) =>
    terms.findIndex((each) => each.word === word),
  );
  const [table, list] = [terms[into! + 1], terms[values! - 1]];
  const columns = table && list?.inside && tables.get(tableNameOf(table))?.columns;
  if (!columns) return;
  const targets = partsOf(list).map(([name = list]): Term => {
    const column = columnNamed(columns, name);
    return { ...name, column, form: column && formOfColumn(column) };
  });
  for (const row of terms.slice(values! + 1)) {
    if (row.word !== '' && row.word !== ',') return;
    partsOf(row).forEach(([value, ...rest], index) => {
      const target = targets[index];
      if (value && target && rest.length === 0) comparisons.adapt(target, value, 'assignment');
    });
  }
}
