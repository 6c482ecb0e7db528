// jsdom has a `Blob`, a `FormData` and a `URLSearchParams` of its own, but no `Request` or `Response`.
// Node's two do not know those classes, and would send the text "[object Blob]".
import { defineMembers } from '../../model/patch.js';
import { nodeModule } from '../../platform/node.js';

interface Content {
  readonly body: BodyInit;
  readonly type: string;
}

/** Gives the class itself, unless it is of another make than the global `Blob`. */
export function withDomBodies<Base extends typeof Request | typeof Response>(base: Base): Base {
  if (acceptsGlobalBlob(base)) return base;
  return new Proxy(base, {
    construct(target, args: unknown[], newTarget) {
      const isRequest = 'method' in target.prototype;
      const converted = isRequest ? requestArguments(args) : responseArguments(args);
      return givingDomBodies(Reflect.construct(target, converted, newTarget) as Response);
    },
  });
}

function acceptsGlobalBlob(base: typeof Request | typeof Response): boolean {
  const body = new Blob([], { type: 'a/b' });
  const isRequest = 'method' in base.prototype;
  const args = isRequest ? ['http://a.invalid', { method: 'POST', body }] : [body];
  try {
    return (Reflect.construct(base, args) as Response).headers.get('content-type') === body.type;
  } catch {
    return false;
  }
}

function requestArguments([input, init]: unknown[]): unknown[] {
  const options = (init ?? {}) as RequestInit;
  const content = contentOf(options.body);
  const headers = options.headers ?? (input as Partial<Request> | null)?.headers;
  const converted = content && {
    body: content.body,
    headers: withType(headers, content),
    duplex: 'half',
  };
  const signal = options.signal && { signal: nodeSignalFor(options.signal) };
  return [input, { ...options, ...converted, ...signal }];
}

/** From Node 24 on, a `Request` refuses jsdom's `AbortSignal`. */
function nodeSignalFor(signal: AbortSignal): AbortSignal {
  const own: unknown = nodeModule('vm')?.runInThisContext('new AbortController()');
  const controller = (own ?? new AbortController()) as AbortController;
  if (signal.aborted) controller.abort(signal.reason);
  else signal.addEventListener('abort', () => controller.abort(signal.reason));
  return controller.signal;
}

function responseArguments([body, init]: unknown[]): unknown[] {
  const content = contentOf(body);
  if (!content) return [body, init];
  // `init` may be a Response, whose members a spread would lose.
  const { status, statusText, headers } = (init ?? {}) as ResponseInit;
  return [content.body, { status, statusText, headers: withType(headers, content) }];
}

function withType(given: HeadersInit | undefined, { type }: Content): Headers {
  const headers = new Headers(given);
  if (type && !headers.has('content-type')) headers.set('content-type', type);
  return headers;
}

function contentOf(body: unknown): Content | undefined {
  if (body instanceof Blob) return { body: streamOf(body), type: body.type };
  if (body instanceof FormData) return multipartOf(body);
  if (!(body instanceof URLSearchParams)) return undefined;
  return { body: body.toString(), type: 'application/x-www-form-urlencoded;charset=UTF-8' };
}

/** jsdom's `Blob` can be read only through a `FileReader`, and so not at once. */
function streamOf(blob: Blob): ReadableStream {
  const start = (controller: ReadableStreamDefaultController): void => {
    const reader = new FileReader();
    reader.onerror = () => controller.error(reader.error);
    reader.onload = () => {
      controller.enqueue(new Uint8Array(reader.result as ArrayBuffer));
      controller.close();
    };
    reader.readAsArrayBuffer(blob);
  };
  return new ReadableStream({ start });
}

function multipartOf(form: FormData): Content {
  const boundary = `----form${Math.random().toString(36).slice(2)}`;
  const quote = (name: string): string => `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`;
  const parts: BlobPart[] = [];
  form.forEach((value, name) => {
    parts.push(`--${boundary}\r\nContent-Disposition: form-data; name=${quote(name)}`);
    if (typeof value !== 'string') {
      const type = value.type || 'application/octet-stream';
      parts.push(`; filename=${quote(value.name)}\r\nContent-Type: ${type}`);
    }
    parts.push('\r\n\r\n', value, '\r\n');
  });
  const body = streamOf(new Blob([...parts, `--${boundary}--\r\n`]));
  return { body, type: `multipart/form-data; boundary=${boundary}` };
}

/** Makes `blob` and `formData` give objects of the DOM's classes, which its `FileReader` insists on. */
function givingDomBodies(message: Response): Response {
  const { formData, clone } = message;
  return defineMembers(message, {
    async blob(): Promise<Blob> {
      const type = message.headers.get('content-type') ?? '';
      return new Blob([await bytesOf(message)], { type: type.replace(/;\s+/g, ';') });
    },
    async formData(): Promise<FormData> {
      const form = new FormData();
      for (const [name, value] of await formData.call(message)) {
        if (typeof value === 'string') form.append(name, value);
        else form.append(name, new File([await bytesOf(value)], value.name, { type: value.type }));
      }
      return form;
    },
    clone: () => givingDomBodies(clone.call(message)),
  });
}

async function bytesOf(source: Blob | Response): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await source.arrayBuffer());
}
