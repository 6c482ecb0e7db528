import type { Adapter } from '../inversify/adapter.js';
import { isContainer } from '../inversify/version.js';
import { problem } from '../model/error.js';
import type { Wiring } from '../model/options.js';
import { ancestorsOf } from '../model/request.js';
import { isPromise } from '../model/values.js';
import { CreateContainer, creationFailed } from './application-container.js';
import type { Modules } from './modules.js';
import type { RequestLog } from './request-log.js';

interface WireContext {
  readonly adapter: Adapter;
  readonly modules: Modules;
  readonly log: RequestLog;
  /** Drops what was built outside the container, so that it is built again. */
  readonly forgetInstances?: () => void;
}

/**
 * The wiring functions, `createContainer` and `wire`. They run once, when a binding is first needed,
 * so that the test's overrides are in place. If one throws, they can run again.
 */
export class Wire {
  readonly #wire: Wiring['wire'];
  readonly #createContainer: CreateContainer | undefined;
  #hasBegun = false;

  constructor(
    { wire, createContainer }: Wiring,
    private readonly context: WireContext,
  ) {
    const { adapter, modules } = context;
    this.#wire = wire;
    this.#createContainer =
      createContainer && new CreateContainer(createContainer, adapter, modules);
    if (createContainer) modules.hold();
  }

  /** `explain` turns what a function throws into the error for the test. */
  begin(explain: (thrown: unknown) => unknown): void {
    if (this.#hasBegun) return;
    this.#hasBegun = true;
    const allowRetry = (): void => void (this.#hasBegun = false);
    try {
      this.context.modules.enqueue(() => this.#run(explain))?.catch(allowRetry);
    } catch (error) {
      allowRetry();
      throw error;
    }
  }

  dispose(): void {
    this.#createContainer?.dispose();
  }

  #run(explain: (thrown: unknown) => unknown): Promise<void> | undefined {
    const { modules } = this.context;
    const createContainer = this.#createContainer;
    const rollBack = createContainer ? () => this.#startOver(createContainer) : this.#checkpoint();
    let isCreating = createContainer !== undefined;
    const undo = (thrown: unknown): never => {
      const error = explain(thrown);
      rollBack();
      throw isCreating ? creationFailed(error) : error;
    };
    try {
      const created = createContainer?.run();
      const loaded = after(created, () => ((isCreating = false), modules.loadHeld()));
      return after(loaded, () => this.#runWire())?.catch(undo);
    } catch (error) {
      return undo(error);
    }
  }

  #checkpoint(): () => void {
    const { adapter, log } = this.context;
    const restoreBindings = adapter.checkpoint();
    return () => {
      log.forget(
        (request) => !ancestorsOf(request).some(({ binding }) => adapter.isBuilt(binding)),
      );
      restoreBindings();
    };
  }

  /** The next run makes a new container, so nothing that this one built is used again. */
  #startOver(createContainer: CreateContainer): void {
    const { log, modules, forgetInstances } = this.context;
    createContainer.undo();
    log.forget(() => true);
    forgetInstances?.();
    modules.hold();
  }

  #runWire(): Promise<void> | undefined {
    if (!this.#wire) return undefined;
    const result = this.context.adapter.wire(this.#wire);
    if (isPromise(result)) return result.then((value) => this.#checkResult(value));
    return void this.#checkResult(result);
  }

  /** A function that makes a container has the right type, but wires one that we never see. */
  #checkResult(result: unknown): void {
    const { adapter } = this.context;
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
      fix: 'Pass the function as { createContainer }, or bind in the container that is passed to it. A finished container goes in { parent } or { globalContainer }.',
    });
  }
}

/** Stays synchronous for as long as the work does. */
function after(
  work: Promise<void> | undefined,
  next: () => Promise<void> | undefined,
): Promise<void> | undefined {
  return work ? work.then(next) : next();
}
