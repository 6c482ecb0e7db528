/** @jest-environment jsdom */
// @vitest-environment jsdom
import { Blob as NodeBlob } from 'node:buffer';
import { AutoMocker } from 'inversify-automocker';
import { injectMemoryFs } from 'inversify-automocker/fs';
import { injectFetch } from 'inversify-automocker/http';
import { injectDataSource } from 'inversify-automocker/typeorm';
import { testIf } from '../support';
import { DATE, rowOf, tableOf } from './sql/columns';

const NAMES = ['fetch', 'Request', 'Response', 'ReadableStream', 'TextDecoder', 'TextEncoder'];
const globals = () => NAMES.map((name) => [name in globalThis, globalThis[name]]);
const before = globals();
afterEach(() => expect(globals()).toEqual(before));

test('fetch works for as long as any automocker needs it', async () => {
  const [first, second] = [new AutoMocker(), new AutoMocker()];
  injectFetch(first, 'Fetch');
  const http = injectFetch(second).post('https://shop.invalid/a', { id: 1 }).get('/b', 404);
  await first.dispose();
  const { signal } = new AbortController();
  const init = { method: 'POST', body: 'a', headers: new Headers({ a: 'b' }), signal };
  const response = await fetch('https://shop.invalid/a', init);
  expect([await response.json(), response.headers.get('content-type')]).toEqual([
    { id: 1 },
    'application/json',
  ]);
  expect((await fetch('/b')).status).toBe(404);
  await fetch(new Request('https://shop.invalid/a', { method: 'POST', body: 'c' }));
  expect(http.callHistory.lastCall().options.body).toBe('c');
  await second.dispose();
});

describe("the DOM's own kinds of body", () => {
  const SHOP = 'https://shop.invalid/a';
  const BYTES = [0, 255, 128];
  const png = () => new File([new Uint8Array(BYTES)], 'a "b".png', { type: 'image/png' });
  const read = (blob) =>
    new Promise((resolve) => {
      const reader = new FileReader();
      reader.onload = () => resolve([blob.type, ...new Uint8Array(reader.result)]);
      reader.readAsArrayBuffer(blob);
    });
  const form = () => {
    const data = new FormData();
    data.append('title', 'é');
    data.append('file', png());
    return data;
  };
  // Vitest has a Request and a Response of its own under jsdom, which the kit leaves in place.
  const areLent = typeof Response === 'undefined';
  let automocker, http;
  beforeEach(() => void (http = injectFetch((automocker = new AutoMocker()))));
  afterEach(() => automocker.dispose());

  test.each([
    ['a Blob', () => png()],
    ['a Blob as body', () => ({ body: png() })],
    ["Node's Blob", () => new NodeBlob([new Uint8Array(BYTES)], { type: 'image/png' })],
  ])('a route answers with %s', async (_name, make) => {
    http.get(SHOP, make());
    const response = await fetch(SHOP);
    expect(await read(await response.clone().blob())).toEqual(['image/png', ...BYTES]);
    expect([...new Uint8Array(await response.arrayBuffer())]).toEqual(BYTES);
  });

  test('a route answers with the ArrayBuffer of another response', async () => {
    http.get(SHOP, png()).get('/copy', async () => (await fetch(SHOP)).arrayBuffer());
    expect(await read(await (await fetch('/copy')).blob())).toEqual(['', ...BYTES]);
  });

  test('a route sends back what it was sent', async () => {
    http.post(SHOP, ({ options }) => ({ body: options.body }));
    const echo = (body) => fetch(SHOP, { method: 'POST', body });
    expect(await read(await (await echo(png())).blob())).toEqual(['image/png', ...BYTES]);
    expect(await (await echo(new Blob([]))).text()).toBe('');
    expect((await (await echo(new URLSearchParams({ a: 'é' }))).formData()).get('a')).toBe('é');
  });

  testIf(areLent, 'a route answers with a form that holds a file', async () => {
    http.get(SHOP, form());
    const data = await (await fetch(SHOP)).formData();
    expect([data.get('title'), data.get('file').name]).toEqual(['é', 'a "b".png']);
    expect(await read(data.get('file'))).toEqual(['image/png', ...BYTES]);
  });

  testIf(areLent, 'a Request and a Response take them', async () => {
    http.post(SHOP, async ({ request }) => new Response(await request.blob(), { status: 201 }));
    const response = await fetch(new Request(SHOP, { method: 'POST', body: png() }));
    expect([response.status, response instanceof Response]).toEqual([201, true]);
    expect(await read(await response.blob())).toEqual(['image/png', ...BYTES]);
    await fetch(new Request(SHOP, { method: 'POST', body: form() }));
    expect(http.callHistory.lastCall().options.body.get('title')).toBe('é');
  });

  testIf(areLent, "a Request takes the DOM's signal", async () => {
    http.get(SHOP, new Promise(() => {}));
    const request = new Request(SHOP, { signal: AbortSignal.timeout(1) });
    await expect(fetch(request)).rejects.toMatchObject({ name: 'TimeoutError' });
  });

  test("a timeout gives the signal's reason", async () => {
    http.get(SHOP, new Promise(() => {}));
    const waiting = fetch(SHOP, { signal: AbortSignal.timeout(1) });
    await expect(waiting).rejects.toMatchObject({ name: 'TimeoutError' });
  });
});

test('the database works', async () => {
  const cases = [
    [{ type: 'timestamptz' }, DATE],
    [{ type: 'bytea' }, Buffer.from('é')],
    [{ type: 'text', array: true, unique: true }, ['é']],
  ];
  const Thing = tableOf('Thing', cases);
  const automocker = new AutoMocker();
  const { manager } = await injectDataSource(automocker, 'Db', { entities: [Thing] });
  await manager.save(Thing, rowOf(cases));
  expect(await manager.find(Thing)).toEqual([{ id: 1, ...rowOf(cases) }]);
  await automocker.dispose();
}, 30_000);

test('files work', () => {
  const { fs } = injectMemoryFs(new AutoMocker(), 'Fs', { a: new Uint8Array([97]) });
  expect(fs.readFileSync('a', 'utf8')).toBe('a');
});
