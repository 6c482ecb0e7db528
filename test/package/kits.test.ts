// Copied into the projects of the package check that install the kits' libraries.
import { AutoMocker } from 'inversify-automocker';
import { injectMemoryFs } from 'inversify-automocker/fs';
import { injectFetch } from 'inversify-automocker/http';
import { injectDataSource } from 'inversify-automocker/typeorm';

test('the kits load their libraries', async () => {
  const automocker = new AutoMocker();
  const { fs } = injectMemoryFs(automocker, 'Fs', { '/a.txt': 'a' });
  injectFetch(automocker, 'Fetch').get('https://shop.invalid/', 'b');
  const source = await injectDataSource(automocker, 'Db', { entities: [] });

  const response = await automocker.get<typeof fetch>('Fetch')('https://shop.invalid/');

  expect([fs.readFileSync('/a.txt', 'utf8'), await response.text()]).toEqual(['a', 'b']);
  expect(await source.query('select 1 as one')).toEqual([{ one: 1 }]);
  await automocker.dispose();
}, 30_000);
