// Each case runs with Node's own fetch against servers on loopback, and with the kit against routes
// that give the same answers. The two outcomes must be equal.
import { createServer } from 'node:http';
import { AutoMocker } from 'inversify-automocker';
import { injectFetch } from 'inversify-automocker/http';

const BYTES = new Uint8Array([0, 255, 128, 10]);
const NEVER = new Promise(() => {});
const SHOWN_HEADERS = ['authorization', 'cookie', 'content-language', 'x-trace'];

/** What both sides answer. `seen` lists the requests that arrived. */
function answer(seen, { url, method, headers, bytes }) {
  const { pathname, searchParams: query, href } = new URL(url);
  // The boundary of a form is drawn at random.
  const body = bytes.toString('latin1').replace(/----formdata-undici-\w+/g, '');
  seen.push([method, href.split('#')[0], body, SHOWN_HEADERS.map((name) => headers[name])]);
  if (pathname === '/silent') return NEVER;
  if (pathname === '/unfinished') return { status: 200, body: 'start', isUnfinished: true };
  if (pathname === '/bytes') return { status: 200, body: BYTES };
  if (pathname === '/loop') return { status: 302, headers: { location: '/loop' } };
  if (pathname !== '/redirect') return { status: 200, body: 'déjà vu' };
  const location = query.has('to') ? { location: query.get('to') } : {};
  return { status: Number(query.get('status')), headers: location, body: 'moved' };
}

let seenByServers, servers, origin, otherOrigin;

async function serve(request, response) {
  const chunks = [];
  for await (const chunk of request) chunks.push(chunk);
  const { method, headers } = request;
  const url = `http://${headers.host}${request.url}`;
  const given = await answer(seenByServers, { url, method, headers, bytes: Buffer.concat(chunks) });
  response.statusCode = given.status;
  for (const header of Object.entries(given.headers ?? {})) response.setHeader(...header);
  if (given.isUnfinished) return response.write(given.body);
  response.setHeader('content-length', Buffer.byteLength(given.body ?? ''));
  response.end(given.body);
}

async function route(seen, { url, options, request }) {
  const content = request?.clone() ?? new Response(options.body);
  const bytes = Buffer.from(await content.arrayBuffer());
  const [method, headers] = [options.method.toUpperCase(), options.headers ?? {}];
  const { isUnfinished, ...given } = await answer(seen, { url, method, headers, bytes });
  if (!isUnfinished) return given;
  const start = (controller) => controller.enqueue(new TextEncoder().encode(given.body));
  return { ...given, body: new ReadableStream({ start }) };
}

beforeAll(async () => {
  servers = [createServer(serve), createServer(serve)];
  await Promise.all(servers.map((each) => new Promise((ok) => each.listen(0, '127.0.0.1', ok))));
  [origin, otherOrigin] = servers.map((each) => `http://127.0.0.1:${each.address().port}`);
});

afterAll(async () => {
  for (const server of servers) server.closeAllConnections();
  await Promise.all(servers.map((server) => new Promise((ok) => server.close(ok))));
});

async function describeResponse(response) {
  const { status, ok, url, redirected, headers } = response;
  const hasBody = response.body !== null;
  const bytes = [...new Uint8Array(await response.arrayBuffer())];
  const shown = ['location', 'content-length'].map((name) => headers.get(name));
  return { status, ok, url, redirected, shown, hasBody, bytes, bodyUsed: response.bodyUsed };
}

async function outcomeOf(act, anyFetch, seen) {
  const arrival = async () => {
    while (seen.length === 0) await new Promise((resolve) => setTimeout(resolve, 1));
  };
  try {
    const value = await act(anyFetch, arrival);
    return { value: value instanceof Response ? await describeResponse(value) : value };
  } catch (error) {
    const isNetworkError = error.message === 'fetch failed';
    return { error: error.name ?? error, isNetworkError };
  }
}

/** `expected` is what the outcome with Node has to contain, so that a broken case cannot pass. */
function compare(name, expected, act) {
  test(name, async () => {
    const automocker = new AutoMocker();
    const seen = [];
    injectFetch(automocker, 'Fetch').catch((call) => route(seen, call));
    const real = await outcomeOf(act, fetch, (seenByServers = []));
    expect(real).toMatchObject(expected);
    expect(await outcomeOf(act, automocker.get('Fetch'), seen)).toEqual(real);
    // A request that runs out of time may or may not have reached the server.
    if (real.error !== 'TimeoutError') expect(seen).toEqual(seenByServers);
    await automocker.dispose();
  });
}

const OK = { value: { status: 200 } };
const streamOfBytes = () => new Blob([BYTES]).stream();

describe('aborts', () => {
  const silent = () => `${origin}/silent`;
  compare('a timeout', { error: 'TimeoutError' }, (fetch) =>
    fetch(silent(), { signal: AbortSignal.timeout(20) }),
  );
  compare('the timeout of a Request', { error: 'TimeoutError' }, (fetch) =>
    fetch(new Request(silent(), { signal: AbortSignal.timeout(20) })),
  );
  compare('a timeout after a redirect', { error: 'TimeoutError' }, (fetch) =>
    fetch(`${origin}/redirect?status=302&to=/silent`, { signal: AbortSignal.timeout(50) }),
  );

  for (const [reason, error] of [
    [undefined, 'AbortError'],
    [new RangeError('Mine.'), 'RangeError'],
  ]) {
    compare(`${error} before the request`, { error }, (fetch) =>
      fetch(origin, { signal: AbortSignal.abort(reason) }),
    );
    compare(`${error} while it waits`, { error }, async (fetch, arrival) => {
      const controller = new AbortController();
      void arrival().then(() => controller.abort(reason));
      return fetch(silent(), { signal: controller.signal });
    });
    compare(`${error} while the body is streamed`, { error }, async (fetch) => {
      const controller = new AbortController();
      const { body } = await fetch(`${origin}/unfinished`, { signal: controller.signal });
      const reader = body.getReader();
      await reader.read();
      const next = reader.read();
      controller.abort(reason);
      return next;
    });
    compare(`${error} while the text is read`, { error }, async (fetch) => {
      const controller = new AbortController();
      const text = (await fetch(`${origin}/unfinished`, { signal: controller.signal })).text();
      controller.abort(reason);
      return text;
    });
  }

  compare('an abort before the text is read', { error: 'AbortError' }, async (fetch) => {
    const controller = new AbortController();
    const response = await fetch(origin, { signal: controller.signal });
    controller.abort();
    return response.text();
  });
  compare('a signal that never aborts', OK, (fetch) =>
    fetch(origin, { signal: new AbortController().signal }),
  );
  compare('a whole stream under such a signal', { value: 'déjà vu' }, async (fetch) => {
    const { body } = await fetch(origin, { signal: new AbortController().signal });
    return new Response(body).text();
  });
});

describe('bodies', () => {
  const form = () => {
    const data = new FormData();
    data.append('a', 'é');
    data.append('file', new Blob([BYTES], { type: 'image/png' }), 'a.png');
    return data;
  };
  for (const [name, make] of Object.entries({
    text: () => 'é',
    bytes: () => BYTES,
    'an ArrayBuffer': () => BYTES.buffer,
    'a Blob': () => new Blob([BYTES]),
    'a form': form,
    'search parameters': () => new URLSearchParams({ a: 'é &' }),
    'a stream': streamOfBytes,
  })) {
    const init = () => ({ method: 'POST', body: make(), duplex: 'half' });
    compare(name, OK, (fetch) => fetch(origin, init()));
    compare(`${name} in a Request`, OK, (fetch) => fetch(new Request(origin, init())));
    // Node 20 fails to send bytes a second time, through a fault of its own.
    if (ArrayBuffer.isView(make()) || make() === BYTES.buffer) continue;
    compare(`${name} through a 307`, name === 'a stream' ? { isNetworkError: true } : OK, (fetch) =>
      fetch(`${origin}/redirect?status=307&to=/`, init()),
    );
  }

  const REFUSED = { error: 'TypeError', isNetworkError: false };
  compare('a stream without duplex', REFUSED, (fetch) =>
    fetch(origin, { method: 'POST', body: streamOfBytes() }),
  );
  compare('a GET with a body', REFUSED, (fetch) => fetch(new Request(origin), { body: '' }));
  compare('a Request that was read', REFUSED, async (fetch) => {
    const request = new Request(origin, { method: 'POST', body: 'a' });
    await request.text();
    return fetch(request);
  });
  compare('a response that is read twice', REFUSED, async (fetch) => {
    const response = await fetch(origin);
    await response.text();
    return response.text();
  });
  compare('bytes in the response', OK, (fetch) => fetch(`${origin}/bytes#part`));
  compare('HEAD', { value: { hasBody: false } }, (fetch) => fetch(origin, { method: 'HEAD' }));
});

describe('redirects', () => {
  const to = (status, location) => `${origin}/redirect?status=${status}&to=${location}`;
  const headers = Object.fromEntries(SHOWN_HEADERS.map((name) => [name, 'a']));
  const FOLLOWED = { value: { status: 200, redirected: true } };
  const FAILED = { isNetworkError: true };

  for (const status of [301, 302, 303, 307, 308]) {
    for (const method of ['GET', 'HEAD', 'POST', 'PUT']) {
      const init = { method, headers, ...(method.startsWith('P') && { body: 'a' }) };
      compare(`${status} after ${method}`, FOLLOWED, (fetch) => fetch(to(status, 'end'), init));
      compare(`${status} after a ${method} Request, to another origin`, FOLLOWED, (fetch) =>
        fetch(new Request(to(status, `${otherOrigin}/end`), init)),
      );
    }
  }
  compare('manual', { value: { status: 302 } }, (fetch) =>
    fetch(to(302, '/'), { redirect: 'manual' }),
  );
  compare('error', FAILED, (fetch) => fetch(new Request(to(302, '/'), { redirect: 'error' })));
  compare('no location', { value: { status: 302 } }, (fetch) =>
    fetch(`${origin}/redirect?status=302`),
  );
  compare('a status that is no redirect', { value: { status: 300 } }, (fetch) =>
    fetch(to(300, '/')),
  );
  compare('a loop', FAILED, (fetch) => fetch(`${origin}/loop`));
  compare('a location that is not HTTP', FAILED, (fetch) => fetch(to(302, 'data:,a')));
  compare('a clone', FOLLOWED, async (fetch) => (await fetch(to(302, '/'))).clone());
});
