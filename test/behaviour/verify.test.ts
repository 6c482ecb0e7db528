import { inject, optional } from 'inversify';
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
