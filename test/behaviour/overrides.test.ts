import { inject, multiInject, named } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { classOf, expectError, isMock, moduleOf, runner, whenNamed } from '../support';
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
