// Splits SQL into terms, of which brackets, calls and CASE hold further terms. It knows no grammar.
import type { Column } from './column-types.js';
import { Unsupported } from './refusal.js';

/**
 * The kind of value that a term has in Postgres. It decides whether SQLite would treat the term
 * alike.
 */
export type Form =
  | 'array'
  | 'json'
  | 'timestamp'
  | 'date'
  | 'time'
  | 'boolean'
  | 'integer'
  | 'fraction'
  /** A type with operators of its own, such as an interval or a range, that is stored as text. */
  | 'opaque';

export interface Term {
  /** The space and the comments before it. */
  readonly gap: string;
  text: string;
  /** The text in lower case. For brackets, the name of the function, or ''. */
  word: string;
  inside?: Term[] | undefined;
  /** The closing bracket, or END. */
  end?: string | undefined;
  /** The value of a literal or a parameter. */
  value?: unknown;
  /** Which parameter it is, from 1. */
  position?: number;
  form?: Form | undefined;
  column?: Column | undefined;
  /** For `->>`, the two terms that it was made of. */
  member?: { readonly json: string; readonly key: string };
}

const NAME = String.raw`(?:(?:"[^"]*")+|\x60[^\x60]*\x60|[a-z_\x80-\uffff][\w$\x80-\uffff]*)`;
const TOKEN = new RegExp(
  String.raw`((?:\s|--.*|/\*[^]*?\*/)*)(x?(?:'[^']*')+|${NAME}(?:\.${NAME})*|\d*\.?\d+(?:e[+-]?\d+)?|[?$]\d*|->>?|\|\||[<>!=]=|<>|<<|>>|\S|$)`,
  'giy',
);
const KEYWORD =
  /^(all|and|as|between|by|distinct|else|from|having|in|is|join|like|not|on|or|select|set|then|values|when|where)$/;

/**
 * Each use of a parameter becomes a `?` with a value of its own. SQLite would take `$2` for a name,
 * and number the names in the order that it meets them.
 */
export function parse(sql: string, given: readonly unknown[]): [Term[], parameters: unknown[]] {
  const parameters: unknown[] = [];
  const root: Term = { gap: '', text: '', word: '', inside: [] };
  const open = [root];
  let highest = 0;
  for (const [, gap = '', text = ''] of sql.matchAll(TOKEN)) {
    const parent = open.at(-1) ?? root;
    const siblings = parent.inside ?? [];
    const term: Term = { gap, text, word: text.toLowerCase() };
    const last = siblings.at(-1);
    if (text === '') break;
    if (parent !== root && term.word === (parent.word === 'case' ? 'end' : ')')) {
      parent.end = gap + text;
      open.pop();
    } else if (text === '(' && last && /^\w+$/.test(last.word) && isName(last)) {
      open.push(Object.assign(last, { text: last.text + gap + text, inside: [] }));
    } else {
      siblings.push(term);
      if (text === '(') open.push(Object.assign(term, { word: '', inside: [] }));
      else if (term.word === 'case') open.push(Object.assign(term, { inside: [] }));
      else if (text.startsWith("'")) term.value = text.slice(1, -1).replaceAll("''", "'");
      else if (/^\.?\d/.test(text)) term.value = Number(text);
      else if (/^(true|false)$/.test(term.word)) term.value = term.word === 'true';
      else if (/^(\?|\$\d)/.test(text)) {
        const number = Number(text.slice(1)) || highest + 1;
        highest = Math.max(highest, number);
        if (number > given.length) throw new Unsupported(`${text} without a parameter`);
        const value = given[number - 1];
        Object.assign(term, { text: '?', word: '?', value, position: parameters.push(value) });
      }
    }
  }
  return [root.inside ?? [], parameters.concat(given.slice(highest))];
}

/** Whether the term is the name of a column, a table or a function. */
export function isName({ word, inside, value }: Term): boolean {
  return !inside && value === undefined && /^["`a-z_\x80-\uffff]/.test(word) && !KEYWORD.test(word);
}

/** `isNumbered` gives each parameter its number, so that the text can be used twice. */
export function write(terms: readonly Term[], isNumbered = false): string {
  const textOf = ({ gap, text, position, inside = [], end = '' }: Term): string =>
    gap + (isNumbered && text === '?' ? `?${position}` : text) + write(inside, isNumbered) + end;
  return terms.map(textOf).join('');
}

/** Puts other SQL in the term's place. */
export function rewrite(term: Term, to: (sql: string) => string): void {
  const text = to(write([{ ...term, gap: '' }], true));
  Object.assign(term, { text, word: text, inside: undefined, end: undefined, value: undefined });
}

/** The parts of a list, or the arguments of a call. */
export function partsOf({ inside = [] }: Term): Term[][] {
  const parts: Term[][] = [[]];
  for (const term of inside) {
    if (term.word === ',') parts.push([]);
    else parts.at(-1)?.push(term);
  }
  return parts;
}

/** The terms whose value these brackets may give unchanged. */
export function resultsOf(term: Term): Term[] {
  const { word, inside } = term;
  if (!inside) return [];
  if (word === 'case') {
    const isResult = (index: number): boolean =>
      /^(then|else)$/.test(inside[index - 1]?.word ?? '') &&
      /^(when|else)$/.test(inside[index + 1]?.word ?? 'else');
    return inside.filter((_, index) => isResult(index));
  }
  if (inside[0]?.word === 'select') return inside[2]?.word === 'from' ? inside.slice(1, 2) : [];
  if (!/^(|coalesce|ifnull|nullif|iif|min|max)$/.test(word)) return [];
  const parts = partsOf(term).slice(word === 'iif' ? 1 : 0);
  return parts.filter((part) => part.length === 1).flat();
}
