import { inject, injectable, optional } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { classOf, expectError, moduleOf, runner, whenNamed } from '../support';
import { MAILER, OrderService, REPO, SqlRepo } from '../support/shop';

const expectFindings = (automocker, ...texts) =>
  expectError(() => automocker.verify(), 'VERIFY_FAILED', ...texts);

test('passes when every override and stub was used, even if calls were cleared', () => {
  const automocker = new AutoMocker(OrderService).inject(MAILER, { send: () => undefined });
  automocker.getMock(REPO).find.calledWith(1).mockReturnValue({ price: 2 });
  automocker.stub(REPO, { limit: 5, count: () => 1 }).count();
  automocker.classUnderTest.place(1);
  expect(() => automocker.verify()).not.toThrow();
  runner.clearAllMocks();
  expect(() => automocker.verify()).not.toThrow();
});

test('lists unrequested overrides and uncalled stubs together', () => {
  const automocker = new AutoMocker(OrderService).inject('Clock', {});
  automocker.inject(REPO, {}, { name: 'archive' });
  automocker.getMock(MAILER).close.mockReturnValue(true);
  automocker.getMock(REPO).find.calledWith(2).mockReturnValue({});
  automocker.classUnderTest.place(1);
  expectFindings(
    automocker,
    '4 problems',
    'inject(Clock) was never requested.',
    'inject(Repo[archive]) was never requested. The requests were for Repo.',
    'Mailer.close was stubbed, but never called.',
    'Repo.find(2) was stubbed, but never called.',
  );
});

test('points out two symbols with one description', () => {
  const automocker = new AutoMocker(OrderService).inject(Symbol('Repo'), {});
  void automocker.classUnderTest;
  expectFindings(automocker, 'a different symbol with the same description', 'Symbol.for');
});

test('reports a strict failure that the code swallowed, until reset', () => {
  const automocker = new AutoMocker(OrderService, { mocks: 'strict' });
  expect(() => automocker.classUnderTest.place(7)).toThrow();
  expectFindings(automocker, 'Repo.find(7) was called, but no stub answers it');
  automocker.reset();
  expect(() => automocker.verify()).not.toThrow();
});

test('points to the identifier that production uses', () => {
  const automocker = new AutoMocker(OrderService).useReal(REPO, SqlRepo).inject('Mailer', {});
  automocker.getMock(SqlRepo);
  automocker.classUnderTest.place(1);
  const { message } = expectFindings(
    automocker,
    'The test passed a string. OrderService → Mailer asks for a symbol with the same description.',
    'That class is asked for as OrderService → PriceList → Repo.',
  );
  expect(message).not.toContain('Symbol.for');
});

test('a mock that served as an argument passes, even if its class is in the graph', () => {
  const automocker = new AutoMocker(OrderService).useReal(REPO, SqlRepo);
  automocker.getMock(SqlRepo).find(1);
  automocker.classUnderTest.place(1);
  expect(() => automocker.verify()).not.toThrow();
});

test('useReal counts as requested by a slot that has no binding, and so gets a mock', () => {
  const module = moduleOf(({ bind }) => whenNamed(bind('Logger').toConstantValue('real'), 'audit'));
  const automocker = new AutoMocker({ modules: [module] }).useReal('Logger');
  expectFindings(automocker, 'useReal');
  expect(automocker.get('Logger')).not.toBe('real');
  expect(() => automocker.verify()).not.toThrow();
});

test('a call that reset has forgotten no longer excuses a mock that nothing requested', () => {
  const automocker = new AutoMocker();
  automocker.getMock('Mialer').send();
  runner.clearAllMocks();
  automocker.verify();
  automocker.reset();
  expectFindings(automocker, 'getMock(Mialer) was never requested.');
});

test('only getMock is excused by a call, and an override without a value is reported too', () => {
  const automocker = new AutoMocker().omit('Cache');
  automocker.getMocks('Rule', 1)[0].check();
  const { message } = expectFindings(automocker, 'omit(Cache) was never requested.\n');
  expect(message).toContain('getMocks(Rule) was never requested.\n');
});

test('it says of a stub for one call whether other calls came', () => {
  const automocker = new AutoMocker();
  const repo = automocker.get(REPO);
  repo.find();
  runner.clearAllMocks();
  repo.find.mockReturnValueOnce(1);
  expectFindings(automocker, 'was stubbed for one more call');
});

test('two classes of one name are told apart without a word of symbols', () => {
  const automocker = new AutoMocker().inject(classOf('Clock'), {}).omit('Cache');
  automocker.get(classOf('Clock', [[inject('Cache'), optional()]]));
  const { message } = expectFindings(
    automocker,
    'requested. Clock asks for a different class with the same name.',
  );
  expect(message).not.toContain('Symbol');
});

describe('a spy', () => {
  const modules = [
    moduleOf(({ bind }) => {
      bind('Archive').to(SqlRepo).inSingletonScope();
      bind('Old').toService('Archive');
      const shared = new SqlRepo();
      for (const id of ['One', 'Same']) bind(id).toConstantValue(shared);
    }),
  ];

  test.each([[SqlRepo], ['Archive'], ['Old'], ['One'], ['Injected']])(
    'that nothing received or called is reported, until it is called: %s',
    (id) => {
      const automocker = new AutoMocker(OrderService, { modules });
      if (id === 'Injected') automocker.inject(id, new SqlRepo());
      const spy = automocker.getSpy(id);
      automocker.getSpy(id);
      automocker.classUnderTest.place(1);
      expectFindings(automocker, '1 problem', `getSpy(${id.name ?? id}) was never requested`);
      spy.find(1);
      runner.clearAllMocks();
      automocker.verify();
    },
  );

  test.each([
    ['Archive', 'Archive'],
    ['Archive', 'Old'],
    ['Old', 'Archive'],
    ['One', 'Same'],
  ])('on %s passes uncalled if a class receives it as %s, before or after', (spied, asked) => {
    for (const isBuiltFirst of [false, true]) {
      const automocker = new AutoMocker(classOf('Host', [asked]), { modules });
      if (isBuiltFirst) void automocker.classUnderTest;
      expect(automocker.getSpy(spied)).toBe(automocker.classUnderTest.args[0]);
      automocker.verify();
    }
  });

  test('passes uncalled if it is the subject, an argument, or is looked up', () => {
    const automocker = new AutoMocker(OrderService, { modules });
    automocker.getSpy(OrderService);
    automocker.create(OrderService, { args: { repo: automocker.getSpy(SqlRepo) } });
    automocker.getSpy('Archive');
    automocker.container.get('Archive');
    automocker.verify();
  });
});

describe('a value that is set after the only read of it', () => {
  const Pager = classOf('Pager', ['Config'], (config) => [
    config.limit,
    config.name,
    config.db.host,
  ]);
  function built() {
    const automocker = new AutoMocker(Pager);
    void automocker.classUnderTest;
    return automocker;
  }

  test.each([
    ['Config.limit', (it) => it.stub('Config', { limit: 3, unread: 1 })],
    [
      'Config.limit',
      (it) =>
        it.stub('Config', {
          get limit() {
            return 3;
          },
        }),
    ],
    ['Config.limit', (it) => it.stub('Config', { limit: runner.fn() })],
    ['Config.limit', (it) => (it.getMock('Config').limit = 3)],
    ['Config.name', (it) => it.stub('Config', { name: 'a' })],
    ['Config.db', (it) => it.stub('Config', { db: { host: 'a' } })],
    ['Config.db.host', (it) => it.stub(it.getMock('Config').db, { host: 'a' })],
  ])('is reported, until reset: %s', (path, set) => {
    const automocker = built();
    set(automocker);
    expectFindings(automocker, '1 problem', `${path} was set after it was read`, 'verify.test.ts');
    automocker.reset();
    automocker.verify();
  });

  test('is reported if it replaces an earlier value, but not if it repeats it', () => {
    const automocker = new AutoMocker(Pager);
    automocker.stub('Config', { limit: 1 });
    void automocker.classUnderTest;
    automocker.stub('Config', { limit: 1 });
    automocker.verify();
    automocker.stub('Config', { limit: 2 });
    expectFindings(automocker, 'Config.limit was set after');
  });

  test('passes once it is read again, or if it is a method, which stays the same function', () => {
    const automocker = new AutoMocker(Pager);
    const [config] = automocker.classUnderTest.args;
    const { load } = config;
    automocker.stub('Config', { limit: 3, load: () => 4 });
    expect([config.limit, load()]).toEqual([3, 4]);
    automocker.verify();
  });

  test('passes if the code under test assigned it', () => {
    @injectable()
    class Tab {
      constructor(@inject('Page') readonly page) {
        this.previous = page.title;
        Object.assign(page, { visits: page.visits + 1 });
      }
      open() {
        this.page.title = 'New';
        Object.assign(this.page, { clicks: this.page.clicks + 1 });
      }
    }
    const automocker = new AutoMocker(Tab);
    automocker.classUnderTest.open();
    automocker.verify();
  });
});

test('an idle spy or a late value is not reported for defaults, but still is for the test', () => {
  const defaults = (automocker) => {
    automocker.getSpy(SqlRepo);
    void automocker.getMock('Config').limit;
    automocker.stub('Config', { limit: 1 });
  };
  const automocker = new AutoMocker({ defaults });
  automocker.get('Config');
  automocker.verify();
  automocker.getSpy(SqlRepo);
  automocker.stub('Config', { limit: 2 });
  expectFindings(automocker, '2 problems', 'getSpy(SqlRepo)', 'Config.limit');
});
