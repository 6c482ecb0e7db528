// Each sets up a project that a user might have, with versions of its own. From there on, it does
// only what the pages say.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { failToCompile, failWhileEdited, followAdvice } from './mistakes.mjs';
import { runMoreTests } from './more-tests.mjs';
import { fromEmptyFolder, installLine, listedError, section } from './pages.mjs';

const TYPESCRIPT_5 = { 'tsconfig.json': [/.*"types".*/, '"esModuleInterop": true,'] };
const OLDEST_TYPESCRIPT = 'typescript@5.0.2';
const NO_METADATA = { 'tsconfig.json': [/.*"emitDecoratorMetadata".*/, ''] };

/** The files of a section of the guide, with the user's own settings, and its commands to test. */
function filesAndRun(heading, ...edits) {
  const steps = fromEmptyFolder(heading);
  const edited = ({ file, code }) => ({
    file,
    code: edits.reduce((text, edit) => (edit[file] ? text.replace(...edit[file]) : text), code),
  });
  return [...steps.filter(({ file }) => file).map(edited), ...steps.slice(-2)];
}

async function setUp(project, packages, install = 'npm install') {
  await project.run('npm init -y');
  await project.run(`${install} --save-dev ${packages}`);
}

async function test(project, steps) {
  await project.follow(steps);
  await runMoreTests(project, steps);
}

export const EXISTING_PROJECTS = {
  async 'Existing: Jest 27, then 28, TypeScript 5.0, a locked Inversify 6.0'(project) {
    const testing = 'jest@27.0.1 @types/jest@27 @types/node@20.0.0 @swc/core @swc/jest';
    await setUp(project, `inversify@6.0.1 reflect-metadata@0.1.13 ${OLDEST_TYPESCRIPT} ${testing}`);
    // Only the lockfile holds these back, and Inversify 6.2 would refuse that reflect-metadata.
    assert.match(project.read('package.json'), /"inversify": "\^6\.0\.1"/);
    await project.run(installLine('Jest 27'));
    project.assertVersion('inversify', '6.0.1');
    project.assertVersion('reflect-metadata', '0.1.13');
    project.assertVersion('jest', '27.0.1');
    const steps = filesAndRun('Jest with SWC', TYPESCRIPT_5);
    await test(project, steps);

    await project.run('npm install --save-dev jest@28 @types/jest@28');
    await runMoreTests(project, steps);
  },

  async 'Existing: Vitest 1, then 2, TypeScript 5.0, no Inversify'(project) {
    await setUp(project, `${OLDEST_TYPESCRIPT} vitest@1.3.0 @types/node@20.0.0`);
    await project.run(installLine('Vitest'));
    project.assertNotInstalled('inversify', 'reflect-metadata');
    project.write('first.test.ts', "import 'inversify-automocker/vitest';");
    await project.fail('npx vitest run', `${listedError('npm-install-')}inversify.js`);
    project.remove('first.test.ts');
    await project.run('npm install inversify@6 reflect-metadata');
    project.assertVersion('vitest', '1.3.0');
    const steps = filesAndRun('Vitest', TYPESCRIPT_5, NO_METADATA);
    await test(project, steps);

    await project.run('npm install --save-dev vitest@2');
    await runMoreTests(project, steps);
  },

  async 'Existing: Jest 29, jest-mock-extended 3.0.1, TypeScript 5.3, Inversify 7'(project) {
    await setUp(
      project,
      'inversify@7 reflect-metadata typescript@5.3 jest@29 ts-jest @types/jest@29',
    );
    // That release declares TypeScript 4 at most.
    await project.run('npm pkg set overrides.jest-mock-extended.typescript=5.3');
    await project.run('npm install --save-dev --save-exact jest-mock-extended@3.0.1');
    await project.run(installLine('Jest 29'));
    project.assertVersion('jest-mock-extended', '3.0.1');
    // A common pattern, which sends this package through the user's transformer as well.
    const wider = { 'jest.config.js': ['(inversify|@inversifyjs)/)', '(inversify|@inversifyjs))'] };
    await test(project, filesAndRun('Jest', TYPESCRIPT_5, wider));

    await project.run('npm install --save-dev inversify@8');
    await project.fail('npx tsc --noEmit', listedError('TS1479'));
    const message = "TS2307: Cannot find module 'inversify'";
    await failToCompile(project, 'tsconfig.json', ['nodenext', 'commonjs'], message);
  },

  async 'Existing: Jest and TypeScript 7'(project) {
    await setUp(
      project,
      'inversify reflect-metadata typescript@7 jest @types/jest @swc/core @swc/jest',
    );
    await project.fail(installLine('Jest 29'), listedError('ERESOLVE'));
    await project.follow(section('Add it to your project'));
    await project.run(installLine('Jest 29'));
    project.assertVersion('typescript', '7');
    await test(project, filesAndRun('Jest with SWC'));
  },

  async 'Existing: Jest, pnpm, Inversify 6.0.1'(project) {
    await project.use('pnpm');
    // Jest brings a package with a build script, over which pnpm would otherwise stop.
    project.write('pnpm-workspace.yaml', 'strictDepBuilds: false\n');
    const packages = 'inversify@6.0.1 reflect-metadata@0.1 typescript@6 jest ts-jest @types/jest';
    await setUp(project, packages, 'pnpm add');
    await project.run(installLine('Jest 29').replace('npm install', 'pnpm add'));
    project.assertVersion('inversify', '6.0.1');
    await test(project, filesAndRun('Jest', NO_METADATA));
    await failWhileEdited(project, {
      file: 'signup.ts',
      mistake: ["import 'reflect-metadata';", ''],
      command: 'npx jest signup',
      message: 'Reflect.hasOwnMetadata is not a function',
    });
  },

  async 'Existing: Vitest 3, TypeScript 5, Inversify 7.5'(project) {
    await setUp(project, 'inversify@7.5 reflect-metadata typescript@5 vitest@3 @types/node');
    await project.fail(installLine('Vitest'), listedError('peerOptional inversify@'));
    await project.run(`${installLine('Vitest')} --legacy-peer-deps`);
    const steps = filesAndRun('Vitest', TYPESCRIPT_5, NO_METADATA);
    await project.follow(steps.slice(0, -2));
    await followAdvice(project, 'npx vitest run', 'is not supported');
    project.assertVersion('inversify', '7');
    project.assertVersion('vitest', '3');
    await test(project, steps);
  },

  async 'Existing: Vitest 4, pnpm, Inversify 7.6'(project) {
    await project.use('pnpm');
    const packages = 'inversify@7.6.0 reflect-metadata typescript@6 vitest@4 @types/node';
    await setUp(project, packages, 'pnpm add');
    await project.run(installLine('Vitest').replace('npm install', 'pnpm add'));
    await test(project, filesAndRun('Vitest'));
  },

  async 'Existing: Jest 29, Yarn PnP'(project) {
    await project.use('@yarnpkg/cli-dist', 'yarn');
    project.write('.yarnrc.yml', `npmRegistryServer: ${await project.run('npm get registry')}`);
    project.write('package.json', '{ "name": "shop" }');
    const packages = 'inversify@6 reflect-metadata typescript@5 jest@29 ts-jest @types/jest@29';
    await project.run(`yarn add --dev ${packages} jest-util@29 @jest/globals@29`);
    await project.run(installLine('Jest 29').replace('npm install --save-dev', 'yarn add --dev'));
    const onYarn = (step) => ({ ...step, command: step.command?.replace('npx', 'yarn') });
    await test(project, filesAndRun('Jest', TYPESCRIPT_5).map(onYarn));
    assert.ok(!existsSync(project.path('node_modules')));
  },

  async 'Existing: Mocha 8, Sinon 9, TypeScript 5.0, Inversify 6.0.1, then older libraries'(
    project,
  ) {
    const testing =
      'mocha@8.0.1 @types/mocha@8 @types/node@20.0.0 sinon@9.0.0 @types/sinon@9 fetch-mock@11';
    await setUp(
      project,
      `--save-exact inversify@6.0.1 reflect-metadata@0.1 ${OLDEST_TYPESCRIPT} ${testing}`,
    );
    await project.run(installLine('Mocha'));
    project.assertVersion('sinon', '9.0.0');
    project.assertVersion('inversify', '6.0.1');
    const steps = filesAndRun('Mocha', TYPESCRIPT_5);
    await test(project, steps);

    const { command: mocha } = steps.at(-1);
    await project.run('npm install --save-dev sinon@7');
    await followAdvice(project, mocha, 'or later');
    await project.run(mocha);
    await project.run('npm uninstall sinon');
    await followAdvice(project, mocha, 'inversify-automocker cannot load');
    await project.run(mocha);

    await project.run('npm uninstall inversify reflect-metadata');
    const loadEntry = `node -e "require('inversify-automocker/sinon')"`;
    await followAdvice(project, loadEntry, 'inversify-automocker cannot load');
    await project.run(mocha);

    const loadHttpKit = `node -e "require('inversify-automocker/http')"`;
    await followAdvice(project, loadHttpKit, 'or later');
    await project.run(loadHttpKit);
  },

  async 'Existing: a framework that brings Inversify 6, TypeScript 7'(project) {
    await setUp(project, 'sprotty@1.4 typescript@7 vitest');
    await project.run(installLine('Vitest'));
    project.write(
      'framework.test.ts',
      `import 'reflect-metadata';
      import { AutoMocker } from 'inversify-automocker/vitest';
      import { ActionDispatcher } from 'sprotty';
      import { test } from 'vitest';
      test('builds', () => void new AutoMocker(ActionDispatcher).classUnderTest);`,
    );
    await project.run('npx vitest run');

    // This gives the automocker the latest Inversify, and the framework a copy of its own.
    await project.run('npm install inversify@latest');
    await project.fail('npx vitest run', listedError('by another version of Inversify'));
    await project.follow(section('If a framework brings Inversify'));
    await project.run('npx vitest run');
  },
};
