// The SQL functions that entities commonly use and SQLite lacks, and those that conditions.ts calls.
import { createHash, randomUUID } from 'node:crypto';
import type { Database } from './database.js';
import { Unsupported } from './refusal.js';

type Text = string | null;

const UUID_FUNCTIONS = ['gen_random_uuid', 'uuid_generate_v1', 'uuid_generate_v1mc']
  .concat('uuid_generate_v4', 'uuidv4', 'uuid', 'newid')
  .map((name) => [name, () => randomUUID()] as const);

/** The functions that stand in for Postgres's operators on arrays and JSON. */
export const CONTAINMENT: Record<string, string> = {
  '@>': 'automocker_contains',
  '<@': 'automocker_contained_by',
  '&&': 'automocker_overlaps',
};

const POSIX_CLASSES: Record<string, string> = {
  alpha: 'a-zA-Z',
  alnum: 'a-zA-Z0-9',
  digit: '0-9',
  xdigit: '0-9a-fA-F',
  lower: 'a-z',
  upper: 'A-Z',
  space: String.raw`\s`,
  blank: String.raw` \t`,
  punct: '!-/:-@\\[-`{-~',
};

type Functions = Record<string, (...args: never[]) => unknown>;

export function addFunctions(database: Database, functions: Functions): void {
  for (const [name, each] of Object.entries(functions)) database.create_function(name, each);
}

export function createFunctions(): Functions {
  const sequences = new Map<string, number>();
  // sql.js reads the number of arguments from each function's length.
  return {
    ...Object.fromEntries(UUID_FUNCTIONS),
    now: () => new Date().toISOString().replace('T', ' ').replace('Z', ''),
    unix_timestamp: () => Math.floor(Date.now() / 1000),
    nextval: (name: string) => sequences.set(name, (sequences.get(name) ?? 0) + 1).get(name),
    md5: (text: Text) =>
      text === null ? null : createHash('md5').update(String(text)).digest('hex'),
    automocker_lower: (text: Text) => (text === null ? null : String(text).toLowerCase()),
    automocker_upper: (text: Text) => (text === null ? null : String(text).toUpperCase()),
    regexp: (source: Text, text: Text) =>
      source === null || text === null ? null : matches(source, text),
    automocker_contains: onJson(contains),
    automocker_contained_by: onJson((part, whole) => contains(whole, part)),
    automocker_overlaps: onJson((a, b) => elementsOf(a).some((x) => elementsOf(b).includes(x))),
    automocker_all_among: onJson((array, members) =>
      elementsOf(array).every(
        (each) => each === null || elementsOf(members).includes(`${each as string}`),
      ),
    ),
    automocker_equals: onJson(isEqual),
  };
}

function matches(source: string, text: string): boolean {
  // These escapes mean something else in JavaScript. We throw a string, because sql.js loses the
  // message of an Error.
  if (/\\[AbBmMyYZ]|\[\[:[<>]/.test(source.replaceAll('\\\\', ''))) {
    // eslint-disable-next-line @typescript-eslint/only-throw-error
    throw new Unsupported(`the regular expression ${source}`).message;
  }
  const flags = source.startsWith('(?i)') ? 'si' : 's';
  const pattern = source
    .replace(/^\(\?i\)/, '')
    .replace(/\[:(\w+):\]/g, (whole, name: string) => POSIX_CLASSES[name] ?? whole);
  return new RegExp(pattern, flags).test(text);
}

function onJson(test: (a: unknown, b: unknown) => boolean): (a: Text, b: Text) => boolean | null {
  return (a, b) => (a === null || b === null ? null : test(JSON.parse(a), JSON.parse(b)));
}

function elementsOf(array: unknown): unknown[] {
  return [array].flat(Infinity);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Postgres's `@>`, for which order and repetition do not count. */
function contains(whole: unknown, part: unknown): boolean {
  if (Array.isArray(whole) && Array.isArray(part)) {
    return part.every((wanted) => whole.some((each) => contains(each, wanted)));
  }
  if (isRecord(whole) && isRecord(part)) {
    return Object.keys(part).every((key) => contains(whole[key], part[key]));
  }
  return whole === part;
}

/** The order of an object's keys does not count. */
function isEqual(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((each, index) => isEqual(each, b[index]));
  }
  if (isRecord(a) && isRecord(b)) {
    return Object.keys({ ...a, ...b }).every((key) => isEqual(a[key], b[key]));
  }
  return a === b;
}
