// An application through the option `createContainer`, against rebinding three identifiers by hand.
import { resolve } from 'node:path';
import { compare, printTable, runJest } from './harness.mjs';
import { JEST, raceFiles, TESTS_IN_A_FILE } from './test-files.mjs';

const TARGET = 1.2;
const CONTENDERS = [
  { name: 'createContainer', library: resolve('dist', JEST.entry) },
  { name: 'reboundByHand' },
];

const testFile = ({ load, api }, { name, library }) => `
  const { emit, now } = ${load('../measure.js')};
  const { applicationOf, TESTS } = ${load('../workload.js')};
  const start = now();
  const application = applicationOf(${load('inversify')});
  const library = ${library ? load(library) : api};
  let time = now() - start;
  for (let index = 0; index < ${TESTS_IN_A_FILE}; index++) {
    test('typical ' + index, () => {
      const start = now();
      TESTS.${name}(library, application);
      time += now() - start;
    });
  }
  afterAll(() => void emit({ name: '${name}', time }));
`;

const rows = ['6', '8'].flatMap((inversify) => {
  const row = (what, [ours, byHand], format) => {
    const title = `createContainer on Inversify ${inversify} (${what})`;
    return [inversify, what, ...compare(ours, byHand, { ...format, title, target: TARGET })];
  };
  const timesOf = raceFiles(JEST, inversify, CONTENDERS, testFile);
  const [warm] = runJest(inversify, 'warm.bench.js', { RACE: 'application' });
  return [
    row(
      'A whole file',
      CONTENDERS.map(({ name }) => timesOf(name)),
      { unit: 'ms', digits: 1 },
    ),
    row('One test, after many', [warm.ours, warm.byHand], { unit: 'µs', digits: 0 }),
  ];
});

await printTable(['Inversify', 'Time of', 'Automocker', 'By hand', 'Ratio', 'Range'], rows);
