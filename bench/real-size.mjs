// A whole test file whose subject is a long class, for each way to build it and to reach its mocks.
import { resolve } from 'node:path';
import { compare, printTable } from './harness.mjs';
import { longClass } from './long-class.mjs';
import { JEST, raceFiles, TESTS_IN_A_FILE } from './test-files.mjs';

const LINES = Number(process.env.LINES_IN_CLASS ?? 500);
const TARGET = 1.1;

const library = resolve('dist', JEST.entry);
const CONTENDERS = [
  { name: '`getMock`', test: 'automocked', library },
  { name: 'Plain objects', test: 'plainObjects' },
  { name: '`getMockFor`', test: 'getMockFor', library },
  { name: '`args`', test: 'args', library },
  { name: '`create`', test: 'create', library },
  { name: 'A class without decorators', test: 'automocked', library, isPlain: true },
  { name: '`setupAutoMocker`', test: 'fixture', library, isFixture: true },
];

// The clock runs from the first hook to the last, because `setupAutoMocker` works in hooks.
const testFile = ({ load, api }, { name, test, library, isPlain, isFixture }, number) => `
  const { emit, now } = ${load('../measure.js')};
  const { graphAround, TESTS } = ${load('../workload.js')};
  let start = now();
  const graph = graphAround(${load('inversify')}, ${longClass(number, LINES)}, { isPlain: ${isPlain} });
  const library = ${library ? load(library) : api};
  let time = now() - start;
  beforeEach(() => void (start = now()));
  const given = ${isFixture ? 'library.setupAutoMocker(graph.Subject)' : 'library'};
  afterEach(() => void (time += now() - start));
  for (let index = 0; index < ${TESTS_IN_A_FILE}; index++) {
    test('typical ' + index, () => void TESTS.${test}(given, graph));
  }
  afterAll(() => void emit({ name: ${JSON.stringify(name)}, time }));
`;

const rows = ['6', '8'].flatMap((inversify) => {
  const [getMock, plain, ...others] = raceFiles(JEST, inversify, CONTENDERS, testFile);
  const row = (name, times, against, baseline, target) => {
    const title = `a long class with ${name} on Inversify ${inversify}`;
    const cells = compare(times, baseline, { unit: 'ms', digits: 1, title, target });
    return [inversify, name, against, ...cells];
  };
  return [
    row('`getMock`', getMock, 'Plain objects', plain),
    ...CONTENDERS.slice(2).map(({ name }, at) =>
      row(name, others[at], '`getMock`', getMock, TARGET),
    ),
  ];
});

await printTable(['Inversify', 'With', 'Against', 'Time', 'Baseline', 'Ratio', 'Range'], rows);
