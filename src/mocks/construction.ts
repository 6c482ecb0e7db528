import { isClass, isObject, type Code } from '../model/values.js';
import type { MockState } from './mock-state.js';
import type { Construction } from './runner.js';

/** Handles `new` on one mock. The runner sees an ordinary call, with a `this` that we have made. */
export class MockConstruction implements Construction {
  #running: { self: object; newTarget: Code } | undefined;
  #instances: WeakSet<object> | undefined;

  constructor(private readonly mock: MockState) {}

  construct(args: unknown[], newTarget: Code): object {
    const self = this.#made(this.#newThis(newTarget));
    this.#running = { self, newTarget };
    try {
      const result = this.mock.call(self, args);
      return isObject(result) ? result : self;
    } finally {
      this.#running = undefined;
    }
  }

  isRunning(self: unknown): boolean {
    return this.#running !== undefined && this.#running.self === self;
  }

  hasMade(value: unknown): boolean {
    return this.#instances?.has(value as object) === true;
  }

  run(code: Code, self: unknown, args: unknown[]): unknown {
    const { mock } = this;
    if (!this.isRunning(self) || !(isClass(code) || code === mock.origin.original))
      return Reflect.apply(code, self, args);
    const { newTarget } = this.#running as { newTarget: Code };
    return this.#made(
      Reflect.construct(code, args, mock.isProxy(newTarget) ? code : newTarget) as object,
    );
  }

  #made(instance: object): object {
    (this.#instances ??= new WeakSet()).add(instance);
    return instance;
  }

  /**
   * A stub may write to `this`, so each `new` then gets its own object, which inherits from the
   * mock's result.
   */
  #newThis(newTarget: Code): object {
    const { mock } = this;
    if (mock.origin.original || !mock.isProxy(newTarget))
      return Object.create(Object(newTarget.prototype) as object) as object;
    const { proxy } = mock.result;
    return mock.spy.isStubbed ? (Object.create(proxy) as object) : proxy;
  }
}
