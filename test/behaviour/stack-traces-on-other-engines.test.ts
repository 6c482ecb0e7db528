// Only V8 has all of Error.captureStackTrace, prepareStackTrace and stackTraceLimit.
import { AutoMocker } from 'inversify-automocker';
import { expectError } from '../support';

const locked = (value) => ({ get: () => value, set: () => undefined });
const inV8Words = (_error, frames) => ['Error', ...frames].join('\n    at ');
const inFirefoxWords = (_error, frames) =>
  frames.map((frame) => `${frame.getFunctionName() ?? ''}@${frame.getFileName()}:1:1`).join('\n');

const ENGINES = {
  'without captureStackTrace': { captureStackTrace: locked(undefined) },
  'that ignores prepareStackTrace': { prepareStackTrace: locked(inV8Words) },
  'with neither': { captureStackTrace: locked(undefined), prepareStackTrace: locked(inV8Words) },
  'that writes name@file': {
    captureStackTrace: locked(undefined),
    prepareStackTrace: locked(inFirefoxWords),
  },
};

/** Assertions need the real `Error`, so they come afterwards. */
function onEngine(settings, action) {
  const before = Object.getOwnPropertyDescriptors(Error);
  for (const [key, setting] of Object.entries(settings))
    Object.defineProperty(Error, key, { ...setting, configurable: true });
  try {
    return action();
  } finally {
    for (const key of Object.keys(settings)) delete Error[key];
    Object.defineProperties(Error, before);
  }
}

describe.each(Object.entries(ENGINES))('on an engine %s', (_name, settings) => {
  test('stubs answer, and strict mocks and verify report', () => {
    const automocker = new AutoMocker({ mocks: 'strict' });
    const repo = automocker.get('Repo');
    const stubAndCall = () => {
      repo.save.mockReturnValue(1);
      return repo.find.mockReturnValue(2)();
    };
    expect(onEngine(settings, stubAndCall)).toBe(2);
    expectError(() => onEngine(settings, () => repo.load(3)), 'UNSTUBBED_CALL', 'Repo.load(3)');
    expectError(() => automocker.verify(), 'VERIFY_FAILED', 'Repo.save was stubbed');
  });

  test("schedule is hidden from RxJS's isScheduler, and from nothing else", () => {
    const jobs = new AutoMocker().get('Jobs');
    const other = () => typeof jobs.schedule;
    const isScheduler = () => [typeof jobs.schedule, other()];
    expect(onEngine(settings, isScheduler)).toEqual(['undefined', 'function']);
  });
});

test('a setting that Error did not have is not left on it', () => {
  const jobs = new AutoMocker().get('Jobs');
  const wasLeft = onEngine({ prepareStackTrace: { value: undefined } }, () => {
    delete Error.prepareStackTrace;
    return jobs.schedule && 'prepareStackTrace' in Error;
  });
  expect(wasLeft).toBe(false);
});
