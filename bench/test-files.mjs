// Races whole test files, as a runner runs them: everything is imported anew, and nothing is warm.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { run, runJest } from './harness.mjs';

const FOLDER = resolve('bench/generated');
const FILES = Number(process.env.FILES ?? 25);
export const TESTS_IN_A_FILE = 20;

export const JEST = {
  name: 'Jest',
  extension: 'js',
  load: (name) => `require(${JSON.stringify(name)})`,
  api: 'jest',
  entry: 'cjs/index.js',
  run: (inversify) => runJest(inversify, 'generated/*.js'),
};
export const VITEST = {
  name: 'Vitest',
  extension: 'mjs',
  load: (name) => `(await import(${JSON.stringify(name)}))`,
  api: 'vi',
  entry: 'esm/vitest.js',
  run: () => run(['node_modules/vitest/vitest.mjs', 'run', '--config', 'bench/vitest.config.mjs']),
};

/**
 * `testFile` gives the text of a contender's file, which emits a name and a time in ms. The contenders
 * take turns, so noise hits all alike. Returns a function that gives the times under a name.
 */
export function raceFiles(runner, inversify, contenders, testFile) {
  mkdirSync(FOLDER, { recursive: true });
  try {
    for (let index = 0; index < FILES * contenders.length; index++) {
      // Each round starts with the next contender, so that none always follows the same one.
      const turn = (index + Math.floor(index / contenders.length)) % contenders.length;
      const file = `${FOLDER}/${String(index).padStart(4, '0')}.${runner.extension}`;
      writeFileSync(file, testFile(runner, contenders[turn], index));
    }
    const results = runner.run(inversify);
    return (name) => results.filter((result) => result.name === name).map(({ time }) => time);
  } finally {
    rmSync(FOLDER, { recursive: true });
  }
}
