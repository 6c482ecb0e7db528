import { inject, injectable, multiInject, named, optional, tagged, unmanaged } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { asyncModuleOf, expectError, inheritInjections, isMock, moduleOf } from '../support';
import { classOf, whenNamed } from '../support';
import { LazyServiceIdentifier } from '../support/releases';

const [LOGGER, SERVICE] = [Symbol('Logger'), Symbol('Service')];

@injectable()
class Clock {
  now() {
    return 1;
  }
}

@injectable()
class Base {
  @inject('Inherited') inherited;
}

@injectable()
@inheritInjections()
class Service extends Base {
  @inject('Cache') @tagged('size', 1) @tagged('zone', 'eu') cache;
  store;
  constructor(
    @inject(LOGGER) readonly logger,
    @inject(LOGGER) @named('audit') readonly audit,
    readonly clock: Clock,
    @inject(new LazyServiceIdentifier(() => 'Repo')) repo,
    @multiInject('Plugin') readonly plugins,
    @unmanaged() readonly free?,
  ) {
    super();
    this.store = repo;
  }
}

const NAMES = ['logger', 'audit', 'clock', 'store', 'cache', 'inherited'];

test.each(NAMES)('before the build, it makes %s a mock', (name) => {
  const automocker = new AutoMocker(Service);
  const mock = automocker.getMockFor(name);
  expect(isMock(mock)).toBe(true);
  expect(automocker.classUnderTest[name]).toBe(mock);
  expect(NAMES.filter((each) => automocker.classUnderTest[each] === mock)).toEqual([name]);
});

test('after the build, it finds the mock that the subject holds', () => {
  const automocker = new AutoMocker(Service);
  const { logger, audit, store, plugins } = automocker.classUnderTest;
  const found = ['logger', 1, 'repo', 'plugins'].map((name) => automocker.getMockFor(name));
  [logger, audit, store, plugins[0]].forEach((held, index) => expect(found[index]).toBe(held));
  expectError(() => automocker.getMockFor('clock'), 'NOT_A_MOCK', 'Clock');
});

test("it leaves the identifier's other slots alone, until getMock names the identifier", () => {
  const modules = [moduleOf(({ bind }) => whenNamed(bind(LOGGER).toConstantValue(1), 'audit'))];
  const [narrow, wide] = [1, 2].map(() => new AutoMocker(Service, { modules }));
  narrow.getMockFor('logger');
  expect(narrow.classUnderTest.audit).toBe(1);
  const mock = wide.getMockFor('logger');
  expect(wide.getMock(LOGGER)).toBe(mock);
  expect(wide.classUnderTest.audit).toBe(mock);
});

test('asking twice still leaves the other slots alone', () => {
  const automocker = new AutoMocker(Service);
  const logger = automocker.getMockFor('logger');
  expect(automocker.getMockFor('logger')).toBe(logger);
  expect(automocker.classUnderTest.audit).not.toBe(logger);
});

test('a request for another slot does not make it too late', () => {
  const automocker = new AutoMocker(Service);
  const audit = automocker.get(LOGGER, { name: 'audit' });
  expect(automocker.getMockFor('logger')).not.toBe(audit);
});

test.each([
  ['a module', { modules: [moduleOf(({ bind }) => bind(SERVICE).to(Service))] }],
  ['wire', { wire: (container) => container.bind(SERVICE).to(Service) }],
])('the subject may be an identifier that %s binds', (_title, options) => {
  const automocker = new AutoMocker(SERVICE, options);
  expect(automocker.getMockFor('clock')).toBe(automocker.classUnderTest.clock);
});

test('the subject may be an alias', () => {
  const module = moduleOf(({ bind }) => {
    bind(Service).toSelf();
    bind(SERVICE).toService(Service);
  });
  const automocker = new AutoMocker(SERVICE, { modules: [module] });
  expect(automocker.getMockFor('clock')).toBe(automocker.classUnderTest.clock);
});

test('it does not run wire for a class that has the parameter', () => {
  const wire = (container) => container.bind('eager').toConstantValue(container.get(Service));
  const automocker = new AutoMocker(Service, { wire });
  const clock = automocker.getMockFor('clock');
  expect(automocker.get('eager').clock).toBe(clock);
});

test.each(['loger', 'free', 9])('%s is refused, with the real names', (name) => {
  const texts = ['audit (parameter 1) asks for Logger[audit]', 'cache (property)', 'inherited'];
  expectError(() => new AutoMocker(Service).getMockFor(name), 'INVALID_ARGUMENT', ...texts);
});

test('it needs a name, and a subject that is a class', () => {
  expectError(() => new AutoMocker(Service).getMockFor(Clock), 'INVALID_ARGUMENT', 'the name of');
  expectError(() => new AutoMocker().getMockFor('a'), 'UNBOUND_SUBJECT');
  expectError(() => new AutoMocker(SERVICE).getMockFor('a'), 'UNBOUND_SUBJECT', 'not bound to a');
  const loading = new AutoMocker(SERVICE, { modules: [asyncModuleOf(() => undefined)] });
  expectError(() => loading.getMockFor('a'), 'ASYNC_REQUIRED');
});

test('a property may have a symbol for its key', () => {
  const key = Symbol('key');
  const Keyed = classOf('Keyed');
  inject('Db')(Keyed.prototype, key);
  const automocker = new AutoMocker(Keyed);
  expect(automocker.getMockFor(key)).toBe(automocker.classUnderTest[key]);
});

test('a rest parameter names no dependency', () => {
  const ask = () => new AutoMocker(classOf('Gathering', ['Db'])).getMockFor('args');
  expectError(ask, 'INVALID_ARGUMENT', '0 (parameter 0) asks for Db');
});

describe('parameters that ask for one identifier, and get different answers', () => {
  const leftOut = () => [inject('Db'), optional()];
  const spare = [inject('Db'), named('spare')];
  const Twins = classOf('Twins', ['Other', spare, leftOut(), 'Db', leftOut(), 'Db', leftOut()]);

  test.each([
    ['none is given', {}, [2, 4, 6]],
    ['args gives an earlier one', { 2: 'given' }, [4, 6]],
  ])('are told apart when %s', (_title, args, omitted) => {
    const automocker = new AutoMocker(Twins, { optional: 'omit', args });
    const held = automocker.classUnderTest.args;
    for (const index of [0, 1, 3, 5]) expect(automocker.getMockFor(index)).toBe(held[index]);
    for (const index of omitted) expectError(() => automocker.getMockFor(index), 'NOT_A_MOCK');
  });
});

test("it is the subject's mock, although another instance of its class got something real", () => {
  const Part = classOf('Part', ['Db']);
  const Whole = classOf('Whole', [Part]);
  const module = moduleOf(({ bind }) => {
    bind(Part).toSelf();
    bind('Db').toConstantValue('real').whenAnyAncestorIs(Whole);
  });
  const automocker = new AutoMocker(Part, { modules: [module] });
  expect(automocker.get(Whole).args[0].args).toEqual(['real']);
  const [db] = automocker.classUnderTest.args;
  expect(automocker.getMockFor(0)).toBe(db);
});
