// Tells which Inversify is installed, and whether a container or a module was made by it.
// Inversify does not export its version, so its containers' methods have to tell.
import * as inversify from 'inversify';
import { problem, type AutoMockerError } from '../model/error.js';

function majorOf(container: object): 6 | 7 | 8 | undefined {
  if ('createChild' in container) return 'getAsync' in container ? 6 : undefined;
  if (!('register' in container && 'getAsync' in container)) return undefined;
  return 'loadSync' in container ? 7 : 8;
}

export const MAJOR = majorOf(inversify.Container.prototype);

export function checkSupported(): void {
  // 6.0.1 misspells this export.
  if (!MAJOR || (MAJOR === 6 && !('LazyServiceIdentifier' in inversify))) throw unsupported();
}

export function checkParentVersion(parent: object): void {
  if (majorOf(parent) !== MAJOR) throw mismatch('The parent container was made');
}

export function isContainer(value: object): boolean {
  return ['bind', 'get', 'isBound'].every((key) => typeof Reflect.get(value, key) === 'function');
}

/** Whether this is a container module. One of an incompatible major is an error. */
export function isModule(value: object): boolean {
  const has = (method: string): boolean => typeof Reflect.get(value, method) === 'function';
  if (!('id' in value) || isContainer(value)) return false;
  const [ours, theirs] = MAJOR === 6 ? ['registry', 'load'] : ['load', 'registry'];
  if (!has(ours) && has(theirs)) throw mismatch('A container module was made');
  return has(ours);
}

export function unsupported(): AutoMockerError {
  return problem('INVERSIFY_MISMATCH', {
    what: 'The installed version of inversify is not supported.',
    fix: 'Install Inversify 6 (from 6.0.2), 7 (from 7.6) or 8. `npm ls inversify` shows which you have.',
  });
}

export function mismatch(subject: string, where?: string): AutoMockerError {
  return problem('INVERSIFY_MISMATCH', {
    what: `${subject} by another version of Inversify than the one the automocker loaded (${MAJOR}).`,
    where,
    fix: 'Run `npm ls inversify`, then install the version that your code uses as a direct dependency, so that only one copy is left.',
  });
}
