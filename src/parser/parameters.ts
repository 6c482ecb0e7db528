import type * as Acorn from 'acorn';
import { defaultsIn, kindOfDefault, type DefaultKind } from './defaults.js';
import type { FunctionText } from './function-text.js';
import { parseExpression, textOf } from './parse.js';

export interface SourceParameter {
  /** For a destructured parameter, the text of its pattern. */
  readonly name: string;
  /**
   * The name that it probably had in the source. esbuild and swc number a parameter that shares its
   * name with an import, as in `config2`. But an author may have written `oauth2`, so both count.
   */
  readonly writtenName: string;
  /** The member of `this` in which the constructor keeps it, if it does so plainly. */
  readonly member: string | undefined;
  readonly hasDefault: boolean;
  /** The default is a number, a string or a boolean that is written out. */
  readonly hasLiteralDefault: boolean;
  readonly isRest: boolean;
}

interface Declared {
  readonly name: string;
  readonly defaultKind?: DefaultKind | undefined;
  readonly isRest?: boolean;
}

const ONLY_NAMES = /^[\w$\s,]*$/;
const KEPT_IN_MEMBER = /this\.([\w$]+)\s*=\s*([\w$]+)\s*[;,}]/g;

export function parametersIn({ parameters, body }: FunctionText): SourceParameter[] {
  const members = new Map([...body.matchAll(KEPT_IN_MEMBER)].map(([, key, name]) => [name, key]));
  const all = withDefaultsIn(body, declaredIn(parameters));
  return all.map(({ name, defaultKind, isRest = false }) => {
    const member = members.get(name);
    const isNumbered = member === name.replace(/\d+$/, '');
    const isFree = !all.some((other) => other.name === member);
    return {
      name,
      writtenName: isNumbered && isFree ? member : name,
      member,
      hasDefault: defaultKind !== undefined,
      hasLiteralDefault: defaultKind === 'literal',
      isRest,
    };
  });
}

function declaredIn(list: string): Declared[] {
  // This spares loading the parser.
  if (ONLY_NAMES.test(list)) return (list.match(/[\w$]+/g) ?? []).map((name) => ({ name }));
  const source = `(function (${list}) {})`;
  const nodes = (parseExpression(source) as Acorn.FunctionExpression | undefined)?.params ?? [];
  const nameOf = (node: Acorn.Pattern): string => textOf(node, source).replace(/\s+/g, ' ');
  return nodes.map((node) => {
    if (node.type === 'RestElement') return { name: nameOf(node.argument), isRest: true };
    if (node.type !== 'AssignmentPattern') return { name: nameOf(node) };
    return { name: nameOf(node.left), defaultKind: kindOfDefault(textOf(node.right, source)) };
  });
}

function withDefaultsIn(body: string, declared: Declared[]): Declared[] {
  const defaults = defaultsIn(body);
  if (!defaults) return declared;
  const all: Declared[] = declared.map((each) => ({
    ...each,
    defaultKind: each.defaultKind ?? defaults.byName.get(each.name),
  }));
  for (const { index, name = String(index), defaultKind } of defaults.moved) {
    all[index] ??= { name, defaultKind };
  }
  // A minifier drops a parameter that nothing reads, and so nothing needs a value for it.
  return Array.from(all, (each, index) => each ?? { name: String(index), defaultKind: 'computed' });
}
