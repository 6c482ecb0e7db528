// Skips over bracketed code without parsing it, which is many times quicker.

/** Code in round brackets, braces or backticks. The range includes both of them. */
export interface Group {
  readonly start: number;
  readonly end: number;
}

const COMMENT = /\/\/.*|\/\*[^]*?\*\//;
const STRING = /'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"/;
/** A slash divides, unless what stands before it cannot end a value. */
const REGULAR_EXPRESSION =
  /\/(?<=(?:[-+*%&|^~!?:;,=<>([{}]|\b(?:return|typeof|case|else))\s*\/)(?:[^\n/\\[]|\\.|\[(?:[^\n\]\\]|\\.)*\])+\//;
/** The next bracket, or else the next text in which brackets do not count. */
const IN_CODE = new RegExp(
  ['[(){}`]', COMMENT.source, STRING.source, REGULAR_EXPRESSION.source].join('|'),
  'g',
);
const IN_TEMPLATE = /\\[^]|\$\{|`/g;

const CLOSERS: Partial<Record<string, string>> = { '(': ')', '{': '}', '${': '}', '`': '`' };

/**
 * The first group that opens at or after `from`. There is none if the group around `from` closes
 * first, or if brackets do not pair up, as after a regular expression that passed for a division.
 */
export function nextGroup(code: string, from: number): Group | undefined {
  const awaited: string[] = [];
  let [start, end] = [from, from];
  for (;;) {
    const closer = awaited.at(-1);
    const pattern = closer === '`' ? IN_TEMPLATE : IN_CODE;
    pattern.lastIndex = end;
    const token = pattern.exec(code)?.[0];
    end = pattern.lastIndex;
    if (token === closer && token !== undefined) {
      awaited.pop();
      if (awaited.length === 0) return { start, end };
    } else if (token === undefined || token === ')' || token === '}') {
      return undefined;
    } else if (CLOSERS[token]) {
      if (!closer) start = end - 1;
      awaited.push(CLOSERS[token]);
    }
  }
}
