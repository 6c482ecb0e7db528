import type { AsyncLocalStorage } from 'node:async_hooks';
import { nodeModule } from './node.js';

const Storage = nodeModule('async_hooks')?.AsyncLocalStorage;

/**
 * Tells the code that a piece of work runs, even after an `await`, from code that runs beside it.
 * The second may wait for the work to finish. The first would wait for ever.
 */
export class AsyncScope {
  static readonly isSupported = Storage !== undefined;
  #storage: AsyncLocalStorage<true> | undefined;

  run<T>(work: () => T): T {
    return Storage ? (this.#storage ??= new Storage()).run(true, work) : work();
  }

  /** `undefined` in a browser, which cannot tell. */
  get isInside(): boolean | undefined {
    return Storage && this.#storage?.getStore() === true;
  }

  /** Node does some work for every promise until this is called. */
  close(): void {
    this.#storage?.disable();
  }
}
