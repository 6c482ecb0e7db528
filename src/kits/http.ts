import type * as FetchMockModule from 'fetch-mock';
import { problem } from '../core.js';
import type { Identifier } from '../model/identifier.js';
import { importPeer, requirePeer } from '../model/peer.js';
import { checkHost, type KitHost } from './host.js';

const FETCH_MOCK = { name: 'fetch-mock', advice: 'Run: npm install --save-dev fetch-mock' };
const { defaultFetchMockConfig, FetchMock }: typeof FetchMockModule = IS_ES_MODULE
  ? await importPeer(FETCH_MOCK)
  : requirePeer(FETCH_MOCK);

type Fetch = typeof fetch;

/** On a global `fetch` of ours: what it replaced, and whether its automocker has ended. */
const LAYER = Symbol('layer');
type Layered = Fetch & { [LAYER]?: { below: Layered; isEnded: boolean } };

/**
 * Injects a mocked `fetch` under `id`. Without `id`, replaces the global one until `dispose`.
 * A request that matches no route fails, and none reaches a network.
 *
 * @example
 * injectFetch(automocker, TYPES.Fetch).get('https://rates.example/eur', { rate: 1.1 });
 */
export function injectFetch(
  automocker: KitHost,
  ...[id]: [id?: Identifier]
): FetchMockModule.FetchMock {
  checkHost('injectFetch', automocker);
  const mock = new FetchMock({ ...defaultFetchMockConfig, fetch: refuseNetwork });
  const mocked: Fetch = (input, init) => mock.fetchHandler(input, init);
  // An identifier that is undefined by mistake must not pass for none.
  if (arguments.length > 1) automocker.inject(id as Identifier, mocked);
  else replaceGlobal(automocker, mocked);
  automocker.onDispose(() => void mock.removeRoutes({ includeSticky: true }));
  return mock;
}

/** Automockers may end in any order, so each restores the first `fetch` that is still wanted. */
function replaceGlobal(automocker: KitHost, mocked: Layered): void {
  const layer = { below: globalThis.fetch, isEnded: false };
  mocked[LAYER] = layer;
  automocker.onDispose(() => {
    layer.isEnded = true;
    let top: Layered | undefined = globalThis.fetch;
    while (top?.[LAYER]?.isEnded) top = top[LAYER].below;
    globalThis.fetch = top;
  });
  globalThis.fetch = mocked;
}

function refuseNetwork(): Promise<never> {
  return Promise.reject(
    problem('UNSTUBBED_CALL', {
      what: 'A request was passed on to the real fetch, which injectFetch() never calls.',
      fix: 'Replace spy() with a route that gives a response.',
    }),
  );
}
