// A whole test file, as a runner runs it: everything is imported anew, and nothing is warm.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { AGAINST, compare, OTHER_BUILD, printTable, run, runJest } from './harness.mjs';

const FOLDER = resolve('bench/generated');
const FILES = Number(process.env.FILES ?? 45);
const TESTS_IN_A_FILE = 20;

const JEST = {
  name: 'Jest',
  extension: 'js',
  load: (name) => `require(${JSON.stringify(name)})`,
  api: 'jest',
  entry: 'cjs/index.js',
  run: (inversify) => runJest(inversify, 'generated/*.js'),
  targetAgainstOtherBuild: 1,
};
const VITEST = {
  name: 'Vitest',
  extension: 'mjs',
  load: (name) => `(await import(${JSON.stringify(name)}))`,
  api: 'vi',
  entry: 'esm/vitest.js',
  run: () => run(['node_modules/vitest/vitest.mjs', 'run', '--config', 'bench/vitest.config.mjs']),
  targetAgainstOtherBuild: 1.1,
};

/** A contender names its test in workload.js, and the library that it imports, if any. */
const PLAIN = { name: 'Plain objects', test: 'plainObjects' };
const PLAIN_WITH_MODULE = { name: 'Plain objects, with a module', test: 'plainObjectsWithModule' };
const MOCK_EXTENDED = {
  name: 'jest-mock-extended',
  test: 'mockExtended',
  library: 'jest-mock-extended',
  target: 1,
};
const SUITES = { name: 'Suites', test: 'suites', library: '@suites/unit', target: 1.1 };

const RACES = [
  [JEST, '6', 'automocked', [{ ...PLAIN, target: 1.1 }, MOCK_EXTENDED, SUITES]],
  [JEST, '6', 'automockedWithModule', [PLAIN_WITH_MODULE]],
  [JEST, '8', 'automocked', [PLAIN, MOCK_EXTENDED]],
  [JEST, '8', 'automockedWithModule', [PLAIN_WITH_MODULE]],
  [VITEST, '8', 'automocked', [PLAIN]],
];

const testFile = ({ load, api }, { name, test, library }) => `
  const { emit } = ${load('../measure.js')};
  const workload = ${load('../workload.js')};
  const { graphOf, TESTS } = workload.default ?? workload;
  const start = performance.now();
  const graph = graphOf(${load('inversify')});
  const library = ${library ? load(library) : api};
  let time = performance.now() - start;
  for (let index = 0; index < ${TESTS_IN_A_FILE}; index++) {
    test('typical ' + index, async () => {
      const start = performance.now();
      await TESTS.${test}(library, graph);
      time += performance.now() - start;
    });
  }
  afterAll(() => void emit({ name: ${JSON.stringify(name)}, time }));
`;

/** The times of each contender's files, in ms. They take turns, so noise hits all alike. */
function race(runner, inversify, contenders) {
  mkdirSync(FOLDER, { recursive: true });
  try {
    for (let index = 0; index < FILES * contenders.length; index++) {
      // Each round starts with the next contender, so that none always follows the same one.
      const turn = (index + Math.floor(index / contenders.length)) % contenders.length;
      const file = `${FOLDER}/${String(index).padStart(4, '0')}.${runner.extension}`;
      writeFileSync(file, testFile(runner, contenders[turn]));
    }
    const results = runner.run(inversify);
    return contenders.map(({ name }) =>
      results.filter((result) => result.name === name).map(({ time }) => time),
    );
  } finally {
    rmSync(FOLDER, { recursive: true });
  }
}

const rows = RACES.flatMap(([runner, inversify, test, others]) => {
  const ours = { name: 'ours', test, library: resolve('dist', runner.entry) };
  const otherBuild = AGAINST && {
    name: test === 'automocked' ? AGAINST : `${AGAINST}, with a module`,
    test,
    library: resolve(OTHER_BUILD, runner.entry),
    target: runner.targetAgainstOtherBuild,
  };
  const baselines = otherBuild ? [...others, otherBuild] : others;
  const [ourTimes, ...theirTimes] = race(runner, inversify, [ours, ...baselines]);
  return baselines.map(({ name, target }, index) => {
    const title = `a file on ${runner.name} and Inversify ${inversify} against ${name}`;
    const cells = compare(ourTimes, theirTimes[index], { unit: 'ms', digits: 1, title, target });
    return [runner.name, inversify, name, ...cells];
  });
});

await printTable(
  ['Runner', 'Inversify', 'Against', 'Automocker', 'Baseline', 'Ratio', 'Range'],
  rows,
);
