import { AutoMocker } from 'inversify-automocker';
import { injectMemoryFs } from 'inversify-automocker/fs';
import { FileOrderRepo, TYPES } from '../shop';

test('the file repository works on an in-memory file system', async () => {
  await using automocker = new AutoMocker(FileOrderRepo);
  automocker.stub(TYPES.Config, { ordersFolder: '/orders' });
  const files = { '/orders/A1.json': '{ "id": "A1" }' };
  const { vol } = injectMemoryFs(automocker, TYPES.Files, files, { promises: true });

  expect(await automocker.classUnderTest.find('A1')).toEqual({ id: 'A1' });
  await automocker.classUnderTest.remove('A1');

  expect(vol.readdirSync('/orders')).toEqual([]);
  expect(await automocker.classUnderTest.find('A1')).toBeUndefined();
});
