// Builds dist, unless it is up to date. With --no-types it only writes the bundles, and leaves the
// declarations as they are.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import writeBundles, { ENTRY_POINTS } from './bundles.mjs';

const INPUTS = [
  'src',
  'scripts/build.mjs',
  'scripts/bundles.mjs',
  'tsconfig.json',
  'package.json',
  'package-lock.json',
];
/** Holds the hashes of the inputs and of the output of the last build. */
const LAST_BUILD = 'node_modules/.cache/inversify-automocker/last-build';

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

function filesIn(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => filesIn(join(path, name)));
}

function hashOf(...paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(filesIn).sort())
    hash.update(`\0${file}\0`).update(readFileSync(file));
  return hash.digest('hex');
}

async function build() {
  const inputs = hashOf(...INPUTS);
  const state = () => `${inputs} ${hashOf('dist')}`;
  if (existsSync(LAST_BUILD) && readFileSync(LAST_BUILD, 'utf8') === state()) return;
  rmSync('dist', { recursive: true, force: true });
  writeDeclarations();
  await writeBundles();
  mkdirSync(dirname(LAST_BUILD), { recursive: true });
  writeFileSync(LAST_BUILD, state());
}

await (process.argv.includes('--no-types') ? writeBundles() : build());
