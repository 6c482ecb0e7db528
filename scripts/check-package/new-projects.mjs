// Each starts in an empty folder, and first runs a page's commands and files as they stand.
import assert from 'node:assert/strict';
import { failToCompile, failWhileEdited, importWrongEntry } from './mistakes.mjs';
import { runKitTests, runMoreTests } from './more-tests.mjs';
import { fromEmptyFolder, listedError, readme } from './pages.mjs';
import { assertLinksResolve, publishToGit } from './tarball.mjs';

async function start(project, heading) {
  const steps = fromEmptyFolder(heading);
  await project.follow(steps);
  await runMoreTests(project, steps);
  return steps;
}

export const NEW_PROJECTS = {
  // This is the slowest, for npm installs our development tools to build the package.
  async 'node:test from a git URL, then mistakes in TypeScript'(project) {
    const url = publishToGit(project.path('automocker.git'));
    const fromGit = (step) => ({ ...step, command: step.command?.replace(/\S+\.tgz/, url) });
    const steps = fromEmptyFolder('node:test').map(fromGit);
    await project.follow(steps);
    assert.match(project.read('package.json'), /"inversify-automocker": "git\+/);
    await runMoreTests(project, steps);

    const mistakes = {
      'TS1206: Decorators are not valid here': ['tsconfig.json', [/.*Decorator.*/g, '']],
      TS1295: ['tsconfig.json', ['isolatedModules', 'verbatimModuleSyntax']],
      TS1272: [
        'signup.ts',
        [/export interface Mailer {[^}]*}/, "import { Newable as Mailer } from 'inversify';"],
      ],
      "is of type 'unknown'": ['signup.test.ts', ['getMock<Mailer>', 'getMock']],
    };
    for (const [message, [file, mistake]] of Object.entries(mistakes)) {
      await failToCompile(project, file, mistake, message);
    }
  },

  async 'Jest, then the kits'(project) {
    await runKitTests(project, await start(project, 'Jest'));
    await importWrongEntry(project, 'node --test');
    await failWhileEdited(project, {
      file: 'jest.config.js',
      mistake: [/transformIgnorePatterns.*/, ''],
      command: 'npx jest signup',
      message: 'Must use import to load ES Module',
    });
  },

  async 'Jest with SWC, on Node 22'(project) {
    await project.use('node@22');
    await start(project, 'Jest with SWC');
  },

  async 'Jest with Babel'(project) {
    await start(project, 'Jest with Babel');
  },

  async 'Jest with ES modules, on Node 24'(project) {
    await project.use('node@24');
    await start(project, 'Jest with ES modules');
  },

  async 'Vitest 5 on Node 24, then the kits'(project) {
    await project.use('node@24');
    const steps = await start(project, 'Vitest');
    project.assertVersion('vitest', '5');
    project.assertNotInstalled('jest', 'vitest-mock-extended');
    await runKitTests(project, steps);
  },

  async 'Mocha on Node 22'(project) {
    await project.use('node@22');
    await start(project, 'Mocha');
    project.assertNotInstalled('jest', 'vitest');
    await importWrongEntry(project, 'npx mocha');
    await project.fail(
      'node --no-experimental-require-module out/signup.js',
      listedError('ERR_REQUIRE_ESM'),
    );
  },

  async 'node:test on Node 24, then Bun and Deno'(project) {
    await project.use('node@24');
    await start(project, 'node:test');
    project.assertNotInstalled('jest', 'vitest');
    await project.use('bun');
    assert.match(await project.run('bun test signup.test.ts'), /\b1 pass/);
    await importWrongEntry(project, 'bun test');
    await importWrongEntry(project, 'bun test', 'Vitest');
    await project.use('deno');
    assert.match(await project.run('deno test --sloppy-imports signup.test.ts'), /\b1 passed/);
  },

  async 'The README'(project) {
    await project.follow(readme());
    assert.doesNotMatch(project.transcript, /npm warn.*(inversify-automocker|prepare)/);
    assertLinksResolve(project.path('node_modules/inversify-automocker'));
  },
};
