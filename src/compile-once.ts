// The CommonJS entry point for Jest. It exports what index.ts does, and only loads it faster.
//
// Jest compiles every module anew for each test file, which takes us longer than twenty tests do.
// V8 keeps the code that it compiled for `eval`, even from one sandbox to the next, so we evaluate
// our own bundles. Each file still runs them afresh, in its own sandbox and with its own `require`.
/* eslint-disable @typescript-eslint/no-require-imports -- this file stands in for `require` */
import type * as Entry from './index.js';

type Load = (name: string) => unknown;
type ModuleBody = (
  module: object,
  exports: object,
  require: Load,
  filename: string,
  ...globals: unknown[]
) => void;

// Unlike `require`, this goes past `jest.mock('fs')`. Node has it from 20.16 on.
const readFile = process.getBuiltinModule?.('node:fs').readFileSync;
// Only in Jest is this the whole of `require`. Bundlers make no attempt to follow its calls.
const jestRequire = module.require as NodeJS.Require;
// In Jest's sandbox, each read of a global is slow, so the bundles get these as parameters. The list
// leaves out what tests and their tools replace, such as `Date`, `Promise`, `Error` and the timers.
// prettier-ignore
const GLOBALS = {
  Array, Boolean, Function, Map, Number, Object, Proxy, Reflect, Set, String, Symbol, WeakMap, WeakSet,
};
const PARAMETERS = `module, exports, require, __filename, ${Object.keys(GLOBALS).join()}`;
const loaded = new Map<string, { exports: object }>();

function load(name: string): unknown {
  const isOurs = name.startsWith('./') || name === 'acorn';
  if (!isOurs) return jestRequire(name);
  const known = loaded.get(name);
  if (known) return known.exports;
  const path = jestRequire.resolve(name);
  const body = compile(path);
  if (!body) return jestRequire(name);
  const module = { exports: {} };
  body(module, module.exports, load, path, ...Object.values(GLOBALS));
  loaded.set(name, module);
  return module.exports;
}

/** Returns `undefined` where the file has to be left to `require`. */
function compile(path: string): ModuleBody | undefined {
  if (!readFile || '_isMockFunction' in readFile) return undefined;
  // V8 takes no such path for the name of evaluated code, and stack frames would lose their file.
  if (/[\s'"]/.test(path)) return undefined;
  try {
    // Given an encoding, Node reads in small pieces.
    const body = `(function (${PARAMETERS}) {${readFile(path).toString()}\n})`;
    return globalThis.eval(`${body}\n//# sourceURL=${path}`) as ModuleBody;
  } catch {
    return undefined;
  }
}

// Jest compiles this file every time, so it does without the helpers that `export` would bring.
// Node finds the names for an `import` by reading these assignments.
declare const exports: Record<keyof typeof Entry, unknown>;
const isLoadedByJest = 'resolve' in Object(jestRequire);
const entry = (isLoadedByJest ? load('./jest.js') : require('./jest.js')) as typeof Entry;
Object.defineProperty(exports, '__esModule', { value: true });
exports.assertWired = entry.assertWired;
exports.AutoMocker = entry.AutoMocker;
exports.AutoMockerError = entry.AutoMockerError;
exports.setupAutoMocker = entry.setupAutoMocker;
