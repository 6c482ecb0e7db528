// How the entry point for Jest loads its bundles.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

afterEach(() => jest.restoreAllMocks());

function loadAnew() {
  let entry;
  jest.isolateModules(() => (entry = jest.requireActual('inversify-automocker')));
  return entry;
}

function expectToWork({ AutoMocker }) {
  class Job {
    // Reading a default takes the parser, so this tests that it loads.
    constructor(
      readonly queue,
      readonly limit = 3,
    ) {}
  }
  const automocker = new AutoMocker(Job);
  expect(automocker.getMockFor('queue')).toBe(automocker.classUnderTest.queue);
}

test('it exports what the ES module does', () => {
  const script = "console.log(Object.keys(await import('inversify-automocker/sinon')).join())";
  const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', script]);
  expect(Object.keys(loadAnew()).sort().join()).toBe(String(stdout).trim());
});

test('a passing test compiles its entry and the core, and not the parser', () => {
  const evaluate = jest.spyOn(globalThis, 'eval');
  const automocker = new (loadAnew().AutoMocker)();
  automocker.get('Repo').find.mockReturnValue(1);
  const files = evaluate.mock.calls.map(([source]) => /[\w-]+\.js$/.exec(source)[0]);
  expect(files).toEqual(['jest.js', 'core.js']);
});

test('the parser is compiled only for parameters that are more than names', () => {
  const evaluate = jest.spyOn(globalThis, 'eval');
  const entry = loadAnew();
  class Report {
    constructor(readonly repo) {}
  }
  new entry.AutoMocker(Report).getMockFor('repo');
  expect(evaluate).toHaveBeenCalledTimes(2);
  expectToWork(entry);
  expect(evaluate).toHaveBeenCalledTimes(3);
});

test('it uses a Promise that the test puts in place after loading', () => {
  class Report {
    constructor(readonly repo) {}
  }
  const automocker = new (loadAnew().AutoMocker)(Report);
  const Original = Promise;
  class Replacement extends Original {}
  globalThis.Promise = Replacement;
  const result = automocker.testConstructorParameters(async () => {});
  globalThis.Promise = Original;
  expect(result).toBeInstanceOf(Replacement);
});

test('each load has classes of its own, in this sandbox', () => {
  const [one, other] = [loadAnew(), loadAnew()];
  expect(one.AutoMocker).not.toBe(other.AutoMocker);
  expect(new one.AutoMocker().getMocks('Plugin', 1)).toBeInstanceOf(Array);
});

test('it works where eval is forbidden', () => {
  jest.spyOn(globalThis, 'eval').mockImplementation(() => {
    throw new EvalError('Code generation from strings disallowed for this context');
  });
  expectToWork(loadAnew());
});

test.each(['before', 'after'])('a spy on readFileSync, made %s loading, is left alone', (when) => {
  const early = when === 'after' && loadAnew();
  const read = jest.spyOn(fs, 'readFileSync').mockReturnValue('the file of the test');
  expectToWork(early || loadAnew());
  expect(read).not.toHaveBeenCalled();
});
