// The only file that imports Inversify. It picks the adapter for the installed major, and loads no
// other. Inversify does not export its version, so its containers' methods have to tell.
/* eslint-disable @typescript-eslint/no-require-imports -- `import()` would be asynchronous */
import * as inversify from 'inversify';
import type * as V6 from './v6/adapter.js';
import type * as V7 from './v7/adapter.js';
import type { Adapter, ContainerSettings } from './adapter.js';
import { majorOf, mismatch, unsupported } from './version.js';

const MAJOR = majorOf(inversify.Container.prototype);

const InstalledAdapter =
  MAJOR === 6
    ? (require('./v6/adapter.js') as typeof V6).Adapter6
    : (require('./v7/adapter.js') as typeof V7).Adapter7;

/** A new container of the installed Inversify, behind the adapter for its major. */
export function createAdapter(settings: ContainerSettings): Adapter {
  // 6.0.1 misspells this export.
  if (!MAJOR || (MAJOR === 6 && !('LazyServiceIdentifier' in inversify))) throw unsupported();
  const { parent } = settings;
  if (parent && majorOf(parent) !== MAJOR) throw mismatch('The parent container was made', MAJOR);
  return new InstalledAdapter(inversify, settings);
}

export function isContainer(value: object): boolean {
  return ['bind', 'get', 'isBound'].every((key) => typeof Reflect.get(value, key) === 'function');
}

/** Whether this is a container module. One of an incompatible major is an error. */
export function isModule(value: object): boolean {
  const has = (method: string): boolean => typeof Reflect.get(value, method) === 'function';
  if (!('id' in value) || isContainer(value)) return false;
  const [ours, theirs] = MAJOR === 6 ? ['registry', 'load'] : ['load', 'registry'];
  if (!has(ours) && has(theirs)) throw mismatch('A container module was made', MAJOR);
  return has(ours);
}
