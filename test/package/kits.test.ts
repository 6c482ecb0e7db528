// Copied into the projects of the package check that install the kits' libraries.
import { AutoMocker } from 'inversify-automocker';
import { injectMemoryFs } from 'inversify-automocker/fs';
import { injectFetch } from 'inversify-automocker/http';
import { injectDataSource } from 'inversify-automocker/typeorm';
import { EntityManager, EntitySchema } from 'typeorm';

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

test('an entity written for Postgres is read back', async () => {
  const Post = new EntitySchema<{ id: string; tags: string[]; at: Date }>({
    name: 'Post',
    columns: {
      id: { type: 'uuid', primary: true, generated: 'uuid' },
      tags: { type: 'text', array: true },
      at: { type: 'timestamptz', default: () => 'now()' },
    },
  });
  const automocker = new AutoMocker();
  await injectDataSource(automocker, 'Db', { entities: [Post], slot: { name: 'main' } });
  const manager = automocker.get(EntityManager, { name: 'main' });

  const { id, at } = await manager.save(Post, { tags: ['a', 'b'] });

  expect(await manager.find(Post)).toEqual([{ id, at, tags: ['a', 'b'] }]);
  await automocker.dispose();
}, 30_000);
