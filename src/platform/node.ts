// What Node offers, where there is a Node. Nothing is imported, so that a browser can load us.
import type * as AsyncHooks from 'node:async_hooks';
import type * as Fs from 'node:fs';
import type * as Module from 'node:module';
import type * as Path from 'node:path';
import type * as Url from 'node:url';
import type * as Util from 'node:util';
import type * as Vm from 'node:vm';

interface NodeModules {
  async_hooks: typeof AsyncHooks;
  fs: typeof Fs;
  module: typeof Module;
  path: typeof Path;
  process: NodeJS.Process;
  url: typeof Url;
  util: typeof Util;
  vm: typeof Vm;
}

const { process } = globalThis as { process?: Partial<NodeJS.Process> };

/** `undefined` in a browser, and before Node 20.16. Unlike `require`, it goes past `jest.mock`. */
export function nodeModule<Name extends keyof NodeModules>(
  name: Name,
): NodeModules[Name] | undefined {
  return process?.getBuiltinModule?.(name) as NodeModules[Name] | undefined;
}

/** The modules whose classes are meant to be extended. */
const WITH_BASE_CLASSES = ['events', 'stream', 'async_hooks', 'net', 'http', 'https'];

/** Whether the platform defines this class, as it does `EventEmitter` and `URL`. */
export function isPlatformClass(type: { name: string }): boolean {
  const isIn = (scope: unknown): boolean => Reflect.get(Object(scope), type.name) === type;
  return (
    isIn(globalThis) || WITH_BASE_CLASSES.some((name) => isIn(process?.getBuiltinModule?.(name)))
  );
}
