import { inject, injectable, postConstruct } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { asyncModuleOf, expectError, moduleOf, runner, testIf, tick } from '../support';
import { OrderService, PriceList, REPO } from '../support/shop';

const slowModule = (load = runner.fn()) =>
  asyncModuleOf(async ({ bind }) => {
    load();
    await tick();
    bind(REPO).toConstantValue('loaded');
  });

test('a synchronous read of an async graph names build(), which then works', async () => {
  const connect = runner.fn(async () => 'connected');
  const modules = [moduleOf(({ bind }) => bind(REPO).toDynamicValue(connect).inSingletonScope())];
  const automocker = new AutoMocker(OrderService, { modules });
  expectError(() => automocker.classUnderTest, 'ASYNC_REQUIRED', 'OrderService', 'build()');
  const subject = await automocker.build();
  expect(subject.prices.repo).toBe('connected');
  expect(automocker.classUnderTest).toBe(subject);
  expect(connect).toHaveBeenCalledTimes(1);
});

describe('an async @postConstruct', () => {
  @injectable()
  class Cache {
    isWarm = false;
    constructor(@inject(REPO) readonly repo) {}
    @postConstruct()
    async warm() {
      await this.repo.load();
      this.isWarm = true;
    }
  }

  test('is awaited by build, getAsync and createAsync', async () => {
    const automocker = new AutoMocker(Cache);
    const [built, again, got] = await Promise.all([
      automocker.build(),
      automocker.build(),
      automocker.getAsync(Cache),
    ]);
    expect(built.isWarm).toBe(true);
    expect(new Set([built, again, got]).size).toBe(1);
    expectError(() => automocker.create(Cache), 'ASYNC_REQUIRED', 'createAsync(Cache)');
    expect((await automocker.createAsync(Cache)).isWarm).toBe(true);
  });

  test('that fails gives its own error, and can be tried again', async () => {
    const failure = new Error('down');
    const automocker = new AutoMocker(Cache);
    automocker.getMock(REPO).load.mockRejectedValueOnce(failure);
    await expect(automocker.build()).rejects.toBe(failure);
    expect((await automocker.build()).isWarm).toBe(true);
  });

  test('that fails after a synchronous read leaves no unhandled rejection', async () => {
    const automocker = new AutoMocker(Cache);
    automocker.getMock(REPO).load.mockRejectedValue(new Error('down'));
    expectError(() => automocker.classUnderTest, 'ASYNC_REQUIRED');
    await tick();
    await expect(automocker.build()).rejects.toThrow('down');
  });
});

test('build waits for async modules, which load in order', async () => {
  const second = moduleOf(({ bind, isBound }) => bind('sawRepo').toConstantValue(isBound(REPO)));
  const automocker = new AutoMocker(PriceList, { modules: [slowModule(), second] });
  expectError(() => automocker.classUnderTest, 'ASYNC_REQUIRED', 'module', 'build()');
  expect((await automocker.build()).repo).toBe('loaded');
  expect(automocker.get('sawRepo')).toBe(true);
});

test('load refuses an async module, and loadAsync finishes it without running it twice', async () => {
  const load = runner.fn();
  const module = slowModule(load);
  const automocker = new AutoMocker(PriceList);
  expectError(() => automocker.load(module), 'ASYNC_REQUIRED', 'loadAsync');
  expect(await automocker.loadAsync(module)).toBe(automocker);
  expect(automocker.classUnderTest.repo).toBe('loaded');
  expect(load).toHaveBeenCalledTimes(1);
});

test('a module that rejects fails loadAsync, and leaves the automocker usable', async () => {
  const failure = new Error('no config');
  const automocker = new AutoMocker(PriceList);
  await expect(automocker.loadAsync(asyncModuleOf(() => Promise.reject(failure)))).rejects.toBe(
    failure,
  );
  expect(automocker.classUnderTest.repo).toBe(automocker.getMock(REPO));
});

test('an async useFactory is awaited by build', async () => {
  const automocker = new AutoMocker(OrderService).useFactory(REPO, async () => 'made');
  expect((await automocker.build()).repo).toBe('made');
});

test('mocks do not make a graph asynchronous', async () => {
  const automocker = new AutoMocker(PriceList, { mocks: 'recursive' });
  automocker.container.bind(REPO).toDynamicValue(() => automocker.getMock('db').collection('x'));
  automocker.getMock('db').collection().find.mockReturnValue({ price: 2 });
  expect(automocker.classUnderTest.priceOf(1)).toBe(2);
  expect(await automocker.getAsync('db')).toBe(automocker.getMock('db'));
});

test('a module given to load while an async one is pending loads after it', async () => {
  const later = moduleOf(({ bind, isBound }) => bind('sawRepo').toConstantValue(isBound(REPO)));
  const automocker = new AutoMocker(PriceList, { modules: [slowModule()] });
  expect(automocker.load(later)).toBe(automocker);
  expectError(() => automocker.get('sawRepo'), 'ASYNC_REQUIRED', 'getAsync(sawRepo)');
  expect(await automocker.getAsync('sawRepo')).toBe(true);
});

test('a module given to load while an async one is pending can fail build', async () => {
  const failure = new Error('no config');
  const broken = moduleOf(() => {
    throw failure;
  });
  const automocker = new AutoMocker(PriceList, { modules: [slowModule()] }).load(broken);
  await expect(automocker.build()).rejects.toBe(failure);
  expect((await automocker.build()).repo).toBe('loaded');
});

test('the advice to await keeps the slot', () => {
  const automocker = new AutoMocker({ modules: [slowModule()] });
  expectError(() => automocker.get('db', { name: 'main' }), 'ASYNC_REQUIRED', 'getAsync(db, slot)');
});

describe('after an asynchronous module has failed', () => {
  const failure = new Error('no config');
  const failing = () => asyncModuleOf(() => Promise.reject(failure));

  test('the modules that were waiting for it still load', async () => {
    const late = moduleOf(({ bind }) => bind('late').toConstantValue('bound'));
    const automocker = new AutoMocker(PriceList, { modules: [failing(), slowModule()] }).load(late);
    await expect(automocker.build()).rejects.toBe(failure);
    expect((await automocker.build()).repo).toBe('loaded');
    expect(automocker.get('late')).toBe('bound');
  });

  test('its error is thrown, and not that of a module that needed it', async () => {
    const second = asyncModuleOf(() => Promise.reject(new Error('second')));
    const automocker = new AutoMocker(PriceList, { modules: [failing(), second] });
    await expect(automocker.build()).rejects.toBe(failure);
  });

  test('the rest of the same loadAsync can be loaded again', async () => {
    const module = slowModule();
    const automocker = new AutoMocker(PriceList);
    await expect(automocker.loadAsync(failing(), module)).rejects.toBe(failure);
    expect((await automocker.loadAsync(module)).classUnderTest.repo).toBe('loaded');
  });
});

// A browser cannot tell the wiring's own calls from the test's.
testIf(typeof process !== 'undefined', 'wire can await loadAsync', async () => {
  const wire = async () => {
    await tick();
    await automocker.loadAsync(slowModule());
  };
  const automocker = new AutoMocker(PriceList, { wire });
  expect((await automocker.build()).repo).toBe('loaded');
});

test('a promise that has a function for every member is still awaited', async () => {
  const promise = Promise.resolve('rows');
  const chain = new Proxy(promise, {
    get: (_, key) => (key === 'then' ? promise.then.bind(promise) : () => chain),
  });
  expect((await new AutoMocker(PriceList).inject(REPO, chain).build()).repo).toBe('rows');
});

describe('several asynchronous modules', () => {
  const binding = (id, loaded = []) =>
    asyncModuleOf(async ({ bind }) => {
      await tick();
      loaded.push(id);
      bind(id).toConstantValue(id);
    });

  test('all load, and need no waiting once they have', async () => {
    const automocker = new AutoMocker({ modules: [binding('A'), binding('B')] });
    for (let turn = 0; turn < 4; turn++) await tick();
    expect([automocker.get('A'), automocker.get('B')]).toEqual(['A', 'B']);
  });

  test('load puts a module behind one that is loading, and does not throw', async () => {
    const loaded = [];
    const automocker = new AutoMocker({ modules: [binding('A', loaded)] });
    automocker.load(binding('B', loaded));
    expect([await automocker.getAsync('B'), loaded]).toEqual(['B', ['A', 'B']]);
  });
});
