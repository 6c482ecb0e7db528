// What a real `fetch` does around a request and fetch-mock does not: it follows redirects, and
// obeys the signal until the body has been read.
import type { Fetch } from './global-fetch.js';
import { isRedirect, redirected, type FetchCall } from './redirects.js';
import { finalResponse, untilAborted } from './response.js';

const MAX_REDIRECTS = 20;

/** `route` answers one request. */
export function asRealFetch(route: Fetch): Fetch {
  return async (input, init) => {
    const request = requestOf(input);
    const signal = init?.signal ?? request?.signal;
    const mode = init?.redirect ?? request?.redirect ?? 'follow';
    let call: FetchCall = { input, init, method: init?.method ?? request?.method ?? 'GET' };
    checkBody(call, request);
    for (let redirects = 0; ; redirects++) {
      const response = await untilAborted(signal, () => route(call.input, call.init));
      if (mode === 'error' && (isRedirect(response) || response.redirected)) {
        throw networkError('unexpected redirect');
      }
      const location = isRedirect(response) ? response.headers.get('location') : null;
      if (mode === 'manual' || location === null) {
        const isHead = call.method.toUpperCase() === 'HEAD';
        return finalResponse(response, { signal, isHead, isRedirected: redirects > 0 });
      }
      if (redirects === MAX_REDIRECTS) throw networkError('redirect count exceeded');
      call = await redirected(
        { ...call, request: requestOf(call.input) },
        response,
        location,
      ).catch((error: Error) => Promise.reject(networkError(error.message)));
    }
  };
}

function requestOf(input: unknown): Request | undefined {
  return typeof (input as Partial<Request> | null)?.clone === 'function'
    ? (input as Request)
    : undefined;
}

/** The refusals of Node's `fetch` that fetch-mock lacks. */
function checkBody({ init, method }: FetchCall, request: Request | undefined): void {
  const body: unknown = init?.body;
  if (body === undefined || body === null) {
    if (request?.bodyUsed) throw new TypeError('The body of this Request has already been used.');
  } else if (/^(GET|HEAD)$/i.test(method)) {
    throw new TypeError('Request with GET/HEAD method cannot have body.');
  } else if (Symbol.asyncIterator in Object(body) && !('duplex' in Object(init))) {
    throw new TypeError('RequestInit: duplex option is required when sending a body.');
  }
}

/** In the form that Node gives it. */
function networkError(cause: string): TypeError {
  return new TypeError('fetch failed', { cause: new Error(cause) });
}
