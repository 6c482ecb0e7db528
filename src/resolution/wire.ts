import type { Adapter } from '../inversify/adapter.js';
import { isContainer } from '../inversify/version.js';
import { problem } from '../model/error.js';
import type { Wiring } from '../model/options.js';
import { ancestorsOf } from '../model/request.js';
import { isPromise } from '../model/values.js';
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
    const rollBack = adapter.checkpoint();
    const undo = (thrown: unknown): never => {
      const error = explain(thrown);
      log.forget(
        (request) => !ancestorsOf(request).some(({ binding }) => adapter.isBuilt(binding)),
      );
      rollBack();
      throw error;
    };
    try {
      const result = adapter.wire(this.wire);
      if (isPromise(result)) return result.then((value) => this.#checkResult(value)).catch(undo);
      return void this.#checkResult(result);
    } catch (error) {
      return undo(error);
    }
  }

  /** A `createContainer` function has the right type, but wires a container that we never see. */
  #checkResult(result: unknown): void {
    const { adapter } = this;
    if (
      typeof result !== 'object' ||
      !result ||
      result === adapter.container ||
      !isContainer(result)
    )
      return;
    if ([...adapter.boundIdentifiers()].some((id) => adapter.ownBindings(id).length > 0)) return;
    throw problem('INVALID_OPTION', {
      what: 'The wire function returned a container of its own, and bound nothing in the one that it was given.',
      fix: 'Bind in the container that is passed to the function, or call the function yourself and pass its result as { parent }.',
    });
  }
}
