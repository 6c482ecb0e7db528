import { Container, multiInject } from 'inversify';
import { AutoMocker, setupAutoMocker } from 'inversify-automocker';
import { autobindingContainer, childOf, classOf, containerOf, expectError, from } from '../support';
import {
  getNamed,
  isMock,
  MAJOR,
  moduleOf,
  runner,
  testIf,
  thrownBy,
  tick,
  whenNamed,
} from '../support';
import { application, load, membersOf, rebind, unbind } from '../support/application';

test('every look-up on it gets the answer, until dispose leaves it as it was', async () => {
  const { createApp, Store } = application();
  const app = createApp();
  const [realOrders, before] = [app.get('Orders'), membersOf(app)];
  const getEarly = app.get.bind(app);
  const automocker = new AutoMocker('Orders', { globalContainer: app });
  const store = automocker.getMock('Store');

  const found = [
    app.get('Store'),
    getEarly('Store'),
    await app.getAsync('Store'),
    ...app.getAll('Store'),
  ];
  const held = [app.get('Audit').store, app.get('Report').store, app.get('Orders').args[2]];
  for (const each of [...found, ...held, childOf(app).get('Store')]) expect(each).toBe(store);
  expect(app.get('Orders')).toBe(automocker.classUnderTest);
  expect(isMock(getNamed(app, 'Unbound', 'a'))).toBe(true);

  await automocker.dispose();
  expect(membersOf(app)).toEqual(before);
  expect(app.get('Orders')).toBe(realOrders);
  expect(app.get('Report').store).toBeInstanceOf(Store);
  expect(() => app.get('Unbound')).toThrow();
});

test('dispose closes the singletons of the test, and none of production', async () => {
  const closed = [];
  let count = 0;
  const app = containerOf(({ bind, onDeactivation }) => {
    bind('Pool')
      .toDynamicValue(() => ++count)
      .inSingletonScope();
    bind('Shared')
      .toConstantValue({})
      .onDeactivation(() => void closed.push('shared'));
    onDeactivation('Pool', (pool) => void closed.push(pool));
  });
  void [app.get('Pool'), app.get('Shared')];
  const automocker = new AutoMocker({ globalContainer: app });
  void [app.get('Pool'), app.get('Shared')];
  rebind(app, 'Shared').toConstantValue(1);
  await automocker.dispose();
  expect(closed).toEqual([2]);
  expect(app.get('Pool')).toBe(1);
});

test('what it autobinds during the test is gone afterwards', async () => {
  const Loose = classOf('Loose', ['Db']);
  const app = containerOf(
    ({ bind }) => bind('Db').toConstantValue('real'),
    autobindingContainer({ defaultScope: 'Singleton' }),
  );
  const automocker = new AutoMocker({ globalContainer: app }).inject('Db', 'fake');
  expect(app.get(Loose).args).toEqual(['fake']);
  expect(app.get(Loose)).toBe(app.get(Loose));
  await automocker.dispose();
  expect(app.isCurrentBound(Loose)).toBe(false);
  expect(app.get(Loose).args).toEqual(['real']);
});

test('code that changes its bindings sees what it would in production, and only for the test', async () => {
  const extras = moduleOf(({ bind }) => bind('Extra').toConstantValue(1));
  const make = () => {
    const app = containerOf(({ bind }) => {
      for (const id of ['A', 'B', 'Rule']) bind(id).toConstantValue(`old ${id}`);
      bind('Top').to(classOf('Top', [[multiInject('Rule')]]));
    });
    return (load(app, extras), app);
  };
  const state = (app) =>
    ['A', 'B', 'Rule', 'Extra', 'New', 'Top'].map(
      (id) => app.isCurrentBound(id) && app.isBound(id) && app.getAll(id),
    );
  const change = async (app) => {
    rebind(app, 'A').toConstantValue('new A');
    unbind(app, 'B');
    for (const id of ['Rule', 'New']) app.bind(id).toConstantValue('added');
    await app.unload(extras);
    const changed = JSON.stringify(state(app));
    await app.unbindAll();
    return [changed, state(app)];
  };
  const app = make();
  const before = JSON.stringify(state(app));
  const automocker = new AutoMocker({ globalContainer: app });
  expect(await change(app)).toEqual(await change(make()));
  await automocker.dispose();
  expect(JSON.stringify(state(app))).toBe(before);
});

test.each([
  ['snapshot', 'adopt', 'dispose', 'restore'],
  ['adopt', 'snapshot', 'restore', 'dispose'],
  ['snapshot', 'adopt', 'restore', 'dispose'],
  ['adopt', 'snapshot', 'dispose', 'restore'],
])("a suite's own snapshot leaves no mock, in the order %s, %s, %s, %s", async (...steps) => {
  const app = containerOf(({ bind }) => bind('Db').toConstantValue('real'));
  let automocker;
  const actions = {
    snapshot: () => (app.snapshot(), rebind(app, 'Db').toConstantValue('by hand')),
    restore: () => app.restore(),
    adopt: () =>
      void (automocker = new AutoMocker({ globalContainer: app, wire() {} }).inject(
        'Db',
        'fake',
      )).get('Db'),
    dispose: () => automocker.dispose(),
  };
  for (const step of steps) await actions[step]();
  expect(app.get('Db')).toBe('real');
  expect(() => app.get('Unbound')).toThrow();
  expect(() => app.restore()).toThrow();
});

test('unbinding closes the singleton of the test at once', async () => {
  const closed = [];
  const app = containerOf(({ bind }) =>
    bind('Pool')
      .toDynamicValue(() => 'pool')
      .inSingletonScope()
      .onDeactivation((it) => void closed.push(it)),
  );
  const automocker = new AutoMocker({ globalContainer: app });
  app.get('Pool');
  unbind(app, 'Pool');
  expect(closed).toEqual(['pool']);
  await automocker.dispose();
  expect(closed).toEqual(['pool']);
});

test('an automocker that has it as its parent goes on working', async () => {
  const app = containerOf(({ bind }) => bind('Db').toConstantValue('real'));
  const earlier = new AutoMocker({ parent: app });
  const automocker = new AutoMocker({ globalContainer: app });
  expect(earlier.get('Db')).toBe('real');
  await automocker.dispose();
  expect(earlier.get('Db')).toBe('real');
});

test('a getter that was kept from the test gives real objects afterwards', async () => {
  const app = containerOf(({ bind }) => bind('Db').toConstantValue('real'));
  const automocker = new AutoMocker({ globalContainer: app }).inject('Db', 'fake');
  const kept = app.get.bind(app);
  await automocker.dispose();
  expect(kept('Db')).toBe('real');
});

test('modules hide its bindings, as they hide those of a parent', async () => {
  const app = containerOf(({ bind }) => bind('Db').toConstantValue('real'));
  const modules = [moduleOf(({ bind }) => bind('Db').toConstantValue('test'))];
  const automocker = new AutoMocker({ globalContainer: app, modules });
  expect(app.get('Db')).toBe('test');
  await automocker.dispose();
  expect(app.get('Db')).toBe('real');
});

test("a constant's activation handler gets no mock, even through a closure", async () => {
  const app = new Container();
  app.bind('Db').toConstantValue('real');
  app
    .bind('Bus')
    .toConstantValue({})
    .onActivation((context, bus) =>
      Object.assign(bus, { first: from(context).get('Db'), second: app.get('Db') }),
    );
  const automocker = new AutoMocker({ globalContainer: app }).inject('Db', 'fake');
  app.get('Bus');
  await automocker.dispose();
  expect(app.get('Bus')).toEqual({ first: 'real', second: 'real' });
});

describe('a constant that holds the real object of an overridden identifier', () => {
  const holding = (wrap, scope = 'inSingletonScope') => {
    const app = containerOf(({ bind }) => bind('Http').to(classOf('Http'))[scope]());
    app.bind('Mailer').toConstantValue(wrap(app.get('Http')));
    app.bind('Top').to(classOf('Top', ['Mailer']));
    return app;
  };
  const mocking = (app) => {
    const automocker = new AutoMocker('Top', { globalContainer: app });
    return (automocker.getMock('Http'), automocker);
  };

  test.each([
    ['a member', (http) => ({ http })],
    ['a member of a member', (http) => ({ a: { b: { c: [http] } } })],
    ['an entry of a Map', (http) => new Map([['key', http]])],
    ['a member of a function', (http) => Object.assign(() => undefined, { http })],
  ])('is refused, as %s', (_name, wrap) => {
    for (const scope of ['inSingletonScope', 'inTransientScope']) {
      const app = holding(wrap, scope);
      const automocker = mocking(app);
      const texts = [
        'constant Mailer',
        'real Http',
        'createContainer',
        'getMock(Mailer)',
        'inject(Mailer',
      ];
      expectError(() => automocker.classUnderTest, 'ALREADY_RESOLVED', 'Top → Mailer', ...texts);
      expectError(() => app.get('Mailer'), 'ALREADY_RESOLVED', ...texts);
    }
  });

  test('is refused if it is that very singleton', () => {
    expectError(
      () => mocking(holding((http) => http)).classUnderTest,
      'ALREADY_RESOLVED',
      'real Http',
    );
  });

  test('refuses an override that comes after it was handed out', () => {
    const automocker = new AutoMocker('Top', { globalContainer: holding((http) => ({ http })) });
    void automocker.classUnderTest;
    expectError(() => automocker.getMock('Http'), 'ALREADY_RESOLVED', 'Top → Mailer', 'real Http');
  });

  test('is accepted once it is injected', () => {
    const app = holding((http) => ({ http }));
    const mailer = app.get('Mailer');
    const automocker = mocking(app);
    thrownBy(() => automocker.classUnderTest);
    expect(automocker.inject('Mailer', mailer).classUnderTest.args[0]).toBe(mailer);
  });

  test('is refused if a default made the override, unless the test keeps it real', () => {
    const defaults = (it) => it.getMock('Http');
    const make = () => new AutoMocker({ globalContainer: holding((http) => ({ http })), defaults });
    expectError(() => make().get('Mailer'), 'ALREADY_RESOLVED');
    expect(isMock(make().useReal('Http').get('Mailer').http)).toBe(false);
  });

  test('is refused if its activation handler stores the object', () => {
    const app = containerOf(({ bind }) => {
      bind('Http').to(classOf('Http')).inSingletonScope();
      bind('Top')
        .toConstantValue({})
        .onActivation((context, it) => Object.assign(it, { http: from(context).get('Http') }));
    });
    expectError(() => mocking(app).classUnderTest, 'ALREADY_RESOLVED', 'Top.http');
  });

  test('is no constant of which only an alias is overridden', () => {
    const app = containerOf(
      ({ bind }) => (bind('Top').toConstantValue({}), bind('Http').toService('Top')),
    );
    expect(mocking(app).classUnderTest).toEqual({});
  });

  test('does not count another instance, another slot, a getter or the container', () => {
    const Http = classOf('Http');
    const read = runner.fn();
    const app = containerOf(({ bind }) => {
      bind('Http').to(Http).inSingletonScope();
      for (const name of ['a', 'b'])
        whenNamed(bind('Db').to(classOf('Db')).inSingletonScope(), name);
    });
    const held = { app, own: new Http(), db: getNamed(app, 'Db', 'a') };
    void [app.get('Http'), getNamed(app, 'Db', 'b')];
    held.self = Object.defineProperty(held, 'lazy', { get: read });
    app.bind('Top').toConstantValue(held);
    const automocker = mocking(app).inject('Db', 1, { name: 'b' });
    expect(automocker.classUnderTest).toBe(held);
    expect(read).not.toHaveBeenCalled();
  });
});

describe('it belongs to one automocker at a time', () => {
  test('so a second is refused until the first is disposed', async () => {
    const app = new Container();
    const first = new AutoMocker({ globalContainer: app }).inject('Db', 1);
    expectError(() => new AutoMocker({ globalContainer: app }), 'INVALID_OPTION', 'dispose()');
    expect(app.get('Db')).toBe(1);
    await first.dispose();
    expect(new AutoMocker({ globalContainer: app }).inject('Db', 2).container.get('Db')).toBe(2);
  });

  test('but a dispose that hangs or throws does not keep it', async () => {
    const app = new Container();
    let finish;
    const first = new AutoMocker({ globalContainer: app });
    const disposing = first.onDispose(() => new Promise((resolve) => (finish = resolve))).dispose();
    const second = new AutoMocker({ globalContainer: app }).inject('Db', 2);
    finish();
    await disposing;
    expect(app.get('Db')).toBe(2);
    await expect(
      second.onDispose(() => Promise.reject(new Error('Stuck'))).dispose(),
    ).rejects.toThrow('Stuck');
    expect(() => app.get('Db')).toThrow();
  });

  test.each([
    ['a module', (fail) => ({ modules: [moduleOf(fail)] })],
    ['the defaults function', (fail) => ({ defaults: fail })],
  ])('and is given back if %s throws', (_name, optionsWith) => {
    const app = new Container();
    const before = membersOf(app);
    const fail = () => {
      throw new Error('Broken');
    };
    expect(() => new AutoMocker({ globalContainer: app, ...optionsWith(fail) })).toThrow('Broken');
    expect(membersOf(app)).toEqual(before);
  });
});

test('bad input is refused', () => {
  for (const globalContainer of [undefined, null, {}, () => new Container()])
    expectError(() => new AutoMocker({ globalContainer }), 'INVALID_OPTION', 'globalContainer');
  const foreign = { bind() {}, get() {}, isBound() {} };
  expectError(() => new AutoMocker({ globalContainer: foreign }), 'INVERSIFY_MISMATCH', 'npm ls');
  expectError(
    () => new AutoMocker({ globalContainer: Object.freeze(new Container()) }),
    'INVALID_OPTION',
    'frozen',
  );
  const both = { globalContainer: new Container(), parent: new Container() };
  expectError(() => new AutoMocker(both), 'INVALID_OPTION', 'Remove parent');
  expectError(
    () => new AutoMocker({ globalContainer: new AutoMocker().container }),
    'INVALID_OPTION',
  );
});

testIf(MAJOR === 6, 'its middleware sees the look-ups of the test', () => {
  const seen = [];
  const app = new Container();
  app.applyMiddleware((next) => (args) => (seen.push(args.serviceIdentifier), next(args)));
  new AutoMocker({ globalContainer: app }).inject('Db', 'fake');
  expect([app.get('Db'), seen]).toEqual(['fake', ['Db']]);
});

describe('setupAutoMocker with its options as a function', () => {
  let app;
  const verified = [];
  beforeEach(async () => (await tick(), void (app = application().createApp())));
  const automocker = setupAutoMocker('Report', () => ({
    globalContainer: app,
    setup: (it) => it.inject('Store', verified.push(app)),
  }));
  const withoutSubject = setupAutoMocker(() => ({ parent: childOf(application().createApp()) }));

  test.each([1, 2])('reads them before each test', () => {
    expect(automocker.container).toBe(app);
    expect(automocker.classUnderTest.store).toBe(verified.length);
    expect(isMock(withoutSubject.get('Store'))).toBe(false);
  });
});

test('a container that is still undefined is refused, or for parent shown by explain', () => {
  const texts = ['undefined', 'setupAutoMocker(subject, () =>'];
  expectError(
    () => setupAutoMocker('A', { globalContainer: undefined }),
    'INVALID_OPTION',
    ...texts,
  );
  const Top = classOf('Top', ['Db']);
  expect(new AutoMocker(Top, { parent: undefined }).explain()).toContain('parent is undefined');
  expect(new AutoMocker(Top, {}).explain()).not.toContain('parent');
});
