// `explain` and `verify` on graphs of an application's size and shape.
import { inject, named, unmanaged } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { classOf, expectError, from, moduleOf, whenInjectedInto, whenNamed } from '../support';
import { application, rebind } from '../support/application';

const linesOf = (automocker) => automocker.explain().split('\n');
const wired = (subject, load, options = {}) =>
  new AutoMocker(subject, { modules: [moduleOf(load)], ...options });

describe('its length grows with the classes', () => {
  function lattice(leaves, depth) {
    let layer = leaves;
    for (let level = 0; level < depth; level++) {
      const below = layer;
      layer = ['a', 'b', 'c', 'd'].map((name) => classOf(`${name}${level}`, below));
    }
    return classOf('Top', layer);
  }

  test('in a lattice, where each consumer names what is shown elsewhere', () => {
    const lines = linesOf(new AutoMocker(lattice(['Db', 'Log', 'Clock', 'Bus', 'Mail'], 3)));
    expect(lines).toHaveLength(18);
    expect(lines.at(-1)).toBe('└─ d2: real (an @injectable class), and also needs a1, b1, c1, d1');
  });

  test('even if a leaf depends on its consumer', () => {
    const automocker = wired(lattice(['Log', 'Db'], 4), ({ bind }) =>
      whenInjectedInto(bind('Log').toConstantValue(1), 'Other'),
    );
    expect(linesOf(automocker)).toHaveLength(19);
  });

  test('when many classes share one leaf, and no line is long', () => {
    const classes = Array.from({ length: 60 }, (_, index) => classOf(`Service${index}`, ['Log']));
    const lines = linesOf(new AutoMocker(classOf('Top', [...classes, classOf('All', classes)])));
    expect(lines).toHaveLength(64);
    expect(lines.at(-1)).toMatch(/^└─ All: .{1,200}, \d+ more$/);
  });
});

test('a constant shows its class, and the real object that an override missed', () => {
  const automocker = new AutoMocker('Orders', { parent: application().createApp() });
  expect(linesOf(automocker)[1]).toBe(
    '├─ Mailer: real (bound to a constant HttpMailer in the parent)',
  );
  automocker.getMock('Http');
  const texts = ['holds the real Http as Mailer.http', 'createContainer'];
  for (const text of texts) expect(linesOf(automocker)[1]).toContain(text);
  void automocker.classUnderTest;
  expectError(
    () => automocker.verify(),
    'VERIFY_FAILED',
    'getMock(Http) was never requested',
    'constant Mailer',
    ...texts,
  );
});

test('after the build, it shows what dynamic values and factories looked up', () => {
  const automocker = wired(classOf('Top', ['Report', 'Make', 'Report']), ({ bind }) => {
    bind('Report').toDynamicValue((context) => from(context).get('Repo'));
    bind('Repo').to(classOf('SqlRepo', ['Db']));
    bind('Make').toFactory((context) => () => from(context).get('Clock'));
  });
  expect(linesOf(automocker)).toHaveLength(4);
  automocker.classUnderTest.args[1]();
  automocker.get('Unrelated');
  expect(linesOf(automocker)).toEqual([
    'Top: real (the subject)',
    '├─ Report: real (bound to a dynamic value)',
    '│  └─ Repo: real (bound to SqlRepo)',
    '│     └─ Db: mock (unbound)',
    '├─ Make: real (bound to a factory)',
    '└─ Report: real (bound to a dynamic value, listed above)',
    'Looked up later: by factories, or through a container',
    '└─ Clock: mock (unbound)',
  ]);
});

test('it names what the wiring got at once, and counts later look-ups past ten', () => {
  const { createApp } = application();
  const wire = (container) => container.get('Store');
  const automocker = new AutoMocker('Mailer', { createContainer: createApp, wire }).inject(
    'Http',
    1,
  );
  for (let index = 0; index < 12; index++) automocker.container.get(`Late${index}`);
  const lines = linesOf(automocker);
  expect([...lines.slice(1, 4), lines.at(-1)]).toEqual([
    'Looked up while wiring: to build things at once',
    '├─ real: Store',
    '└─ mocked or injected: Http',
    '└─ and also: Late10, Late11',
  ]);
});

test('it names the identifier under which production binds the subject', () => {
  const { createApp, Orders } = application();
  const [first] = linesOf(new AutoMocker(Orders, { createContainer: createApp }));
  expect(first).toMatch(/binds this class as Orders, so this is a second instance/);
  expect(linesOf(new AutoMocker('Orders', { createContainer: createApp }))[0]).toBe(
    'Orders: real (bound to Orders)',
  );
});

test('it says that bindings exist, and none matched', () => {
  const automocker = wired(classOf('Top', ['Db', [inject('Db'), named('c')]]), ({ bind }) => {
    for (const name of ['a', 'b']) whenNamed(bind('Db').toConstantValue(1), name);
  });
  expect(linesOf(automocker).slice(1)).toEqual([
    '├─ Db: mock (2 bindings exist, but none matched)',
    '└─ Db[c]: mock (2 bindings exist, but none matched)',
  ]);
});

test('it shows args, by identifier where the parameter has one', () => {
  const Top = classOf('Top', ['Db', [unmanaged()], 'Log']);
  expect(linesOf(new AutoMocker(Top, { args: { 0: {}, 1: 5 } }))).toEqual([
    'Top: real (the subject)',
    '├─ Db: injected (by args)',
    '├─ parameter 1: injected (by args)',
    '└─ Log: mock (unbound)',
  ]);
});

test('it says when code has rebound an identifier in vain', () => {
  const automocker = new AutoMocker(classOf('Top', ['Db']), { overridesAreBound: true }).inject(
    'Db',
    1,
  );
  expect(automocker.explain()).not.toContain('unbound');
  rebind(automocker.container, 'Db').toConstantValue(2);
  expect(linesOf(automocker)[1]).toContain('the override still wins');
  expect(automocker.classUnderTest.args).toEqual([1]);
});
