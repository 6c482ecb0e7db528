import { inject, injectable, multiInject, named, optional } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { classOf, containerOf, expectError, isMock, moduleOf, runner } from '../support';
import { MAILER, OrderService, REPO, SqlRepo } from '../support/shop';

test('the tree marks each line, and gives the reason', () => {
  const modules = [moduleOf(({ bind }) => bind(REPO).to(SqlRepo))];
  const automocker = new AutoMocker(OrderService, { modules });
  const before = automocker.explain();
  expect(before.split('\n')).toEqual([
    'OrderService: real (the subject)',
    '├─ PriceList: real (an @injectable class)',
    '│  └─ Repo: real (bound to SqlRepo)',
    '├─ Repo: real (bound to SqlRepo, listed above)',
    '└─ Mailer: mock (unbound)',
  ]);
  void automocker.classUnderTest;
  expect(automocker.explain()).toBe(before);
});

test('overrides, slots, lists, aliases and the parent are shown', () => {
  @injectable()
  class Busy {
    constructor(
      @inject('Log') @named('audit') log,
      @multiInject('Rule') rules,
      @inject('Cache') @optional() cache,
      @inject('Port') port: number,
      @inject('Alias') alias,
    ) {
      void [log, rules, cache, port, alias];
    }
  }
  const parent = containerOf(({ bind }) => {
    bind('Alias').toService('Target');
    bind('Target').toConstantValue({});
  });
  const automocker = new AutoMocker(Busy, { parent }).omit('Cache');
  automocker.inject('Log', {}, { name: 'audit' }).getMocks('Rule', 2);
  expect(automocker.explain().split('\n').slice(1)).toEqual([
    '├─ Log[audit]: injected (by inject())',
    '├─ Rule: mock (by getMocks())',
    '├─ Rule: mock (by getMocks())',
    '├─ Cache: omitted (by omit())',
    '├─ Port: placeholder (0, for a declared number)',
    '└─ Alias: real (bound to Target in the parent)',
    '   └─ Target: real (bound to a constant in the parent)',
  ]);
});

test('nothing is constructed or handed out', () => {
  const ran = runner.fn();
  @injectable()
  class Noisy {
    constructor(@inject(REPO) repo, @inject(MAILER) mailer) {
      ran(repo, mailer);
    }
  }
  const automocker = new AutoMocker(Noisy).useFactory(MAILER, ran);
  automocker.container.bind(REPO).toDynamicValue(ran).onActivation(ran);
  expect(automocker.explain()).toContain('Mailer: injected (by useFactory())');
  expect(ran).not.toHaveBeenCalled();
  void automocker.inject(REPO, 1).inject(MAILER, 2).classUnderTest;
  expect(ran.mock.calls).toEqual([[1, 2]]);
});

test('a cycle and an unreadable class are marked, and the rest is still shown', () => {
  const Forgetful = classOf('Forgetful', [[], REPO]);
  const automocker = new AutoMocker(classOf('S', ['A', Forgetful, MAILER]));
  automocker.container.bind('A').to(classOf('Loop', ['A']));
  expect(automocker.explain().split('\n').slice(1)).toEqual([
    '├─ A: real (bound to Loop)',
    '│  └─ A: circular (A depends on itself.)',
    expect.stringMatching(/^├─ Forgetful: error \(.*parameter 0/),
    '└─ Mailer: mock (unbound)',
  ]);
});

test('a graph with a million paths has a short explanation', () => {
  let type = classOf('Leaf', [REPO]);
  for (let level = 0; level < 20; level++) type = classOf(`Level${level}`, [type, type]);
  expect(new AutoMocker(type).explain().split('\n')).toHaveLength(42);
});

test('without a subject, it shows what the test has built', () => {
  const automocker = new AutoMocker();
  automocker.create(classOf('Made', [REPO]));
  expect(automocker.explain()).toMatch(/^Made: real .*\n└─ Repo: mock \(unbound\)$/);
});

test('Mermaid has one box for each object', () => {
  expect(new AutoMocker(OrderService).explain({ format: 'mermaid' }).split('\n')).toEqual([
    'graph TD',
    '  n0["OrderService: real (the subject)"]',
    '  n1["PriceList: real (an @injectable class)"]',
    '  n0 --> n1',
    '  n2["Repo: mock (unbound)"]',
    '  n1 --> n2',
    '  n0 --> n2',
    '  n3["Mailer: mock (unbound)"]',
    '  n0 --> n3',
  ]);
});

test('any text in an identifier stays text', () => {
  const automocker = new AutoMocker(classOf('S', ['a"] --> b["<i>`#;%%{x}\nend']));
  expect(automocker.explain().split('\n')).toHaveLength(2);
  const lines = automocker.explain({ format: 'mermaid' }).split('\n');
  expect(lines).toHaveLength(4);
  expect(lines[2]).toMatch(/^ {2}n1\["([\w :()-]|#\d+;)+"\]$/);
});

describe('with constraints on ancestors', () => {
  test('a class is shown under each consumer, with what it gets there', () => {
    const Reader = classOf('Reader', ['Db']);
    const [Live, Archive] = ['Live', 'Archive'].map((name) => classOf(name, [Reader]));
    const module = moduleOf(({ bind }) => {
      for (const type of [Reader, Live, Archive]) bind(type).toSelf();
      bind('Db').to(classOf('ColdDb')).whenAnyAncestorIs(Archive);
    });
    const automocker = new AutoMocker(classOf('S', [Live, Archive]), { modules: [module] });
    expect(automocker.explain().split('\n').slice(1)).toEqual([
      '├─ Live: real (bound to Live)',
      '│  └─ Reader: real (bound to Reader)',
      '│     └─ Db: mock (unbound)',
      '└─ Archive: real (bound to Archive)',
      '   └─ Reader: real (bound to Reader)',
      '      └─ Db: real (bound to ColdDb)',
    ]);
    const dbs = automocker.classUnderTest.args.map((consumer) => consumer.args[0].args[0]);
    expect(dbs.map(isMock)).toEqual([true, false]);
  });

  test('a recursion that they end is no cycle', () => {
    const Frame = classOf('Frame', ['Content']);
    const module = moduleOf(({ bind }) => {
      bind(Frame).toSelf();
      bind('Panel').to(classOf('Panel', [Frame]));
      bind('Content')
        .to(classOf('Outer', ['Panel']))
        .whenNoAncestorIs('Panel');
      bind('Content').to(classOf('Text')).whenAnyAncestorIs('Panel');
    });
    expect(new AutoMocker(Frame, { modules: [module] }).explain().split('\n')).toEqual([
      'Frame: real (bound to Frame)',
      '└─ Content: real (bound to Outer)',
      '   └─ Panel: real (bound to Panel)',
      '      └─ Frame: real (bound to Frame)',
      '         └─ Content: real (bound to Text)',
    ]);
  });
});

describe('the reason for', () => {
  const linesOf = (automocker) => automocker.explain().split('\n').slice(1);

  test('a mock tells a name, a plain class and a solitary test apart', () => {
    class Plain {}
    const Subject = classOf('Subject', ['Name', Plain]);
    expect(linesOf(new AutoMocker(Subject))).toEqual([
      '├─ Name: mock (unbound)',
      '└─ Plain: mock (unbound, and not @injectable)',
    ]);
    expect(linesOf(new AutoMocker(Subject, { solitary: true }))[0]).toBe(
      '├─ Name: mock (solitary)',
    );
  });

  test('a real object names useReal, and the kind of binding', () => {
    const modules = [moduleOf(({ bind }) => bind('Make').toFactory(() => () => 1))];
    const automocker = new AutoMocker(classOf('Subject', [REPO, 'Make']), { modules });
    expect(linesOf(automocker.useReal(REPO, SqlRepo))).toEqual([
      '├─ Repo: real (bound to SqlRepo, by useReal())',
      '└─ Make: real (bound to a factory)',
    ]);
  });
});

test('without a subject, it shows once each thing that the test has asked for', () => {
  const automocker = new AutoMocker();
  expectError(() => automocker.explain(), 'UNBOUND_SUBJECT');
  const Reader = classOf('Reader', [REPO]);
  for (const slot of [undefined, undefined, { name: 'old' }]) automocker.get(MAILER, slot);
  automocker.get(Reader);
  expect(automocker.explain().split('\n')).toEqual([
    'Mailer: mock (unbound)',
    'Mailer[old]: mock (unbound)',
    'Reader: real (an @injectable class)',
    '└─ Repo: mock (unbound)',
  ]);
});

test('Mermaid gets the code of each character that it would read as its own', () => {
  const automocker = new AutoMocker(classOf('Subject', ['a"b']));
  expect(automocker.explain({ format: 'mermaid' })).toContain('"a#34;b: mock (unbound)"');
});
