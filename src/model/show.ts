import { nodeModule } from '../platform/node.js';
import { cut } from './bounds.js';
import { nameOf } from './identifier.js';
import { isObject, isPlainObject } from './values.js';

/** The method by which an object describes itself to Node, and to us. */
export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

const LIMITS = {
  depth: 2,
  breakLength: Infinity,
  compact: true,
  maxArrayLength: 10,
  maxStringLength: 100,
};
const VALUE_LENGTH = 120;

/** A value on one short line, for a message. */
export function show(value: unknown): string {
  try {
    const text =
      showMatcher(value) ??
      nodeModule('util')?.inspect(value, LIMITS) ??
      sketch(value, LIMITS.depth);
    return cut(firstLine(text), VALUE_LENGTH);
  } catch {
    // A proxy may refuse to be read.
    return '[Object]';
  }
}

/** Whether it is one of a runner's matchers, such as `expect.any(String)` or `sinon.match.string`. */
export function isMatcher(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  return 'asymmetricMatch' in value || ('test' in value && 'message' in value && 'and' in value);
}

function showMatcher(value: unknown): string | undefined {
  if (!isMatcher(value)) return undefined;
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- a runner's matchers have their own
  const name = String(value);
  if (name.startsWith('[object ')) return undefined;
  return 'sample' in value && value.sample !== undefined ? `${name}(${show(value.sample)})` : name;
}

export function firstLine(text: string): string {
  return text.split('\n', 1).join('');
}

/** Much as Node's `inspect` would put it. It runs no getter. */
function sketch(value: unknown, depth: number): string {
  if (typeof value === 'string') return `'${oneLine(value.slice(0, LIMITS.maxStringLength))}'`;
  if (!isObject(value) || value instanceof Error) return String(value);
  if (value instanceof Date) return value.toJSON();
  if (typeof value === 'function') {
    const describe: unknown = INSPECT in value && value[INSPECT];
    return typeof describe === 'function'
      ? String(describe.call(value))
      : `[Function: ${nameOf(value)}]`;
  }
  const type = nameOf((Reflect.getPrototypeOf(value) ?? {}).constructor);
  if (depth < 0) return `[${type}]`;
  const isArray = Array.isArray(value);
  const keys = Object.keys(value);
  const items = keys.slice(0, LIMITS.maxArrayLength).map((key) => {
    const member = Reflect.getOwnPropertyDescriptor(value, key);
    const text = member?.get ? '[Getter]' : sketch(member?.value, depth - 1);
    return isArray ? text : `${key}: ${text}`;
  });
  if (keys.length > items.length) items.push('…');
  const list = items.length > 0 ? ` ${items.join(', ')} ` : '';
  return isArray ? `[${list}]` : `${isPlainObject(value) ? '' : `${type} `}{${list}}`;
}

/** Spells out control characters, so that a name cannot break a line. */
export function oneLine(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
