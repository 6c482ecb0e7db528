// Wiring from real applications, where the automocker has to agree with plain Inversify.
import { Container, inject, injectable, multiInject, optional, postConstruct } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import {
  childOf,
  classOf,
  containerOf,
  describeIf,
  expectError,
  from,
  isMock,
  MAJOR,
} from '../support';
import { moduleOf, testIf, thrownBy } from '../support';
import { IS_6_2, IS_7_6 } from '../support/releases';

describe('a parent that binds itself', () => {
  const Mailer = classOf('Mailer');
  const Locator = classOf('Locator', ['Container']);

  test.each([
    ['as a constant', (it) => (it.bind('Container').toConstantValue(it), it)],
    ['as a dynamic value', (it) => (it.bind('Container').toDynamicValue(() => it), it)],
    ['and has a child', (it) => (it.bind('Container').toConstantValue(it), childOf(it))],
  ])("%s gives the automocker's container", (_title, bindItself) => {
    const parent = bindItself(containerOf(({ bind }) => bind(Mailer).toSelf().inSingletonScope()));
    const automocker = new AutoMocker(Locator, { parent });
    const mailer = automocker.getMock(Mailer);
    const [container] = automocker.classUnderTest.args;
    expect(container).toBe(automocker.container);
    expect(container.get(Mailer)).toBe(mailer);
    expect(parent.get('Container')).not.toBe(container);
  });

  test('an unrelated container stays itself', () => {
    const other = containerOf(({ bind }) => bind('a').toConstantValue(1));
    const parent = containerOf(({ bind }) => bind('Container').toConstantValue(other));
    expect(new AutoMocker({ parent }).get('Container')).toBe(other);
  });
});

describe('an autobinding parent', () => {
  const Handler = classOf('Handler', ['User']);
  const autobinding = (options?) =>
    new Container({ ...options, [MAJOR === 6 ? 'autoBindInjectable' : 'autobind']: true });
  const usersOf = (container) =>
    ['ann', 'bob'].map((user) => {
      const child = containerOf(
        ({ bind }) => bind('User').toConstantValue(user),
        childOf(container),
      );
      return child.get(Handler).args[0];
    });

  test.each(['cold', 'warm'])("gives a class production's scope, when %s", (state) => {
    const parent = autobinding();
    parent.bind('User').toConstantValue('nobody');
    if (state === 'warm') parent.get(Handler);
    expect(usersOf(new AutoMocker({ parent }).container)).toEqual(['ann', 'bob']);
  });

  test('makes it a singleton if that is its default', () => {
    const automocker = new AutoMocker({ parent: autobinding({ defaultScope: 'Singleton' }) });
    expect(automocker.get(Handler)).toBe(automocker.get(Handler));
  });

  testIf(MAJOR === 6, 'lets each child bind a singleton of its own', () => {
    const parent = autobinding({ defaultScope: 'Singleton' });
    expect(usersOf(new AutoMocker({ parent }).container)).toEqual(usersOf(parent));
  });

  test('shares a singleton that it has already built with its children', () => {
    const automocker = new AutoMocker({ parent: autobinding({ defaultScope: 'Singleton' }) });
    const handler = automocker.get(Handler);
    expect(childOf(automocker.container).get(Handler)).toBe(handler);
  });
});

describe("a child container's own class", () => {
  @injectable()
  class Page {
    constructor(
      @multiInject('Widget') readonly widgets,
      @inject('Theme') @optional() readonly theme,
      @inject('title') readonly title: string,
    ) {}
  }
  const child = (automocker, depth = 1) => {
    const parent = depth === 1 ? automocker.container : childOf(automocker.container);
    return containerOf(({ bind }) => bind('Page').to(Page), childOf(parent));
  };

  test.each([1, 2])('gets a list, %s levels down', (depth) => {
    const container = child(new AutoMocker().injectAll('Widget', [1, 2]), depth);
    expect([container.get('Page').widgets, container.getAll('Widget')]).toEqual([
      [1, 2],
      [1, 2],
    ]);
  });

  test.each([1, 2])('follows what is bound and unbound above it, %s levels down', async (depth) => {
    const automocker = new AutoMocker();
    const container = child(automocker, depth);
    automocker.container.bind('Widget').toConstantValue(1);
    expect(container.get('Page').widgets).toEqual([1]);
    automocker.container.bind('Widget').toConstantValue(2);
    expect(container.get('Page').widgets).toEqual([1, 2]);
    await automocker.container.unbind('Widget');
    automocker.container.bind('Widget').toConstantValue(3);
    expect(container.get('Page').widgets).toEqual([3]);
  });

  testIf(!IS_7_6, 'has its optionals and primitives understood', () => {
    const page = child(new AutoMocker({ optional: 'omit' })).get('Page');
    expect([page.theme, page.title]).toEqual([undefined, '']);
  });

  testIf(!IS_7_6, 'does not make us lose our place in a class of ours', () => {
    @injectable()
    class Site {
      constructor(
        @inject('Page') readonly page,
        @inject('port') readonly port: number,
      ) {}
    }
    const automocker = new AutoMocker();
    automocker.container.bind('Site').to(Site);
    expect(child(automocker).get('Site').port).toBe(0);
  });
});

test('a parameter with a default and no decorator is treated as Inversify treats it', () => {
  @injectable()
  class Client {
    constructor(
      @inject('x') readonly x,
      readonly retries: number = 3,
    ) {}
  }
  if (IS_6_2)
    expectError(() => new AutoMocker(Client).classUnderTest, 'MISSING_METADATA', 'retries');
  else expect(new AutoMocker(Client).classUnderTest.retries).toBe(3);
});

describe("the activation handler of a parent's constant", () => {
  const store = (context, registry) => (registry.push(from(context).get('Mailer')), registry);

  test.each([
    [
      'its binding',
      (parent, it) => parent.bind('Registry').toConstantValue(it).onActivation(store),
    ],
    [
      'the container',
      (parent, it) => (
        parent.bind('Registry').toConstantValue(it),
        parent.onActivation('Registry', store)
      ),
    ],
  ])('on %s runs once, and sees no fake', (_title, bindRegistry) => {
    const [parent, registry] = [
      containerOf(({ bind }) => bind('Mailer').toConstantValue('real')),
      [],
    ];
    bindRegistry(parent, registry);
    const Subject = classOf('Subject', ['Registry']);
    new AutoMocker(Subject, { parent }).explain();
    expect(registry).toEqual([]);
    for (const fake of ['a', 'b']) {
      expect(new AutoMocker({ parent }).inject('Mailer', fake).get('Registry')).toBe(registry);
    }
    expect(parent.get('Registry')).toEqual(['real']);
  });

  test('may be asynchronous', async () => {
    const parent = containerOf(({ bind }) =>
      bind('Id')
        .toConstantValue({})
        .onActivation(async () => 'done'),
    );
    expect(await new AutoMocker({ parent }).getAsync('Id')).toBe('done');
  });

  test('is refused a mock', () => {
    const parent = containerOf(({ bind }) =>
      bind('Registry').toConstantValue([]).onActivation(store),
    );
    expectError(
      () => new AutoMocker({ parent }).get('Registry'),
      'MISSING_BINDINGS',
      'inject(Registry',
    );
  });
});

describe('the parent may be', () => {
  test('a subclass with a createChild method', () => {
    class AppContainer extends Container {
      createChild() {
        return MAJOR === 6 ? super.createChild() : new AppContainer({ parent: this });
      }
    }
    const parent = containerOf(({ bind }) => bind('a').toConstantValue(1), new AppContainer());
    expect(new AutoMocker({ parent }).get('a')).toBe(1);
  });

  test.each([
    ["another automocker's container", (container) => container],
    ['a child of one', childOf],
  ])('%s', (_title, below) => {
    const top = containerOf(({ bind }) => bind('top').toConstantValue('top'));
    const modules = [
      moduleOf(({ bind }) =>
        bind('Service')
          .to(classOf('Service', ['top', 'db']))
          .inSingletonScope(),
      ),
    ];
    const outer = new AutoMocker({ parent: top, modules });
    const inner = new AutoMocker({ parent: below(outer.container) }).inject('db', 'fake');
    expect(inner.get('Service').args).toEqual(['top', 'fake']);
    expect(isMock(outer.get('Service').args[1])).toBe(true);
    expect(inner.get('unbound')).not.toBe(outer.get('unbound'));
  });

  test('one whose automocker has overrides', () => {
    const outer = new AutoMocker().injectAll('a', [1, 2]).inject('b', 'outer');
    const inner = new AutoMocker({ parent: outer.container }).inject('b', 'inner');
    expect([inner.getAll('a'), inner.get('b'), outer.get('b')]).toEqual([[1, 2], 'inner', 'outer']);
    outer.verify();
  });
});

test('a factory may recurse deeply, and stop', () => {
  const automocker = new AutoMocker();
  let depth = 0;
  automocker.container.bind('Node').to(classOf('Node', ['Next']));
  automocker.container
    .bind('Next')
    .toDynamicValue((context) => ++depth < 200 && from(context).get('Node'));
  automocker.get('Node');
  expect(depth).toBe(200);
});

test('an identifier may be declared as any, and then as a string', () => {
  @injectable()
  class Twice {
    constructor(
      @inject('id') readonly loose,
      @inject('id') readonly text: string,
    ) {}
  }
  expect(new AutoMocker(Twice).classUnderTest.text).toBe('');
});

test('a @postConstruct method that a setter calls earlier gets its arguments', () => {
  @injectable()
  class View {
    calls = [];
    @inject('Theme') set theme(_theme) {
      this.render('by the setter');
    }
    @postConstruct() render(reason = 'at the end') {
      this.calls.push(reason);
    }
  }
  expect(new AutoMocker(View).classUnderTest.calls).toEqual(['by the setter', 'at the end']);
});

describeIf(MAJOR === 6, 'on Inversify 6', () => {
  test("the parent's bindings see the parent's own parent", () => {
    const top = containerOf(({ bind }) => bind('Log').toConstantValue('top'));
    const parent = childOf(top);
    parent.bind('Log').toDynamicValue(({ container }) => `wrapped ${container.parent.get('Log')}`);
    expect(new AutoMocker({ parent }).get('Log')).toBe(parent.get('Log'));
    expect(new AutoMocker({ parent: top }).container.parent).toBeNull();
  });

  test("a module's bindings see the parent", () => {
    const parent = new Container();
    const modules = [
      moduleOf(({ bind }) => bind('Id').toDynamicValue(({ container }) => container.parent)),
    ];
    expect(new AutoMocker({ parent, modules }).get('Id')).toBe(parent);
  });

  test('wiring may set the parent', () => {
    const parent = containerOf(({ bind }) =>
      bind('Id')
        .to(classOf('Id', ['db']))
        .inSingletonScope(),
    );
    const automocker = new AutoMocker({ wire: (container) => void (container.parent = parent) });
    expect(automocker.inject('db', 'fake').get('Id').args).toEqual(['fake']);
    expect(automocker.container.parent).toBe(parent);
    expect(thrownBy(() => parent.get('Id')).message).toContain('No matching bindings');
  });

  test('a callback sees the real class of its consumer', () => {
    const Consumer = classOf('Consumer', ['Log']);
    const automocker = new AutoMocker(Consumer);
    automocker.container
      .bind('Log')
      .toDynamicValue(
        ({ currentRequest }) => currentRequest.parentRequest.bindings[0].implementationType,
      );
    expect(automocker.classUnderTest.args[0]).toBe(Consumer);
  });

  test('unbinding what only the parent binds hides it, until restore', () => {
    const parent = containerOf(({ bind }) => bind('Id').toConstantValue(1));
    const { container } = new AutoMocker({ parent });
    container.snapshot();
    container.unbind('Id');
    expect([container.isBound('Id'), isMock(container.get('Id'))]).toEqual([false, true]);
    container.restore();
    expect([container.get('Id'), parent.get('Id')]).toEqual([1, 1]);
  });

  testIf(IS_6_2, "tryGetAll gives nothing under optional: 'omit'", () => {
    const { container } = new AutoMocker({ optional: 'omit' });
    expect([container.tryGetAll('a').length, container.getAll('a').length]).toEqual([0, 1]);
  });
});

describeIf(MAJOR > 6, 'a chained look-up', () => {
  const chained = { chained: true };
  const binding = (value) => (container) => container.bind('Plugin').toConstantValue(value);
  const withParentAndModule = () =>
    new AutoMocker({
      parent: containerOf(binding('parent')),
      modules: [moduleOf(binding('module'))],
    });

  function hostOfPlugins() {
    @injectable()
    class Host {
      constructor(@multiInject('Plugin', chained) readonly plugins) {}
    }
    return Host;
  }

  test("it has our bindings and then the parent's, as in production", () => {
    const production = containerOf(binding('module'), childOf(containerOf(binding('parent'))));
    const expected = production.getAll('Plugin', chained);
    const automocker = withParentAndModule();
    expect(expected).toEqual(['module', 'parent']);
    expect(automocker.get(hostOfPlugins()).plugins).toEqual(expected);
    expect(automocker.getAll('Plugin')).toEqual(['module']);
  });

  testIf(!IS_7_6, "so has the container's own getAll", () => {
    expect(withParentAndModule().container.getAll('Plugin', chained)).toEqual(['module', 'parent']);
  });

  test('an override replaces all of them', () => {
    const automocker = withParentAndModule().injectAll('Plugin', ['fake']);
    expect(automocker.get(hostOfPlugins()).plugins).toEqual(['fake']);
  });

  test('it gets one mock if nothing is bound', () => {
    expect(new AutoMocker(hostOfPlugins()).classUnderTest.plugins.map(isMock)).toEqual([true]);
  });

  test("a child container's bindings come first", () => {
    const child = containerOf(binding('child'), childOf(withParentAndModule().container));
    expect(child.getAll('Plugin', chained)).toEqual(['child', 'module', 'parent']);
  });

  test("no mock is added to a child container's bindings", () => {
    const child = containerOf(binding('child'), childOf(new AutoMocker().container));
    child.bind('Host').to(hostOfPlugins());
    expect(child.getAll('Plugin', chained)).toEqual(['child']);
    expect(child.get('Host').plugins).toEqual(['child']);
  });
});
