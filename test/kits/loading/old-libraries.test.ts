// Loads the built kits in a project whose libraries are empty packages with old version numbers.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

function errorOnLoading(kit, format, library, manifest) {
  const project = mkdtempSync(join(tmpdir(), 'old-library-'));
  try {
    const folder = join(project, 'node_modules', library);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'index.js'), '');
    const exports = './index.js';
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ exports, ...manifest }));
    for (const [name, installed] of Object.entries({ inversify: 'inversify-6', acorn: 'acorn' })) {
      symlinkSync(
        resolve('node_modules', installed),
        join(project, 'node_modules', name),
        'junction',
      );
    }
    cpSync('dist', join(project, 'dist'), { recursive: true });
    const entry = join(project, 'dist', format, 'kits', `${kit}.js`);
    return spawnSync(process.execPath, [entry], { encoding: 'utf8' }).stderr;
  } finally {
    rmSync(project, { recursive: true });
  }
}

const format = typeof vi === 'undefined' ? 'cjs' : 'esm';

for (const [kit, name, version, oldest] of [
  ['http', 'fetch-mock', '9.11.0', '12.0.0'],
  ['fs', 'memfs', '3.5.3', '4.2.0'],
  ['typeorm', 'typeorm', '0.2.45', '0.3.0'],
]) {
  test(`${name} ${version} is named, with the smallest version that works`, () => {
    const error = errorOnLoading(kit, format, name, { name, version });
    expect(error).toContain(`needs ${name} ${oldest} or later, but found ${version}.`);
  }, 30_000);
}

test('a library of unknown version is judged by its exports', () => {
  const error = errorOnLoading('http', format, 'fetch-mock', {});
  expect(error).toContain('needs fetch-mock 12.0.0 or later, but the one that was loaded lacks');
}, 30_000);
