// Postgres reads a value as the type of the term that it meets, and SQLite compares text with text.
// So a value that is compared with a term, or assigned to one, is given that term's stored form.
import { literalOf, NOW, TIMESTAMP } from './literals.js';
import { Unsupported } from './refusal.js';
import { isName, partsOf, resultsOf, rewrite, type Term } from './terms.js';
import type { Values } from './values.js';

export type Meeting = 'assignment' | 'equality' | 'order';

const MOMENT =
  /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(?:Z|([+-]\d\d):?(\d\d)?)?)?$/;
const SHORT_NUMBER = /^(?=.{1,15}$)-?\d+(\.\d+)?$/;

export class Comparisons {
  constructor(
    private readonly values: Values,
    private readonly parameters: unknown[],
  ) {}

  adapt(subject: Term, other: Term, meeting: Meeting): void {
    if (isRow(subject) && other.inside) return this.#adaptRow(subject, other, meeting);
    if (meeting === 'order' && /^(array|json|opaque)$/.test(subject.form ?? '')) {
      throw new Unsupported(`the order of values such as ${subject.text}`);
    }
    if (other.word === 'current_timestamp') rewrite(other, () => NOW);
    if (subject.form === 'timestamp' && other.form === 'date') {
      rewrite(other, (date) => `strftime(${TIMESTAMP}, ${date})`);
    } else if (subject.form === 'date' && other.form === 'timestamp' && meeting === 'assignment') {
      rewrite(other, (moment) => `date(${moment})`);
    }
    for (const term of valuesIn(other)) {
      if (subject.member) adaptMember(subject, subject.member, term.value, meeting);
      else this.#set(term, this.#stored(term.value, subject, meeting));
    }
  }

  /** As in `(at, id) > ($1, $2)`, or in `(at, id) IN (($1, $2))`. */
  #adaptRow(row: Term, other: Term, meeting: Meeting): void {
    const subjects = partsOf(row);
    partsOf(other).forEach(([part, ...rest], index) => {
      const subject = part && isRow(part) ? row : subjects[index]?.at(-1);
      if (subject && part && rest.length === 0) this.adapt(subject, part, meeting);
    });
  }

  #stored(value: unknown, subject: Term, meeting: Meeting): unknown {
    const { form, column } = subject;
    if (form === 'json' && meeting === 'equality' && !hasOneSpelling(value)) {
      throw new Unsupported(`a comparison of JSON with ${literalOf(value)}`);
    }
    const isArray = Array.isArray(value) || (typeof value === 'string' && value.startsWith('{'));
    if (column && (form === 'array' ? isArray : value instanceof Date)) {
      return this.values.encode(value, column);
    }
    if (typeof value !== 'string') return value;
    switch (form) {
      case 'timestamp':
      case 'date':
        return storedMoment(value, form);
      case 'time':
        return value.replace(/^\d\d:\d\d$/, '$&:00');
      case 'boolean':
        return Number(/^(t|true|y|yes|on|1)$/i.test(value));
      case 'integer':
      case 'fraction':
        return SHORT_NUMBER.test(value) ? Number(value) : value;
      default:
        // A column of a view or of a subquery has no type that we know, and may hold dates.
        if (isName(subject) && !column?.type && /^\d{4}-\d\d-\d\dT/.test(value)) {
          throw new Unsupported(`a comparison of ${subject.text} with a date that is a string`);
        }
        return value;
    }
  }

  #set(term: Term, value: unknown): void {
    if (value === term.value) return;
    term.value = value;
    if (term.position === undefined) term.text = literalOf(value);
    else this.parameters[term.position - 1] = value;
  }
}

function isRow(term: Term): boolean {
  return term.word === '' && term.inside?.[0]?.word !== 'select' && partsOf(term).length > 1;
}

function valuesIn(term: Term): Term[] {
  if (term.inside) return resultsOf(term).flatMap(valuesIn);
  return term.value === undefined || term.value === null ? [] : [term];
}

/** A time without a zone is in the database's, and ours is UTC. */
function storedMoment(text: string, form: 'timestamp' | 'date'): string {
  if (/^-?infinity$/i.test(text)) return text;
  const [, day, time = '00:00', hours = '+00', minutes = '00'] = MOMENT.exec(text) ?? [];
  const moment = new Date(`${day}T${time}${hours}:${minutes}`);
  if (!day || Number.isNaN(moment.getTime())) throw new Unsupported(`the date '${text}'`);
  return form === 'date' ? day : moment.toISOString().replace('T', ' ').replace('Z', '');
}

/** Whether equal JSON is equal text. Spaces and the order of keys would make it differ. */
function hasOneSpelling(json: unknown): boolean {
  try {
    return JSON.stringify(JSON.parse(json as string)) === json && !/,"[^"]*":/.test(json);
  } catch {
    return false;
  }
}

/** Postgres's `->>` gives text, and SQLite's gives a number for a number or a boolean. */
export function memberAsText({ json, key }: NonNullable<Term['member']>): string {
  const member = `${json} -> ${key}`;
  return `(CASE WHEN json_type(${member}) IN ('text', 'null') THEN ${json} ->> ${key} ELSE substr(${member}, 1) END)`;
}

/** After a path, as in MySQL's `->> '$.a'`, a number is compared as a number. */
function adaptMember(
  term: Term,
  member: NonNullable<Term['member']>,
  value: unknown,
  meeting: Meeting,
): void {
  if (typeof value === 'string') term.text = memberAsText(member);
  else if (member.key.startsWith("'$")) return;
  else if (meeting === 'order')
    throw new Unsupported('the order of ->> and a number, without a cast');
  // Compared as SQLite's text, in which true is 1, because TypeORM has already turned a parameter
  // true into 1.
  else term.text = `CAST(${member.json} ->> ${member.key} AS TEXT)`;
}
