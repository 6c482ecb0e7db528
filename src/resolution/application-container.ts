// The options `createContainer` and `globalContainer`, by which a container of the application
// comes to answer as the automocker's.
import type { Container } from 'inversify';
import { adapterOf, type Adapter } from '../inversify/adapter.js';
import { BINDERS, isAnyWatching, watchForFirstBinding } from '../inversify/first-binding.js';
import { isContainer } from '../inversify/version.js';
import { AutoMockerError, problem } from '../model/error.js';
import { show } from '../model/show.js';
import { isObject, isPromise, type Code } from '../model/values.js';
import { AsyncScope } from '../platform/async-scope.js';
import { asyncRequired } from './error-messages.js';
import type { Modules } from './modules.js';

/**
 * Every container that `createContainer` has adopted. A function may cache its container and
 * return it again. `dispose` has emptied it by then, so without this set it would look new.
 */
const everAdopted = new WeakSet<object>();

export function adoptGlobal(adapter: Adapter, container: object): void {
  checkSameCopy(adapter, container, 'The globalContainer');
  checkPatchable(adapter, container);
  claim(container);
  adapter.adopt(container);
}

export class CreateContainer {
  #stopWatching: (() => void) | undefined;
  #running: Promise<unknown> | undefined;
  #isDisposed = false;

  constructor(
    private readonly create: () => unknown,
    private readonly adapter: Adapter,
    private readonly modules: Modules,
  ) {}

  /** Returns a promise if the function does. */
  run(): Promise<void> | undefined {
    const { adapter, modules, create } = this;
    if (this.#isDisposed) return undefined;
    if (!AsyncScope.isSupported && isAnyWatching()) throw overlapping();
    this.#stopWatching = watchForFirstBinding({
      adapter,
      isRunning: () => modules.isWiring,
      onFirstBinding: (container) => this.#adopt(container),
    });
    const result = create();
    if (!isPromise(result)) return void this.#accept(result);
    if (!adapter.adoption) this.#redirectBinding();
    const running = result.finally(() => (this.#running = undefined));
    this.#running = running;
    return running.then((container) => this.#accept(container));
  }

  /** Undoes every patch, so that the function can run again. */
  undo(): void {
    this.#stopWatching?.();
    this.adapter.release();
  }

  /** A function that is still running keeps its overrides, or it would go on to build real clients. */
  dispose(): void {
    this.#isDisposed = true;
    this.#stopWatching?.();
    const undo = (): void => this.undo();
    if (this.#running) this.#running.then(undo, undo);
    else undo();
  }

  /** Until the function has made its container, `automocker.container` is ours, and the test may keep it. */
  #redirectBinding(): void {
    const { adapter } = this;
    const ours = adapter.container as unknown as Record<string, Code>;
    for (const name of BINDERS.filter((each) => each in ours)) {
      ours[name] = (...args) => {
        if (!adapter.adoption)
          throw asyncRequired(
            'createContainer has not made its container yet.',
            `automocker.build(), and then ${name}(…),`,
          );
        return (Reflect.get(adapter.container, name) as Code).apply(adapter.container, args);
      };
    }
  }

  #adopt(container: Container): void {
    everAdopted.add(container);
    this.adapter.adopt(container);
  }

  #accept(result: unknown): void {
    const { adapter } = this;
    this.#stopWatching?.();
    if (this.#isDisposed || (adapter.adoption && result === adapter.container)) return;
    if (!isObject(result) || !isContainer(result)) throw noContainer(result);
    checkSameCopy(adapter, result, 'The container that createContainer returned');
    if (adapter.adoption) throw anotherContainer();
    if (adapterOf(result) || everAdopted.has(result) || !adapter.isEmpty(result))
      throw madeEarlier();
    // The function bound nothing, so the container has not been adopted yet. That is valid for a
    // container that relies on its parent or on autobinding.
    this.#adopt(result);
  }
}

function checkSameCopy(
  { inversify }: Adapter,
  container: object,
  subject: string,
): asserts container is Container {
  if (container instanceof inversify.Container) return;
  throw problem('INVERSIFY_MISMATCH', {
    what: `${subject} was made by another copy of Inversify than the one that the automocker loaded.`,
    fix: 'Run `npm ls inversify`, and install the version that your code uses as a direct dependency, so that only one copy is left. If a package pins another version, name yours in the "overrides" of package.json. If the test resets the runner\'s modules, import the automocker after that too.',
  });
}

function checkPatchable(adapter: Adapter, container: Container): void {
  try {
    // From Inversify 7 on, this throws for a proxy, which lacks the private fields.
    adapter.isEmpty(container);
    if (Object.isExtensible(container)) return;
  } catch {
    // The error below covers both.
  }
  throw problem('INVALID_OPTION', {
    what: 'The globalContainer is frozen, sealed or a proxy, so the automocker cannot answer its look-ups.',
    fix: 'Pass the container itself, or pass it as { parent }.',
  });
}

/** Throws unless the container is free, or belongs to an automocker that is being disposed. */
function claim(container: Container): void {
  const owner = adapterOf(container);
  if (owner?.adoption?.mayBeEnded) owner.release();
  else if (owner) {
    throw problem('INVALID_OPTION', {
      what: 'The globalContainer belongs to another automocker, and can serve only one at a time.',
      fix: 'Call dispose() on the first automocker, or let setupAutoMocker(…) do it. Tests that share a global container cannot run concurrently.',
    });
  }
}

/** The test never called the function itself, so the error says where it came from. */
export function creationFailed(cause: unknown): unknown {
  if (cause instanceof AutoMockerError) return cause;
  const { message } = Object(cause) as { message?: unknown };
  return problem('INVALID_OPTION', {
    what: 'The createContainer function failed.',
    where: (typeof message === 'string' ? message : show(cause)).split('\n'),
    fix: 'Give it the configuration that it needs, or override what it builds at once, with getMock(…) or inject(…). It runs again when something is next needed. The original error is the cause of this one.',
    cause,
  });
}

function noContainer(result: unknown): AutoMockerError {
  return problem('INVALID_OPTION', {
    what: `The createContainer function returned ${show(result)}, which is not an Inversify Container.`,
    fix: 'Return the container, as in () => createApp().container. If the function binds in a container that it is given, pass it as { wire }.',
  });
}

function anotherContainer(): AutoMockerError {
  return problem('INVALID_OPTION', {
    what: 'The createContainer function bound in one container first, and then returned another. Overrides reach only the first.',
    fix: 'Make the other container before the test, so that the function makes only one. If the returned container was made earlier, pass it as { globalContainer }. You can also pass { globalContainer: createApp() }.',
  });
}

function madeEarlier(): AutoMockerError {
  return problem('INVALID_OPTION', {
    what: 'The createContainer function returned a container that was made before it was called, or by other code, so overrides would miss what that container has built.',
    fix: 'Pass that container as { globalContainer }, or pass a function that makes a new container on each call.',
  });
}

function overlapping(): AutoMockerError {
  return problem('INVALID_OPTION', {
    what: 'Another asynchronous createContainer function is still running, and a browser cannot tell whose container is whose.',
    fix: 'Await build() on the first automocker before you use the second.',
  });
}
