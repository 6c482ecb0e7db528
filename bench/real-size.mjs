// A whole test file whose subject is a long class, for each way to build it and to reach its mocks.
import { resolve } from 'node:path';
import { compare, printTable } from './harness.mjs';
import { longClass } from './long-class.mjs';
import { JEST, raceFiles, TESTS_IN_A_FILE } from './test-files.mjs';

const LINES = Number(process.env.LINES_IN_CLASS ?? 500);
const TARGET = 1.1;

const library = resolve('dist', JEST.entry);
const CONTENDERS = [
  { name: 'Plain objects', test: 'plainObjects' },
  { name: '`getMock`', test: 'automocked', library },
  { name: '`getMockFor`', test: 'getMockFor', library },
  { name: '`args`', test: 'args', library },
  { name: '`create`', test: 'create', library },
  { name: 'A class without decorators', test: 'automocked', library, isPlain: true },
  {
    name: '`setupAutoMocker`',
    test: 'givenAutomocker',
    library,
    setUp: 'given = library.setupAutoMocker(graph.Subject);',
  },
  {
    name: 'Hooks by hand',
    test: 'givenAutomocker',
    library,
    setUp: `
      beforeEach(() => void (given = new library.AutoMocker(graph.Subject)));
      afterEach(() => given.dispose());`,
  },
];

/** Each has a contender, its baseline, and a target for the ratio. */
const ROWS = [
  ['`getMock`', 'Plain objects'],
  ['`getMockFor`', '`getMock`', TARGET],
  ['`args`', '`getMock`', TARGET],
  ['`create`', '`getMock`', TARGET],
  ['A class without decorators', '`getMock`', TARGET],
  ['`setupAutoMocker`', '`getMock`', TARGET],
  ['`setupAutoMocker`', 'Hooks by hand', TARGET],
];

// A second clock runs from the first hook to the last, because `setupAutoMocker` works in hooks.
const testFile = ({ load, api }, { name, test, library, isPlain, setUp = '' }, number) => `
  const { emit, now } = ${load('../measure.js')};
  const { graphAround, TESTS } = ${load('../workload.js')};
  const start = now();
  const graph = graphAround(${load('inversify')}, ${longClass(number, LINES)}, { isPlain: ${isPlain} });
  const library = ${library ? load(library) : api};
  let time = now() - start;
  let [withHooks, given] = [time, library];
  beforeEach(() => void (withHooks -= now()));
  ${setUp}
  afterEach(() => void (withHooks += now()));
  for (let index = 0; index < ${TESTS_IN_A_FILE}; index++) {
    test('typical ' + index, () => {
      time -= now();
      TESTS.${test}(given, graph);
      time += now();
    });
  }
  afterAll(() => {
    emit({ name: '${name}', time });
    emit({ name: '${name} with hooks', time: withHooks });
  });
`;

const rows = ['6', '8'].flatMap((inversify) => {
  const timesOf = raceFiles(JEST, inversify, CONTENDERS, testFile);
  return ROWS.map(([name, against, target]) => {
    const clock = CONTENDERS.find((each) => each.name === name).setUp ? ' with hooks' : '';
    const title = `a long class on Inversify ${inversify} (${name} against ${against})`;
    const format = { unit: 'ms', digits: 1, title, target };
    const cells = compare(timesOf(name + clock), timesOf(against + clock), format);
    return [inversify, name, against, ...cells];
  });
});

await printTable(['Inversify', 'With', 'Against', 'Time', 'Baseline', 'Ratio', 'Range'], rows);
