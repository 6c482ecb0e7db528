import * as inversify from 'inversify';
import type { Adapter, ContainerSettings } from './adapter.js';
import { Adapter6 } from './v6/adapter.js';
import { Adapter7 } from './v7/adapter.js';
import { checkParentVersion, checkSupported, MAJOR } from './version.js';

/** A new container of the installed Inversify, behind the adapter for its major. */
export function createAdapter(settings: ContainerSettings): Adapter {
  checkSupported();
  if (settings.parent) checkParentVersion(settings.parent);
  return MAJOR === 6 ? new Adapter6(inversify, settings) : new Adapter7(inversify, settings);
}
