// The only file that imports Inversify. It picks the adapter for the installed major. Inversify
// does not export its version, so its containers' methods have to tell.
import * as inversify from 'inversify';
import { installedVersion } from '../platform/peers.js';
import type { Adapter, ContainerSettings } from './adapter.js';
import { reflect } from './metadata.js';
import { checkAdoption, checkBindings, checkClasses, checkParent } from './self-check.js';
import { Adapter6 } from './v6/adapter.js';
import { Adapter7 } from './v7/adapter.js';
import { isContainer, majorOf, mismatch, refusal } from './version.js';

const MAJOR = majorOf(inversify.Container.prototype);

const InstalledAdapter = MAJOR === 6 ? Adapter6 : Adapter7;

const passedChecks = new Set<unknown>();

/** A new container of the installed Inversify, behind the adapter for its major. */
export function createAdapter(settings: ContainerSettings): Adapter {
  const { parent } = settings;
  checkOnceDecorable(checkClasses);
  if (parent) {
    if (!(parent instanceof inversify.Container) && majorOf(parent) !== MAJOR)
      throw mismatch('The parent container was made', MAJOR);
    checkOnce(checkParent);
  }
  if (settings.createContainer ?? settings.globalContainer) checkOnce(checkAdoption);
  return newAdapter(settings, () => checkOnceDecorable(checkBindings));
}

function newAdapter(settings: ContainerSettings, selfCheck?: () => void): Adapter {
  const adapter = new InstalledAdapter(inversify, settings, selfCheck);
  // The callbacks of the parent's bindings are given our container.
  if (settings.parent) adapter.exposeContainer();
  return adapter;
}

/** On Inversify 6.0 nothing can be decorated, or built, until reflect-metadata is loaded. */
function checkOnceDecorable(check: typeof checkParent): void {
  if (MAJOR !== 6 || reflect.getMetadata) checkOnce(check);
}

function checkOnce(check: typeof checkParent): void {
  if (passedChecks.has(check)) return;
  try {
    check(newAdapter, inversify);
    passedChecks.add(check);
  } catch (error) {
    throw refusal(inversify.Container.prototype, installedVersion('inversify'), error);
  }
}

/** Whether this is a container module. One of an incompatible major is an error. */
export function isModule(value: object): boolean {
  const has = (method: string): boolean => typeof Reflect.get(value, method) === 'function';
  if (!('id' in value) || isContainer(value)) return false;
  const [ours, theirs] = MAJOR === 6 ? ['registry', 'load'] : ['load', 'registry'];
  if (!has(ours) && has(theirs)) throw mismatch('A container module was made', MAJOR);
  return has(ours);
}
