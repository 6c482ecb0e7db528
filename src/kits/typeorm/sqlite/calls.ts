// The functions of Postgres and MySQL that can be written with SQLite's own. Unlike those that
// functions.ts adds, these are allowed in a generated column and in an index.
import { TIMESTAMP, TRUNCATED } from './literals.js';
import { Unsupported } from './refusal.js';

/** Gives `undefined` for arguments with which SQLite would give another result. */
type CallTranslator = (...args: string[]) => string | undefined;

const renamed =
  (name: string): CallTranslator =>
  (...args) =>
    `${name}(${args.join(', ')})`;

const countOf =
  (condition: string): CallTranslator =>
  (...args) =>
    `(${args.map((each) => `((${each}) ${condition})`).join(' + ')})`;

/** Postgres passes over nulls, where SQLite's `max` and `min` give null. */
const extreme =
  (name: string): CallTranslator =>
  (...args) =>
    args.length === 1
      ? `(${args.join()})`
      : `${name}(${args.map((each) => `coalesce(${each}, ${args.join(', ')})`).join(', ')})`;

/** Written with CAST, because sql.js's own `floor` logs that it is deprecated. */
const floor: CallTranslator = (number) => {
  const whole = `CAST(${number} AS ${TRUNCATED})`;
  if (!number.includes('random(')) return `(${whole} - ((${number}) < ${whole}))`;
  // The formula above would draw random() more than once. CAST alone is right unless the number is
  // negative.
  return /^-|[(*] ?-|- ?[\d.]+\)*$/.test(number) ? undefined : whole;
};

/** Postgres counts a negative start from before the text, and SQLite from its end. */
const substring: CallTranslator = (text, ...range) =>
  range.some((each) => /^[(']*-/.test(each)) ? undefined : renamed('substr')(text, ...range);

/**
 * Gives `sql` if the JSON is of that type. Any other type fails as malformed JSON, because Postgres
 * treats it in ways that we do not imitate.
 */
export function onJsonType(type: 'array' | 'object', json: string, sql: string): string {
  return `(CASE json_type(${json}) WHEN '${type}' THEN ${sql} ELSE json_type(replace('!?', '?', ${json})) END)`;
}

/**
 * Builds JSON from plain values only. SQLite would write a date, or a string that was cast to JSON,
 * differently from Postgres.
 */
const jsonOf =
  (name: string): CallTranslator =>
  (...args) => {
    const members = args.map((each) =>
      /^(true|false)$/i.test(each) ? `json('${each.toLowerCase()}')` : each,
    );
    const isPlain =
      /^(-?[\d.]+$|[\w"`]+$|'(?![[{"]|(true|false|null|[\d.]+)')[^']*'$|json(_object|_array)?\(|\w*uuid\w*\(\)$)/;
    return members.every((each) => isPlain.test(each)) ? renamed(name)(...members) : undefined;
  };

/** An array is stored as JSON, whose length is that of the first dimension. */
const lengthOf = (array: string): string | undefined =>
  /^\(*'|json_array\(.*json_array\(/.test(array) ? undefined : `json_array_length(${array})`;

const jsonType: CallTranslator = (json) =>
  `(CASE json_type(${json}) WHEN 'text' THEN 'string' WHEN 'integer' THEN 'number' WHEN 'real' THEN 'number' WHEN 'true' THEN 'boolean' WHEN 'false' THEN 'boolean' ELSE json_type(${json}) END)`;

const DATE_PARTS: Record<string, string> = {
  year: '%Y',
  month: '%m',
  day: '%d',
  hour: '%H',
  minute: '%M',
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

const datePart: CallTranslator = (unit, date) => {
  if (unitOf(unit) === 'epoch') {
    return `(strftime('%s', ${date}) + strftime('%f', ${date}) - strftime('%S', ${date}))`;
  }
  if (unitOf(unit) === 'second') return `CAST(strftime('%f', ${date}) AS REAL)`;
  const format = DATE_PARTS[unitOf(unit)];
  return format && `CAST(strftime('${format}', ${date}) AS INTEGER)`;
};

const CALLS: Record<string, CallTranslator> = {
  char_length: renamed('length'),
  character_length: renamed('length'),
  octet_length: (text) => (text.includes('\\') ? undefined : `length(CAST(${text} AS BLOB))`),
  btrim: renamed('trim'),
  lcase: renamed('lower'),
  ucase: renamed('upper'),
  substr: substring,
  substring,
  left: (text, count) =>
    `substr(${text}, 1, iif(${count} < 0, max(length(${text}) + (${count}), 0), ${count}))`,
  right: (text, count) =>
    `substr(${text}, 1 + iif(${count} < 0, -(${count}), max(length(${text}) - (${count}), 0)))`,
  strpos: renamed('instr'),
  position: (part, text) => `instr(${text}, ${part})`,
  locate: (part, text, from) => (from ? undefined : `instr(${text}, ${part})`),
  starts_with: (text, start) => `(instr(${text}, ${start}) = 1)`,
  // SQLite has `concat` itself only from sql.js 1.10 on.
  concat: (...args) =>
    args.some((each) => /^(true|false|-?\d*\.\d*0)$/i.test(each))
      ? undefined
      : `('' || ${args.map((each) => `coalesce(${each}, '')`).join(' || ')})`,
  regexp_like: (text, source, flags) => (flags ? undefined : `(${text} REGEXP ${source})`),
  gen_random_bytes: renamed('randomblob'),
  encode: (bytes, format) =>
    format === "'hex'" && !bytes.includes('\\')
      ? `iif(${bytes} IS NULL, NULL, lower(hex(${bytes})))`
      : undefined,
  rand: (seed) => (seed ? undefined : '(random() / 18446744073709551616.0 + 0.5)'),
  if: renamed('iif'),
  isnull: (value, other) => (other ? undefined : `((${value}) IS NULL)`),
  mod: (a, b) => `((${a}) % (${b}))`,
  floor,
  greatest: extreme('max'),
  least: extreme('min'),
  num_nonnulls: countOf('IS NOT NULL'),
  num_nulls: countOf('IS NULL'),
  cardinality: lengthOf,
  array_length: (array, dimension) =>
    dimension === '1' && lengthOf(array) ? `nullif(${lengthOf(array)}, 0)` : undefined,
  jsonb_array_length: (json) => onJsonType('array', json, `json_array_length(${json})`),
  json_build_object: jsonOf('json_object'),
  jsonb_build_object: jsonOf('json_object'),
  json_build_array: jsonOf('json_array'),
  jsonb_build_array: jsonOf('json_array'),
  json_typeof: jsonType,
  jsonb_typeof: jsonType,
  // SQLite's json_extract gives a string without its quotes already.
  json_unquote: (json) =>
    /json_extract|->/i.test(json) ? `(${json.replace(/->(?!>)/, '->>')})` : undefined,
  extract: datePart,
  date_part: datePart,
  year: (date) => datePart('year', date),
  month: (date) => datePart('month', date),
  day: (date) => datePart('day', date),
  date_trunc: (unit, date, zone) =>
    zone ? undefined : STARTS[unitOf(unit)] && `strftime('${STARTS[unitOf(unit)]}', ${date})`,
  to_timestamp: (seconds, format) =>
    format ? undefined : `strftime(${TIMESTAMP}, ${seconds}, 'unixepoch')`,
  timezone: (zone, date) => (unitOf(zone) === 'utc' ? `(${date})` : undefined),
};

/** `undefined` if the call can stay as it is. */
export function translateCall(name: string, args: readonly string[]): string | undefined {
  const key = name.toLowerCase();
  if (!Object.hasOwn(CALLS, key)) return undefined;
  const translation = CALLS[key]?.(...args);
  if (translation) return translation;
  throw new Unsupported(`${name}(${args.join(', ')})`);
}
