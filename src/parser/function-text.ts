// Cuts the parameters and the body out of a function's source, or out of a class's constructor.
// Parsing a long class takes longer than many tests do, so that is the last resort.
import type * as Acorn from 'acorn';
import { nextGroup, type Group } from './brackets.js';
import { constructorIn, parseExpression, textOf } from './parse.js';

export interface FunctionText {
  /** Without the round brackets. */
  readonly parameters: string;
  /** With the braces. */
  readonly body: string;
}

const FUNCTION_HEAD = /^function\b[\w$\s]*(?=\()/;
/** Up to the brace of the class's body, unless what it extends has braces of its own. */
const CLASS_HEAD =
  /^class\b(?:(?!\b(?:class|function)\b)[\w$\s.,=()]|\/\*[\w\s]*\*\/)*(?<![(,=]\s*)\{/;
const MAY_HAVE_CONSTRUCTOR = /(?<![\w$.])constructor['"]?\s*[(/]/;
/** Matches at the bracket after the name. A static method or a call has something else before it. */
const AFTER_CONSTRUCTOR = /(?<=(?:[{};\n]|\*\/)\s*constructor\s*)\(/y;
const LINE_START = /(?<=\n\s*)/y;
const NATIVE_CODE = /^function[^{]*\{\s*\[native code\]\s*\}\s*$/;

/** `undefined` for a class without a constructor, and for a function that shows no source. */
export function functionTextIn(source: string): FunctionText | undefined {
  const classHead = CLASS_HEAD.exec(source)?.[0];
  if (classHead ? !MAY_HAVE_CONSTRUCTOR.test(source) : NATIVE_CODE.test(source)) return undefined;
  const parameters = classHead
    ? (constructorAtEnd(source) ?? findConstructor(source, classHead.length))
    : FUNCTION_HEAD.test(source) && nextGroup(source, 0);
  const body = parameters && nextGroup(source, parameters.end);
  if (!body || !/^\s*\{$/.test(source.slice(parameters.end, body.start + 1))) return parse(source);
  return {
    parameters: source.slice(parameters.start + 1, parameters.end - 1),
    body: source.slice(body.start, body.end),
  };
}

/** SWC moves a constructor behind all the methods. One that is last has only one brace after it. */
function constructorAtEnd(source: string): Group | undefined {
  const at = source.lastIndexOf('constructor(');
  LINE_START.lastIndex = at;
  const parameters = at > 0 && LINE_START.test(source) ? nextGroup(source, at) : undefined;
  const body = parameters && nextGroup(source, parameters.end);
  return body && source.slice(body.end).trim() === '}' ? parameters : undefined;
}

/** The constructor's parameters. */
function findConstructor(source: string, from: number): Group | undefined {
  for (let group = nextGroup(source, from); group; group = nextGroup(source, group.end)) {
    AFTER_CONSTRUCTOR.lastIndex = group.start;
    if (AFTER_CONSTRUCTOR.test(source)) return group;
  }
  return undefined;
}

function parse(text: string): FunctionText | undefined {
  // A method's text is no expression until it stands in an object.
  for (const source of [`(${text})`, `({${text}})`]) {
    const node = parseExpression(source);
    if (!node) continue;
    const code = functionIn(node);
    if (!code) return undefined;
    const parameters = code.params.map((parameter) => textOf(parameter, source)).join();
    return { parameters, body: textOf(code.body, source) };
  }
  return undefined;
}

function functionIn(node: Acorn.Expression): Acorn.Function | undefined {
  if (node.type === 'ClassExpression') return constructorIn(node);
  const isMethod = node.type === 'ObjectExpression';
  const code = isMethod ? (node.properties[0] as Acorn.Property).value : node;
  return 'params' in code ? code : undefined;
}
