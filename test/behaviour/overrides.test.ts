import { inject, multiInject, named, optional } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { classOf, containerOf, expectError, isMock, MAJOR, moduleOf } from '../support';
import { runner, testIf, whenNamed } from '../support';
import { MAILER, OrderService, PriceList, REPO, SqlRepo } from '../support/shop';

const repoModule = moduleOf(({ bind }) => bind(REPO).to(SqlRepo).inSingletonScope());
const Host = classOf('Host', [[multiInject('plugin')]]);
const plugins = moduleOf(({ bind }) =>
  ['a', 'b'].map((each) => bind('plugin').toConstantValue(each)),
);

test.each([[0], [''], [false], [null], [undefined], [NaN], [[1, 2]]])(
  'inject hands over %j',
  (value) => {
    const automocker = new AutoMocker(OrderService).inject(MAILER, value);
    expect(automocker.classUnderTest.mailer).toBe(value);
    expect(automocker.get(MAILER)).toBe(value);
  },
);

test('the last override wins, and order against load never matters', () => {
  const before = new AutoMocker(OrderService).inject(REPO, 1).inject(REPO, 2).load(repoModule);
  const after = new AutoMocker(OrderService).load(repoModule).inject(REPO, 2);
  expect([before.classUnderTest.repo, after.classUnderTest.repo]).toEqual([2, 2]);
});

test('getMock makes a mock of a bound identifier and of a concrete class', () => {
  const automocker = new AutoMocker(OrderService, { modules: [repoModule] });
  const [repo, prices] = [automocker.getMock(REPO), automocker.getMock(PriceList)];
  expect(automocker.classUnderTest.repo).toBe(repo);
  expect(automocker.classUnderTest.prices).toBe(prices);
});

test('a mock can be injected under another identifier', () => {
  const automocker = new AutoMocker(OrderService);
  automocker.inject(MAILER, automocker.getMock(REPO));
  expect(automocker.getMock(MAILER)).toBe(automocker.classUnderTest.repo);
});

test('useReal maps an identifier to a class that the rule builds', () => {
  const automocker = new AutoMocker(OrderService).useReal(MAILER, PriceList);
  expect(automocker.classUnderTest.mailer).toBe(automocker.classUnderTest.prices);
});

test('useReal can say what the subject is', () => {
  const automocker = new AutoMocker('orders').useReal('orders', OrderService);
  expect(automocker.classUnderTest).toBeInstanceOf(OrderService);
});

test('useFactory computes once, on first request', () => {
  const factory = runner.fn((automocker) => ({ mailer: automocker.get(MAILER) }));
  const automocker = new AutoMocker(OrderService).useFactory(REPO, factory);
  automocker.explain();
  expect(factory).not.toHaveBeenCalled();
  const { repo, prices, mailer } = automocker.classUnderTest;
  expect(prices.repo).toBe(repo);
  expect(repo.mailer).toBe(mailer);
  expect(factory).toHaveBeenCalledTimes(1);
});

test('a factory that needs its own result is a cycle', () => {
  const automocker = new AutoMocker(OrderService).useFactory(REPO, (each) => each.get(REPO));
  expectError(() => automocker.classUnderTest, 'CIRCULAR_DEPENDENCY', 'useFactory(Repo)');
});

test('create makes a new instance each time, with the same mocks', () => {
  const automocker = new AutoMocker();
  const [a, b] = [automocker.create(PriceList), automocker.create(PriceList)];
  expect(a).not.toBe(b);
  expect(a.repo).toBe(b.repo);
  automocker.getMock(PriceList);
  expect(isMock(automocker.create(PriceList))).toBe(false);
});

describe('for @multiInject', () => {
  test.each([0, 1, 3])('getMocks gives %i distinct mocks in place of the bindings', (count) => {
    const automocker = new AutoMocker(Host, { modules: [plugins] });
    const mocks = automocker.getMocks('plugin', count);
    expect(new Set(mocks).size).toBe(count);
    expect(automocker.classUnderTest.args[0]).toEqual(mocks);
    expect(automocker.getAll('plugin')).toEqual(mocks);
    expect(automocker.getMocks('plugin', count)).toEqual(mocks);
    expectError(() => automocker.getMocks('plugin', 5), 'ALREADY_RESOLVED', 'Host → plugin');
  });

  test('addMock appends to the bindings', () => {
    const automocker = new AutoMocker(Host);
    const added = [automocker.addMock('plugin'), automocker.addMock('plugin')];
    expect(automocker.load(plugins).classUnderTest.args[0]).toEqual(['a', 'b', ...added]);
    expect(added[0]).not.toBe(added[1]);
  });

  test('addMock appends to the class that useReal names', () => {
    const Plugin = classOf('Plugin', []);
    const automocker = new AutoMocker(Host).useReal('plugin', Plugin);
    const added = automocker.addMock('plugin');
    expect(automocker.classUnderTest.args[0]).toEqual([expect.any(Plugin), added]);
  });

  test('omit gives an optional list what Inversify gives when nothing is bound', () => {
    const Subject = classOf('Subject', [[multiInject('plugin'), optional()]]);
    const { args } = containerOf(({ bind }) => bind(Subject).toSelf()).get(Subject);
    const automocker = new AutoMocker(Subject, { modules: [plugins] }).omit('plugin');
    expect(automocker.classUnderTest.args).toEqual(args);
  });

  testIf(
    MAJOR === 6,
    'omit fails a required list, as Inversify 6 does when nothing is bound',
    () => {
      const automocker = new AutoMocker(Host).omit('plugin');
      expectError(() => automocker.classUnderTest, 'MISSING_BINDINGS', 'omit(plugin)');
    },
  );

  test('addMock leaves the bindings out of a solitary test', () => {
    const automocker = new AutoMocker(Host, { modules: [plugins], solitary: true });
    const added = automocker.addMock('plugin');
    expect(automocker.classUnderTest.args[0]).toEqual([added]);
  });

  test('each mock is named after its position', () => {
    const mocks = new AutoMocker(Host).getMocks('plugin', 2);
    expect(mocks.map(String)).toEqual(['plugin[0]', 'plugin[1]']);
  });

  test('injectAll hands over exactly its values, and addMock appends to them', () => {
    const automocker = new AutoMocker(Host, { modules: [plugins] }).injectAll('plugin', [0, null]);
    const added = automocker.addMock('plugin');
    expect(automocker.classUnderTest.args[0]).toEqual([0, null, added]);
    expect(new AutoMocker(Host).injectAll('plugin', []).classUnderTest.args[0]).toEqual([]);
  });

  test('several values do not fit a single dependency', () => {
    const automocker = new AutoMocker(OrderService).injectAll(MAILER, [1, 2]);
    expectError(() => automocker.classUnderTest, 'AMBIGUOUS_SLOT', 'injectAll', '@multiInject');
  });
});

describe('with named bindings', () => {
  const names = ['a', 'b', 'c'];
  const Subject = classOf(
    'Subject',
    names.map((name) => [inject('db'), named(name)]),
  );
  const modules = [
    moduleOf(({ bind }) =>
      ['a', 'b'].map((name) => whenNamed(bind('db').toConstantValue(name), name)),
    ),
  ];

  test('overriding one leaves its siblings real, and an unmatched name gets a mock', () => {
    const automocker = new AutoMocker(Subject, { modules }).inject('db', 'fake', { name: 'b' });
    expect(automocker.classUnderTest.args).toEqual([
      'a',
      'fake',
      automocker.get('db', { name: 'c' }),
    ]);
    expect(isMock(automocker.classUnderTest.args[2])).toBe(true);
  });

  test('useReal without a slot keeps them all, and an unmatched name gets a mock', () => {
    const automocker = new AutoMocker(Subject, { modules, solitary: true }).useReal('db');
    expect(automocker.classUnderTest.args.map(isMock)).toEqual([false, false, true]);
    expect(() => automocker.verify()).not.toThrow();
  });

  test('useReal keeps one of them in a solitary test', () => {
    const automocker = new AutoMocker(Subject, { modules, solitary: true });
    automocker.useReal('db', undefined, { name: 'a' });
    expect(automocker.classUnderTest.args.map(isMock)).toEqual([false, true, true]);
  });
});

test('an override after the build is fine for what was not handed out', () => {
  const automocker = new AutoMocker(OrderService);
  void automocker.classUnderTest;
  expect(automocker.inject('later', 1).get('later')).toBe(1);
});

test('omit on a required dependency fails, and inject can take its place', () => {
  const automocker = new AutoMocker(OrderService).omit(MAILER);
  const texts = ['omit(Mailer)', 'OrderService → Mailer', 'inject(Mailer, undefined)'];
  expectError(() => automocker.classUnderTest, 'MISSING_BINDINGS', ...texts);
  expect(automocker.inject(MAILER, undefined).classUnderTest.mailer).toBeUndefined();
});

test('useReal with nothing real fails, until a module binds it', () => {
  const automocker = new AutoMocker(OrderService).useReal(REPO);
  const texts = ['OrderService → PriceList → Repo', 'useReal(Repo, TheClass)'];
  expectError(() => automocker.classUnderTest, 'MISSING_BINDINGS', ...texts);
  expect(automocker.load(repoModule).classUnderTest.repo).toBeInstanceOf(SqlRepo);
});

test("useReal uses the class's own binding, but not one that replaces the class", () => {
  const onActivation = runner.fn((_context, repo) => repo);
  const own = moduleOf(({ bind }) => bind(SqlRepo).toSelf().onActivation(onActivation));
  const replacing = moduleOf(({ bind }) => bind(SqlRepo).toConstantValue('replaced'));
  for (const module of [own, replacing]) {
    const automocker = new AutoMocker({ modules: [module] }).useReal(REPO, SqlRepo);
    expect(automocker.get(REPO)).toBeInstanceOf(SqlRepo);
  }
  expect(onActivation).toHaveBeenCalledTimes(1);
});

test('a factory that throws is tried again', () => {
  let tries = 0;
  const automocker = new AutoMocker().useFactory(REPO, () => {
    if (++tries === 1) throw new Error('not yet');
    return 'made';
  });
  expect(() => automocker.get(REPO)).toThrow('not yet');
  expect(automocker.get(REPO)).toBe('made');
});

test("a recursive mock's result can be injected, though it has then", () => {
  const automocker = new AutoMocker({ mocks: 'recursive' });
  const table = automocker.get('Db').table();
  table.count.mockReturnValue(2);
  expect(automocker.inject('Table', table).get('Table').count()).toBe(2);
});

describe('getMock after another override', () => {
  test.each([
    ['inject', (automocker) => automocker.inject(REPO, {})],
    ['omit', (automocker) => automocker.omit(REPO)],
    ['useReal', (automocker) => automocker.useReal(REPO, SqlRepo)],
  ])('is refused after %s, which it would undo', (method, override) => {
    const automocker = override(new AutoMocker(OrderService));
    expectError(() => automocker.getMock(REPO), 'NOT_A_MOCK', `${method}(Repo)`);
  });

  test('is refused after useFactory, and does not run the factory', () => {
    const factory = runner.fn();
    const automocker = new AutoMocker(OrderService).useFactory(REPO, factory);
    expectError(() => automocker.getMock(REPO), 'NOT_A_MOCK', 'useFactory(Repo)');
    expect(factory).not.toHaveBeenCalled();
  });

  test('is ambiguous after getMocks', () => {
    const automocker = new AutoMocker(Host);
    automocker.getMocks('plugin', 2);
    const { message } = expectError(() => automocker.getMock('plugin'), 'AMBIGUOUS_SLOT', 'are 2');
    expect(message).toContain('getMocks(plugin, count)');
  });

  test('gives the one mock among real values', () => {
    const automocker = new AutoMocker(Host, { modules: [plugins] });
    const added = automocker.addMock('plugin');
    expect(automocker.getMock('plugin')).toBe(added);
    expect(automocker.classUnderTest.args[0]).toEqual(['a', 'b', added]);
    expect(automocker.getMock('plugin')).toBe(added);
  });

  test('names omit once the subject went without', () => {
    const automocker = new AutoMocker(classOf('S', [[inject(REPO), optional()]])).omit(REPO);
    void automocker.classUnderTest;
    expectError(() => automocker.getMock(REPO), 'NOT_A_MOCK', 'omit(Repo)', 'S → Repo');
  });
});

test('getMock prefers what the subject received to what the test fetched', () => {
  const automocker = new AutoMocker(classOf('S', [[inject('log'), named('audit')]]));
  const fetched = automocker.get('log');
  const [received] = automocker.classUnderTest.args;
  expect(received).not.toBe(fetched);
  expect(automocker.getMock('log')).toBe(received);
});

test.each([
  ['getMocks', (automocker) => automocker.getMocks(OrderService, 1)],
  ['addMock', (automocker) => automocker.addMock(OrderService)],
])('%s refuses the subject', (_method, mock) => {
  expectError(() => mock(new AutoMocker(OrderService)), 'NOT_A_MOCK', 'is the subject');
});

describe('after the build', () => {
  const Subject = classOf('Subject', [[inject('log'), named('audit')]]);

  test('an override without a slot is in time if one with a slot answered', () => {
    const automocker = new AutoMocker(Subject).inject('log', 'audit', { name: 'audit' });
    void automocker.classUnderTest;
    expect(automocker.inject('log', 'other').get('log')).toBe('other');
    const again = () => automocker.inject('log', 'again', { name: 'audit' });
    expectError(again, 'ALREADY_RESOLVED', 'Subject → log[audit]');
  });

  test('an override without a slot is too late if one without a slot answered', () => {
    const automocker = new AutoMocker(Subject).inject('log', 'any');
    void automocker.classUnderTest;
    expectError(() => automocker.inject('log', 'other'), 'ALREADY_RESOLVED');
  });

  test("a late override names the class that received it, rather than the test's get", () => {
    const automocker = new AutoMocker(OrderService);
    automocker.get(MAILER);
    expectError(() => automocker.omit(MAILER), 'ALREADY_RESOLVED', 'before anything gets Mailer');
    void automocker.classUnderTest;
    expectError(() => automocker.omit(MAILER), 'ALREADY_RESOLVED', 'OrderService → Mailer');
  });

  test('getMocks gives the mock that an unbound list received', () => {
    const automocker = new AutoMocker(Host);
    const [received] = automocker.classUnderTest.args;
    expect(automocker.getMocks('plugin', 1)).toEqual(received);
  });

  test.each([1, 3])('getMocks(%i) is too late for a list that has real values', (count) => {
    const automocker = new AutoMocker(Host, { modules: [plugins] });
    automocker.addMock('plugin');
    void automocker.classUnderTest;
    expectError(() => automocker.getMocks('plugin', count), 'ALREADY_RESOLVED', 'getMocks(plugin');
  });

  test('addMock is too late', () => {
    const automocker = new AutoMocker(Host);
    void automocker.classUnderTest;
    expectError(() => automocker.addMock('plugin'), 'ALREADY_RESOLVED', 'addMock(plugin)');
  });
});

test('an override that a later one replaced is not reported by verify', () => {
  const automocker = new AutoMocker(OrderService).inject(MAILER, 1).inject(MAILER, 2);
  void automocker.classUnderTest;
  expect(() => automocker.verify()).not.toThrow();
});

test('useReal builds a class that is bound only by name, in a solitary test', () => {
  const modules = [moduleOf(({ bind }) => whenNamed(bind(SqlRepo).toConstantValue(1), 'old'))];
  const automocker = new AutoMocker({ modules, solitary: true }).useReal(SqlRepo);
  expect(automocker.get(SqlRepo).find(1)).toEqual({ id: 1, price: 10 });
  expect(automocker.get(SqlRepo, { name: 'old' })).toBe(1);
});
