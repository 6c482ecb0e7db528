import { inject, named } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { classOf, expectError, isMock, moduleOf, runner } from '../support';

const Top = classOf('Top', ['Db', 'Config']);
const options = Object.freeze({
  modules: [
    moduleOf(({ bind }) =>
      ['Db', 'Config', 'Clock'].forEach((id) => bind(id).toConstantValue('real')),
    ),
  ],
  defaults(automocker) {
    automocker.getMock('Db').find.mockReturnValue('default row');
    automocker.stub('Clock', { now: () => 0, zone: 'UTC' });
    automocker.useMock('Queue', 'recursive').omit('Cache');
    automocker.inject('Config', { retries: 3 });
  },
});

test('they apply, and verify reports none of them', () => {
  new AutoMocker(Top, options).verify();
  const automocker = new AutoMocker(Top, options);
  const [db, config] = automocker.classUnderTest.args;
  expect([db.find(), config]).toEqual(['default row', { retries: 3 }]);
  automocker.verify();
});

test('automockers that share the options share no mock', () => {
  const [first, second] = [new AutoMocker(Top, options), new AutoMocker(Top, options)];
  first.getMock('Db').find();
  expect(second.calls()).toEqual([]);
});

test.each([
  ['a stub on a default mock', (it) => it.getMock('Db').save.mockReturnValue(1), 'Db.save'],
  ['a stub in place of a default one', (it) => it.getMock('Db').find.mockReturnValue(1), 'Db.find'],
  ['a default mock that it asked for', (it) => it.getMock('Clock'), 'getMock(Clock)'],
  ['an override in place of a default', (it) => it.inject('Clock', 1), 'inject(Clock)'],
])("verify still reports the test's own: %s", (_name, setUp, text) => {
  const automocker = new AutoMocker(Top, options);
  setUp(automocker);
  void automocker.classUnderTest;
  expectError(() => automocker.verify(), 'VERIFY_FAILED', '1 problem', text);
});

test("getMock, getMockFor and stub go on with a default's mock, its stubs and its mode", () => {
  const automocker = new AutoMocker(Top, options);
  expect(automocker.getMockFor(0).find()).toBe('default row');
  expect(automocker.getMock('Db')).toBe(automocker.classUnderTest.args[0]);
  const clock = automocker.stub('Clock', { zone: 'CET' });
  expect([clock.now(), clock.zone]).toEqual([0, 'CET']);
  expect(isMock(automocker.getMock('Queue').next())).toBe(true);
});

test('so they do with a mock that a default injected', () => {
  let mock;
  const automocker = new AutoMocker({
    defaults: (it) => it.inject('Db', (mock = it.createMock())),
  });
  expect(automocker.getMock('Db')).toBe(mock);
});

test.each([
  ['inject', (it, id) => it.inject(id, 1), (value) => value === 1],
  ['useReal', (it, id) => it.useReal(id), (value) => value === 'real'],
  ['useFactory', (it, id) => it.useFactory(id, () => 2), (value) => value === 2],
  ['getMock', (it, id) => it.getMock(id), isMock],
  ['stub', (it, id) => it.stub(id, { a: 1 }), (value) => value.a === 1],
])('%s replaces a default', (_name, override, isRight) => {
  const automocker = new AutoMocker(Top, options);
  for (const id of ['Db', 'Config']) override(automocker, id);
  expect(automocker.classUnderTest.args.map(isRight)).toEqual([true, true]);
});

test("the test's override wins over a default for a slot, and one for a slot leaves the others", () => {
  const Both = classOf('Both', ['Db', [inject('Db'), named('a')]]);
  const whole = new AutoMocker(Both, {
    defaults: (it) => it.inject('Db', 'default', { name: 'a' }),
  });
  expect(whole.inject('Db', 'test').classUnderTest.args).toEqual(['test', 'test']);
  const slot = new AutoMocker(Both, { defaults: (it) => it.inject('Db', 'default') });
  slot.getMockFor(0);
  expect(slot.classUnderTest.args[1]).toBe('default');
});

test('they count for overridesAreBound, calls, explain and an inner automocker', () => {
  const send = runner.fn();
  const defaults = (it) => (options.defaults(it), it.inject('Mailer', { send }));
  const automocker = new AutoMocker(Top, { defaults, overridesAreBound: true });
  expect(['Db', 'Cache'].map((id) => automocker.container.isBound(id))).toEqual([true, false]);
  expect(automocker.explain()).toContain('Db: mock (by getMock() in defaults)');
  automocker.get('Mailer').send(1);
  expect(automocker.calls()).toEqual([{ path: 'Mailer.send', args: [1] }]);
  const inner = new AutoMocker({ parent: automocker.container });
  expect(inner.getMock('Db').find()).toBe('default row');
});

test('what is no function, or an asynchronous one, is refused', () => {
  expectError(() => new AutoMocker({ defaults: {} }), 'INVALID_OPTION', 'defaults');
  expectError(
    () => new AutoMocker({ defaults: async () => undefined }),
    'INVALID_OPTION',
    'promise',
  );
});

test.each(['getMock', 'useMock', 'inject'])('the subject wins over a default of %s', (method) => {
  const Http = classOf('Http');
  const defaults = (it) => it[method](Http, ...(method === 'getMock' ? [] : ['strict']));
  const automocker = new AutoMocker(Http, { defaults });
  expect(automocker.classUnderTest.args).toEqual([]);
  const other = automocker.get(Http, { name: 'other' });
  expect(isMock(other) || other === 'strict').toBe(true);
  expectError(() => automocker.getMock(Http), 'NOT_A_MOCK', 'subject');
});

test("verify does not report the stubs of a default's factory, which runs later", () => {
  const defaults = (it) => it.useFactory('Db', () => it.stub(it.createMock(), { find: () => 1 }));
  const automocker = new AutoMocker(Top, { defaults });
  expect(isMock(automocker.classUnderTest.args[0])).toBe(true);
  automocker.verify();
});
