import { inject, injectable, named, preDestroy } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { autobindingContainer, childOf, classOf, containerOf, from, isMock } from '../support';
import { moduleOf, runner, tick, whenNamed } from '../support';
import { MAILER, OrderService, PriceList, REPO, SqlRepo } from '../support/shop';

const production = (container?) =>
  containerOf(({ bind }) => {
    bind(REPO).to(SqlRepo).inSingletonScope();
    bind(PriceList).toSelf().inSingletonScope();
    bind('makePrices').toFactory((context) => () => from(context).get(PriceList));
  }, container);

test('its bindings apply, and the rest falls back to mocks', () => {
  const automocker = new AutoMocker(OrderService, { parent: production() });
  expect(automocker.classUnderTest.place(1)).toBe(10);
  expect(automocker.getMock(MAILER).send).toHaveBeenCalledWith(1, 10);
  expect(automocker.container.isBound(REPO)).toBe(true);
  expect(automocker.container.isCurrentBound(REPO)).toBe(false);
});

test.each([
  ['parent', (top) => top],
  ['grandparent', childOf],
])('a fake never reaches a cold %s, and a warm one hides no override', (_label, below) => {
  const top = production();
  const parent = below(top);
  const build = (fake) => new AutoMocker(PriceList, { parent }).inject(REPO, fake).classUnderTest;
  expect(build('first').repo).toBe('first');
  const warm = top.get(PriceList);
  expect(warm.repo).toBeInstanceOf(SqlRepo);
  expect(build('second').repo).toBe('second');
  expect(parent.get(PriceList)).toBe(warm);
});

test("a warm parent's factory resolves in each test's own container", () => {
  const parent = production();
  const real = parent.get('makePrices')();
  for (const fake of ['a', 'b']) {
    expect(new AutoMocker({ parent }).inject(REPO, fake).get('makePrices')().repo).toBe(fake);
  }
  expect(parent.get('makePrices')()).toBe(real);
});

test('an autobinding parent gains no binding and no fake', () => {
  const parent = autobindingContainer();
  parent.bind(REPO).to(SqlRepo);
  const automocker = new AutoMocker(OrderService, { parent }).inject(REPO, 'fake');
  expect(automocker.classUnderTest.prices.repo).toBe('fake');
  const bound = [...(parent._bindingDictionary?.getMap().keys() ?? [])];
  expect(bound).not.toContain(PriceList);
  expect(parent.get(PriceList).repo).toBeInstanceOf(SqlRepo);
});

test("a binding for one name does not hide the parent's other names", () => {
  const parent = containerOf(({ bind }) =>
    ['a', 'b'].map((n) => whenNamed(bind('db').toConstantValue(n), n)),
  );
  const Subject = classOf(
    'Subject',
    ['a', 'b', 'c'].map((name) => [inject('db'), named(name)]),
  );
  const modules = [moduleOf(({ bind }) => whenNamed(bind('db').toConstantValue('ours'), 'a'))];
  const [a, b, c] = new AutoMocker(Subject, { parent, modules }).classUnderTest.args;
  expect([a, b, isMock(c)]).toEqual(['ours', 'b', true]);
});

test("a module can rebind what the parent binds, and the parent's instance lives on", () => {
  const onDeactivation = runner.fn();
  const parent = containerOf(({ bind }) =>
    bind(REPO).to(SqlRepo).inSingletonScope().onDeactivation(onDeactivation),
  );
  const real = parent.get(REPO);
  const modules = [moduleOf(({ rebind }) => rebind(REPO).toConstantValue('ours'))];
  expect(new AutoMocker({ parent, modules }).get(REPO)).toBe('ours');
  expect(parent.get(REPO)).toBe(real);
  expect(onDeactivation).not.toHaveBeenCalled();
});

test("the parent's activation and deactivation handlers run for our instances", async () => {
  const seen = [];
  const parent = production();
  parent.onActivation(REPO, (_context, repo) => (seen.push('on'), repo));
  parent.onDeactivation(REPO, () => void seen.push('off'));
  const automocker = new AutoMocker(OrderService, { parent });
  void automocker.classUnderTest;
  await automocker.dispose();
  expect(seen).toEqual(['on', 'off']);
});

test('its instances and constants are never deactivated', async () => {
  const closed = [];
  @injectable()
  class Pool {
    @preDestroy()
    close() {
      closed.push(this);
    }
  }
  const constant = new Pool();
  const parent = containerOf(({ bind }) => {
    bind(Pool).toSelf().inSingletonScope();
    bind('constant')
      .toConstantValue(constant)
      .onDeactivation((pool) => pool.close());
    bind('passedOn')
      .toDynamicValue((context) => from(context).get('constant'))
      .inSingletonScope();
  });
  const theirs = parent.get(Pool);
  const automocker = new AutoMocker({ parent });
  const ours = automocker.get(Pool);
  expect(automocker.get('passedOn')).toBe(constant);
  await automocker.dispose();
  expect(closed).toHaveLength(1);
  expect(closed[0]).toBe(ours);
  expect(parent.get(Pool)).toBe(theirs);
});

test('concurrent tests can share one parent', async () => {
  const parent = containerOf(({ bind }) => {
    const connect = async (context) => (await tick(), from(context).get('url'));
    bind(REPO).toDynamicValue(connect).inSingletonScope();
  });
  const urls = ['a', 'b', 'c'];
  const built = await Promise.all(
    urls.map((url) => new AutoMocker(PriceList, { parent }).inject('url', url).build()),
  );
  expect(built.map(({ repo }) => repo)).toEqual(urls);
});

test('a singleton that was built can be unbound below a parent', () => {
  const closed = [];
  const { container } = new AutoMocker({ parent: containerOf(() => undefined) });
  container
    .bind('Db')
    .toConstantValue('db')
    .onDeactivation((it) => void closed.push(it));
  container.get('Db');
  (container.unbindSync ?? container.unbind).call(container, 'Db');
  expect(closed).toEqual(['db']);
});
