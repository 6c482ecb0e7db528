// Mocks of other libraries, which have a function for every member, `then` included.
import { inject, injectable, multiInject, optional, postConstruct } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { instance, mock, when } from 'ts-mockito';
import { Mock, MockBehavior } from 'typemoq';
import { childOf, classOf, from, inheritInjections, MAJOR, testIf, tick } from '../support';
import { IS_6_0_1 } from '../support/releases';

function typemoq(behaviour) {
  const made = Mock.ofType(undefined, behaviour);
  made.setup((it) => it.find()).returns(() => 'found');
  return made.object;
}

function tsMockito() {
  const made = mock();
  when(made.find()).thenReturn('found');
  return instance(made);
}

@injectable()
class Base {
  @inject('Repo') inherited;
}

@injectable()
@inheritInjections()
class Store extends Base {
  @inject('Repo') property = 'default';
  @inject('Repo') @optional() perhaps;
  @inject('Absent') @optional() absent;
  @multiInject('Repo') list;
  @inject('Repo') set bySetter(repo) {
    this.kept = repo;
  }
  constructor(
    @inject('Repo') readonly parameter,
    @inject('Slow') readonly slow,
    @multiInject('Repo') readonly all,
  ) {
    super();
  }
  @postConstruct()
  start() {
    this.atStart = this.property;
  }
  get held() {
    const { parameter, property, perhaps, inherited, kept, atStart, list, all } = this;
    return [parameter, property, perhaps, inherited, kept, atStart, ...list, ...all];
  }
}
const Shop = classOf('Shop', [Store]);

// A runner's matchers would call the mocks, so only identity is compared.
const expectAllToBe = (values, repo) =>
  expect(values.map((value) => value === repo)).toEqual(values.map(() => true));

describe.each([
  ['typemoq', () => typemoq(MockBehavior.Loose)],
  ['strict typemoq', () => typemoq(MockBehavior.Strict)],
  ['ts-mockito', tsMockito],
])('a mock of %s', (_library, create) => {
  test.each([
    ['inject', (automocker, repo) => automocker.inject('Repo', repo)],
    ['injectAll', (automocker, repo) => automocker.injectAll('Repo', [repo])],
    ['useFactory', (automocker, repo) => automocker.useFactory('Repo', () => repo)],
  ])('arrives itself through %s, at any depth', (_method, give) => {
    const repo = create();
    const [store] = give(new AutoMocker(Shop, { optional: 'omit' }), repo).classUnderTest.args;
    expect(store.held).toHaveLength(8);
    expectAllToBe(store.held, repo);
    expect(store.property.find()).toBe('found');
    // Only 6.0.1 assigns `undefined` to an optional property that it cannot fill.
    expect(Object.hasOwn(store, 'absent')).toBe(IS_6_0_1);
    expect(Object.hasOwn(store, 'bySetter')).toBe(false);
  });

  test('arrives itself through build, beside a promise that is awaited', async () => {
    const repo = create();
    const automocker = new AutoMocker(Shop).inject('Repo', repo);
    const [store] = (
      await automocker
        .inject(
          'Slow',
          tick().then(() => 1),
        )
        .build()
    ).args;
    expectAllToBe(store.held, repo);
    expect(store.slow).toBe(1);
  });

  test("arrives itself from an outer automocker, and in a child's look-up", () => {
    const repo = create();
    const parent = new AutoMocker().inject('Repo', repo).container;
    expectAllToBe(new AutoMocker(Store, { parent }).classUnderTest.held, repo);
    expectAllToBe(childOf(parent).get(Store).held, repo);
  });

  test('is what get and its variants return', async () => {
    const repo = create();
    const automocker = new AutoMocker().inject('Repo', repo);
    const { container } = automocker;
    const lists = [
      automocker.getAll('Repo'),
      container.getAll('Repo'),
      await container.getAllAsync('Repo'),
    ];
    expectAllToBe([automocker.get('Repo'), container.get('Repo'), ...lists.flat()], repo);
    expect((await automocker.getAsync('Repo')).find()).toBe('found');
  });

  test('arrives itself through an alias and a dynamic value', () => {
    const repo = create();
    const wire = (container) => {
      container.bind('Repo').toService('Passed');
      container.bind('Passed').toDynamicValue((context) => from(context).get('Db'));
      container.bind('Made').toDynamicValue((context) => ({ repo: from(context).get('Db') }));
    };
    const automocker = new AutoMocker(Store, { wire }).inject('Db', repo);
    expectAllToBe([...automocker.classUnderTest.held, automocker.get('Made').repo], repo);
  });

  test('arrives itself in a list that is injected as one value', () => {
    const list = [create(), 1];
    const automocker = new AutoMocker(classOf('Host', ['List'])).inject('List', list);
    expect(automocker.classUnderTest.args[0] === list).toBe(true);
  });

  testIf(MAJOR > 6, 'arrives itself in a resolved value', () => {
    const repo = create();
    const wire = (container) => container.bind('Made').toResolvedValue((it) => ({ it }), ['Db']);
    expectAllToBe([new AutoMocker({ wire }).inject('Db', repo).get('Made').it], repo);
  });
});

test('one whose then was made undefined is handed over as it is', () => {
  const made = Mock.ofType();
  made.setup((it) => it.then).returns(() => undefined);
  const automocker = new AutoMocker(Store).inject('Repo', made.object);
  expectAllToBe(automocker.classUnderTest.held, made.object);
});

test('a real thenable is awaited', async () => {
  const automocker = new AutoMocker(Store).inject('Repo', { then: (resolve) => resolve(1) });
  expect((await automocker.build()).parameter).toBe(1);
});

test('a setter may read a property that is yet to be injected', () => {
  @injectable()
  class Eager {
    @inject('Repo') set first(_repo) {
      this.seen = [this.second, this.third];
    }
    @inject('Repo') second = 'default';
    @inject('Repo') third;
  }
  expect(new AutoMocker(Eager).inject('Repo', tsMockito()).classUnderTest.seen).toEqual([
    'default',
    undefined,
  ]);
});

test('stub keeps such a mock as it is', () => {
  const [first, second] = [typemoq(), tsMockito()];
  const pool = new AutoMocker().stub('Pool', { first, second });
  expect(pool.first === first && pool.second === second).toBe(true);
});

test('stub keeps the members of a function, which becomes a spy', () => {
  const client = Object.assign(() => 'called', { get: () => 'got', retries: 3 });
  const automocker = new AutoMocker();
  const api = automocker.stub('Api', { client });
  expect([api.client(), api.client.get(), api.client.retries]).toEqual(['called', 'got', 3]);
  expect(api.client).toHaveBeenCalledTimes(1);
});
