// The response that the caller gets, which is fetch-mock's with a few members corrected.

interface Circumstances {
  readonly signal: AbortSignal | undefined;
  readonly isHead: boolean;
  readonly isRedirected: boolean;
}

const BODY_READERS = ['arrayBuffer', 'blob', 'bytes', 'formData', 'json', 'text'];

/** Rejects with the signal's reason as soon as it aborts. If it has already, `start` does not run. */
export function untilAborted<T>(
  signal: AbortSignal | undefined,
  start: () => Promise<T>,
): Promise<T> {
  if (!signal) return start();
  return new Promise((resolve, reject) => {
    // The signals of an old jsdom have no reason.
    const abort = (): void =>
      reject(
        (signal.reason ?? new DOMException('This operation was aborted', 'AbortError')) as Error,
      );
    if (signal.aborted) return abort();
    signal.addEventListener('abort', abort);
    start()
      .then(resolve, reject)
      .finally(() => signal.removeEventListener('abort', abort));
  });
}

/** `url` is for a clone, which does not know it. */
export function finalResponse(
  response: Response,
  circumstances: Circumstances,
  url = response.url.replace(/#.*/s, ''),
): Response {
  const { signal, isHead } = circumstances;
  const isRedirected = circumstances.isRedirected || response.redirected;
  const content = isHead ? new Response() : response;
  let body: ReadableStream | null | undefined;
  const get = (_target: Response, key: string): unknown => {
    if (key === 'url') return url;
    if (key === 'redirected') return isRedirected;
    if (key === 'body') return (body ??= abortableBody(content, signal));
    if (key === 'clone') {
      return () => finalResponse(response.clone(), { signal, isHead, isRedirected }, url);
    }
    if (!BODY_READERS.includes(key)) return Reflect.get(response, key);
    const read = Reflect.get(content, key) as (() => Promise<unknown>) | undefined;
    // A proxy keeps the members of a spy that the test has put in the reader's place.
    return read && new Proxy(read, { apply: () => untilAborted(signal, () => read.call(content)) });
  };
  return new Proxy(response, { get });
}

function abortableBody(response: Response, signal: AbortSignal | undefined): ReadableStream | null {
  if (!signal || !(response.body instanceof ReadableStream)) return response.body;
  // It is locked only once it is read, so that `text` and `clone` still work until then.
  let reader: ReadableStreamDefaultReader<unknown> | undefined;
  const lock = (): ReadableStreamDefaultReader<unknown> => (reader ??= response.body!.getReader());
  const source: UnderlyingDefaultSource<unknown> = {
    async pull(controller) {
      const { done, value } = await untilAborted(signal, () => lock().read());
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: (reason) => lock().cancel(reason),
  };
  return new ReadableStream(source, { highWaterMark: 0 });
}
