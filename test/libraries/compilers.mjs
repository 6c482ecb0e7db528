// Runs each version of TypeScript that the package supports.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { MODULES, ROOT_MODULES } from './prepare.mjs';

const COMPILERS = {
  '5.0': join(MODULES, 'typescript-5.0'),
  5.3: join(MODULES, 'typescript-5.3'),
  5.9: join(MODULES, 'typescript-5.9'),
  6: join(ROOT_MODULES, 'typescript'),
  7: join(MODULES, 'typescript-7'),
};

export const VERSIONS = Object.keys(COMPILERS).sort();

/** The errors that this version of TypeScript finds in a project, or '' if there are none. */
export function typeCheck(version, project) {
  const tsc = join(COMPILERS[version], 'bin/tsc');
  const run = spawnSync(process.execPath, [tsc, '--project', project], { encoding: 'utf8' });
  if (run.status === 0) return '';
  return run.stdout + run.stderr || `tsc ended with ${run.error ?? run.signal ?? run.status}.`;
}
