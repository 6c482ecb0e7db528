import { inject, named } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { classOf, expectError, isMock, moduleOf } from '../support';
import { MAILER, OrderService, PriceList, REPO, SqlRepo } from '../support/shop';

test('gives one mock a mode of its own, at any depth', async () => {
  const automocker = new AutoMocker(OrderService);
  expect(automocker.useMock(REPO, 'recursive')).toBe(automocker);
  const { repo, mailer } = automocker.classUnderTest;
  expect(`${(await repo.users.find()).orders().first()}`).toBe(
    'Repo.users.find().orders().first()',
  );
  expect(mailer.send()).toBeUndefined();
});

test('makes one mock loose among strict ones', () => {
  const automocker = new AutoMocker(OrderService, { mocks: 'strict' }).useMock(MAILER, 'loose');
  const { repo, mailer } = automocker.classUnderTest;
  expect(new mailer.Client().send()).toBeUndefined();
  expectError(() => repo.find(1), 'UNSTUBBED_CALL');
});

test('a strict failure counts for verify, and the mode outlasts reset', () => {
  const automocker = new AutoMocker(OrderService).useMock(MAILER, 'strict');
  expectError(() => automocker.classUnderTest.place(1), 'UNSTUBBED_CALL', 'Mailer.send(1');
  expectError(() => automocker.verify(), 'VERIFY_FAILED', 'Mailer.send(1');
  automocker.reset();
  expectError(() => automocker.classUnderTest.place(2), 'UNSTUBBED_CALL', 'Mailer.send(2');
});

test('mocks what would be real', () => {
  const modules = [moduleOf(({ bind }) => bind(REPO).to(SqlRepo))];
  const automocker = new AutoMocker(OrderService, { modules });
  const { repo, prices } = automocker
    .useMock(REPO, 'loose')
    .useMock(PriceList, 'loose').classUnderTest;
  expect([isMock(repo), isMock(prices), prices instanceof PriceList]).toEqual([true, true, true]);
});

test('with a slot, leaves the other slots alone', () => {
  const Archiver = classOf('Archiver', [[inject(REPO), named('old')], REPO]);
  const automocker = new AutoMocker(Archiver).useMock(REPO, 'strict', { name: 'old' });
  const [old, current] = automocker.classUnderTest.args;
  expectError(() => old.find(), 'UNSTUBBED_CALL', 'Repo[old].find()');
  expect(current.find()).toBeUndefined();
  expect(automocker.getMock(REPO, { name: 'old' })).toBe(old);
});

test('is the mock that getMock gives before and after, and keeps its stubs', () => {
  const automocker = new AutoMocker(OrderService);
  const before = automocker.getMock(REPO);
  before.find.mockReturnValue({ price: 2 });
  before.count();
  automocker.useMock(REPO, 'recursive').useMock(REPO, 'strict');
  expect(automocker.getMock(REPO)).toBe(before);
  expect(automocker.classUnderTest.place(1)).toBe(2);
  expect(automocker.getMock(REPO)).toBe(before);
  expectError(() => before.count(), 'UNSTUBBED_CALL');
});

test('is too late once the dependency was injected', () => {
  const automocker = new AutoMocker(OrderService);
  const { repo } = automocker.classUnderTest;
  expectError(() => automocker.useMock(REPO, 'strict'), 'ALREADY_RESOLVED', 'useMock(Repo');
  expect(repo.find()).toBeUndefined();
});

test('is reported by verify if nothing asks for the identifier', () => {
  const automocker = new AutoMocker(OrderService).useMock('Clock', 'strict');
  void automocker.classUnderTest;
  expectError(() => automocker.verify(), 'VERIFY_FAILED', 'useMock(Clock) was never requested');
});

test('refuses an unknown mode, and the subject', () => {
  const automocker = new AutoMocker(OrderService);
  expectError(() => automocker.useMock(REPO, 'deep'), 'INVALID_ARGUMENT', "'recursive'");
  expectError(() => automocker.useMock(REPO), 'INVALID_ARGUMENT', 'mode');
  expectError(() => automocker.useMock(OrderService, 'loose'), 'NOT_A_MOCK');
});
