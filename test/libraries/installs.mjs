// Projects that have one runner and no other. They lie outside the repository, or TypeScript would
// find the other runners in its node_modules.
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { copyBuiltPackage, FOLDER, MODULES, ROOT_MODULES } from './prepare.mjs';

const here = (name) => join(MODULES, name);
const atRoot = (name) => join(ROOT_MODULES, name);

const JEST_TESTS = ['jest', 'signatures', 'get-mock-for', 'overloads'];
const VITEST_TESTS = ['vitest-stubs', 'vitest-alone'];
const JEST_29 = {
  '@jest/globals': here('jest-globals-29'),
  '@types/jest': here('types-jest-29'),
  'jest-mock': here('jest-mock'),
  'ts-essentials': here('ts-essentials'),
};

/** Each has the packages that it installs, and the files of test/types that have to compile. */
export const INSTALLS = {
  'jest-mock-extended 3.0.1': {
    packages: { ...JEST_29, 'jest-mock-extended': here('jest-mock-extended-3.0.1') },
    tests: JEST_TESTS,
  },
  'jest-mock-extended 4.0.0': {
    packages: { ...JEST_29, 'jest-mock-extended': here('jest-mock-extended-4.0.0') },
    tests: JEST_TESTS,
  },
  'Vitest 1': { packages: { vitest: here('vitest-1') }, tests: ['vitest-stubs'] },
  'Vitest 2': { packages: { vitest: here('vitest-2') }, tests: VITEST_TESTS },
  'Vitest 3': { packages: { vitest: here('vitest-3') }, tests: VITEST_TESTS },
  'Vitest 4': { packages: { vitest: atRoot('vitest') }, tests: VITEST_TESTS },
  'Vitest 5': { packages: { vitest: here('vitest-5') }, tests: VITEST_TESTS },
  Sinon: { packages: { '@types/sinon': atRoot('@types/sinon') }, tests: ['sinon'] },
};

const ALWAYS = {
  '@types/node': atRoot('@types/node'),
  inversify: atRoot('inversify'),
  memfs: atRoot('memfs'),
};

function link(source, target) {
  mkdirSync(dirname(target), { recursive: true });
  symlinkSync(source, target, 'junction');
}

export function writeProject(folder, { packages, tests }) {
  const modules = join(folder, 'node_modules');
  copyBuiltPackage(modules);
  for (const [name, source] of Object.entries({ ...ALWAYS, ...packages })) {
    // Through a link, jest-mock-extended would find the repository's Jest and not this project's.
    if (name === 'jest-mock-extended') cpSync(source, join(modules, name), { recursive: true });
    else link(source, join(modules, name));
  }
  for (const file of ['tsconfig.json', 'model.mts', ...tests.map((test) => `${test}.mts`)]) {
    cpSync(join(FOLDER, '../types', file), join(folder, file));
  }
}
