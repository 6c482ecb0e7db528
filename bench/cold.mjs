// A whole test file of typical tests, against the same tests written in other ways.
import { resolve } from 'node:path';
import { AGAINST, compare, OTHER_BUILD, printTable } from './harness.mjs';
import { JEST, raceFiles, TESTS_IN_A_FILE, VITEST } from './test-files.mjs';

/** A contender names its test in workload.js, and the library that it imports, if any. */
const PLAIN = { name: 'Plain objects', test: 'plainObjects' };
const PLAIN_WITH_MODULE = { name: 'Plain objects, with a module', test: 'plainObjectsWithModule' };
const MOCK_EXTENDED = {
  name: 'jest-mock-extended',
  test: 'mockExtended',
  library: 'jest-mock-extended',
  target: 1,
};
const SUITES = { name: 'Suites', test: 'suites', library: '@suites/unit', target: 1 };

const RACES = [
  [JEST, '6', 'automocked', [{ ...PLAIN, target: 1.25 }, MOCK_EXTENDED, SUITES]],
  [JEST, '6', 'automockedWithModule', [PLAIN_WITH_MODULE]],
  [JEST, '8', 'automocked', [{ ...PLAIN, target: 1.05 }, MOCK_EXTENDED]],
  [JEST, '8', 'automockedWithModule', [PLAIN_WITH_MODULE]],
  [VITEST, '8', 'automocked', [PLAIN]],
];

const testFile = ({ load, api }, { name, test, library }) => `
  const { emit, now } = ${load('../measure.js')};
  const workload = ${load('../workload.js')};
  const { graphOf, TESTS } = workload.default ?? workload;
  const start = now();
  const graph = graphOf(${load('inversify')});
  const library = ${library ? load(library) : api};
  let time = now() - start;
  for (let index = 0; index < ${TESTS_IN_A_FILE}; index++) {
    test('typical ' + index, async () => {
      const start = now();
      await TESTS.${test}(library, graph);
      time += now() - start;
    });
  }
  afterAll(() => void emit({ name: ${JSON.stringify(name)}, time }));
`;

const rows = RACES.flatMap(([runner, inversify, test, others]) => {
  const ours = { name: 'ours', test, library: resolve('dist', runner.entry) };
  const otherBuild = AGAINST && {
    name: test === 'automocked' ? AGAINST : `${AGAINST}, with a module`,
    test,
    library: resolve(OTHER_BUILD, runner.entry),
    target: 1.1,
  };
  const baselines = otherBuild ? [...others, otherBuild] : others;
  const timesOf = raceFiles(runner, inversify, [ours, ...baselines], testFile);
  return baselines.map(({ name, target }) => {
    const title = `a file on ${runner.name} and Inversify ${inversify} against ${name}`;
    const cells = compare(timesOf('ours'), timesOf(name), { unit: 'ms', digits: 1, title, target });
    return [runner.name, inversify, name, ...cells];
  });
});

await printTable(
  ['Runner', 'Inversify', 'Against', 'Automocker', 'Baseline', 'Ratio', 'Range'],
  rows,
);
