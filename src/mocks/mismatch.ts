// Why a call matched none of a member's stubs for certain arguments.
import { isMatcher, show } from '../model/show.js';
import { ownValue } from '../model/values.js';
import { pathTo, showCall, type Call } from './mock-state.js';
import type { Runner } from './runner.js';

const COMPARED_STUBS = 100;
const SHOWN_STUBS = 5;
/** Data may refer to itself. */
const MAX_DEPTH = 20;

interface Difference {
  /** The index of the argument, and the keys that lead from it to the values that differ. */
  readonly index: number;
  readonly keys: string[];
  readonly actual: unknown;
  readonly expected: unknown;
}

/** Lines that set the call beside its member's stubs, the closest first. None without such stubs. */
export function compareWithStubs(
  runner: Runner,
  call: Call,
  stubs: readonly (readonly unknown[])[],
): string[] {
  if (stubs.length === 0) return [];
  const rows = stubs
    .slice(-COMPARED_STUBS)
    .map((args) => ({ args, difference: differenceOf(runner, call.args, args) }))
    .sort((one, other) => closeness(other.difference) - closeness(one.difference))
    .slice(0, SHOWN_STUBS)
    .map(
      ({ args, difference }) =>
        `Stubbed: ${showCall({ path: call.path, args })}\n           ${describe(difference)}`,
    );
  const hidden = stubs.length - SHOWN_STUBS;
  return [`Called:  ${showCall(call)}`, ...rows, ...(hidden > 0 ? [`… and ${hidden} more`] : [])];
}

function closeness(difference: Difference | undefined): number {
  if (!difference) return Number.MAX_SAFE_INTEGER;
  return difference.index * (MAX_DEPTH + 1) + difference.keys.length;
}

function differenceOf(
  runner: Runner,
  args: readonly unknown[],
  stubbed: readonly unknown[],
): Difference | undefined {
  const index = stubbed.findIndex((each, at) => !matches(runner, args[at], each));
  if (index < 0) return undefined;
  const keys: string[] = [];
  let [actual, expected] = [args[index], stubbed[index]];
  while (isData(actual) && isData(expected) && keys.length < MAX_DEPTH) {
    const [one, other] = [actual, expected];
    const key = [...Object.keys(other), ...Object.keys(one)].find(
      (each) => !matches(runner, ownValue(one, each), ownValue(other, each)),
    );
    if (key === undefined) break;
    keys.push(key);
    [actual, expected] = [ownValue(one, key), ownValue(other, key)];
  }
  return { index, keys, actual, expected };
}

/** A matcher of the test's may throw on a value that the runner would never have shown it. */
function matches(runner: Runner, actual: unknown, expected: unknown): boolean {
  try {
    return runner.matches(actual, expected);
  } catch {
    return false;
  }
}

function isData(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !isMatcher(value);
}

function describe(difference: Difference | undefined): string {
  if (!difference) return 'It matches, but has no answer left.';
  const { index, keys } = difference;
  const [actual, expected] = fromFirstDifference(difference.actual, difference.expected);
  const place = keys.length > 0 ? ` at ${keys.reduce<string>(pathTo, '')}` : '';
  return `Argument ${index + 1} has ${show(actual)}${place}, and the stub wants ${show(expected)}.`;
}

/** `show` cuts a long string, so leave out most of what two strings have in common. */
function fromFirstDifference(one: unknown, other: unknown): unknown[] {
  if (typeof one !== 'string' || typeof other !== 'string') return [one, other];
  let common = 0;
  while (common < one.length && one[common] === other[common]) common++;
  return [one, other].map((text) => (common > 40 ? `…${text.slice(common - 20)}` : text));
}
