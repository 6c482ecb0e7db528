import { existsSync } from 'node:fs';
import { AutoMocker } from 'inversify-automocker';
import { injectMemoryFs } from 'inversify-automocker/fs';
import { expectError } from '../support';

test('the files are in memory, belong to one automocker, and end with it', async () => {
  const [first, second] = [new AutoMocker(), new AutoMocker()];
  const { fs, vol } = injectMemoryFs(first, 'Fs', {
    '/shop': { 'in.txt': 'in' },
    'near.txt': 'near',
  });
  injectMemoryFs(second, 'Fs');
  expect(first.get('Fs')).toBe(fs);
  fs.writeFileSync('/shop/out.txt', fs.readFileSync('near.txt'));
  expect(vol.toJSON('/shop')).toEqual({ '/shop/in.txt': 'in', '/shop/out.txt': 'near' });
  expect(second.get('Fs').existsSync('/shop/out.txt')).toBe(false);
  expect(existsSync('/shop/out.txt')).toBe(false);
  await first.dispose();
  expect(vol.toJSON()).toEqual({});
});

test('an option injects the promises API', async () => {
  const automocker = new AutoMocker();
  injectMemoryFs(automocker, 'Fs', { '/a': 'text' }, { promises: true });
  expect(await automocker.get('Fs').readFile('/a', 'utf8')).toBe('text');
});

test('bad input is refused', () => {
  expectError(() => injectMemoryFs('Fs', {}), 'INVALID_ARGUMENT', 'Pass an AutoMocker');
  expectError(() => injectMemoryFs(new AutoMocker(), undefined), 'INVALID_IDENTIFIER');
  const misspelt = () => injectMemoryFs(new AutoMocker(), 'Fs', {}, { promise: true });
  expectError(misspelt, 'INVALID_OPTION', "Did you mean 'promises'?");
});
