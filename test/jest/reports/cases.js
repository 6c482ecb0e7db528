// Run by reports.test.ts, which says what each test's report has to hold.
import { decorate, inject, injectable, preDestroy } from 'inversify';
import { AutoMocker, setupAutoMocker } from 'inversify-automocker';

const SHARED = new Error('shared');

describe('a loose fixture', () => {
  const automocker = setupAutoMocker({ verify: true });

  test('type error', () => {
    automocker.get('Repo').save.mockReturnValue(1);
    const order = automocker.get('Repo').find(7);
    for (let line = 0; line < 20; line++) automocker.get('Log').info(line);
    return order.price;
  });

  test('assertion', () => {
    expect(automocker.useMock('Db', 'recursive').get('Db').count()).toBe(1);
  });

  test('many calls', () => {
    for (let index = 0; index < 9; index++) automocker.get('Repo')[`find${index}`]();
    throw new Error('many');
  });

  test('shared error, first', () => {
    automocker.get('Repo').first();
    throw SHARED;
  });

  test('shared error, unchanged', () => expect(SHARED.message).toBe('shared'));

  test('shared error, second', () => {
    automocker.get('Repo').second();
    throw SHARED;
  });

  test('while building', () => {
    const fail = () => automocker.get('Repo').find().price;
    automocker.callMethod({ fail }, 'fail');
  });

  test('asked whether bound', () => {
    automocker.inject('Plugin', {});
    expect(automocker.container.isBound('Plugin')).toBe(true);
  });

  test('mocked optional', () => {
    expect(automocker.container.get('Signature', { optional: true })).toBeUndefined();
  });

  test('unset flag', () => {
    const [config, repo] = [automocker.get('Config'), automocker.get('Repo')];
    if (!config.dryRun) repo.save(config);
    expect(repo.save).toHaveBeenCalledWith(config);
  });

  test('late value', () => {
    const { limit } = automocker.get('Config');
    automocker.stub('Config', { limit: 3 });
    expect(limit).toBe(3);
  });

  test('no calls', () => {
    throw new Error('plain');
  });

  test('thrown string', () => {
    automocker.get('Repo').find();
    throw 'a string';
  });
});

describe('a fixture whose stubs a later hook resets', () => {
  const automocker = setupAutoMocker({ setup: (each) => each.stub('Repo', { find: () => ({}) }) });
  beforeEach(() => void (globalThis.vi ?? jest).resetAllMocks());

  test('reset stub', () => automocker.get('Repo').find(7).price);
});

describe('a strict fixture', () => {
  const automocker = setupAutoMocker({ mocks: 'strict' });

  test('uncaught', () => automocker.get('Repo').find(7));

  test('swallowed', () => {
    expect(() => automocker.get('Repo').find(7)).toThrow();
    throw new Error('later');
  });

  test('swallowed in a loop', () => {
    const repo = automocker.get('Repo');
    for (let id = 0; id < 500; id++) expect(() => repo.find(id)).toThrow();
    throw new Error('later');
  });

  describe('with a hook that returns a mock', () => {
    beforeEach(() => (typeof vi === 'undefined' ? undefined : automocker.stub('Repo', {})));
    test('teardown', () => undefined);
  });
});

describe('a dispose that never ends', () => {
  class Server {
    constructor(http) {
      this.stopped = () => new Promise((done) => http.close(done));
    }
    stop() {
      return this.stopped();
    }
  }
  decorate(inject('Http'), Server, 0);
  preDestroy()(Server.prototype, 'stop');
  decorate(injectable(), Server);

  test('in the test', async () => {
    const automocker = new AutoMocker(Server);
    void automocker.classUnderTest;
    await automocker.dispose();
  }, 100);

  test('not in a timeout that comes after it', async () => {
    await new AutoMocker().onDispose(async () => undefined).dispose();
    await new Promise(() => undefined);
  }, 100);

  describe('under a fixture', () => {
    const automocker = setupAutoMocker(Server);
    test('in the hook', () => void automocker.classUnderTest);
  });
});

for (const mocks of ['loose', 'recursive', 'strict']) {
  const mock = () => new AutoMocker({ mocks }).get('Failure');
  test(`thrown ${mocks} mock`, () => {
    throw mock();
  });
  test(`rejected ${mocks} mock`, () => Promise.reject(mock().reason));
  test(`thrown ${mocks} mock of an error class`, () => {
    class Failure extends Error {}
    throw new AutoMocker({ mocks }).getMock(Failure);
  });
  test(`thrown ${mocks} mock with a message`, () => {
    throw new AutoMocker({ mocks }).stub('Failure', { message: 'A Failure' });
  });
  test(`${mocks} mock as a cause`, () => {
    throw new Error('Failure', { cause: mock() });
  });
}

test('last', () => undefined);
