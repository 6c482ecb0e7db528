import { inspect } from 'node:util';

/** A value on one short line, for a message. */
export function show(value: unknown): string {
  const options = { depth: 2, breakLength: Infinity, maxArrayLength: 10, maxStringLength: 100 };
  return inspect(value, options).split('\n', 1).join('');
}

/** Spells out control characters, so that a name cannot break a line. */
export function oneLine(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
