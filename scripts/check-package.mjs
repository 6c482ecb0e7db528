// Packs the package, and does what the README and Getting started say, in folders outside the checkout.
// To run some of the projects, give parts of their names: `npm run check:package -- Mocha README`.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { EXISTING_PROJECTS } from './check-package/existing-projects.mjs';
import { NEW_PROJECTS } from './check-package/new-projects.mjs';
import { untriedParts } from './check-package/pages.mjs';
import { Project } from './check-package/project.mjs';
import { packAndLint } from './check-package/tarball.mjs';
import { toolInstaller } from './check-package/tools.mjs';

const wanted = process.argv.slice(2);
const queue = Object.entries({ ...NEW_PROJECTS, ...EXISTING_PROJECTS }).filter(
  ([name]) => wanted.length === 0 || wanted.some((part) => name.includes(part)),
);
assert.ok(queue.length > 0, `No project has ${wanted.join(' or ')} in its name.`);

const root = mkdtempSync(join(tmpdir(), 'automocker-'));
const counts = { passed: 0, failed: 0 };

async function workThroughQueue(supplies) {
  while (queue.length > 0) {
    const [name, steps] = queue.shift();
    const project = new Project(mkdtempSync(join(root, 'project-')), supplies);
    const start = Date.now();
    try {
      await steps(project);
      counts.passed++;
      console.log(`ok      ${name} (${Math.round((Date.now() - start) / 1000)} s)`);
    } catch (error) {
      counts.failed++;
      console.log(`FAILED  ${name}\n${project.transcript}\n${error.stack}\n`);
    }
  }
}

try {
  const supplies = { tarball: await packAndLint(root), installTool: toolInstaller(root) };
  // An install spends much of its time waiting, so there is one more worker than there are cores.
  const length = availableParallelism() + 1;
  await Promise.all(Array.from({ length }, () => workThroughQueue(supplies)));
} finally {
  rmSync(root, { recursive: true, force: true });
}

console.log(`${counts.passed} passed, ${counts.failed} failed`);
if (counts.failed > 0) process.exitCode = 1;
else if (wanted.length === 0) assert.deepEqual(untriedParts(), [], 'No project tries these.');
