// The pages' test is small. These reach the rest of the package, and need nothing more installed.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { followAdvice } from './mistakes.mjs';
import { listedError } from './pages.mjs';

/** `steps` are those that made the project, and the last two of them test it and check its types. */
export async function runMoreTests(project, steps) {
  const isOnSinon = entryOf(project).endsWith('/sinon');
  addTest(project, isOnSinon ? 'scripts/check-package/sinon.ts' : 'test/package/package.test.ts');
  let output = '';
  for (const { command } of steps.slice(-2)) output += await project.run(command);
  // `node --test` succeeds when it finds no test.
  assert.match(output, /\b[34] pass(ed|ing)|\bpass 3/);
}

/** Installs the kits' libraries in the way that the kits' own errors advise, and then uses them. */
export async function runKitTests(project, steps) {
  for (const kit of ['fs', 'http', 'typeorm']) {
    const specifier = `'inversify-automocker/${kit}'`;
    await project.fail(`node -e "import(${specifier})"`, listedError('npm-install-'));
    await followAdvice(
      project,
      `node -e "require(${specifier})"`,
      'inversify-automocker cannot load',
    );
  }
  addTest(project, 'test/package/kits.test.ts');
  await project.follow(steps.slice(-2));
}

function entryOf(project) {
  return /'(inversify-automocker.*)'/.exec(project.read('signup.test.ts'))[1];
}

function addTest(project, source) {
  const entry = entryOf(project);
  const hasMetadata = project.read('tsconfig.json').includes('"emitDecoratorMetadata": true');
  const runner = /'(vitest|node:test)'/.exec(project.read('signup.test.ts'))?.[1];
  const names = `describe, ${runner === 'vitest' ? 'expect, test' : 'it, beforeEach, afterEach'}`;
  const code = readFileSync(source, 'utf8')
    .replace("'inversify-automocker'", `'${entry}'`)
    .replace('HAS_METADATA = true', `HAS_METADATA = ${hasMetadata}`);
  const imports = runner ? `import { ${names} } from '${runner}';\n` : '';
  project.write('more.test.ts', `import 'reflect-metadata';\n${imports}${code}`);
}
