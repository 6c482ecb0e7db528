import { isPromise } from 'node:util/types';
import type { Adapter } from '../inversify/adapter.js';
import type { Wiring } from '../model/options.js';
import { ancestorsOf } from '../model/request.js';
import type { Modules } from './modules.js';
import type { RequestLog } from './request-log.js';

/** The `wire` option. It runs once, after the modules, unless it throws: then it can run again. */
export class Wire {
  #hasBegun = false;

  constructor(
    private readonly wire: NonNullable<Wiring['wire']>,
    private readonly adapter: Adapter,
    private readonly modules: Modules,
    private readonly log: RequestLog,
  ) {}

  /** `explain` turns what the function throws into the error for the test. */
  begin(explain: (thrown: unknown) => unknown): void {
    if (this.#hasBegun) return;
    this.#hasBegun = true;
    const allowRetry = (): void => void (this.#hasBegun = false);
    try {
      this.modules.enqueue(() => this.#run(explain))?.catch(allowRetry);
    } catch (error) {
      allowRetry();
      throw error;
    }
  }

  #run(explain: (thrown: unknown) => unknown): Promise<void> | undefined {
    const { adapter, log } = this;
    adapter.container.snapshot();
    const undo = (thrown: unknown): never => {
      const error = explain(thrown);
      log.forget(
        (request) => !ancestorsOf(request).some(({ binding }) => adapter.isBuilt(binding)),
      );
      adapter.container.restore();
      throw error;
    };
    try {
      const result = adapter.wire(this.wire);
      return isPromise(result) ? result.then(() => undefined, undo) : undefined;
    } catch (error) {
      return undo(error);
    }
  }
}
