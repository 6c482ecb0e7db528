import { inject, injectable, named, tagged } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import {
  classOf,
  containerOf,
  expectError,
  isMock,
  moduleOf,
  tick,
  whenDefault,
  whenInjectedInto,
  whenNamed,
  whenTagged,
} from '../support';
import { MAILER, OrderService, PriceList, REPO, SqlRepo } from '../support/shop';

@injectable()
class Counter {
  #count = 0;
  constructor(@inject(REPO) readonly repo) {}
  step() {
    return 1;
  }
  next() {
    return (this.#count += this.step());
  }
}

test('the subject calls through, keeps #private fields, and sees stubs on itself', () => {
  const automocker = new AutoMocker(Counter);
  const spy = automocker.getSpy(Counter);
  expect(automocker.classUnderTest.next()).toBe(1);
  spy.step.mockReturnValue(10);
  expect(automocker.classUnderTest.next()).toBe(11);
  expect(spy.step).toHaveBeenCalledTimes(2);
  automocker.reset();
  expect(automocker.getSpy(Counter).next()).toBe(12);
  expect(spy.next).toHaveBeenCalledTimes(1);
});

test.each(['before', 'after'])('a collaborator can be spied on %s the build', (moment) => {
  const automocker = new AutoMocker(OrderService);
  if (moment === 'after') void automocker.classUnderTest;
  automocker.getSpy(PriceList).priceOf.calledWith(1).mockReturnValue(99);
  automocker.getMock(REPO).find.mockReturnValue({ price: 5 });
  expect([automocker.classUnderTest.place(1), automocker.classUnderTest.place(2)]).toEqual([99, 5]);
});

test('every consumer of a transient binding gets the spy, in a solitary test too', () => {
  const modules = [moduleOf(({ bind }) => bind(REPO).to(SqlRepo))];
  for (const solitary of [false, true]) {
    const automocker = new AutoMocker(OrderService, { modules, solitary });
    const spy = automocker.getSpy(REPO);
    expect(automocker.classUnderTest.repo).toBe(spy);
    expect(automocker.getSpy(REPO)).toBe(spy);
  }
});

test('a transient binding that has made several instances is too late', () => {
  const modules = [moduleOf(({ bind }) => bind(REPO).to(SqlRepo))];
  const automocker = new AutoMocker(OrderService, { modules });
  void automocker.classUnderTest;
  expectError(() => automocker.getSpy(REPO), 'ALREADY_RESOLVED', 'getSpy(Repo) before');
});

test("the parent's constant is not changed", () => {
  const shared = new SqlRepo();
  const parent = containerOf(({ bind }) => bind(REPO).toConstantValue(shared));
  const automocker = new AutoMocker(OrderService, { parent });
  automocker.getSpy(REPO).find.mockReturnValueOnce({ price: 1 });
  expect(shared.find(1).price).toBe(10);
  expect([automocker.classUnderTest.place(1), automocker.classUnderTest.place(1)]).toEqual([1, 10]);
});

test('an injected object is restored on dispose', async () => {
  const fake = new SqlRepo();
  const automocker = new AutoMocker(OrderService).inject(REPO, fake);
  const { find } = automocker.getSpy(REPO);
  automocker.classUnderTest.place(3);
  expect(find).toHaveBeenCalledWith(3);
  await automocker.dispose();
  expect(fake.find).toBe(SqlRepo.prototype.find);
});

test('a mock is refused, and can still be made real', () => {
  const automocker = new AutoMocker(OrderService);
  expectError(() => automocker.getSpy(MAILER), 'INVALID_ARGUMENT', 'useReal(Mailer, TheClass)');
  expect(automocker.useReal(MAILER, SqlRepo).getSpy(MAILER)).toBeInstanceOf(SqlRepo);
});

test('a class that is asked for under another identifier is refused, and that one works', () => {
  const modules = [moduleOf(({ bind }) => bind(REPO).to(SqlRepo))];
  const automocker = new AutoMocker(OrderService, { modules });
  expectError(() => automocker.getSpy(SqlRepo), 'INVALID_ARGUMENT', 'the symbol Repo');
  expect(automocker.getSpy(REPO)).toBeInstanceOf(SqlRepo);
  const bySymbol = new AutoMocker(REPO, { modules });
  expectError(() => bySymbol.getSpy(SqlRepo), 'INVALID_ARGUMENT', 'the symbol Repo');
});

test('a class behind an alias is the instance that the subject gets', () => {
  const module = moduleOf(({ bind }) => {
    bind(SqlRepo).toSelf().inSingletonScope();
    bind(REPO).toService(SqlRepo);
  });
  const automocker = new AutoMocker(OrderService, { modules: [module] });
  expect(automocker.getSpy(SqlRepo)).toBe(automocker.classUnderTest.repo);
});

test('an identifier that is bound only by name asks for the slot', () => {
  const modules = [moduleOf(({ bind }) => whenNamed(bind(REPO).to(SqlRepo), 'old'))];
  expectError(() => new AutoMocker({ modules }).getSpy(REPO), 'INVALID_ARGUMENT', '{ name: … }');
});

test('an automocker without a subject spies on a class, which others then get', () => {
  const automocker = new AutoMocker();
  automocker.getSpy(PriceList).priceOf.mockReturnValue(8);
  expect(automocker.create(OrderService).place(1)).toBe(8);
});

test('a class is real in a solitary test once it is spied on', () => {
  const automocker = new AutoMocker(OrderService, { solitary: true });
  const spy = automocker.getSpy(PriceList);
  automocker.getMock(REPO).find.mockReturnValue({ price: 4 });
  expect(automocker.classUnderTest.place(1)).toBe(4);
  expect(spy.priceOf).toHaveBeenCalledWith(1);
});

describe('the spies on an object', () => {
  const spyOn = (object, automocker = new AutoMocker()) =>
    automocker.inject('Real', object).getSpy('Real');

  test('are named after the identifier, and add no keys', () => {
    const spy = spyOn(new SqlRepo());
    expect([`${spy.find}`, Object.keys(spy)]).toEqual(['Real.find', []]);
  });

  test('can be assigned over', () => {
    const spy = spyOn(new SqlRepo());
    spy.find = () => 'assigned';
    expect(spy.find()).toBe('assigned');
  });

  test('stay the same when getSpy is called again', () => {
    const automocker = new AutoMocker();
    const { find } = spyOn(new SqlRepo(), automocker);
    expect(automocker.getSpy('Real').find).toBe(find);
  });

  test('leave data, classes, mocks and functions with members as they are', () => {
    const automocker = new AutoMocker();
    const debounced = Object.assign(() => 1, { cancel: () => undefined });
    const members = { limit: 1, Type: class {}, mailer: new AutoMocker().get(MAILER), debounced };
    const spy = spyOn({ ...members }, automocker);
    expect(Object.keys(members).filter((key) => spy[key] !== members[key])).toEqual([]);
  });

  test('leave no trace after dispose', async () => {
    const automocker = new AutoMocker();
    const real = Object.assign(new SqlRepo(), { count: () => 1 });
    Object.defineProperty(real, 'hidden', { value: () => 2, writable: true });
    Object.defineProperty(real, 'fixed', { value: () => 3 });
    const before = Object.getOwnPropertyDescriptors(real);
    spyOn(real, automocker);
    expect([real.count, real.hidden, real.fixed].map(isMock)).toEqual([true, true, false]);
    expect(Object.keys(real)).toEqual(['count']);
    await automocker.dispose();
    expect(Object.getOwnPropertyDescriptors(real)).toEqual(before);
  });

  test("replace those that another test left on it, and ignore that test's stubs", () => {
    const shared = new SqlRepo();
    const earlier = spyOn(shared).find;
    earlier.mockReturnValue('stale');
    expect(spyOn(shared).find(1)).toEqual({ id: 1, price: 10 });
    expect(earlier).not.toHaveBeenCalled();
  });
});

describe('a stand-in', () => {
  test('for a function calls it, and is what the subject gets', () => {
    const automocker = new AutoMocker(OrderService).inject(MAILER, (text) => `sent ${text}`);
    const spy = automocker.getSpy(MAILER);
    expect(automocker.classUnderTest.mailer('hello')).toBe('sent hello');
    expect(spy).toHaveBeenCalledWith('hello');
    expect(automocker.getSpy(MAILER)).toBe(spy);
  });

  test('for an object has its class and keys, and passes reads and writes on', () => {
    const sealed = Object.seal(Object.assign(new SqlRepo(), { limit: 1 }));
    const spy = new AutoMocker().inject(REPO, sealed).getSpy(REPO);
    spy.limit = 2;
    expect([sealed.limit, spy.limit, Object.keys(spy)]).toEqual([2, 2, ['limit']]);
    expect(spy).toBeInstanceOf(SqlRepo);
    expect([isMock(spy.find), isMock(sealed.find)]).toEqual([true, false]);
  });
});

test('a transient subject is spied on for whoever gets it from the container', () => {
  const automocker = new AutoMocker(Counter, {
    wire: (container) => container.bind(Counter).toSelf(),
  });
  const spy = automocker.getSpy(Counter);
  automocker.container.get(Counter).next();
  expect(spy.next).toHaveBeenCalledTimes(1);
});

test('an object that needs a stand-in is too late once a class holds it, but not the test', () => {
  const frozen = () => new AutoMocker(OrderService).inject(REPO, Object.freeze(new SqlRepo()));
  const [held, fetched] = [frozen(), frozen()];
  void held.classUnderTest;
  expectError(() => held.getSpy(REPO), 'ALREADY_RESOLVED', 'spy on', 'getSpy(Repo)');
  fetched.get(REPO);
  expect(fetched.getSpy(REPO)).toBe(fetched.classUnderTest.repo);
});

describe('in a solitary test', () => {
  test('a class that has got a mock stays one', () => {
    const automocker = new AutoMocker(OrderService, { solitary: true });
    const mock = automocker.get(PriceList);
    expectError(() => automocker.getSpy(PriceList), 'INVALID_ARGUMENT', 'it is a mock');
    expect(automocker.get(PriceList)).toBe(mock);
  });

  test('a spy that is refused leaves the identifier mocked', () => {
    const modules = [moduleOf(({ bind }) => bind(MAILER).toConstantValue('text'))];
    const automocker = new AutoMocker(OrderService, { modules, solitary: true });
    expectError(() => automocker.getSpy(MAILER), 'INVALID_ARGUMENT', "'text'");
    expect(isMock(automocker.classUnderTest.mailer)).toBe(true);
  });

  test('a spy that is refused for one slot leaves the spy of another', () => {
    const Reader = classOf('Reader', [REPO]);
    const modules = [moduleOf(({ bind }) => whenDefault(bind(REPO).to(SqlRepo)))];
    const automocker = new AutoMocker(Reader, { modules, solitary: true });
    const spy = automocker.getSpy(REPO);
    expectError(() => automocker.getSpy(REPO, { name: 'old' }), 'INVALID_ARGUMENT');
    expect(automocker.classUnderTest.args[0]).toBe(spy);
  });

  test('an asynchronous one is there after the build', async () => {
    const connect = () => tick().then(() => new SqlRepo());
    const modules = [moduleOf(({ bind }) => bind(REPO).toDynamicValue(connect))];
    const automocker = new AutoMocker(OrderService, { modules, solitary: true });
    expectError(() => automocker.getSpy(REPO), 'ASYNC_REQUIRED', 'getSpy(Repo)');
    const { repo } = await automocker.build();
    expect(automocker.getSpy(REPO)).toBe(repo);
  });
});

test('an identifier without any binding gets no advice about slots', () => {
  const { message } = expectError(() => new AutoMocker().getSpy(MAILER), 'INVALID_ARGUMENT');
  expect(message).toMatch(/TheClass\)\.$/);
});

test('an instance of a transient that only the test has got is no reason to refuse', () => {
  const modules = [moduleOf(({ bind }) => bind(REPO).to(SqlRepo))];
  const automocker = new AutoMocker(OrderService, { modules });
  void [automocker.get(REPO), automocker.get(REPO)];
  expect(automocker.getSpy(REPO)).toBe(automocker.classUnderTest.repo);
});

describe.each(['before', 'after'])('%s the build, the spy is what the class holds', (moment) => {
  const tag = (value) => ({ key: 'region', value });
  const asking = (region) => [
    inject(REPO),
    named('main'),
    tagged('region', region),
    tagged('x', 1),
  ];
  const byRegion = moduleOf(({ bind }) => {
    for (const region of ['eu', 'us'])
      whenTagged(bind(REPO).to(SqlRepo).inSingletonScope(), 'region', region);
    whenNamed(bind(REPO).to(SqlRepo), 'other');
  });
  function automockerOf(Host, module = byRegion) {
    const automocker = new AutoMocker(Host, { modules: [module] });
    if (moment === 'after') void automocker.classUnderTest;
    return automocker;
  }

  test.each([[{ name: 'main' }], [{ tag: tag('eu') }], [{ name: 'main', tag: tag('eu') }]])(
    'for a parameter with a name and tags, given %j',
    (slot) => {
      const automocker = automockerOf(classOf('Host', [asking('eu')]));
      expect(automocker.getSpy(REPO, slot)).toBe(automocker.classUnderTest.args[0]);
      automocker.verify();
    },
  );

  test('or it is refused, if the name leaves a choice', () => {
    const automocker = automockerOf(classOf('Host', [asking('eu'), asking('us')]));
    expectError(() => automocker.getSpy(REPO, { name: 'main' }), 'AMBIGUOUS_SLOT', 'region=us');
    const spy = automocker.getSpy(REPO, { name: 'main', tag: tag('us') });
    expect(automocker.classUnderTest.args.indexOf(spy)).toBe(1);
  });

  test('for a binding that looks at who asks', () => {
    const Host = classOf('Host', [REPO]);
    const automocker = automockerOf(
      Host,
      moduleOf(({ bind }) => whenInjectedInto(bind(REPO).to(SqlRepo), Host)),
    );
    expect(automocker.getSpy(REPO)).toBe(automocker.classUnderTest.args[0]);
  });
});

test('a name finds an override that only the tag of the same parameter reaches', () => {
  const Host = classOf('Host', [[inject(REPO), named('main'), tagged('region', 'eu')]]);
  const automocker = new AutoMocker(Host).inject(REPO, new SqlRepo(), { name: 'main' });
  automocker.inject(REPO, Object.freeze(new SqlRepo()), { tag: { key: 'region', value: 'eu' } });
  expect(automocker.getSpy(REPO, { name: 'main' })).toBe(automocker.classUnderTest.args[0]);
});
