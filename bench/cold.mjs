// A whole test file, as Jest runs it: everything is imported anew, and nothing is warm.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import config from '../jest.config.js';
import { median, print, report } from './measure.js';

const FOLDER = resolve('bench/generated');
const FILES = Number(process.env.FILES ?? 41);
const TESTS = 20;

const testFile = (contender) => `
  const start = performance.now();
  const { CONTENDERS, subjectWith } = require('../workload.js');
  const typicalTest = CONTENDERS.${contender}();
  const graph = subjectWith(10);
  const times = { contender: '${contender}', import: performance.now() - start, tests: 0 };
  for (let index = 0; index < ${TESTS}; index++) {
    test('typical ' + index, async () => {
      const start = performance.now();
      await typicalTest(graph);
      times.tests += performance.now() - start;
    });
  }
  afterAll(() => process.stdout.write(JSON.stringify(times) + '\\n'));
`;

/** The median times of each contender's files, in µs. They take turns, so noise hits all alike. */
function race(version, contenders) {
  mkdirSync(FOLDER, { recursive: true });
  for (let index = 0; index < FILES * contenders.length; index++) {
    const name = String(index).padStart(4, '0');
    writeFileSync(`${FOLDER}/${name}.js`, testFile(contenders[index % contenders.length]));
  }
  const project = config.projects.find(({ displayName }) => displayName === version);
  const settings = {
    ...project,
    testMatch: [`${FOLDER}/*.js`],
    testSequencer: '<rootDir>/bench/by-name.js',
  };
  const command = [
    'node_modules/jest/bin/jest.js',
    '--runInBand',
    '--config',
    JSON.stringify(settings),
  ];
  let output;
  try {
    output = execFileSync(process.execPath, command, { encoding: 'utf8', stdio: 'pipe' });
  } finally {
    rmSync(FOLDER, { recursive: true });
  }
  const rows = output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const totalOf = (contender) => {
    const own = rows.filter((row) => row.contender === contender);
    const [imports, tests] = ['import', 'tests'].map((key) => median(own.map((row) => row[key])));
    print(
      `  ${contender}, on ${version}: import ${imports.toFixed(1)} ms, tests ${tests.toFixed(1)} ms`,
    );
    return median(own.map((row) => row.import + row.tests)) * 1000;
  };
  return Object.fromEntries(contenders.map((contender) => [contender, totalOf(contender)]));
}

const on6 = race('6', ['ours', 'byHand', 'suites']);
report('A cold file against by hand, on 6', on6.ours, on6.byHand, 1);
report('A cold file against Suites, on 6', on6.ours, on6.suites, 1.1);
const on8 = race('8', ['ours', 'byHand']);
report('A cold file against by hand, on 8', on8.ours, on8.byHand, 1);
