// What only the compiled source of a class can tell: its parameters, and whether it is empty.
import type * as Acorn from 'acorn';
import type { Class } from '../model/identifier.js';
import { isPlatformClass } from '../platform/node.js';
import { functionTextIn } from './function-text.js';
import { parametersIn, type SourceParameter } from './parameters.js';
import { constructorIn, parseExpression, textOf } from './parse.js';

interface Signature {
  readonly parameters: readonly SourceParameter[];
  /** It is a constructor that takes nothing of its own, and passes its arguments to the base class. */
  readonly onlyForwards: boolean;
}

// What compilers and coverage tools put into a constructor that its author left empty.
const GENERATED_STATEMENT =
  /^(["']use strict|cov_\w+\(\)|_class_?call_?check\w*\(|super\((\.\.\.\w+)?\);?$|return .*\barguments\b)/is;
const FORWARDS_ARGUMENTS =
  /super\(\.\.\.|\.apply\(this,\s*arguments\)|call_?super\w*\(.*arguments\)|\(this,\s*[\w$]+,\s*(arguments\)|\[\]\.concat\()|\[this\]\.concat\(/i;
const EMPTY_CLASS = /^class[\w\s$.]*\{\s*\}$/;
/** The first member is a field, or a constructor that begins by setting one. */
const BEGINS_WITH_FIELD =
  /^class[\w\s$.]*\{\s*(?:[\w$#]+\s*[=;]|constructor\([\w\s$,.]*\)\s*\{\s*(?:super\([\w\s$,.]*\);\s*)?(?:this\.|\w+\(this,))/;

/** The source of a function never changes, so each is read only once. */
function remembered<T>(read: (source: string) => T): (fn: Class) => T {
  const known = new WeakMap<Class, T>();
  return (fn) => {
    if (!known.has(fn)) known.set(fn, read(Function.prototype.toString.call(fn)));
    return known.get(fn) as T;
  };
}

const signatureOf = remembered((source): Signature | undefined => {
  const text = functionTextIn(source);
  if (!text) return undefined;
  const parameters = parametersIn(text);
  const takesNothing = parameters.every(({ isRest }) => isRest);
  return { parameters, onlyForwards: takesNothing && FORWARDS_ARGUMENTS.test(text.body) };
});

const setsNothingUp = remembered((text): boolean => {
  if (EMPTY_CLASS.test(text)) return true;
  if (BEGINS_WITH_FIELD.test(text)) return false;
  const source = `(${text})`;
  const node = parseExpression(source);
  const isGenerated = (code: Acorn.Function | undefined): boolean =>
    ((code?.body as Acorn.BlockStatement | undefined)?.body ?? []).every((statement) =>
      GENERATED_STATEMENT.test(textOf(statement, source)),
    );
  if (node?.type !== 'ClassExpression')
    return node?.type === 'FunctionExpression' && isGenerated(node);
  const hasFields = node.body.body.some((it) => it.type === 'PropertyDefinition' && !it.static);
  return !hasFields && isGenerated(constructorIn(node));
});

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
export function parametersOf(fn: Class): readonly SourceParameter[] | undefined {
  return signatureOf(fn)?.parameters;
}

/** A rest parameter stands for several dependencies, and names none of them. */
export function namedParametersOf(type: Class): SourceParameter[] {
  return constructorParametersOf(type).filter(({ isRest }) => !isRest);
}

/** The parameters of the nearest constructor that does more than pass its arguments on. */
export function constructorParametersOf(type: Class): readonly SourceParameter[] {
  for (const ancestor of lineage(unwrapped(type))) {
    const signature = signatureOf(unwrapped(ancestor));
    if (!signature || signature.onlyForwards) continue;
    const { parameters } = signature;
    // What `EventEmitter` and its like take are settings, which they can do without.
    const areSettings = ancestor !== type && parameters.length > 0 && isPlatformClass(ancestor);
    return areSettings ? parameters.map((each) => ({ ...each, hasDefault: true })) : parameters;
  }
  return [];
}

/**
 * A class decorator may return a proxy of the class, or a function that constructs it. Neither shows
 * the names of the parameters, but both share the prototype of the class.
 */
function unwrapped(type: Class): Class {
  const prototype = type.prototype as { constructor?: Class } | undefined;
  const real = prototype?.constructor;
  const isWrapper = real !== type && typeof real === 'function' && real.prototype === prototype;
  return isWrapper && (parametersOf(type) ?? []).every(({ isRest }) => isRest) ? real : type;
}
