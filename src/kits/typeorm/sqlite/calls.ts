// The functions of Postgres and MySQL that can be written with SQLite's own. Unlike those that
// functions.ts adds, these are allowed in a generated column and in an index.
import { TIMESTAMP } from './literals.js';

/** Gives `undefined` for arguments that it has no translation for. */
type Call = (...args: string[]) => string | undefined;

const renamed =
  (name: string): Call =>
  (...args) =>
    `${name}(${args.join(', ')})`;

const countOf =
  (condition: string): Call =>
  (...args) =>
    `(${args.map((each) => `((${each}) ${condition})`).join(' + ')})`;

/** Postgres passes over nulls, where SQLite's `max` and `min` give null. */
const extreme =
  (name: string): Call =>
  (...args) =>
    args.length === 1
      ? `(${args.join()})`
      : `${name}(${args.map((each) => `coalesce(${each}, ${args.join(', ')})`).join(', ')})`;

/** sql.js's own `floor` logs that it is deprecated. A random number can be read only once. */
const floor: Call = (number) => {
  const whole = `CAST(${number} AS INTEGER)`;
  return number.includes('random(') ? whole : `(${whole} - ((${number}) < ${whole}))`;
};

const jsonType: Call = (json) =>
  `(CASE json_type(${json}) WHEN 'text' THEN 'string' WHEN 'integer' THEN 'number' WHEN 'real' THEN 'number' WHEN 'true' THEN 'boolean' WHEN 'false' THEN 'boolean' ELSE json_type(${json}) END)`;

const DATE_PARTS: Record<string, string> = {
  year: '%Y',
  month: '%m',
  day: '%d',
  hour: '%H',
  minute: '%M',
  second: '%S',
  dow: '%w',
  doy: '%j',
};

const STARTS: Record<string, string> = {
  year: '%Y-01-01 00:00:00.000',
  month: '%Y-%m-01 00:00:00.000',
  day: '%Y-%m-%d 00:00:00.000',
  hour: '%Y-%m-%d %H:00:00.000',
  minute: '%Y-%m-%d %H:%M:00.000',
  second: '%Y-%m-%d %H:%M:%S.000',
};

const unitOf = (text: string): string => text.replaceAll("'", '').toLowerCase();

const datePart: Call = (unit, date) => {
  if (unitOf(unit) === 'epoch') {
    return `(strftime('%s', ${date}) + strftime('%f', ${date}) - strftime('%S', ${date}))`;
  }
  const format = DATE_PARTS[unitOf(unit)];
  return format && `CAST(strftime('${format}', ${date}) AS INTEGER)`;
};

const CALLS: Record<string, Call> = {
  char_length: renamed('length'),
  character_length: renamed('length'),
  octet_length: (text) => `length(CAST(${text} AS BLOB))`,
  btrim: renamed('trim'),
  lcase: renamed('lower'),
  ucase: renamed('upper'),
  substring: renamed('substr'),
  left: (text, count) => `substr(${text}, 1, ${count})`,
  right: (text, count) => `substr(${text}, -(${count}))`,
  strpos: renamed('instr'),
  position: (part, text) => `instr(${text}, ${part})`,
  locate: (part, text, from) => (from ? undefined : `instr(${text}, ${part})`),
  starts_with: (text, start) => `(instr(${text}, ${start}) = 1)`,
  // SQLite has had its own only since sql.js 1.10.
  concat: (...args) => `(${args.map((each) => `coalesce(${each}, '')`).join(' || ')})`,
  regexp_like: (text, source, flags) => (flags ? undefined : `(${text} REGEXP ${source})`),
  gen_random_bytes: renamed('randomblob'),
  encode: (bytes, format) => (format === "'hex'" ? `lower(hex(${bytes}))` : undefined),
  rand: () => '(random() / 18446744073709551616.0 + 0.5)',
  if: renamed('iif'),
  isnull: (value) => `((${value}) IS NULL)`,
  mod: (a, b) => `((${a}) % (${b}))`,
  floor,
  greatest: extreme('max'),
  least: extreme('min'),
  num_nonnulls: countOf('IS NOT NULL'),
  num_nulls: countOf('IS NULL'),
  cardinality: renamed('json_array_length'),
  array_length: (array, dimension) =>
    dimension === '1' ? `nullif(json_array_length(${array}), 0)` : undefined,
  jsonb_array_length: renamed('json_array_length'),
  json_build_object: renamed('json_object'),
  jsonb_build_object: renamed('json_object'),
  json_build_array: renamed('json_array'),
  jsonb_build_array: renamed('json_array'),
  json_typeof: jsonType,
  jsonb_typeof: jsonType,
  // SQLite's json_extract gives a string without its quotes already.
  json_unquote: (json) => `(${json.replace(/->(?!>)/, '->>')})`,
  extract: datePart,
  date_part: datePart,
  year: (date) => datePart('year', date),
  month: (date) => datePart('month', date),
  day: (date) => datePart('day', date),
  date_trunc: (unit, date) =>
    STARTS[unitOf(unit)] && `strftime('${STARTS[unitOf(unit)]}', ${date})`,
  to_timestamp: (seconds, format) =>
    format ? undefined : `strftime(${TIMESTAMP}, ${seconds}, 'unixepoch')`,
  timezone: (zone, date) => (unitOf(zone) === 'utc' ? `(${date})` : undefined),
};

/** `undefined` if the call can stay as it is, or if there is no translation. */
export function translateCall(name: string, args: readonly string[]): string | undefined {
  const key = name.toLowerCase();
  return Object.hasOwn(CALLS, key) ? CALLS[key]?.(...args) : undefined;
}

/** A value as `type`. Most casts change nothing in a database that stores text and numbers. */
export function translateCast(value: string, type: string): string {
  // A literal is read according to the column that it meets.
  if (type.endsWith(']') || /^'[^']*'$/.test(value)) return value;
  if (/^(int(eger|\d)?|smallint|bigint|signed|unsigned)\b/i.test(type)) {
    return `CAST(round(${value}) AS INTEGER)`;
  }
  if (/^(numeric|decimal|real|float\d?|double)\b/i.test(type)) {
    const [, scale] = /,\s*(\d+)/.exec(type) ?? [];
    return scale ? `round(${value}, ${scale})` : `CAST(${value} AS REAL)`;
  }
  if (/^date$/i.test(type)) return `date(${value})`;
  if (/^(timestamp|datetime)/i.test(type)) return `strftime(${TIMESTAMP}, ${value})`;
  return value;
}
