import { Container, inject, multiInject, optional } from 'inversify';
import { assertWired, AutoMocker } from 'inversify-automocker';
import { asyncModuleOf, autobindingContainer, childOf, classOf, containerOf } from '../support';
import { expectError, isMock, MAJOR, moduleOf, runner, testIf, tick } from '../support';
import { application, expectPristinePrototype, membersOf, rebind } from '../support/application';
import { attempt } from '../support/scenario';

afterEach(expectPristinePrototype);

const IN_NODE = typeof process === 'object';

test('overrides reach eager constants, closures and service locators, and no real client is built', () => {
  const { built, createApp } = application();
  let app;
  const automocker = new AutoMocker('Orders', { createContainer: () => (app = createApp()) });
  const [http, store] = [automocker.getMock('Http'), automocker.getMock('Store')];
  expect(app).toBeUndefined();

  const [mailer, audit, injected] = automocker.classUnderTest.args;

  for (const held of [audit.store, injected, app.get('Store'), app.get('Report').store])
    expect(held).toBe(store);
  expect(mailer.http).toBe(http);
  expect(built).toEqual([]);
  expect(automocker.container).toBe(app);
  expect(app.get('Orders')).toBe(automocker.classUnderTest);
  automocker.verify();
});

test('a child that the application makes later gets the overrides too', () => {
  const automocker = new AutoMocker({ createContainer: application().createApp });
  const store = automocker.getMock('Store');
  const child = childOf(automocker.container);
  child.bind('Handler').to(classOf('Handler', ['Store']));
  expect(child.get('Handler').args[0]).toBe(store);
});

test('an override that comes after the function has used the real object is refused', () => {
  const automocker = new AutoMocker({ createContainer: application().createApp });
  automocker.get('Store');
  expectError(() => automocker.inject('Http', {}), 'ALREADY_RESOLVED', 'Http');
});

describe('the container keeps', () => {
  test.each(['Singleton', 'Transient'])('its default scope %s', (defaultScope) => {
    const createContainer = () =>
      containerOf(({ bind }) => bind('A').to(classOf('A')), new Container({ defaultScope }));
    const automocker = new AutoMocker({ createContainer });
    expect(automocker.get('A') === automocker.get('A')).toBe(defaultScope === 'Singleton');
  });

  test.each(['Singleton', 'Transient'])('its autobinding, in the scope %s', (defaultScope) => {
    const Loose = classOf('Loose', ['Db']);
    const createContainer = () =>
      containerOf(
        ({ bind }) => bind('Db').toConstantValue(1),
        autobindingContainer({ defaultScope }),
      );
    const automocker = new AutoMocker({ createContainer }).inject('Db', 2);
    expect(automocker.get(Loose).args).toEqual([2]);
    expect(automocker.get(Loose) === automocker.get(Loose)).toBe(defaultScope === 'Singleton');
  });

  test('its autobinding from filling in what the test omitted', () => {
    const Cache = classOf('Cache');
    const Top = classOf('Top', [[inject(Cache), optional()]]);
    const automocker = new AutoMocker(Top, { createContainer: autobindingContainer }).omit(Cache);
    expect(automocker.classUnderTest.args).toEqual([undefined]);
    expect(automocker.container.isBound(Cache)).toBe(false);
  });

  test('its parent, which gets no mock and runs its handlers once', () => {
    const activated = runner.fn((_context, value) => value);
    const parent = containerOf(({ bind, onActivation }) => {
      bind('Db').toConstantValue('real');
      bind('Repo')
        .to(classOf('Repo', ['Db']))
        .inSingletonScope();
      onActivation('Repo', activated);
    });
    const createContainer = () =>
      containerOf(({ bind }) => bind('Top').to(classOf('Top', ['Repo'])), childOf(parent));
    const automocker = new AutoMocker('Top', { createContainer }).inject('Db', 'fake');
    expect(automocker.classUnderTest.args[0].args).toEqual(['fake']);
    expect(activated).toHaveBeenCalledTimes(1);
    expect(parent.get('Repo').args).toEqual(['real']);
    if (MAJOR === 6) expect(automocker.container.parent).toBe(parent);
  });

  testIf(MAJOR > 6, "its parent's part of a chained list", () => {
    const parent = containerOf(({ bind }) => bind('Rule').toConstantValue('parent'));
    const Top = classOf('Top', [[multiInject('Rule', { chained: true })], [multiInject('Rule')]]);
    const createContainer = () =>
      containerOf(({ bind }) => bind('Rule').toConstantValue('own'), childOf(parent));
    const result = attempt(() => new AutoMocker(Top, { createContainer }).classUnderTest.args);
    // Early releases of 7 are refused.
    if (MAJOR === 7 && result.code) expect(result.code).toBe('INVERSIFY_MISMATCH');
    else expect(result).toEqual([['own', 'parent'], ['own']]);
  });

  testIf(MAJOR === 6, 'a parent and middleware that it is given after its first binding', () => {
    const seen = [];
    const createContainer = () => {
      const app = containerOf(({ bind }) => bind('Top').to(classOf('Top', ['Db'])));
      app.parent = containerOf(({ bind }) => bind('Db').toConstantValue('of the parent'));
      app.applyMiddleware((next) => (args) => (seen.push(args.serviceIdentifier), next(args)));
      return app;
    };
    expect(new AutoMocker('Top', { createContainer }).classUnderTest.args).toEqual([
      'of the parent',
    ]);
    expect(seen).toEqual(['Top']);
  });

  test('its subclass, even one that binds in its constructor', async () => {
    const { createApp, built } = application();
    class App extends Container {
      constructor() {
        super();
        createApp(this);
        this.name = 'shop';
      }
      mailer() {
        return this.get('Mailer');
      }
    }
    const automocker = new AutoMocker({ createContainer: () => new App() });
    const http = automocker.getMock('Http');
    const app = automocker.container;
    expect(app.mailer().http).toBe(http);
    expect(built).toEqual([]);
    await automocker.dispose();
    expect(app.name).toBe('shop');
  });

  test('a handler that it was given before its first binding', () => {
    const createContainer = () => {
      const app = new Container();
      app.onActivation('A', (_context, value) => `${value}, activated`);
      app.bind('A').toDynamicValue(() => 'made');
      return app;
    };
    expect(new AutoMocker({ createContainer }).get('A')).toBe('made, activated');
  });
});

test('a constant that was built from a look-up before the first binding is refused', () => {
  const { Http, HttpMailer } = application();
  const parent = containerOf(({ bind }) => bind('Http').to(Http).inSingletonScope());
  const createContainer = () => {
    const app = childOf(parent);
    const mailer = new HttpMailer(app.get('Http'));
    app.bind('Mailer').toConstantValue(mailer);
    return app;
  };
  const automocker = new AutoMocker({ createContainer });
  automocker.getMock('Http');
  expectError(() => automocker.get('Mailer'), 'ALREADY_RESOLVED', 'Mailer', 'real Http');
});

test('verify reports a constant that was handed the real object, although others got the mock', async () => {
  const http = {};
  const createContainer = () =>
    containerOf(
      ({ bind }) => (bind('Http').toConstantValue(http), bind('Mailer').toConstantValue({ http })),
    );
  const automocker = new AutoMocker(classOf('Top', ['Http', 'Mailer']), { createContainer });
  automocker.getMock('Http');
  void automocker.classUnderTest;
  expectError(() => automocker.verify(), 'VERIFY_FAILED', 'getMock(Http) missed', 'Mailer.http');
  // This is the order of setupAutoMocker.
  await automocker.dispose();
  expectError(() => automocker.verify(), 'VERIFY_FAILED', 'getMock(Http) missed', 'Mailer.http');
});

test('dispose closes what it built, and gives the container back', async () => {
  const closed = [];
  const app = new Container();
  const before = membersOf(app);
  const createContainer = () => {
    app
      .bind('Pool')
      .toDynamicValue(() => 'pool')
      .inSingletonScope()
      .onDeactivation((it) => void closed.push(it));
    app.get('Pool');
    return app;
  };
  for (const count of [1, 2]) {
    const automocker = new AutoMocker({ createContainer });
    void automocker.container;
    await automocker.dispose();
    expect(closed).toHaveLength(count);
    expect(membersOf(app)).toEqual(before);
    expect(app.isBound('Pool')).toBe(false);
  }
});

testIf(MAJOR > 6, 'its first binding may be a rebind', () => {
  const createContainer = () => {
    const app = new Container();
    rebind(app, 'Db').toConstantValue('real');
    return app;
  };
  expect(new AutoMocker({ createContainer }).inject('Db', 1).container.get('Db')).toBe(1);
});

test('after a failed run, a factory runs again too', () => {
  let runs = 0;
  const createContainer = () => {
    const app = containerOf(({ bind }) => bind('Run').toConstantValue(++runs));
    if (app.get('Run').run === 1) throw new Error('Not yet');
    return app;
  };
  const automocker = new AutoMocker({ createContainer }).useFactory('Run', (_, real) => ({
    run: real(),
  }));
  expectError(() => automocker.get('Run'), 'INVALID_OPTION', 'Not yet');
  expect(automocker.get('Run')).toEqual({ run: 2 });
});

test('later containers of the function, and those that it only uses, are left alone', () => {
  const earlier = containerOf(({ bind }) => bind('Db').toConstantValue('earlier'));
  let later;
  const createContainer = () => {
    earlier.bind('More').toConstantValue(1);
    const app = containerOf(({ bind }) => bind('Db').toConstantValue('real'));
    later = containerOf(({ bind }) => bind('Db').toConstantValue('later'));
    return app;
  };
  const automocker = new AutoMocker({ createContainer }).inject('Db', 'fake');
  expect([automocker.container, earlier, later].map((each) => each.get('Db'))).toEqual([
    'fake',
    'earlier',
    'later',
  ]);
});

describe('an asynchronous function', () => {
  const slowly = (createApp) => async () => {
    await tick();
    const app = createApp();
    await app.loadAsync?.(asyncModuleOf(tick));
    app.bind('Late').toConstantValue({ store: app.get('Store') });
    return app;
  };

  test('needs build()', async () => {
    const { built, createApp } = application();
    const automocker = new AutoMocker('Orders', { createContainer: slowly(createApp) });
    const store = automocker.getMock('Store');
    automocker.getMock('Http');
    expectError(() => automocker.classUnderTest, 'ASYNC_REQUIRED', 'build()');
    await automocker.build();
    expect(automocker.get('Late').store).toBe(store);
    expect(built).toEqual([]);
  });

  testIf(IN_NODE, 'is kept apart from another, and from other code', async () => {
    const automockers = ['first', 'second'].map((name) =>
      new AutoMocker('Mailer', { createContainer: slowly(application().createApp) }).inject(
        'Http',
        name,
      ),
    );
    const building = Promise.all(automockers.map((each) => each.build()));
    const other = containerOf(({ bind }) => bind('Http').toConstantValue('other'));
    expect((await building).map(({ http }) => http)).toEqual(['first', 'second']);
    expect(other.get('Http')).toBe('other');
  });

  testIf(!IN_NODE, 'may not overlap with another in a browser', async () => {
    const options = { createContainer: slowly(application().createApp) };
    const first = new AutoMocker('Mailer', options).build();
    await expect(new AutoMocker('Mailer', options).build()).rejects.toMatchObject({
      code: 'INVALID_OPTION',
    });
    await first;
  });

  test('may wait for a look-up in a callback that other code calls', async () => {
    let callBack;
    const createContainer = async () => {
      const app = application().createApp();
      const store = await new Promise(
        (resolve) => (callBack = () => resolve(app.getAsync('Store'))),
      );
      app.bind('Late').toConstantValue({ store });
      return app;
    };
    const building = new AutoMocker('Late', { createContainer }).inject('Store', 1).build();
    callBack();
    expect(await building).toEqual({ store: 1 });
  });

  test('loses no binding that the test makes in a container that it read too early', async () => {
    const automocker = new AutoMocker({ createContainer: slowly(application().createApp) });
    const { container } = automocker;
    expectError(() => container.bind('Extra'), 'ASYNC_REQUIRED', 'build()');
    await automocker.getAsync('Late');
    container.bind('Extra').toConstantValue(5);
    expect([automocker.get('Extra'), container.get('Extra')]).toEqual([5, 5]);
  });

  test('that never binds leaves nothing patched after dispose', async () => {
    const automocker = new AutoMocker('A', { createContainer: () => new Promise(() => undefined) });
    expectError(() => automocker.classUnderTest, 'ASYNC_REQUIRED');
    await automocker.dispose();
    expectPristinePrototype();
  });

  test('that outlasts dispose still builds no real client', async () => {
    const { built, createApp } = application();
    let done;
    const createContainer = () => {
      const app = createApp();
      return (done = tick().then(() => (app.get('Store'), app)));
    };
    const automocker = new AutoMocker('Orders', { createContainer })
      .inject('Http', 1)
      .inject('Store', 2);
    expectError(() => automocker.classUnderTest, 'ASYNC_REQUIRED');
    await automocker.dispose();
    await done;
    expect(built).toEqual([]);
  });
});

describe('with other options', () => {
  test('modules, load and wire add to the finished container, in that order', () => {
    const order = [];
    const add =
      (name) =>
      ({ bind }) => (order.push(name), bind(name).toConstantValue(name));
    const automocker = new AutoMocker('Orders', {
      createContainer: () => (order.push('app'), application().createApp()),
      modules: [
        moduleOf(({ rebind }) => (order.push('module'), rebind('Store').toConstantValue('test'))),
      ],
      wire: (container) => add('wire')({ bind: (id) => container.bind(id) }),
    });
    automocker.load(moduleOf(add('load'))).inject('Http', 'fake');
    expect(automocker.classUnderTest.args[2]).toBe('test');
    expect(order).toEqual(['app', 'module', 'load', 'wire']);
  });

  test('a module that would change what the function has built is refused', () => {
    const modules = [moduleOf(({ rebind }) => rebind('Http').toConstantValue('test'))];
    const automocker = new AutoMocker('Orders', {
      createContainer: application().createApp,
      modules,
    });
    expectError(() => automocker.classUnderTest, 'ALREADY_RESOLVED', 'Http');
  });

  test('a solitary test mocks what the function builds at once, too', () => {
    const { built, createApp } = application();
    const automocker = new AutoMocker('Orders', { createContainer: createApp, solitary: true });
    expect(automocker.classUnderTest.args.map(isMock)).toEqual([true, true, true]);
    expect(built).toEqual([]);
  });

  test('getMockFor and getSpy see its classes', () => {
    const { createApp, Orders } = application();
    const automocker = new AutoMocker(Orders, { createContainer: createApp });
    const mailer = automocker.getMockFor(0);
    const store = automocker.getSpy('Store');
    expect(automocker.classUnderTest.args[0]).toBe(mailer);
    expect(automocker.classUnderTest.args[2]).toBe(store);
  });

  test('it may be the parent of another automocker', () => {
    const outer = new AutoMocker({ createContainer: application().createApp }).inject('Store', 1);
    expect(new AutoMocker({ parent: outer.container }).get('Report').store).toBe(1);
  });

  test.each([
    ['parent', new Container()],
    ['globalContainer', new Container()],
    ['defaultScope', 'Singleton'],
    ['skipBaseClassChecks', true],
  ])('%s is refused', (name, value) => {
    const options = { createContainer: () => new Container(), [name]: value };
    expectError(() => new AutoMocker(options), 'INVALID_OPTION', 'createContainer', name);
  });
});

describe('bad input', () => {
  const failureOf = (createContainer) => () => new AutoMocker({ createContainer }).get('A');
  const bound = () => containerOf(({ bind }) => bind('A').toConstantValue(1));

  test.each([[undefined], [null], [{}], [new Container()]])(
    '%p is no function',
    (createContainer) => {
      expectError(() => new AutoMocker({ createContainer }), 'INVALID_OPTION', 'createContainer');
      expectError(() => assertWired({ createContainer }), 'INVALID_OPTION', 'createContainer');
    },
  );

  test.each([[() => void bound()], [() => ({ container: bound() })], [() => 3]])(
    'a result that is no container',
    (create) => void expectError(failureOf(create), 'INVALID_OPTION', 'Return the container'),
  );

  test('a container that was made earlier, which stays as it was', () => {
    const app = bound();
    const before = membersOf(app);
    expectError(
      failureOf(() => app),
      'INVALID_OPTION',
      'globalContainer',
    );
    expectError(
      failureOf(() => (app.bind('C').toConstantValue(1), app)),
      'INVALID_OPTION',
      'globalContainer',
    );
    expect(membersOf(app)).toEqual(before);
  });

  test('a function that keeps its container for the next call', async () => {
    let app;
    const createContainer = () => (app ??= bound());
    const first = new AutoMocker({ createContainer });
    expect(first.get('A')).toBe(1);
    expectError(failureOf(createContainer), 'INVALID_OPTION', 'globalContainer');
    await first.dispose();
    expectError(failureOf(createContainer), 'INVALID_OPTION', 'globalContainer');
  });

  test('a container other than the one that it bound in first', () => {
    const create = () => containerOf(({ bind }) => bind('B').toConstantValue(2), childOf(bound()));
    expectError(failureOf(create), 'INVALID_OPTION', 'another', 'globalContainer');
  });

  test('a container of another copy of Inversify', () => {
    const foreign = { bind() {}, get() {}, isBound() {} };
    expectError(
      failureOf(() => foreign),
      'INVERSIFY_MISMATCH',
      'npm ls inversify',
    );
  });

  test.each(['throws', 'rejects'])(
    'a function that %s runs again on a new container',
    async (way) => {
      const { createApp } = application();
      const failure = new Error('No licence');
      const apps = [];
      const create = () => {
        apps.push(createApp());
        if (apps.length === 1) throw failure;
        return apps[1];
      };
      const createContainer = way === 'throws' ? create : async () => (await tick(), create());
      const automocker = new AutoMocker('Mailer', { createContainer });
      const error = await automocker.build().catch((each) => each);
      expect(error).toMatchObject({ code: 'INVALID_OPTION', cause: failure });
      expect(error.message).toContain('No licence');
      expectPristinePrototype();
      expect(apps[0].isBound('Mailer')).toBe(false);
      automocker.inject('Http', 'fake');
      expect((await automocker.build()).http).toBe('fake');
    },
  );
});
