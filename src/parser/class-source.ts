// What only the compiled source of a class can tell: its parameters' names, and whether it is empty.
import type * as Acorn from 'acorn';
import type { Class } from '../model/identifier.js';
import { isPlatformClass } from '../platform/node.js';
import { loadAcorn } from './acorn.js';

export interface SourceParameter {
  /** For a destructured parameter, the text of its pattern. */
  name: string;
  /**
   * The name that it probably had in the source. esbuild and swc number a parameter that shares its
   * name with an import, as in `config2`. But an author may have written `oauth2`, so both count.
   */
  writtenName: string;
  /** The member of `this` in which the constructor keeps it, if it does so plainly. */
  member: string | undefined;
  hasDefault: boolean;
  isRest: boolean;
}

interface Definition {
  source: string;
  /** The function itself, or a class's constructor. */
  code: Acorn.Function | undefined;
  hasFields: boolean;
}

// What compilers and coverage tools put into a constructor that its author left empty.
const GENERATED_STATEMENT =
  /^(["']use strict|cov_\w+\(\)|_class_?call_?check\w*\(|super\((\.\.\.\w+)?\);?$|return .*\barguments\b)/is;
const FORWARDS_ARGUMENTS =
  /super\(\.\.\.|\.apply\(this,\s*arguments\)|call_?super\w*\(.*arguments\)/i;
const KEPT_IN_MEMBER = /this\.([\w$]+)\s*=\s*([\w$]+)\s*[;,}]/g;
/** For ES5, TypeScript moves a default into the body. */
const DEFAULT_IN_BODY = /if\s*\(([\w$]+)\s*===\s*void 0\)\s*\{?\s*\1\s*=[^=]/g;
const CLASS_WITHOUT_PARAMETERS = /^class\b(?!.*\bconstructor\s*\(\s*[^)\s])/s;
const EMPTY_CLASS = /^class[\w\s$.]*\{\s*\}$/;

/** The class, then the classes that it extends. */
export function lineage(type: Class): Class[] {
  const base: unknown = Object.getPrototypeOf(type);
  const hasBase = typeof base === 'function' && base.prototype !== undefined;
  return hasBase ? [type, ...lineage(base)] : [type];
}

/** Whether the class has no methods, no fields and no constructor code, inherited ones included. */
export function isEmptyClass(type: Class): boolean {
  const classes = lineage(type);
  const hasMembers = ({ prototype }: Class): boolean =>
    Reflect.ownKeys(prototype as object).length > 1;
  return !classes.some(hasMembers) && classes.every(setsNothingUp);
}

/** The parameters of a function, or `undefined` if it has no source, as a bound one has not. */
export function parametersOf(fn: Class): SourceParameter[] | undefined {
  const definition = read(fn);
  return definition && parametersIn(definition);
}

/** A rest parameter stands for several dependencies, and names none of them. */
export function namedParametersOf(type: Class): SourceParameter[] {
  return constructorParametersOf(type).filter(({ isRest }) => !isRest);
}

/** The parameters of the nearest constructor that does more than pass its arguments on. */
export function constructorParametersOf(type: Class): SourceParameter[] {
  const classes = lineage(type);
  // This spares loading the parser.
  if (classes.every((each) => CLASS_WITHOUT_PARAMETERS.test(sourceOf(each)))) return [];
  for (const ancestor of classes) {
    const definition = read(ancestor);
    if (!definition?.code) continue;
    const parameters = parametersIn(definition);
    const onlyForwards =
      parameters.every(({ isRest }) => isRest) &&
      FORWARDS_ARGUMENTS.test(sourceText(definition.code.body, definition));
    if (onlyForwards) continue;
    // What `EventEmitter` and its like take are settings, which they can do without.
    const areSettings = ancestor !== type && parameters.length > 0 && isPlatformClass(ancestor);
    return areSettings ? parameters.map((each) => ({ ...each, hasDefault: true })) : parameters;
  }
  return [];
}

function setsNothingUp(type: Class): boolean {
  if (EMPTY_CLASS.test(sourceOf(type))) return true;
  const definition = read(type);
  if (!definition || definition.hasFields) return false;
  const statements = (definition.code?.body as Acorn.BlockStatement | undefined)?.body ?? [];
  return statements.every((statement) =>
    GENERATED_STATEMENT.test(sourceText(statement, definition)),
  );
}

function parametersIn(definition: Definition): SourceParameter[] {
  if (!definition.code) return [];
  const body = sourceText(definition.code.body, definition);
  const members = new Map([...body.matchAll(KEPT_IN_MEMBER)].map(([, key, name]) => [name, key]));
  const withDefaultInBody = new Set([...body.matchAll(DEFAULT_IN_BODY)].map(([, name]) => name));
  const parameters = definition.code.params.map((node) => {
    const isRest = node.type === 'RestElement';
    const target = node.type === 'AssignmentPattern' ? node.left : isRest ? node.argument : node;
    const name = sourceText(target, definition).replace(/\s+/g, ' ');
    const hasDefault = node.type === 'AssignmentPattern' || withDefaultInBody.has(name);
    return { name, member: members.get(name), hasDefault, isRest };
  });
  return parameters.map((parameter) => {
    const { name, member } = parameter;
    const isNumbered = member === name.replace(/\d+$/, '');
    const isFree = !parameters.some((other) => other.name === member);
    return { ...parameter, writtenName: isNumbered && isFree ? member : name };
  });
}

function sourceText(node: Acorn.Node, { source }: Definition): string {
  return source.slice(node.start, node.end);
}

function sourceOf(fn: Class): string {
  return Function.prototype.toString.call(fn);
}

function read(fn: Class): Definition | undefined {
  const text = sourceOf(fn);
  // A method's text is no expression until it stands in an object.
  for (const source of [`(${text})`, `({${text}})`]) {
    const node = parseExpression(source);
    if (node?.type === 'ClassExpression') {
      const members = node.body.body;
      const constructor = members.find(
        (member): member is Acorn.MethodDefinition =>
          member.type === 'MethodDefinition' && member.kind === 'constructor',
      );
      const hasFields = members.some(
        (member) => member.type === 'PropertyDefinition' && !member.static,
      );
      return { source, code: constructor?.value, hasFields };
    }
    const code =
      node?.type === 'ObjectExpression' ? (node.properties[0] as Acorn.Property).value : node;
    if (code && 'params' in code) return { source, code, hasFields: false };
  }
  return undefined;
}

function parseExpression(source: string): Acorn.Expression | undefined {
  const acorn = loadAcorn();
  try {
    // The text is cut out of its module, so it may refer to things around it.
    const program = acorn.parse(source, {
      ecmaVersion: 'latest',
      allowImportExportEverywhere: true,
      allowAwaitOutsideFunction: true,
      allowSuperOutsideMethod: true,
      checkPrivateFields: false,
    });
    return (program.body[0] as Acorn.ExpressionStatement).expression;
  } catch {
    return undefined;
  }
}
