import { Container, inject, injectable, tagged } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import {
  childOf,
  classOf,
  describeIf,
  expectError,
  from,
  getNamed,
  isMock,
  MAJOR,
  moduleOf,
} from '../support';
import { runner, testIf, whenInjectedInto, whenNamed, whenTagged } from '../support';
import { MAILER, OrderService, PriceList, REPO, SqlRepo } from '../support/shop';

const wired = (load, subject?, options = {}) =>
  new AutoMocker(subject, { modules: [moduleOf(load)], ...options });
const { prototype: bindingSyntax } = new Container().bind('probe').constructor;

test('the subject can be an identifier that production binds', () => {
  const automocker = wired(({ bind }) => bind('orders').to(OrderService), 'orders');
  expect(automocker.classUnderTest.mailer).toBe(automocker.getMock(MAILER));
  expect(automocker.classUnderTest).toBe(automocker.classUnderTest);
});

test('scopes work as in production', () => {
  const Pair = classOf('Pair', ['single', 'single', 'request', 'request', 'fresh', 'fresh']);
  const automocker = wired(({ bind }) => {
    bind('single').to(SqlRepo).inSingletonScope();
    bind('request').to(SqlRepo).inRequestScope();
    bind('fresh').to(SqlRepo).inTransientScope();
  }, Pair);
  const all = [...automocker.classUnderTest.args, ...automocker.create(Pair).args];
  expect(all.map((each) => all.indexOf(each))).toEqual([0, 0, 2, 2, 4, 5, 0, 0, 8, 8, 10, 11]);
});

test('defaultScope applies to bindings that name none', () => {
  const load = ({ bind }) => bind(REPO).to(SqlRepo);
  const [plain, single] = [wired(load), wired(load, undefined, { defaultScope: 'Singleton' })];
  expect(plain.get(REPO)).not.toBe(plain.get(REPO));
  expect(single.get(REPO)).toBe(single.get(REPO));
});

test('a dynamic value runs once, and its look-ups fall back to mocks', () => {
  const compute = runner.fn((context) => [
    from(context).get(MAILER),
    getNamed(from(context), REPO, 'x'),
  ]);
  const automocker = wired(({ bind }) => bind('pair').toDynamicValue(compute));
  expect(automocker.get('pair')).toEqual([
    automocker.getMock(MAILER),
    automocker.getMock(REPO, { name: 'x' }),
  ]);
  expect(compute).toHaveBeenCalledTimes(1);
});

test('a factory looks up lazily, so a later override still counts', () => {
  const automocker = wired(({ bind }) =>
    bind('make').toFactory((context) => () => from(context).get(PriceList)),
  );
  const make = automocker.get('make');
  automocker.inject(REPO, 'fake');
  expect(make().repo).toBe('fake');
});

testIf('toProvider' in bindingSyntax, 'a provider falls back to mocks', async () => {
  const automocker = wired(({ bind }) =>
    bind('p').toProvider((context) => async () => from(context).get(REPO)),
  );
  expect(await automocker.get('p')()).toBe(automocker.getMock(REPO));
});

testIf('toAutoFactory' in bindingSyntax, 'an auto-factory falls back to mocks', () => {
  const automocker = wired(({ bind }) => bind('make').toAutoFactory(REPO));
  expect(automocker.get('make')()).toBe(automocker.getMock(REPO));
});

testIf(
  'toResolvedValue' in bindingSyntax,
  'a resolved value gets its arguments by the rule',
  () => {
    const asks = [
      PriceList,
      { serviceIdentifier: 'x', name: 'n' },
      { serviceIdentifier: 'y', isMultiple: true },
    ];
    const automocker = wired(({ bind }) => bind('all').toResolvedValue((...args) => args, asks));
    expect(automocker.get('all')).toEqual([
      automocker.get(PriceList),
      automocker.getMock('x', { name: 'n' }),
      [automocker.getMock('y')],
    ]);
  },
);

test('an alias leads to a mock, or to the one real instance', () => {
  const automocker = wired(({ bind }) => {
    bind('a').toService(MAILER);
    bind('b').toService(PriceList);
  });
  expect(automocker.get('a')).toBe(automocker.getMock(MAILER));
  expect(automocker.get('b')).toBe(automocker.get(PriceList));
});

test('constraints on tags and ancestors apply, and an unmatched request gets a mock', () => {
  const Top = classOf('Top', [
    OrderService,
    [inject('x'), tagged('k', 1)],
    [inject('x'), tagged('k', 2)],
  ]);
  const automocker = wired(({ bind }) => {
    whenInjectedInto(bind(REPO).to(SqlRepo), PriceList);
    bind(MAILER).toConstantValue('below Top').whenAnyAncestorIs(Top);
    whenTagged(bind('x').toConstantValue('one'), 'k', 1);
  }, Top);
  const [orders, one, two] = automocker.classUnderTest.args;
  expect(orders.prices.repo).toBeInstanceOf(SqlRepo);
  expect([orders.mailer, one, isMock(two)]).toEqual(['below Top', 'one', true]);
  expect(orders.repo).toBe(automocker.getMock(REPO));
});

test('an ambiguous binding is refused, as Inversify refuses it', () => {
  const automocker = wired(
    ({ bind }) => [1, 2].map((n) => bind(REPO).toConstantValue(n)),
    PriceList,
  );
  expect(() => automocker.classUnderTest).toThrow(/Ambiguous/);
  expect(automocker.inject(REPO, 3).classUnderTest.repo).toBe(3);
});

test('activation handlers run for real objects, and not for mocks or injected values', () => {
  const seen = [];
  const note = (label) => (_context, value) => (seen.push(label), value);
  const automocker = wired(({ bind, onActivation }) => {
    bind(PriceList).toSelf().onActivation(note('binding'));
    for (const id of [PriceList, REPO, MAILER]) onActivation(id, note(id));
  }, OrderService);
  void automocker.inject(MAILER, {}).classUnderTest;
  expect(seen).toEqual(['binding', PriceList]);
});

test('modules see only real bindings, and can rebind and unbind', () => {
  const automocker = new AutoMocker().inject('injected', 1);
  automocker.get(MAILER);
  automocker.get(SqlRepo);
  let seen;
  automocker.load(
    moduleOf(({ bind }) => ['a', 'b'].map((id) => bind(id).toConstantValue('first'))),
    moduleOf(({ isBound, rebind, unbind }) => {
      seen = ['a', 'injected', MAILER, SqlRepo].map((id) => isBound(id));
      rebind('a').toConstantValue('second');
      unbind('b');
    }),
  );
  expect(seen).toEqual([true, false, false, false]);
  expect(['a', MAILER].map((id) => automocker.container.isCurrentBound(id))).toEqual([true, false]);
  expect([automocker.get('a'), isMock(automocker.get('b'))]).toEqual(['second', true]);
});

test('the container takes bindings, and keeps its fallback through snapshot and restore', () => {
  const automocker = new AutoMocker().inject('kept', 1);
  const { container } = automocker;
  expect(container).toBeInstanceOf(Container);
  container.snapshot();
  container.bind('x').toConstantValue('real');
  expect(container.get('x')).toBe('real');
  container.restore();
  expect([isMock(container.get('x')), container.get('kept')]).toEqual([true, 1]);
  expect(container.get(PriceList).repo).toBe(automocker.getMock(REPO));
});

test('a child container falls back to the same mocks', () => {
  @injectable()
  class Job {
    constructor(
      @inject('input') readonly input,
      @inject(PriceList) readonly prices,
    ) {}
  }
  const automocker = new AutoMocker();
  const child = childOf(automocker.container);
  child.bind('input').toConstantValue(7);
  child.bind(Job).toSelf();
  expect(child.get(Job).input).toBe(7);
  expect(child.get(Job).prices.repo).toBe(automocker.getMock(REPO));
  expect([child.isBound('input'), child.isBound(REPO)]).toEqual([true, false]);
  automocker.inject('late', 1);
  expect(child.get('late')).toBe(1);
});

testIf(MAJOR === 6, 'getAll on the container spans every name, overrides included', () => {
  const automocker = wired(({ bind }) =>
    ['a', 'b'].map((n) => whenNamed(bind('x').toConstantValue(n), n)),
  );
  expect(automocker.inject('x', 'fake', { name: 'b' }).container.getAll('x')).toEqual([
    'a',
    'fake',
  ]);
});

describeIf(MAJOR === 6, 'in a getAll that spans every name', () => {
  const withThreeNames = () =>
    wired(({ bind }) => ['a', 'b', 'c'].map((n) => whenNamed(bind('x').toConstantValue(n), n)));

  test('omit drops one binding, useReal keeps one, and verify counts both as used', () => {
    const automocker = withThreeNames().omit('x', { name: 'a' });
    automocker.useReal('x', undefined, { name: 'b' });
    expect(automocker.container.getAll('x')).toEqual(['b', 'c']);
    expect(() => automocker.verify()).not.toThrow();
  });

  test('an override for a name that nothing binds is unused', () => {
    const automocker = withThreeNames().inject('x', 'fake', { name: 'd' });
    expect(automocker.container.getAll('x')).toEqual(['a', 'b', 'c']);
    expectError(() => automocker.verify(), 'VERIFY_FAILED', 'inject(x[d])');
  });

  test('getMock names the override that took the place of a binding', () => {
    const automocker = withThreeNames().inject('x', 'fake', { name: 'b' });
    automocker.container.getAll('x');
    expectError(() => automocker.getMock('x'), 'NOT_A_MOCK', 'inject(x)');
  });
});

test('a module that would change what was handed out is refused and unloaded', () => {
  const automocker = new AutoMocker(OrderService);
  const { repo } = automocker.classUnderTest;
  const late = moduleOf(({ bind }) => bind(REPO).to(SqlRepo));
  expectError(() => automocker.load(late), 'ALREADY_RESOLVED', 'OrderService → PriceList → Repo');
  expect(automocker.get(REPO)).toBe(repo);
  expect(automocker.load(moduleOf(({ bind }) => bind('new').toConstantValue(1))).get('new')).toBe(
    1,
  );
});

describe('a cycle', () => {
  const [A, B] = [classOf('A', ['b']), classOf('B', ['a'])];

  test.each(['inSingletonScope', 'inTransientScope'])(
    '%s is reported, and a mock breaks it',
    (scope) => {
      const automocker = wired(({ bind }) => {
        bind('a').to(A)[scope]();
        bind('b').to(B)[scope]();
      }, 'a');
      const error = expectError(
        () => automocker.classUnderTest,
        'CIRCULAR_DEPENDENCY',
        'getMock(b)',
      );
      expect(error.message).toContain('\n  a (A) → b (B) → a (A)\n');
      const b = automocker.getMock('b');
      expect(automocker.classUnderTest.args).toEqual([b]);
    },
  );

  test('through dynamic values or aliases is reported', () => {
    const automocker = wired(({ bind }) => {
      bind('a').toDynamicValue((context) => from(context).get('b'));
      bind('b').toDynamicValue((context) => from(context).get('a'));
      bind('c').toService('d');
      bind('d').toService('c');
    });
    expectError(() => automocker.get('a'), 'CIRCULAR_DEPENDENCY', 'a → b → a');
    expectError(() => automocker.get('c'), 'CIRCULAR_DEPENDENCY', 'c → d → c');
  });
});

test('the fallback outlives unbindAll', async () => {
  const { container } = new AutoMocker();
  for (const method of ['unbindAll', 'unbindAllAsync'].filter((name) => name in container)) {
    container.bind(method).toConstantValue(1);
    await container[method]();
    expect(String(container.get(method))).toBe(method);
  }
});

test('a module is too late if it would add to a list that has been handed out', () => {
  const binds = (value) => moduleOf(({ bind }) => bind('Rule').toConstantValue(value));
  const first = moduleOf(({ bind }) =>
    [1, 2].forEach((each) => bind('Rule').toConstantValue(each)),
  );
  const automocker = new AutoMocker({ modules: [first] });
  expect(automocker.getAll('Rule')).toEqual([1, 2]);
  expectError(() => automocker.load(binds(3)), 'ALREADY_RESOLVED', 'load(…)');
  expect(automocker.getAll('Rule')).toEqual([1, 2]);
});
