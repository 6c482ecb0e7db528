// The five laws of docs/resolution.md, by example. random-laws.test.ts tries them on random wiring.
import { Container, inject, injectable, multiInject, named, tagged } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { asyncModuleOf, childOf, classOf, containerOf, expectError, from } from '../support';
import { isMock, MAJOR, moduleOf, testIf, thrownBy, tick, whenInjectedInto } from '../support';

/** Node can tell the code of an asynchronous function from code that runs beside it. */
const IS_NODE = typeof process === 'object';

@injectable()
class Helper {
  constructor(@inject('Log') readonly log) {}
}

@injectable()
class Service {
  constructor(
    @inject(Helper) readonly helper,
    @inject('Log') readonly log,
    @inject('Log') @named('audit') readonly audit,
    @inject('Db') readonly db,
  ) {}
}

const AUDIT = { name: 'audit' };
const isStrict = (mock) => {
  try {
    return (mock.probe(), false);
  } catch {
    return true;
  }
};

describe('looking changes nothing', () => {
  @injectable()
  class Timer {
    constructor(
      @inject('Delay') readonly delay: number,
      @multiInject('Plugin') readonly plugins,
      @inject('Last') readonly last,
    ) {}
  }

  test.each([
    ['explain', (automocker) => automocker.explain()],
    ['a build that fails', (automocker) => thrownBy(() => automocker.omit('Last').classUnderTest)],
  ])('%s leaves no empty value and no mock behind', (_title, look) => {
    const automocker = new AutoMocker(Timer);
    look(automocker);
    expect(isMock(automocker.get('Delay'))).toBe(true);
    expect(automocker.getMocks('Plugin', 2).map(String)).toEqual(['Plugin[0]', 'Plugin[1]']);
  });

  test('get agrees with the empty value that a class was given, each time', () => {
    const automocker = new AutoMocker(Timer);
    void automocker.classUnderTest;
    expect([automocker.get('Delay'), automocker.get('Delay')]).toEqual([0, 0]);
  });

  testIf(
    'inspectCurrentPlan' in Container.prototype,
    'inspectCurrentPlan hands nothing out',
    () => {
      const automocker = new AutoMocker(Service);
      expect(automocker.container.inspectCurrentPlan(Service)).toBeDefined();
      expect(automocker.inject('Db', 1).classUnderTest.db).toBe(1);
      expectError(() => automocker.inject('Db', 2), 'ALREADY_RESOLVED');
    },
  );

  test('restore without a snapshot throws, and the wiring stays', () => {
    const wire = (container) => container.bind('Db').toConstantValue('real');
    const automocker = new AutoMocker(Service, { wire });
    const { container } = automocker;
    container.snapshot();
    container.bind('Later').toConstantValue(1);
    container.restore();
    expect(() => container.restore()).toThrow('No snapshot available');
    expect([container.isBound('Later'), automocker.classUnderTest.db]).toEqual([false, 'real']);
  });

  test('a wire function that takes a snapshot and throws is undone whole', () => {
    let tries = 0;
    const wire = (container) => {
      container.bind('Db').toConstantValue(++tries);
      container.snapshot();
      if (tries === 1) throw new Error('Not yet.');
    };
    const automocker = new AutoMocker({ wire });
    expect(() => automocker.get('Db')).toThrow('Not yet.');
    automocker.container.restore();
    expect(() => automocker.container.restore()).toThrow('No snapshot available');
    expect(automocker.get('Db')).toBe(2);
  });

  test('a getSpy that throws leaves the identifier mocked, and its scope as it was', () => {
    let count = 0;
    const wire = (container) => container.bind('Db').toDynamicValue(() => ++count);
    const [solitary, sociable] = [true, false].map(
      (solitary) => new AutoMocker({ wire, solitary }),
    );
    for (const each of [solitary, sociable])
      expectError(() => each.getSpy('Db'), 'INVALID_ARGUMENT');
    expect([isMock(solitary.get('Db')), sociable.get('Db'), sociable.get('Db')]).toEqual([
      true,
      3,
      4,
    ]);
  });
});

describe('asking early drops no set-up', () => {
  const setUp = (automocker) =>
    automocker.useMock('Log', 'strict').stub('Log', { level: 3, info: () => 'said' });

  describe.each([
    ['getMockFor', (automocker) => automocker.getMockFor('audit')],
    ['getMock', (automocker) => automocker.getMock('Log', AUDIT)],
  ])("a slot's mock from %s", (_method, ask) => {
    test.each(['before', 'after'])('has the mode and members, if asked for %s them', (order) => {
      const automocker = new AutoMocker(Service);
      const early = order === 'before' && ask(automocker);
      const whole = setUp(automocker);
      const audit = early || ask(automocker);
      expect(audit).not.toBe(whole);
      expect(automocker.classUnderTest.audit).toBe(audit);
      expect([audit.level, audit.info()]).toEqual([3, 'said']);
      expect(whole.info).not.toHaveBeenCalled();
      automocker.verify();
      expect(isStrict(audit)).toBe(true);
    });
  });

  test('what a slot has of its own stays, in either order', () => {
    const own = (automocker) => {
      automocker.useMock('Log', 'loose', AUDIT).stub('Log', { level: 1 }, AUDIT);
      automocker.stub(automocker.getMock('Log', AUDIT), { size: 1 }).info.mockReturnValue('own');
    };
    const whole = (automocker) => (
      setUp(automocker),
      automocker.stub('Log', { size: 3, colour: 3 })
    );
    for (const steps of [
      [own, whole],
      [whole, own],
      [whole, own, (it) => it.useMock('Log', 'strict').stub('Log', { level: 3, size: 3 })],
    ]) {
      const automocker = new AutoMocker(Service);
      for (const step of steps) step(automocker);
      const { audit } = automocker.classUnderTest;
      expect([audit.level, audit.size, audit.colour, audit.info(), isStrict(audit)]).toEqual([
        1,
        1,
        3,
        'own',
        false,
      ]);
    }
  });

  test("a slot's set-up reaches narrower slots and no others, and the later stub wins", () => {
    const Tagged = classOf('Tagged', [[inject('Log'), named('audit'), tagged('size', 1)], 'Log']);
    const automocker = new AutoMocker(Tagged);
    const [narrow, plain] = [0, 1].map((index) => automocker.getMockFor(index));
    for (const level of [1, 2]) automocker.stub('Log', { level }, AUDIT);
    expect([narrow.level, isMock(plain.level)]).toEqual([2, true]);
  });

  test('verify reports a shared stub that no mock used, and an override that shares nothing', () => {
    const Auditor = classOf('Auditor', [[inject('Log'), named('audit')]]);
    const verifyAfter = (step) => {
      const automocker = new AutoMocker(Auditor);
      step(automocker);
      automocker.getMockFor(0);
      void automocker.classUnderTest;
      return () => automocker.verify();
    };
    verifyAfter((it) => it.useMock('Log', 'strict'))();
    verifyAfter((it) => it.stub('Log', { level: 1 }))();
    expectError(
      verifyAfter((it) => it.stub('Log', { info() {} })),
      'VERIFY_FAILED',
      'Log.info was stubbed',
    );
    expectError(
      verifyAfter((it) => it.getMock('Log')),
      'VERIFY_FAILED',
      'getMock(Log) was never',
    );
    expectError(
      verifyAfter((it) => it.useMock('Log', 'loose', { name: 'b' })),
      'VERIFY_FAILED',
      'Log[b]',
    );
    const injected = new AutoMocker(Auditor).useMock('Log', 'strict').inject('Log', 1, AUDIT);
    void injected.classUnderTest;
    expectError(() => injected.verify(), 'VERIFY_FAILED', 'useMock(Log) was never');
  });

  test('reset forgets the members for later mocks too, and keeps the mode', () => {
    const automocker = new AutoMocker(Service);
    setUp(automocker);
    automocker.reset();
    const audit = automocker.getMockFor('audit');
    expect([isMock(audit.level), isStrict(audit)]).toEqual([true, true]);
  });

  test('a stub after the build is for the one mock that it finds', () => {
    const automocker = new AutoMocker(Service);
    const { audit, log } = automocker.classUnderTest;
    automocker.stub('Log', { level: 3 });
    expect([log.level, isMock(audit.level)]).toEqual([3, true]);
  });

  test.each([
    ['useMock, getMocks', (it) => it.useMock('Log', 'strict').getMocks('Log', 2)],
    ['getMocks, useMock', (it) => [it.getMocks('Log', 2), it.useMock('Log', 'strict')][0]],
    [
      'addMock, useMock',
      (it) => [it.addMock('Log'), it.addMock('Log'), it.useMock('Log', 'strict')].slice(0, 2),
    ],
    ['useMock, addMock', (it) => [it.useMock('Log', 'strict').getMock('Log'), it.addMock('Log')]],
  ])('every mock of a list has the mode after %s', (_title, arrange) => {
    const automocker = new AutoMocker();
    const mocks = arrange(automocker);
    expect(automocker.getAll('Log')).toEqual(mocks);
    expect(mocks.map(isStrict)).toEqual([true, true]);
  });

  test('the further mocks of a list have no members, and useMock replaces a value', () => {
    const automocker = new AutoMocker().inject('Log', 1);
    setUp(automocker);
    expect(automocker.getMocks('Log', 2).map(({ level }) => level === 3)).toEqual([true, false]);
  });

  test.each([
    ['the test', (automocker) => automocker.get('Log')],
    ['a helper', (automocker) => automocker.get(Helper).log],
    ['the test, for another slot', (automocker) => automocker.get('Log', { name: 'other' })],
  ])('getMock overrides a binding though %s has the mock already', (_title, fetch) => {
    const wire = (it) => whenInjectedInto(it.bind('Log').toConstantValue('real'), Service);
    const automocker = new AutoMocker(Service, { wire });
    const mock = fetch(automocker);
    expect(automocker.stub('Log', { level: 3 })).toBe(mock);
    expect(automocker.classUnderTest.log).toBe(mock);
    expect(automocker.classUnderTest.audit).toBe(mock);
    automocker.verify();
  });

  test("the test's look at a slot that it overrode does not stand for the identifier", () => {
    const automocker = new AutoMocker(Service);
    automocker.getMock('Log', AUDIT);
    const audit = automocker.get('Log', AUDIT);
    expect(automocker.getMock('Log')).not.toBe(audit);
  });

  test('getMock overrides nothing once something got another answer, or the subject is built', () => {
    const wire = (it) => whenInjectedInto(it.bind('Log').toConstantValue('real'), 'Late');
    const Late = classOf('Late', ['Log']);
    const ways = [(it) => it.classUnderTest, (it) => [it.get(Helper), it.get('Log', AUDIT)]];
    for (const use of ways) {
      const automocker = new AutoMocker(classOf('Subject', ['Log']), { wire });
      use(automocker);
      automocker.getMock('Log');
      automocker.container.bind('Late').to(Late);
      expect(automocker.get('Late').args).toEqual(['real']);
    }
  });

  test('without a subject, a stub of a fetched mock reaches the mocks of other slots', () => {
    const automocker = new AutoMocker();
    automocker.get('Log');
    const whole = automocker.stub('Log', { level: 3 });
    const { audit } = automocker.create(Service);
    expect([audit === whole, audit.level]).toEqual([false, 3]);
  });
});

describe('getMockFor is what the subject holds', () => {
  const realFor = (consumer) => (it) =>
    whenInjectedInto(it.bind('Log').toConstantValue('real'), consumer);

  test.each([
    ['classUnderTest', (automocker) => automocker.classUnderTest],
    ['the container', (automocker) => automocker.container.get(Service)],
  ])("it is never a helper's mock, once %s has built the subject", (_title, build) => {
    const automocker = new AutoMocker(Service, { wire: realFor(Service) });
    expect(isMock(build(automocker).helper.log)).toBe(true);
    expectError(() => automocker.getMockFor('log'), 'NOT_A_MOCK', 'Service → Log');
  });

  test('it is found although a helper got the real one, and however many asked first', () => {
    const Crowded = classOf('Crowded', [...Array(40).fill(Helper), 'Log']);
    const wire = (it) => (realFor(Helper)(it), it.bind(Helper).toSelf());
    for (const options of [{ wire }, { wire: (it) => it.bind(Helper).toSelf() }]) {
      const automocker = new AutoMocker(Crowded, options);
      expect(automocker.classUnderTest.args[40]).toBe(automocker.getMockFor(40));
    }
  });

  test('the build throws if the wiring binds the subject to a class that does not hold it', () => {
    const wire = (container) => container.bind(Service).to(classOf('Other', ['Store']));
    const automocker = new AutoMocker(Service, { wire });
    automocker.getMockFor('db');
    expectError(() => automocker.classUnderTest, 'NOT_A_MOCK', "getMockFor('db')", 'Other');
    const late = new AutoMocker(Service, { wire });
    void late.classUnderTest;
    expectError(() => late.getMockFor('db'), 'INVALID_ARGUMENT', 'Other has no');
  });

  test('the build passes if that class holds it, or hides it under the same name', () => {
    @injectable()
    class Renaming {
      constructor(@inject('Db') database) {
        this.db = database;
      }
    }
    @injectable()
    class Hiding {
      constructor(@inject('Db') db) {
        this.read = () => db;
      }
    }
    for (const type of [Renaming, Hiding]) {
      const automocker = new AutoMocker(Service, { wire: (it) => it.bind(Service).to(type) });
      const db = automocker.getMockFor('db');
      const { classUnderTest: subject } = automocker;
      expect(subject.db ?? subject.read()).toBe(db);
    }
  });

  describe.each(['before', 'after'])('%s a dynamic value has built the subject', (order) => {
    class Closed {
      constructor(@inject('Db') db) {
        this.read = () => db;
      }
    }
    const held = (type, make) => {
      const wire = (it) =>
        it.bind(type).toDynamicValue((context) => make((id) => from(context).get(id)));
      const automocker = new AutoMocker(type, { wire });
      if (order === 'after') void automocker.classUnderTest;
      const mock = automocker.getMockFor('db');
      const subject = automocker.classUnderTest;
      return mock === (subject.db ?? subject.read());
    };

    test('it is the mock that the value passed on', () => {
      expect(held(Service, (get) => new Service(1, 2, 3, get('Db')))).toBe(true);
      expect(held(Closed, (get) => new Closed(get('Db')))).toBe(true);
    });

    test.each([
      ['a value of its own', Service, (get) => new Service(get('Db'), 2, 3, 'real')],
      ['what it never asked for', Closed, () => new Closed('real')],
      ['another kind of object', Closed, (get) => ({ read: () => 1, other: get('Db') })],
    ])('it throws if the value gave %s', (_title, type, make) => {
      expectError(() => held(type, make), 'NOT_A_MOCK', 'Your own code');
    });
  });

  test('it says so if a dynamic value passed on something real', () => {
    const wire = (it) => {
      it.bind('Db').toConstantValue('real');
      it.bind(Service).toDynamicValue((context) => new Service(1, 2, 3, from(context).get('Db')));
    };
    const automocker = new AutoMocker(Service, { wire });
    void automocker.classUnderTest;
    expectError(() => automocker.getMockFor('db'), 'NOT_A_MOCK', 'resolved to a real object');
  });

  test('a later override takes its place, unless it gives the same mock', () => {
    const automocker = new AutoMocker(Service);
    automocker.getMockFor('db');
    expect(automocker.inject('Db', 'fake').classUnderTest.db).toBe('fake');
    const rebound = new AutoMocker(Service, { wire: (it) => it.bind(Service).to(Helper) });
    rebound.getMockFor('db');
    expectError(() => rebound.useMock('Db', 'strict').classUnderTest, 'NOT_A_MOCK');
  });

  test('after dispose it finds what the subject held, and nothing new', async () => {
    const [built, unbuilt] = [new AutoMocker(Service), new AutoMocker(Service)];
    const { db } = built.classUnderTest;
    await Promise.all([built.dispose(), unbuilt.dispose()]);
    expect(built.getMockFor('db')).toBe(db);
    expectError(() => unbuilt.getMockFor('db'), 'DISPOSED');
  });
});

describe.each([
  ['its container', (outer) => outer.container],
  ['plain children', (outer) => childOf(childOf(outer.container))],
  [
    'another automocker',
    (outer) => childOf(new AutoMocker({ parent: childOf(outer.container) }).container),
  ],
])("an outer automocker's overrides hold through %s", (_title, chain) => {
  const parent = containerOf(({ bind }) => bind('Db').toConstantValue('real'));
  const below = (outer, options?) => new AutoMocker(Service, { parent: chain(outer), ...options });

  test('until the inner one overrides them', () => {
    const outer = new AutoMocker({ parent }).inject('Db', 'fake');
    expect(below(outer).classUnderTest.db).toBe('fake');
    expect(below(outer).inject('Db', 'inner').classUnderTest.db).toBe('inner');
    const inner = below(outer);
    expect(inner.getMock('Db')).toBe(inner.classUnderTest.db);
    outer.verify();
  });

  test("asking the inner one for a mock gives the outer's", () => {
    const outer = new AutoMocker({ parent });
    const db = outer.stub('Db', { url: 'outer' });
    for (const ask of [
      (it) => it.getMock('Db'),
      (it) => it.getMockFor('db'),
      (it) => it.getMocks('Db', 1)[0],
    ]) {
      const inner = below(outer);
      expect(ask(inner)).toBe(db);
      expect(inner.classUnderTest.db).toBe(db);
    }
    const inner = below(outer);
    const added = inner.addMock('Db');
    expect(inner.getAll('Db')).toEqual([db, added]);
    outer.verify();
  });

  test("a slot's mock in the inner one starts as the outer's, and the inner's set-up wins", () => {
    const outer = new AutoMocker({ mocks: 'strict' });
    outer.stub('Log', { level: 3, size: 3 });
    outer.stub('Log', { size: 4 }, { name: 'other' });
    const inner = below(outer);
    const audit = inner.getMockFor('audit');
    expect([audit.level, audit.size, isStrict(audit)]).toEqual([3, 3, true]);
    inner.useMock('Log', 'loose').stub('Log', { size: 1 });
    const other = inner.getMock('Log', { name: 'other' });
    expect([audit.level, audit.size, other.size, isStrict(audit)]).toEqual([3, 1, 1, false]);
    expect(outer.getMock('Log').size).toBe(3);
  });

  test("the inner one's verify and reset cover the mocks that it took from the outer", () => {
    const outer = new AutoMocker();
    for (const id of ['Db', 'Log', 'Typo']) outer.getMock(id);
    outer.getMock('Log').info.mockReturnValue(1);
    const [inner, mistaken] = [below(outer), below(outer)];
    const { db, log } = inner.classUnderTest;
    inner.stub(inner.getMock('Db'), { open: () => 1 });
    expectError(() => inner.verify(), 'VERIFY_FAILED', '1 problem', 'Db.open');
    db.open();
    inner.verify();
    expect(outer.calls('Db')).toEqual([{ path: 'Db.open', args: [] }]);
    inner.reset();
    expect([inner.calls(), log.info()]).toEqual([[], 1]);
    mistaken.getMock('Typo');
    expectError(() => mistaken.verify(), 'VERIFY_FAILED', 'getMock(Typo) was never');
    expectError(() => outer.calls('Typo'), 'INVALID_ARGUMENT');
  });

  test("a stub through the inner one reaches the slots of both, as the outer's own would", () => {
    const outer = new AutoMocker();
    outer.getMock('Log');
    const ofOuter = outer.getMock('Log', { name: 'other' });
    const inner = below(outer);
    const audit = inner.getMockFor('audit');
    inner.stub('Log', { level: 3 });
    expect([audit.level, ofOuter.level]).toEqual([3, 3]);
    below(outer).useMock('Log', 'loose').stub('Log', { level: 4 });
    expect(ofOuter.level).toBe(3);
  });

  test('they count as bound, in any slot', () => {
    const outer = new AutoMocker().inject('Log', 1, AUDIT);
    expect(below(outer, { overridesAreBound: true }).container.isBound('Log')).toBe(MAJOR === 6);
  });
});

describe('nothing is mocked that the wiring is on its way to binding', () => {
  const bindDb = async ({ bind }) => (await tick(), void bind('Db').toConstantValue('real'));

  describe.each([
    ['wire', () => ({ wire: (it) => bindDb({ bind: (id) => it.bind(id) }) })],
    ['a module', () => ({ modules: [asyncModuleOf(bindDb)] })],
  ])('while %s is under way', (_title, options) => {
    testIf(IS_NODE, "the container's getAsync waits, and its get throws", async () => {
      const automocker = new AutoMocker(options()).inject('Log', 'fake');
      const { container } = automocker;
      await Promise.resolve();
      expectError(() => container.get('Db'), 'ASYNC_REQUIRED', 'getAsync');
      expectError(() => childOf(container).get('Db'), 'ASYNC_REQUIRED');
      expect(container.get('Log')).toBe('fake');
      expect(await container.getAsync('Db')).toBe('real');
    });

    test('explain throws', async () => {
      const automocker = new AutoMocker(Service, options());
      expectError(() => automocker.explain(), 'ASYNC_REQUIRED', 'build()');
      await automocker.build();
      expect(automocker.explain()).toContain('Db: real');
    });

    test('an inner automocker waits, and so does its own wiring', async () => {
      const parent = childOf(new AutoMocker(options()).container);
      const inner = new AutoMocker(Service, { parent });
      const wired = new AutoMocker({
        parent,
        wire: (it) => it.bind('Copy').toConstantValue(it.get('Db')),
      });
      expectError(() => inner.classUnderTest, 'ASYNC_REQUIRED');
      expect(
        await Promise.all([inner.build().then(({ db }) => db), wired.getAsync('Copy')]),
      ).toEqual(['real', 'real']);
    });
  });

  test('the wiring does not wait for itself', async () => {
    const wire = async (container) => {
      await tick();
      container
        .bind('Both')
        .toConstantValue([container.get('Log'), await container.getAsync('Db')]);
    };
    expect((await new AutoMocker({ wire }).getAsync('Both')).map(String)).toEqual(['Log', 'Db']);
  });

  test("an inner automocker runs the outer's wire function again after it has failed", async () => {
    let tries = 0;
    const wire = async (container) => {
      if (++tries === 1) throw new Error('Not yet.');
      container.bind('Db').toConstantValue('real');
    };
    const inner = new AutoMocker(Service, { parent: new AutoMocker({ wire }).container });
    await expect(inner.build()).rejects.toThrow('Not yet.');
    expect((await inner.build()).db).toBe('real');
  });

  test("a child's list loses its mock once the child binds it", () => {
    const Host = classOf('Host', [[multiInject('Plugin')]]);
    const child = containerOf(
      ({ bind }) => bind(Host).toSelf(),
      childOf(new AutoMocker().container),
    );
    expect(child.get(Host).args[0].map(isMock)).toEqual([true]);
    child.bind('Plugin').toConstantValue('own');
    expect(child.get(Host).args[0]).toEqual(['own']);
  });

  test('in a solitary test, the target of a real alias is real only through the alias', () => {
    const module = moduleOf(({ bind }) => (bind('Alias').toService(Helper), bind(Helper).toSelf()));
    const Both = classOf('Both', ['Alias', Helper]);
    const automocker = new AutoMocker(Both, { solitary: true, modules: [module] }).useReal('Alias');
    expect(automocker.classUnderTest.args.map(isMock)).toEqual([false, true]);
  });
});

test("useMock keeps the place and the members of an outer automocker's mock in a list", () => {
  const outer = new AutoMocker();
  outer.stub('Rule', { level: 3 });
  const inner = new AutoMocker({ parent: outer.container });
  const added = inner.addMock('Rule');
  const [first, ...rest] = inner.useMock('Rule', 'strict').getAll('Rule');
  expect([first.level, rest.length, rest[0] === added]).toEqual([3, 1, true]);
  expectError(() => first.check(), 'UNSTUBBED_CALL');
});
