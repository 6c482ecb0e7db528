// Finds the container that an application's function makes. Inversify has no hook for a new one, so
// `Container.prototype` is patched until the function binds in a container that was empty.
import type { Container } from 'inversify';
import { restore } from '../model/patch.js';
import type { Code } from '../model/values.js';
import { adapterOf, GETTERS, type Adapter } from './adapter.js';

export const BINDERS = ['bind', 'rebind', 'load'].flatMap((name) => [
  name,
  `${name}Sync`,
  `${name}Async`,
]);

export interface Watcher {
  readonly adapter: Adapter;
  /** Whether the code that runs now is the function's. */
  readonly isRunning: () => boolean;
  readonly onFirstBinding: (container: Container) => void;
}

/** For each watcher, whether each container was empty when its function first used it. */
const watchers = new Map<Watcher, WeakMap<Container, boolean>>();
let unpatch: (() => void) | undefined;

export function isAnyWatching(): boolean {
  return watchers.size > 0;
}

/** Returns a function that ends the watch, if the first binding has not ended it. */
export function watchForFirstBinding(watcher: Watcher): () => void {
  watchers.set(watcher, new WeakMap());
  unpatch ??= patchPrototype(watcher.adapter.inversify.Container.prototype);
  return () => stop(watcher);
}

function stop(watcher: Watcher): void {
  watchers.delete(watcher);
  if (watchers.size > 0) return;
  unpatch?.();
  unpatch = undefined;
}

function patchPrototype(prototype: Container): () => void {
  // A look-up may come first, and fill a container that autobinds.
  const undo = [...BINDERS, ...GETTERS].flatMap((name) => {
    const original = Object.getOwnPropertyDescriptor(prototype, name);
    if (!original) return [];
    const value = function (this: Container, ...args: unknown[]): unknown {
      notice(this, BINDERS.includes(name));
      return (original.value as Code).apply(this, args);
    };
    Object.defineProperty(prototype, name, { value });
    return () => restore(prototype, name, original);
  });
  return () => undo.forEach((each) => each());
}

function notice(container: Container, isBinding: boolean): void {
  // If one function runs inside another, the container is the inner one's.
  const [watcher, wasEmpty] = [...watchers].findLast(([{ isRunning }]) => isRunning()) ?? [];
  if (!watcher || !wasEmpty || adapterOf(container)) return;
  if (!wasEmpty.has(container)) wasEmpty.set(container, watcher.adapter.isEmpty(container));
  if (!isBinding || !wasEmpty.get(container)) return;
  stop(watcher);
  watcher.onFirstBinding(container);
}
