// Translates the SQL that an entity holds, in defaults, checks and generated columns, for SQLite.
// It is not a parser. Each finished piece is replaced with a placeholder, «n», from the inside outwards,
// so that a pattern never meets quotes or nested brackets. What it does not know stays as it is.
import { parseArrayLiteral } from './array-literal.js';
import { onJsonType, translateCall } from './calls.js';
import { translateCast } from './casts.js';
import { CONTAINMENT } from './functions.js';
import { literalOf, NOW, TIMESTAMP } from './literals.js';
import { Unsupported } from './refusal.js';

const PLACEHOLDER_PATTERN = String.raw`«\d+»`;
const OPERAND_PATTERN = String.raw`(?:${PLACEHOLDER_PATTERN}|\b[\w.]+)`;
const TYPE = String.raw`(?:${PLACEHOLDER_PATTERN}|\w+)(?:\.(?:${PLACEHOLDER_PATTERN}|\w+))?(?: varying| precision)?(?:\([\d, ]+\))?(?: with(?:out)? time zone)?(?:\[\])*`;
const CLOCK = String.raw`\b(?:(?:now|sysdate|getdate|(?:clock|statement|transaction)_timestamp)\(\d*\)|(?:current_timestamp|localtimestamp|utc_timestamp)\b(?:\(\d*\))?)`;
const UNIT = 'second|minute|hour|day|week|month|year';
const EXPRESSION_KEYWORD = /^(and|or|not|in|is|when|then|else|case|between|like|regexp|from|for)$/i;

const ENDS_IN_SQLITE_TYPE = / as (integer|text|blob) ?$/i;

const pattern = (source: string): RegExp => new RegExp(source, 'gi');

const QUOTED = /'(?:[^']|'')*'|"[^"]*"|`[^`]*`/g;
const INNERMOST_BRACKETS = /(\w*)(\s*)\(([^()[\]]*)\)|\barray\s*\[([^()[\]]*)\]/i;

/** `arrays` has the names of the columns that hold arrays. */
export function translateExpression(
  expression: string,
  arrays: ReadonlySet<string> = new Set(),
): string {
  return new Translation(arrays).of(expression);
}

class Translation {
  readonly #pieces: string[] = [];

  constructor(private readonly arrays: ReadonlySet<string>) {}

  of(expression: string): string {
    let sql = expression
      .replace(QUOTED, (text) => this.#placeholder(text))
      .replace(/(?:--.*|\s)+/g, ' ')
      .replace(/ on update .*/i, '')
      .replace(pattern(String.raw`\b(?:public|extensions|pg_catalog)\.(?=\w+\()`), '')
      .replace(pattern(String.raw`\b_(?:utf8\w*|latin1)(?=«)`), '')
      .replace(pattern(String.raw`(${PLACEHOLDER_PATTERN})::interval\b`), 'interval $1')
      .replace(pattern(String.raw`(?<=::|\bas )${TYPE}`), (type) =>
        this.#placeholder(this.#text(type)),
      )
      // Only in SQLite does random() give a whole number, which abs or % then makes usable.
      .replace(/(?<!abs\()\brandom\(\)(?! ?%)/gi, 'rand()')
      .replace(pattern(CLOCK), () => this.#placeholder(NOW))
      .replace(/\b(?:curdate|current_date|utc_date)\b(?:\(\))?/gi, 'CURRENT_DATE')
      .replace(/\b(?:curtime|current_time|localtime)\b(?:\(\d*\))?/gi, 'CURRENT_TIME');
    while (INNERMOST_BRACKETS.test(sql)) {
      sql = sql.replace(INNERMOST_BRACKETS, (_, name = '', space, inside: string, elements) =>
        typeof elements === 'string'
          ? this.#placeholder(`json_array(${this.#text(this.#operators(elements))})`)
          : this.#brackets(name as string, space as string, inside),
      );
    }
    return this.#text(this.#operators(sql)).trim();
  }

  #placeholder(piece: string): string {
    return `«${this.#pieces.push(piece) - 1}»`;
  }

  #text(sql: string): string {
    return sql.replace(/«(\d+)»/g, (whole, index: string) => this.#pieces[Number(index)] ?? whole);
  }

  /** A call, or brackets that only group. */
  #brackets(name: string, space: string, inside: string): string {
    const finished = (sql: string): string => this.#text(this.#operators(sql)).trim();
    if (name === '' || EXPRESSION_KEYWORD.test(name)) {
      return `${name}${space || (name && ' ')}${this.#placeholder(`(${finished(inside)})`)}`;
    }
    if (/^(any|all)$/i.test(name)) return `${name} ${this.#placeholder(finished(inside))}`;
    if (/^cast$/i.test(name) && !ENDS_IN_SQLITE_TYPE.test(this.#text(inside))) {
      const [value = '', type = ''] = inside.split(/ as /i);
      return this.#placeholder(translateCast(finished(value), this.#text(type).trim()));
    }
    if (/^date_(add|sub)$/i.test(name)) {
      return this.#placeholder(
        `(${finished(inside.replace(',', /add$/i.test(name) ? ' +' : ' -'))})`,
      );
    }
    const list = /^trim$/i.test(name) ? inside.replace(/^ ?both from /i, '') : inside;
    // Without FROM, the number after FOR would be taken for the start.
    if (/^substring$/i.test(name) && / for /i.test(list) && !/ from .* for /i.test(list)) {
      throw new Unsupported(`${name}(${this.#text(list)})`);
    }
    // These separate their arguments with words, as in `extract(year from born)`.
    const separator = /^(extract|substring|position)$/i.test(name) ? /,| (?:from|for|in) /i : ',';
    const args = list.trim() === '' ? [] : list.split(separator).map(finished);
    return this.#placeholder(translateCall(name, args) ?? `${name}(${finished(list)})`);
  }

  /** Translates the operators in SQL that has no brackets left. */
  #operators(flat: string): string {
    let sql = flat;
    const rewrite = (source: string, to: (...parts: string[]) => string | undefined): void => {
      const from = new RegExp(source, 'i');
      // From the left, one at a time, for each result may be the operand of the next.
      for (let match = from.exec(sql); match; match = from.exec(sql)) {
        const [whole, ...parts] = match;
        const piece = to(...parts.map((part = '') => this.#text(part))) ?? this.#text(whole);
        sql = sql.replace(from, this.#placeholder(piece));
      }
    };
    const binary = (operator: string): string =>
      `(${OPERAND_PATTERN}) ?(${operator}) ?(${OPERAND_PATTERN})`;

    rewrite(`(${OPERAND_PATTERN})::(${PLACEHOLDER_PATTERN})`, translateCast);
    rewrite(`(${OPERAND_PATTERN}) at time zone (${OPERAND_PATTERN})`, (date, zone) =>
      translateCall('timezone', [zone, date]),
    );
    rewrite(binary('->>?'), (json, arrow, key) => `(${json} ${arrow} ${key})`);
    rewrite(binary(String.raw`\?`), (json, _, key) =>
      onJsonType('object', json, `(${json} -> ${key}) IS NOT NULL`),
    );
    rewrite(
      `(${OPERAND_PATTERN}) ?([+-]) ?interval (${OPERAND_PATTERN})(?: (${UNIT})\\b)?`,
      shifted,
    );
    rewrite(
      String.raw`CURRENT_DATE ?([+-]) ?(\d+)\b`,
      (sign, days) => `date(CURRENT_DATE, '${sign}${days} day')`,
    );
    rewrite(binary('@>|<@'), (a, operator, b) => this.#containment(a, operator, b));
    rewrite(`(${OPERAND_PATTERN}) ?&& ?(${OPERAND_PATTERN})`, (a, b) =>
      this.#isArray(a) || this.#isArray(b) ? this.#containment(a, '&&', b) : undefined,
    );
    rewrite(
      `(${OPERAND_PATTERN}) ?(= ?any|(?:<>|!=) ?all) (${PLACEHOLDER_PATTERN})`,
      (value, operator, array) =>
        among(value, operator.startsWith('=') ? '' : 'NOT ', asJson(array)),
    );
    return sql
      .replace(/ ?(!?)~(\*?) ?(?=«)/g, (_, not, ignoresCase) =>
        [not && ' NOT', ' REGEXP ', ignoresCase && "'(?i)' || "].join(''),
      )
      .replace(/\brlike\b/gi, 'REGEXP')
      .replace(/\bilike\b/gi, 'LIKE')
      .replace(/\bis not distinct from\b|<=>/gi, ' IS ')
      .replace(/\bis distinct from\b/gi, 'IS NOT');
  }

  #isArray(operand: string): boolean {
    return this.arrays.has(operand.replaceAll('"', '')) || operand.startsWith('json_array(');
  }

  #containment(a: string, operator: string, b: string): string {
    const operands = this.#isArray(a) || this.#isArray(b) ? [a, b].map(asJson) : [a, b];
    return `${CONTAINMENT[operator]}(${operands.join(', ')})`;
  }
}

/** An array in Postgres's notation, as we store it. Anything else stays as it is. */
function asJson(operand: string): string {
  const [, text = ''] = /^'(.*)'$/s.exec(operand) ?? [];
  const elements = parseArrayLiteral(text.replaceAll("''", "'"));
  const isNumeric = /^[\d{},.\s-]+$/.test(text);
  return elements ? literalOf(isNumeric ? elements.map(Number) : elements) : operand;
}

function among(value: string, not: string, array: string): string {
  const [, elements] = /^\(*json_array\((.*?)\)+$/s.exec(array) ?? [];
  // IN with a plain list is preferred, because an index may not call our own functions.
  if (elements !== undefined && !elements.includes('(')) return `(${value} ${not}IN (${elements}))`;
  return `iif(${value} IS NULL, NULL, ${not}automocker_contains(${array}, json_array(${value})))`;
}

/** A date plus or minus an interval, such as `'1 day 2 hours'` or MySQL's `1 DAY`. */
function shifted(date: string, sign: string, amount: string, unit: string): string | undefined {
  const duration = `${amount.replaceAll("'", '')} ${unit}`.toLowerCase();
  const part = pattern(String.raw`(\d+) ?(${UNIT})s?`);
  if (duration.replace(part, '').trim() !== '') return undefined;
  const shift = (moment: string, [, count, name]: string[]): string => {
    const by = name === 'week' ? `'${sign}${Number(count) * 7} day'` : `'${sign}${count} ${name}'`;
    const moved = `strftime(${TIMESTAMP}, ${moment}, ${by})`;
    if (name !== 'month' && name !== 'year') return moved;
    // From a day that the new month lacks, SQLite runs on into the next, and Postgres stops short.
    const lastDay = `date(${moment}, 'start of month', ${by}, '+1 month', '-1 day')`;
    return `min(${moved}, ${lastDay} || strftime(' %H:%M:%f', ${moment}))`;
  };
  // Postgres adds all the months at once, and before the rest.
  if (/[a-z] ?\d+ ?(month|year)/.test(duration)) return undefined;
  return [...duration.matchAll(part)].reduce(shift, date);
}
