export type Nested = (string | null | Nested)[];

const ARRAY_TOKEN = /[{}]|"(?:[^"\\]|\\.)*"|[^\s{},"](?:[^{},]*[^\s{},])?/g;

/** Reads Postgres's notation for an array, such as `{a,"b c",NULL}`. */
export function parseArrayLiteral(text: string): Nested | undefined {
  if (!/^\s*\{.*\}\s*$/s.test(text)) return undefined;
  const outermost: Nested = [];
  const open = [outermost];
  for (const [token] of text.matchAll(ARRAY_TOKEN)) {
    const current = open.at(-1);
    if (token === '{') {
      const inner: Nested = [];
      current?.push(inner);
      open.push(inner);
    } else if (token === '}') open.pop();
    else if (token.startsWith('"')) current?.push(token.slice(1, -1).replace(/\\(.)/g, '$1'));
    else current?.push(token.toUpperCase() === 'NULL' ? null : token);
  }
  return outermost[0] as Nested;
}
