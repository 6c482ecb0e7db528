// The request that follows a redirect, by the rules of the Fetch standard.

export interface FetchCall {
  readonly input: RequestInfo | URL;
  readonly init: RequestInit | undefined;
  /** The method that the two arguments come to. */
  readonly method: string;
}

const REDIRECT_STATUSES = [301, 302, 303, 307, 308];
const BODY_HEADER = /^content-(encoding|language|length|location|type)$/;
const SECRET_HEADER = /^(authorization|proxy-authorization|cookie|host)$/;

/** fetch-mock allows a relative URL where there is no page for it to be relative to. */
const NO_ORIGIN = 'http://relative.invalid';

export function isRedirect({ status }: Response): boolean {
  return REDIRECT_STATUSES.includes(status);
}

/** It rejects where a real `fetch` would give up. */
export async function redirected(
  call: FetchCall & { request: Request | undefined },
  response: Response,
  location: string,
): Promise<FetchCall> {
  const from = new URL(response.url, NO_ORIGIN);
  const to = new URL(location, from);
  if (!/^https?:$/.test(to.protocol)) throw new Error('URL scheme must be a HTTP(S) scheme');
  const { request } = call;
  const { body, ...rest } = call.init ?? {};
  if (response.status !== 303 && Symbol.asyncIterator in Object(body)) {
    throw new Error('A stream cannot be sent again.');
  }
  const turnsIntoGet =
    response.status === 303
      ? !/^(GET|HEAD)$/i.test(call.method)
      : response.status <= 302 && /^POST$/i.test(call.method);
  const method = turnsIntoGet ? 'GET' : call.method;
  const isDropped = (name: string): boolean =>
    (turnsIntoGet && BODY_HEADER.test(name)) ||
    (to.origin !== from.origin && SECRET_HEADER.test(name));
  const headers: Record<string, string> = {};
  new Headers(rest.headers ?? request?.headers).forEach((value, name) => {
    if (!isDropped(name)) headers[name] = value;
  });

  const url = to.href.replace(NO_ORIGIN, '');
  const init = { ...rest, method, headers };
  if (turnsIntoGet) return { input: url, init, method };
  if (body) return { input: url, init: { ...init, body }, method };
  if (!request?.body) return { input: url, init, method };
  const bytes = await request.clone().arrayBuffer();
  return { input: new Request(url, { method, headers, body: bytes }), init, method };
}
