import * as inversify from 'inversify';
import { problem, type AutoMockerError } from '../errors.js';
import type { Adapter, ContainerSettings } from './adapter.js';
import type { Host } from './request.js';
import { Adapter6 } from './v6/adapter.js';
import { Adapter7 } from './v7/adapter.js';
import { readClasses } from './v7/classes.js';
import { servicesOf, type Container7 } from './v7/internals.js';

/** Inversify does not export its version, so its containers' methods have to tell. */
function majorOf(container: object): 6 | 7 | 8 | undefined {
  if ('createChild' in container) return 'getAsync' in container ? 6 : undefined;
  if (!('register' in container && 'getAsync' in container)) return undefined;
  return 'loadSync' in container ? 7 : 8;
}

function isSupported(): boolean {
  // 6.0.1 misspells this export, and `getChained` came with 7.6.
  if (MAJOR === 6) return 'LazyServiceIdentifier' in inversify;
  const container = new inversify.Container() as unknown as Container7;
  return MAJOR !== undefined && 'getChained' in servicesOf(container).bindingService;
}

const MAJOR = majorOf(inversify.Container.prototype);
const IS_SUPPORTED = isSupported();
const CLASSES_7 = IS_SUPPORTED && MAJOR !== 6 ? readClasses() : undefined;

export function createAdapter(host: Host, settings: ContainerSettings): Adapter {
  if (!IS_SUPPORTED) {
    throw problem('INVERSIFY_MISMATCH', {
      what: 'The installed version of inversify is not supported.',
      fix: 'Install Inversify 6 (from 6.0.2), 7 (from 7.6) or 8. `npm ls inversify` shows which you have.',
    });
  }
  const { parent } = settings;
  if (parent && majorOf(parent) !== MAJOR) throw mismatch('The parent container was made');
  return CLASSES_7 ? new Adapter7(host, CLASSES_7, settings) : new Adapter6(host, settings);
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
