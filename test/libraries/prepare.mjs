// Gets this folder ready for the type tests and for the benchmark. Build the package first.
import { execFileSync, execSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const FOLDER = dirname(fileURLToPath(import.meta.url));
export const MODULES = join(FOLDER, 'node_modules');
export const ROOT_MODULES = join(FOLDER, '../../node_modules');

function install() {
  const lockfile = join(FOLDER, 'package-lock.json');
  const installed = join(MODULES, '.installed-lock.json');
  if (existsSync(installed) && readFileSync(installed).equals(readFileSync(lockfile))) return;
  execSync('npm ci --no-audit --no-fund --loglevel=error', { cwd: FOLDER, stdio: 'inherit' });
  cpSync(lockfile, installed);
}

function generatePrismaClient() {
  // Prisma downloads an engine that types do not need, unless it is told of some executable.
  const offline = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' };
  execFileSync(process.execPath, [join(MODULES, 'prisma/build/index.js'), 'generate'], {
    cwd: FOLDER,
    env: { ...process.env, ...offline },
  });
}

export function copyBuiltPackage(modules) {
  const copy = join(modules, 'inversify-automocker');
  rmSync(copy, { recursive: true, force: true });
  for (const name of ['package.json', 'dist']) {
    cpSync(join(FOLDER, '../..', name), join(copy, name), { recursive: true });
  }
}

export function prepare() {
  install();
  generatePrismaClient();
  copyBuiltPackage(MODULES);
}
