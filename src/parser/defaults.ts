// The default values of parameters, in the shapes that compilers, minifiers and coverage give them.
import { nextGroup } from './brackets.js';

/** A literal is a number, a string or a boolean that is written out. */
export type DefaultKind = 'literal' | 'computed';

/** A parameter that is missing from the list, because the body reads it from `arguments`. */
export interface MovedParameter {
  readonly index: number;
  readonly name: string | undefined;
  readonly defaultKind: DefaultKind | undefined;
}

export interface DefaultsInBody {
  readonly byName: ReadonlyMap<string, DefaultKind>;
  readonly moved: readonly MovedParameter[];
}

const COVERAGE_COUNTER = /cov_\w+\(\)\.\w(?:\[\d+\])+\+\+[,;]|\/\* istanbul ignore next \*\//g;

// The patterns from here on are for code that has been through `simplified`.
const NUMBER = /[-+]?\s*(?:0[box][\da-f_]+|\.?\d[\d_]*\.?[\d_]*(?:e[-+]?\d+)?)/;
const STRING = /'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|`(?:[^`\\$]|\\[^]|\$(?!\{))*`/;
const BOOLEAN = /true|false|![01]/;
const END_OF_VALUE = /\s*(?:\/\*[^*]*\*\/\s*)?(?:[,;}]|$)/;
const STARTS_WITH_LITERAL = new RegExp(
  `^\\s*(?:${NUMBER.source}|${STRING.source}|${BOOLEAN.source})${END_OF_VALUE.source}`,
  'i',
);

/** TypeScript writes `if (a === void 0) { a = 3; }`, and a minifier `void 0 === a && (a = 3)`. */
const ASSIGNED_IF_MISSING =
  /(?:([\w$]+)\s*===\s*void 0|void 0\s*===\s*([\w$]+))\s*(?:&&|\{)?\s*\1\2\s*=(?!=)/g;
/**
 * Babel and SWC write `a = arguments.length > 1 && arguments[1] !== undefined ? arguments[1] : 3`.
 * If the default is a boolean, a minifier puts `&&` or `||` in place of the `?`.
 */
const READ_WITH_DEFAULT =
  /(?:([\w$]+)\s*=[\s!]*)?arguments\.length\s*>\s*(\d+)\s*(?:&&|\|\|)[^?&|,;]*==[^?&|,;]*(\?|&&|\|\|)\s*arguments\[\2\]\s*:?/g;
/** They read every parameter after it in the same way. */
const READ_WITHOUT_DEFAULT =
  /(?:([\w$]+)\s*=\s*)?arguments\.length\s*>\s*(\d+)\s*\?\s*arguments\[\2\]\s*:\s*(?:undefined|void 0)/g;

export function kindOfDefault(expression: string): DefaultKind {
  return kindAtStartOf(simplified(expression));
}

/** The defaults that a compiler for an older JavaScript moved into the body of a function. */
export function defaultsIn(body: string): DefaultsInBody | undefined {
  if (!/===\s*void 0|void 0\s*===|arguments\[/.test(body)) return undefined;
  const code = simplified(withoutInnerBlocks(body));
  const kindAfter = (match: RegExpExecArray): DefaultKind =>
    kindAtStartOf(code.slice(match.index + match[0].length));
  const byName = new Map<string, DefaultKind>();
  const moved: MovedParameter[] = [];
  for (const match of code.matchAll(ASSIGNED_IF_MISSING)) {
    byName.set((match[1] ?? match[2]) as string, kindAfter(match));
  }
  for (const match of code.matchAll(READ_WITH_DEFAULT)) {
    const [, name, index, operator] = match;
    const defaultKind = operator === '?' ? kindAfter(match) : 'literal';
    moved.push({ index: Number(index), name, defaultKind });
  }
  for (const [, name, index] of code.matchAll(READ_WITHOUT_DEFAULT)) {
    moved.push({ index: Number(index), name, defaultKind: undefined });
  }
  return { byName, moved };
}

function kindAtStartOf(code: string): DefaultKind {
  return STARTS_WITH_LITERAL.test(code) ? 'literal' : 'computed';
}

/** Coverage wraps a value as `(counter++, value)`, so both the counters and round brackets go. */
function simplified(code: string): string {
  return code.replace(COVERAGE_COUNTER, '').replace(/[()]/g, ' ');
}

/** An inner function has parameters and defaults of its own. */
function withoutInnerBlocks(code: string): string {
  let [result, done] = ['', 0];
  for (let group = nextGroup(code, 1); group; group = nextGroup(code, group.end)) {
    result += code.slice(done, group.start);
    const text = code.slice(group.start, group.end);
    const setsDefault = /void 0\)\s*$/.test(result);
    if (text.startsWith('`')) result += text;
    else result += text.startsWith('(') || setsDefault ? withoutInnerBlocks(text) : '{}';
    done = group.end;
  }
  return result + code.slice(done);
}
