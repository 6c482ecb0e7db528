// Builds dist. With --no-types it only writes the bundles, and leaves the declarations as they are.
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import writeBundles, { ENTRY_POINTS } from './bundles.mjs';

/** The declaration files that the entry points reach. */
function publicDeclarations(folder) {
  const files = new Set(ENTRY_POINTS.map((entry) => `${entry}.d.ts`));
  for (const file of files) {
    const text = readFileSync(join(folder, file), 'utf8');
    for (const [, path] of text.matchAll(/['"](\.[^'"]*)\.js['"]/g)) {
      files.add(join(dirname(file), `${path}.d.ts`));
    }
  }
  return files;
}

function writeDeclarations() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const emit = ['--noEmit', 'false', '--emitDeclarationOnly', '--outDir', 'dist/types'];
  execFileSync(process.execPath, [tsc, ...emit], { stdio: 'inherit' });
  for (const file of publicDeclarations('dist/types')) {
    cpSync(join('dist/types', file), join('dist/cjs', file));
    cpSync(join('dist/types', file), join('dist/esm', file));
  }
  rmSync('dist/types', { recursive: true });
}

if (!process.argv.includes('--no-types')) {
  rmSync('dist', { recursive: true, force: true });
  writeDeclarations();
}
await writeBundles();
