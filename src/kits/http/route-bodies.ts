// fetch-mock tells the kind of a route's body with `instanceof`, and sends what it does not know as
// JSON. Under Jest and jsdom there are two classes each of `Blob` and `ArrayBuffer`.
import type { FetchMock } from 'fetch-mock';

type Route = NonNullable<Parameters<FetchMock['router']['generateResponse']>[0]['route']>;
type RouteResponse = Parameters<Route['constructResponse']>[0];

export function correctRouteBodies({ router, config }: FetchMock): void {
  const generateResponse = router.generateResponse.bind(router);
  router.generateResponse = (call) => {
    const route = call.route!;
    const { constructResponse } = Object.getPrototypeOf(route) as Route;
    route.constructResponse = (given) => {
      const made = constructResponse.call(route, { ...given, ...withKnownBody(given) });
      if (config.includeContentLength) correctLength(made.response, given);
      return made;
    };
    return generateResponse(call);
  };
}

function withKnownBody({ body, headers }: RouteResponse): object {
  const kind = Object.prototype.toString.call(body).slice('[object '.length, -1);
  if (kind === 'ArrayBuffer') return { body: new Uint8Array(body as ArrayBuffer) };
  if (!['Blob', 'File'].includes(kind) || body instanceof Blob) return {};
  const blob = body as Blob;
  const all = new Headers(headers);
  if (blob.type && !all.has('content-type')) all.set('content-type', blob.type);
  return { body: blob.stream(), headers: all };
}

/** fetch-mock counts characters, where a server counts bytes. */
function correctLength(response: Response, { body, headers }: RouteResponse): void {
  if (new Headers(headers).has('content-length')) return;
  const isJson = Array.isArray(body) || Object.prototype.toString.call(body) === '[object Object]';
  const text = isJson ? JSON.stringify(body) : body;
  if (typeof text === 'string') response.headers.set('content-length', `${new Blob([text]).size}`);
}
