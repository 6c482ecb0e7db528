// `calls` lists the mock functions that the test made itself, however they reach a class.
import { inject, injectable, multiInject } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { classOf, containerOf, expectError, moduleOf, runner } from '../support';

@injectable()
class Shop {
  constructor(
    @inject('Log') readonly log,
    @inject('Mailer') readonly mailer,
  ) {}

  place() {
    this.log.info(1);
    this.mailer.send(2);
    this.log.info(3);
  }
}

const paths = (calls) => calls.map(({ path }) => path);
const bound = (load) =>
  new AutoMocker(Shop, { modules: [moduleOf(({ bind }) => void load(bind))] });

const WAYS = {
  inject: (fake) => new AutoMocker(Shop).inject('Mailer', fake),
  'inject with a promise': (fake) => new AutoMocker(Shop).inject('Mailer', Promise.resolve(fake)),
  injectAll: (fake) => new AutoMocker(Shop).injectAll('Mailer', [fake]),
  useFactory: (fake) => new AutoMocker(Shop).useFactory('Mailer', () => fake),
  'an asynchronous useFactory': (fake) =>
    new AutoMocker(Shop).useFactory('Mailer', async () => fake),
  'a constant': (fake) => bound((bind) => bind('Mailer').toConstantValue(fake)),
  'a promised constant': (fake) =>
    bound((bind) => bind('Mailer').toConstantValue(Promise.resolve(fake))),
  "a parent's constant": (fake) =>
    new AutoMocker(Shop, {
      parent: containerOf(({ bind }) => bind('Mailer').toConstantValue(fake)),
    }),
  "an outer automocker's inject": (fake) =>
    new AutoMocker(Shop, { parent: new AutoMocker().inject('Mailer', fake).container }),
  'a dynamic value': (fake) => bound((bind) => bind('Mailer').toDynamicValue(() => fake)),
  'an asynchronous dynamic value': (fake) =>
    bound((bind) => bind('Mailer').toDynamicValue(async () => fake)),
  'a field of a real class': ({ send }) => {
    @injectable()
    class FakeMailer {
      send = send;
    }
    return new AutoMocker(Shop).useReal('Mailer', FakeMailer);
  },
  args: (mailer) => new AutoMocker(Shop, { args: { mailer } }),
  'an alias': (fake) => bound((bind) => bind('Mailer').toService('Smtp')).inject('Smtp', fake),
};
const NAMES = { args: 'mailer', 'an alias': 'Smtp' };

test.each(Object.keys(WAYS))('%s: listed in order and by identifier, until reset', async (way) => {
  const send = runner.fn(() => 'sent');
  const automocker = WAYS[way]({ send });
  const call = { path: `${NAMES[way] ?? 'Mailer'}.send`, args: [2] };
  const shop = await automocker.build();
  expect(automocker.calls('Mailer')).toEqual([]);
  shop.place();
  expect(paths(automocker.calls())).toEqual(['Log.info', call.path, 'Log.info']);
  expect(automocker.calls('Mailer')).toEqual([call]);
  expect(paths(automocker.calls('Log'))).toEqual(['Log.info', 'Log.info']);

  automocker.reset();
  expect([automocker.calls(), automocker.calls('Mailer')]).toEqual([[], []]);
  expect(send).toHaveBeenCalledTimes(1);
  expect(shop.mailer.send(2)).toBe('sent');
  expect(automocker.calls()).toEqual([call]);
});

test('the arguments of each create are listed under the names of their parameters', () => {
  const automocker = new AutoMocker();
  for (const args of [{ mailer: { send: runner.fn() } }, { 1: { send: runner.fn() } }])
    automocker.create(Shop, { args }).place();
  expect(paths(automocker.calls('Mailer'))).toEqual(['mailer.send', 'mailer.send']);
});

test('a bare function, and each item of a list, are listed', () => {
  const automocker = new AutoMocker(classOf('Host', ['Notify', [multiInject('Plugin')]]));
  automocker.inject('Notify', runner.fn());
  automocker.injectAll('Plugin', [{ run: runner.fn() }, { run: runner.fn() }]);
  const [notify, plugins] = automocker.classUnderTest.args;
  plugins[1].run(notify());
  expect(paths(automocker.calls())).toEqual(['Notify', 'Plugin[1].run']);
  expect([notify, plugins[1]].map((held) => paths(automocker.calls(held)))).toEqual([
    ['Notify'],
    ['Plugin[1].run'],
  ]);
});

test.each(['inject', 'stub'])('%s is searched at any depth, and no getter runs', (method) => {
  const [find, save, run, get] = Array.from({ length: 4 }, () => runner.fn());
  let reads = 0;
  const { proxy: revoked, revoke } = Proxy.revocable({}, {});
  revoke();
  const users = {
    find,
    get size() {
      return ++reads;
    },
    closed: { revoked },
  };
  const db = {
    users,
    hooks: [{ save }],
    jobs: new Map([['nightly', run]]),
    http: Object.assign(runner.fn(), { fetch: get }),
  };
  users.db = db;
  const automocker = new AutoMocker();
  automocker[method]('Db', db);
  automocker.get('Db');
  for (const each of [get, run, save, find]) each();
  expect(paths(automocker.calls('Db'))).toEqual([
    'Db.http.fetch',
    'Db.jobs[nightly]',
    'Db.hooks[0].save',
    'Db.users.find',
  ]);
  automocker.reset();
  expect([automocker.calls(), reads]).toEqual([[], 0]);
});

test('a mock function that was only passed to a call, or is held by the subject, is not listed', () => {
  const [send, callback] = [runner.fn(), runner.fn()];
  const automocker = new AutoMocker(Shop).inject('Mailer', { send });
  automocker.classUnderTest.onChange = callback;
  send({ callback });
  callback();
  expect(paths(automocker.calls())).toEqual(['Mailer.send']);
});

test('a call through a spy is listed once', () => {
  const automocker = new AutoMocker().inject('Notify', runner.fn());
  automocker.inject('Mailer', Object.freeze(Object.create({ send: runner.fn() })));
  automocker.getSpy('Notify')();
  automocker.getSpy('Mailer').send();
  expect(paths(automocker.calls())).toEqual(['Notify', 'Mailer.send']);
});

test('one dependency is refused while one of its methods records nothing', () => {
  const mailer = { send: runner.fn(), close() {} };
  const automocker = new AutoMocker(Shop).inject('Mailer', mailer);
  automocker.classUnderTest.place();
  for (const asked of ['Mailer', mailer])
    expectError(() => automocker.calls(asked), 'NOT_A_MOCK', 'Mailer.close');
  automocker.getSpy('Mailer').close();
  expect(paths(automocker.calls('Mailer'))).toEqual(['Mailer.send', 'Mailer.close']);
});

test('a real object does not pass for a mock by holding other dependencies', () => {
  const Holder = classOf('Holder');
  const automocker = new AutoMocker().inject('Mailer', { send: runner.fn() });
  automocker.useFactory(
    'Holder',
    () => new Holder(automocker.get('Log'), automocker.get('Mailer')),
  );
  automocker.get('Holder').args[0].info();
  expectError(() => automocker.calls('Holder'), 'NOT_A_MOCK');
});

test('calls and reset run no factory', () => {
  const factory = runner.fn(() => {
    throw new Error('No connection.');
  });
  const automocker = new AutoMocker(Shop)
    .useFactory('Mailer', factory)
    .useFactory('Other', factory);
  expect(() => automocker.classUnderTest).toThrow('No connection.');
  automocker.reset();
  expect(automocker.calls()).toEqual([]);
  expect(factory).toHaveBeenCalledTimes(1);
});
