import { injectable, inject } from 'inversify';
import { assertWired, AutoMocker } from 'inversify-automocker';
import { asyncModuleOf, classOf, containerOf, expectError, isMock, moduleOf } from '../support';
import { MAJOR, runner, testIf, thrownBy, tick, whenNamed } from '../support';

const Server = classOf('Server', ['Db']);

function wire(container) {
  container.bind('Db').toConstantValue('real');
  container.bind(Server).toSelf().inSingletonScope();
  container.bind('started').toConstantValue(container.get(Server));
}

test('it runs once, after the modules, when something is first needed', () => {
  const seen = [];
  const automocker = new AutoMocker({
    modules: [moduleOf(() => seen.push('option'))],
    wire: (container) => void seen.push(container),
  });
  automocker.load(moduleOf(() => seen.push('load'))).getMock('Db');
  expect(seen).toEqual(['option', 'load']);
  automocker.get('Db');
  expect(seen.slice(2)).toEqual([automocker.container]);
});

test.each([
  ['container', (automocker) => automocker.container.isBound('Db')],
  ['explain', (automocker) => automocker.explain().includes('Db: real')],
  ['getSpy', (automocker) => automocker.getSpy('started').args[0] === 'real'],
  ['create', (automocker) => automocker.create(Server).args[0] === 'real'],
])('%s sees its bindings', (_member, sees) => {
  expect(sees(new AutoMocker(Server, { wire }))).toBe(true);
});

test('overrides reach what it builds at once', () => {
  const automocker = new AutoMocker(Server, { wire }).inject('Db', 'fake');
  expect(automocker.classUnderTest.args).toEqual(['fake']);
  expect(automocker.get('started')).toBe(automocker.classUnderTest);
});

test('an asynchronous one is awaited by build, after an asynchronous module', async () => {
  const automocker = new AutoMocker(Server, {
    modules: [asyncModuleOf(async ({ bind }) => (await tick(), bind('url').toConstantValue(1)))],
    wire: async (container) => (await tick(), wire(container)),
  }).useFactory('Db', (self) => self.get('url'));
  expectError(() => automocker.classUnderTest, 'ASYNC_REQUIRED', 'build()');
  expect((await automocker.build()).args).toEqual([1]);
});

describe('if what it builds throws', () => {
  @injectable()
  class Pool {
    constructor(@inject('Driver') driver) {
      driver.connect().open();
    }
  }
  const failing = (container) => {
    container.bind('once').toConstantValue(1);
    container.get(Pool);
  };

  test('the error says why, and the test can mend its set-up', () => {
    const automocker = new AutoMocker({ wire: failing });
    expect(thrownBy(() => automocker.get('once')).message).toContain('Driver.connect()');
    automocker.inject('Driver', { connect: () => ({ open() {} }) });
    expect(automocker.get('once')).toBe(1);
  });

  test('the same holds for an asynchronous one', async () => {
    const automocker = new AutoMocker({ wire: async (it) => (await tick(), failing(it)) });
    await expect(automocker.getAsync('once')).rejects.toThrow('Driver.connect()');
    automocker.getMock(Pool);
    expect(await automocker.getAsync('once')).toBe(1);
  });
});

test('it has to be a function', () => {
  expectError(() => new AutoMocker({ wire: [] }), 'INVALID_OPTION', 'a function');
});

describe('assertWired', () => {
  const bindServer = (container) => container.bind(Server).toSelf();

  test('checks it, and what it builds at once', () => {
    const spy = runner.fn(wire);
    assertWired({ wire: spy });
    expect(spy).toHaveBeenCalledTimes(1);
    expectError(() => assertWired({ wire: bindServer }), 'MISSING_BINDINGS', 'Server → Db');
    const eager = (container) => (bindServer(container), container.get(Server));
    expectError(() => assertWired({ wire: eager }), 'MISSING_BINDINGS', 'Server → Db');
    expectError(() => assertWired({ wire: async () => undefined }), 'ASYNC_REQUIRED');
  });

  test('passes over what it is told to ignore, and no more', () => {
    const both = (container) => container.bind('Both').to(classOf('Both', ['Db', 'User']));
    assertWired({ wire: both, ignore: ['Db', 'User'] });
    const error = expectError(
      () => assertWired({ wire: both, ignore: ['Db'] }),
      'MISSING_BINDINGS',
    );
    expect(error.message).toContain('→ User');
    expect(error.message).not.toContain('→ Db');
    expectError(() => assertWired({ wire: both, ignore: [undefined] }), 'INVALID_OPTION');
  });

  test("fails where a module's named binding hides the parent's plain one", () => {
    const parent = containerOf(({ bind }) => bind('Db').toConstantValue('plain'));
    bindServer(parent);
    const modules = [moduleOf(({ bind }) => whenNamed(bind('Db').toConstantValue('named'), 'a'))];
    assertWired({ parent });
    expectError(() => assertWired({ parent, modules }), 'MISSING_BINDINGS', 'Server → Db');
  });
});

describe('skipBaseClassChecks', () => {
  @injectable()
  class Base {
    constructor(
      @inject('a') readonly a,
      @inject('b') readonly b,
    ) {}
  }
  @injectable()
  class Fewer extends Base {
    constructor(@inject('a') a) {
      super(a, 'fixed');
    }
  }

  test('lets a subclass take fewer parameters than its base class', () => {
    expect(isMock(new AutoMocker(Fewer, { skipBaseClassChecks: true }).classUnderTest.a)).toBe(
      true,
    );
  });

  testIf(MAJOR === 6, 'is off by default', () => {
    expect(() => new AutoMocker(Fewer).classUnderTest).toThrow('number of constructor arguments');
  });
});

describe('a function that makes a container of its own', () => {
  const createContainer = () => containerOf((container) => container.bind('Db').toConstantValue(1));

  test('is refused, because it has no effect', async () => {
    const automocker = new AutoMocker(Server, { wire: createContainer });
    expectError(() => automocker.classUnderTest, 'INVALID_OPTION', '{ parent }');
    expectError(() => assertWired({ wire: createContainer }), 'INVALID_OPTION', '{ parent }');

    const later = new AutoMocker(Server, { wire: async () => createContainer() });
    expect(await later.build().catch((error) => error.code)).toBe('INVALID_OPTION');
  });

  test('is accepted if it also binds in ours', () => {
    const both = (container) => (wire(container), createContainer());
    expect(new AutoMocker(Server, { wire: both }).classUnderTest.args).toEqual(['real']);
  });
});

test('assertWired refuses a function that binds nothing', () => {
  expectError(() => assertWired({ wire: () => {} }), 'INVALID_OPTION', 'bound nothing');
});

describe('getMockFor, when wire builds the subject at once', () => {
  const Clock = classOf('Clock');
  const Timed = classOf('Timed', ['Db', Clock, 'Log']);
  const eager = () =>
    new AutoMocker('Server', {
      wire(container) {
        container.bind('Db').toConstantValue('real');
        container.bind('Server').to(Timed).inSingletonScope();
        container.get('Server');
      },
    });

  test.each([
    [0, 'getMock(Db)'],
    [1, 'getMock(Clock)'],
  ])('says that it had to run wire, which made parameter %s real', (index, advice) => {
    expectError(() => eager().getMockFor(index), 'NOT_A_MOCK', 'had to run the wire', advice);
  });

  test('gives the mock that the subject got', () => {
    const automocker = eager();
    expect(automocker.getMockFor(2)).toBe(automocker.classUnderTest.args[2]);
  });
});
