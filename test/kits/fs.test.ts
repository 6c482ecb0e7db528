import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { AutoMocker } from 'inversify-automocker';
import { injectMemoryFs } from 'inversify-automocker/fs';
import { expectError, isMock } from '../support';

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

test('the working folder and the temporary one exist, but stay out of snapshots', () => {
  const { fs, vol } = injectMemoryFs(new AutoMocker(), 'Fs');
  expect([vol.toJSON(), vol.toJSON('/', {}, true)]).toEqual([{}, {}]);
  fs.writeFileSync('out.txt', 'out');
  const folder = fs.mkdtempSync(join(tmpdir(), 'shop-'));
  expect(vol.toJSON()).toEqual({ [resolve('out.txt')]: 'out', [folder]: null });
});

test('bytes of any kind are the content of a file', () => {
  const bytes = new Uint8Array([0, 1, 255]);
  const files = { all: bytes, part: bytes.subarray(1), raw: bytes.buffer, none: new Uint8Array() };
  const { fs } = injectMemoryFs(new AutoMocker(), 'Fs', { '/in': files });
  const read = Object.keys(files).map((name) => [...fs.readFileSync(`/in/${name}`)]);
  expect(read).toEqual([[0, 1, 255], [1, 255], [0, 1, 255], []]);
  const numeric = () => injectMemoryFs(new AutoMocker(), 'Fs', { '/in': { pid: 7 } });
  expectError(numeric, 'INVALID_ARGUMENT', join('/in', 'pid'), 'a string or a Uint8Array');
});

test('a slot is an option or the last argument', () => {
  const automocker = new AutoMocker();
  const [a, b] = [{ name: 'a' }, { tag: { key: 'disk', value: 'b' } }];
  const first = injectMemoryFs(automocker, 'Fs', {}, { slot: a });
  const second = injectMemoryFs(automocker, 'Fs', {}, undefined, b);
  expect(automocker.get('Fs', a)).toBe(first.fs);
  expect(automocker.get('Fs', b)).toBe(second.fs);
  expect(isMock(automocker.get('Fs'))).toBe(true);
  const both = () => injectMemoryFs(automocker, 'Other', {}, { slot: a }, b);
  expectError(both, 'INVALID_ARGUMENT', 'twice');
});
