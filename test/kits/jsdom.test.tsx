/** @jest-environment jsdom */
// @vitest-environment jsdom
import { AutoMocker } from 'inversify-automocker';
import { injectMemoryFs } from 'inversify-automocker/fs';
import { injectFetch } from 'inversify-automocker/http';
import { injectDataSource } from 'inversify-automocker/typeorm';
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
