// What a user has on the machine rather than in the project: another Node, pnpm or Bun.
import assert from 'node:assert/strict';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { shell } from './shell.mjs';

/** Returns a function that installs an npm package once, and gives the folder of its commands. */
export function toolInstaller(root) {
  const installed = {};
  return (name) => (installed[name] ??= install(name, mkdtempSync(join(root, 'tool-'))));
}

async function install(name, folder) {
  const { hasPassed, output } = await shell(`npm init -y && npm install ${name}`, folder);
  assert.ok(hasPassed, output);
  return join(folder, 'node_modules/.bin');
}
