import * as library from 'fetch-mock';
import * as check from '../model/argument-checks.js';
import { problem } from '../model/error.js';
import type { Identifier } from '../model/identifier.js';
import type { Slot } from '../model/slot.js';
import { nodeModule } from '../platform/node.js';
import { checkCall, type KitHost } from './host.js';
import { withDomBodies } from './http/dom-bodies.js';
import { replaceGlobalFetch, type Fetch } from './http/global-fetch.js';
import { asRealFetch } from './http/handler.js';
import { correctRouteBodies } from './http/route-bodies.js';
import { lendGlobals } from './lent-globals.js';
import { checkVersion } from './library.js';

const { defaultFetchMockConfig, FetchMock } = library;
checkVersion('fetch-mock', '12.0.0', typeof FetchMock === 'function');

const CALL = 'injectFetch';

/** The globals that fetch-mock reads, and that a DOM environment may lack. */
const FETCH_CLASSES = ['Request', 'Response', 'Headers', 'ReadableStream', 'FormData'] as const;
type FetchClasses = Pick<typeof globalThis, (typeof FETCH_CLASSES)[number]>;

/**
 * Injects a mocked `fetch` under `id`. Without `id`, replaces the global one until `dispose`.
 * A request that matches no route fails, and none reaches a network.
 *
 * @throws `INVALID_IDENTIFIER` if `id` is no class, symbol or string.
 * @throws `INVALID_ARGUMENT` if another argument is wrong.
 * @throws `MISSING_VALUE` if neither the test environment nor Node has `Request` and `Response`.
 * @throws `ALREADY_RESOLVED` if a class has already received `id`.
 * @throws `DISPOSED` after `dispose`.
 * @example
 * injectFetch(automocker, TYPES.Fetch).get('https://rates.example/eur', { rate: 1.1 });
 */
export function injectFetch(
  automocker: KitHost,
  ...target: [id?: Identifier, slot?: Slot | undefined]
): library.FetchMock {
  checkCall(CALL, automocker, target.slice(2));
  const [id, slot] = target;
  // An identifier that is undefined by mistake must not pass for none.
  const isGlobal = target.length === 0;
  if (!isGlobal) check.checkIdentifier(CALL, id);
  check.checkSlot(CALL, slot);

  const found = fetchClasses();
  const bodied = { Request: withDomBodies(found.Request), Response: withDomBodies(found.Response) };
  automocker.onDispose(lendGlobals({ ...found, ...bodied }));
  const classes = { Request, Response: bodied.Response, Headers };
  const mock = new FetchMock({ ...defaultFetchMockConfig, ...classes, fetch: refuseNetwork });
  automocker.onDispose(() => void mock.removeRoutes({ includeSticky: true }));
  adapt(mock, globalSetterOf(automocker), isGlobal ? refuseNetwork : undefined);

  const mocked: Fetch = (input, init) => mock.fetchHandler(input, init);
  if (id === undefined) mock.mockGlobal();
  else automocker.inject(id, mocked, slot);
  return mock;
}

/** Sets the global `fetch` until `dispose`. `undefined` puts back what was there. */
type GlobalSetter = (handler: Fetch | undefined) => void;

function globalSetterOf(automocker: KitHost): GlobalSetter {
  let restore: (() => void) | undefined;
  let isEnded = false;
  const setGlobal: GlobalSetter = (handler) => {
    restore?.();
    restore = handler && !isEnded ? replaceGlobalFetch(handler) : undefined;
  };
  automocker.onDispose(() => {
    isEnded = true;
    setGlobal(undefined);
  });
  return setGlobal;
}

/** Makes an instance, and each that is derived from it, answer as a real `fetch` and end with the test. */
function adapt(
  mock: library.FetchMock,
  setGlobal: GlobalSetter,
  unmocked?: Fetch,
): library.FetchMock {
  const createInstance = mock.createInstance.bind(mock);
  mock.createInstance = () => adapt(createInstance(), setGlobal, unmocked);
  mock.fetchHandler = Object.assign(asRealFetch(mock.fetchHandler), { fetchMock: mock });
  correctRouteBodies(mock);
  // fetch-mock's own two would assign the global for good. `hardReset` and `spyGlobal` call them.
  mock.mockGlobal = () => {
    setGlobal(mock.fetchHandler);
    return mock;
  };
  mock.unmockGlobal = () => {
    setGlobal(unmocked);
    return mock;
  };
  return mock;
}

/** Jest's jsdom environment hides these classes, but the Node that runs it has them. */
function fetchClasses(): FetchClasses {
  const find = (name: string): unknown => {
    const found: unknown =
      Reflect.get(globalThis, name) ?? nodeModule('vm')?.runInThisContext(`globalThis.${name}`);
    if (found !== undefined) return found;
    throw problem('MISSING_VALUE', {
      what: `${CALL}() needs the global ${name}, which neither the test environment nor Node provides.`,
      fix: `Run Node without --no-experimental-fetch, or assign globalThis.${name} in a set-up file.`,
    });
  };
  return Object.fromEntries(FETCH_CLASSES.map((name) => [name, find(name)])) as FetchClasses;
}

function refuseNetwork(): Promise<never> {
  return Promise.reject(
    problem('UNSTUBBED_CALL', {
      what: 'A request was passed on to the real fetch, which injectFetch() never calls.',
      fix: 'Replace spy() with a route that gives a response. After hardReset() or unmockGlobal(), call mockGlobal() to use routes again.',
    }),
  );
}
