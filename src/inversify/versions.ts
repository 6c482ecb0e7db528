import * as inversify from 'inversify';
import { problem, type AutoMockerError } from '../errors.js';
import type { Adapter, ContainerSettings } from './adapter.js';
import { unsupported } from './failures.js';
import type { Host } from './request.js';
import { Adapter6 } from './v6/adapter.js';
import { Adapter7 } from './v7/adapter.js';

/** Inversify does not export its version, so its containers' methods have to tell. */
function majorOf(container: object): 6 | 7 | 8 | undefined {
  if ('createChild' in container) return 'getAsync' in container ? 6 : undefined;
  if (!('register' in container && 'getAsync' in container)) return undefined;
  return 'loadSync' in container ? 7 : 8;
}

const MAJOR = majorOf(inversify.Container.prototype);

export function createAdapter(host: Host, settings: ContainerSettings): Adapter {
  // 6.0.1 misspells this export.
  if (!MAJOR || (MAJOR === 6 && !('LazyServiceIdentifier' in inversify))) throw unsupported();
  const { parent } = settings;
  if (parent && majorOf(parent) !== MAJOR) throw mismatch('The parent container was made');
  return MAJOR === 6 ? new Adapter6(host, settings) : new Adapter7(host, settings);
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

export function mismatch(subject: string, where?: string): AutoMockerError {
  return problem('INVERSIFY_MISMATCH', {
    what: `${subject} by another version of Inversify than the one the automocker loaded (${MAJOR}).`,
    where,
    fix: 'Run `npm ls inversify`, then install the version that your code uses as a direct dependency, so that only one copy is left.',
  });
}
