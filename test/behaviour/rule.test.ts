import {
  inject,
  injectable,
  multiInject,
  named,
  optional,
  postConstruct,
  tagged,
  unmanaged,
} from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { IS_6_0_1, LazyServiceIdentifier } from '../support/releases';
import {
  classOf,
  expectError,
  inheritInjections,
  isMock,
  MAJOR,
  moduleOf,
  testIf,
  whenNamed,
} from '../support';
import { MAILER, OrderService, PriceList, REPO, SqlRepo } from '../support/shop';

describe('with no set-up', () => {
  test('symbols and strings get mocks', () => {
    const automocker = new AutoMocker(classOf('Subject', [REPO, 'clock']));
    const [repo, clock] = automocker.classUnderTest.args;
    expect(repo).toBe(automocker.getMock(REPO));
    expect(clock).toBe(automocker.getMock('clock'));
    expect(repo).not.toBe(clock);
  });

  test('the subject is built on first read, then kept', () => {
    const automocker = new AutoMocker(OrderService);
    expect(automocker.classUnderTest).toBe(automocker.classUnderTest);
    expect(automocker.get(OrderService)).toBe(automocker.classUnderTest);
  });

  test('a concrete class is built for real and shares its mocks with the subject', () => {
    const automocker = new AutoMocker(OrderService);
    automocker.getMock(REPO).find.mockReturnValue({ price: 7 });
    expect(automocker.classUnderTest.place(1)).toBe(7);
    expect(automocker.classUnderTest.prices.repo).toBe(automocker.classUnderTest.repo);
    expect(automocker.getMock(MAILER).send).toHaveBeenCalledWith(1, 7);
  });

  test('a concrete class has one instance for each automocker', () => {
    const Subject = classOf('Subject', [PriceList, PriceList]);
    const [first, second] = new AutoMocker(Subject).classUnderTest.args;
    expect(first).toBe(second);
    expect(new AutoMocker(Subject).classUnderTest.args[0]).not.toBe(first);
  });

  testIf(MAJOR > 6, 'a class that declares a scope keeps it', () => {
    @injectable('Transient')
    class Ticket {
      print() {}
    }
    const [first, second] = new AutoMocker(classOf('S', [Ticket, Ticket])).classUnderTest.args;
    expect(first).not.toBe(second);
  });

  test('a chain 200 classes deep builds', () => {
    let type = classOf('Leaf', [REPO]);
    for (let depth = 1; depth < 200; depth++) type = classOf(`Link${depth}`, [type]);
    const automocker = new AutoMocker(type);
    let link = automocker.classUnderTest;
    for (let depth = 0; depth < 200; depth++) [link] = link.args;
    expect(link).toBe(automocker.getMock(REPO));
  });

  test('a class without @injectable is mocked and never constructed', () => {
    class Sdk {
      constructor() {
        throw new Error('constructed');
      }
      get region() {
        throw new Error('read');
      }
    }
    const [sdk] = new AutoMocker(classOf('Subject', [Sdk])).classUnderTest.args;
    expect(sdk).toBeInstanceOf(Sdk);
    expect(isMock(sdk.region)).toBe(true);
  });

  test('an @injectable class that is empty at run time is mocked', () => {
    @injectable()
    abstract class Port {
      abstract open(): void;
    }
    @injectable()
    class Settings {
      retries = 3;
    }
    const [port, settings] = new AutoMocker(classOf('S', [Port, Settings])).classUnderTest.args;
    expect(isMock(port)).toBe(true);
    expect(settings.retries).toBe(3);
  });

  test('properties and inherited injections are filled', () => {
    @injectable()
    class Base {
      @inject(MAILER) mailer;
      constructor(@inject(PriceList) readonly prices) {}
    }
    @injectable()
    @inheritInjections()
    class Derived extends Base {
      @inject(REPO) repo;
    }
    const automocker = new AutoMocker(Derived);
    expect(automocker.classUnderTest.mailer).toBe(automocker.getMock(MAILER));
    expect(automocker.classUnderTest.repo).toBe(automocker.getMock(REPO));
    expect(automocker.classUnderTest.prices).toBeInstanceOf(PriceList);
  });

  test('an emitted class type needs no @inject', () => {
    @injectable()
    class Till {
      constructor(readonly prices: PriceList) {}
    }
    expect(new AutoMocker(Till).classUnderTest.prices).toBeInstanceOf(PriceList);
  });

  testIf(MAJOR > 6, 'a missing @injectFromBase is not papered over', () => {
    @injectable()
    class Base {
      @inject(MAILER) mailer;
    }
    @injectable()
    class Derived extends Base {}
    expect(new AutoMocker(Derived).classUnderTest.mailer).toBeUndefined();
  });

  test('a lazy identifier is unwrapped', () => {
    const automocker = new AutoMocker(classOf('S', [new LazyServiceIdentifier(() => REPO)]));
    expect(automocker.classUnderTest.args[0]).toBe(automocker.getMock(REPO));
  });

  test('@postConstruct runs once and leaves no trace, and @unmanaged is left alone', () => {
    @injectable()
    class Subject {
      constructor(
        @inject(REPO) readonly repo,
        @unmanaged() readonly limit = 5,
      ) {}
      @postConstruct()
      start() {
        this.repo.connect(this.limit);
      }
    }
    const automocker = new AutoMocker(Subject);
    expect(Reflect.ownKeys(automocker.classUnderTest)).toEqual(['repo', 'limit']);
    expect(automocker.getMock(REPO).connect.mock.calls).toEqual([[5]]);
  });

  test('two symbols with one description get two mocks', () => {
    const [a, b] = new AutoMocker(classOf('S', [Symbol('x'), Symbol('x')])).classUnderTest.args;
    expect(a).not.toBe(b);
  });

  test('an unbound @multiInject gets one mock, and a bound one gains none', () => {
    const Subject = classOf('Subject', [[multiInject(REPO)]]);
    const unbound = new AutoMocker(Subject);
    expect(unbound.classUnderTest.args[0]).toEqual([unbound.getMock(REPO)]);
    const modules = [moduleOf(({ bind }) => [1, 2].map((n) => bind(REPO).toConstantValue(n)))];
    expect(new AutoMocker(Subject, { modules }).classUnderTest.args[0]).toEqual([1, 2]);
  });
});

describe('names and tags', () => {
  const Subject = classOf('Subject', [
    [inject('log'), named('audit')],
    [inject('log'), named('debug')],
    [inject('log'), tagged('level', 3)],
    [inject('log'), named('audit')],
  ]);

  test('each slot has its own mock', () => {
    const automocker = new AutoMocker(Subject);
    const [audit, debug, level, auditAgain] = automocker.classUnderTest.args;
    expect(new Set([audit, debug, level]).size).toBe(3);
    expect(auditAgain).toBe(audit);
    expect(automocker.getMock('log', { name: 'debug' })).toBe(debug);
    expect(automocker.get('log', { tag: { key: 'level', value: 3 } })).toBe(level);
  });

  test('getMock without a slot covers every slot beforehand, and is ambiguous afterwards', () => {
    const early = new AutoMocker(Subject);
    const log = early.getMock('log');
    expect(early.classUnderTest.args).toEqual([log, log, log, log]);
    const late = new AutoMocker(Subject);
    void late.classUnderTest;
    expectError(() => late.getMock('log'), 'AMBIGUOUS_SLOT', 'Subject → log[audit]', '{ name: … }');
  });

  test('afterwards, no slot means the unnamed mock or else the only one', () => {
    const both = new AutoMocker(classOf('S', [[inject('log'), named('a')], 'log']));
    expect(both.classUnderTest.args[1]).toBe(both.getMock('log'));
    const only = new AutoMocker(classOf('S', [[inject('log'), named('a')]]));
    expect(only.classUnderTest.args[0]).toBe(only.getMock('log'));
  });

  test('an override with a slot beats one without, in either order', () => {
    const first = new AutoMocker(Subject).inject('log', 1, { name: 'debug' }).inject('log', 0);
    const last = new AutoMocker(Subject).inject('log', 0).inject('log', 1, { name: 'debug' });
    expect(first.classUnderTest.args).toEqual([0, 1, 0, 0]);
    expect(last.classUnderTest.args).toEqual([0, 1, 0, 0]);
  });
});

describe('declared primitives', () => {
  @injectable()
  class Server {
    @inject('timeout') @optional() timeout: number = 30;
    constructor(
      @inject('host') readonly host: string,
      @inject('port') readonly port: number,
      @inject('secure') readonly secure: boolean,
      @inject('peers') readonly peers: string[],
      @inject('retries') @optional() readonly retries: number = 3,
    ) {}
  }

  test('get empty values, or their defaults if optional', () => {
    const automocker = new AutoMocker(Server);
    // Inversify 6.0.1 overwrites the default of an optional property, in production too.
    const timeout = IS_6_0_1 ? undefined : 30;
    const expected = { host: '', port: 0, secure: false, peers: [], retries: 3, timeout };
    expect({ ...automocker.classUnderTest }).toEqual(expected);
    expect(automocker.get('peers')).toBe(automocker.classUnderTest.peers);
    expectError(() => automocker.getMock('host'), 'NOT_A_MOCK', 'empty value', 'inject(host');
  });

  test('are asked for under strict', () => {
    const automocker = new AutoMocker(Server, { mocks: 'strict' });
    expectError(() => automocker.classUnderTest, 'MISSING_VALUE', 'Server → host', 'inject(host');
    automocker.inject('host', 'a').inject('port', 1).inject('secure', true).inject('peers', []);
    expect(automocker.classUnderTest.retries).toBe(3);
  });
});

describe('@optional', () => {
  const Subject = classOf('Subject', [
    [inject(REPO), optional()],
    [inject(PriceList), optional()],
  ]);

  test('is filled', () => {
    const [repo, prices] = new AutoMocker(Subject).classUnderTest.args;
    expect(prices.repo).toBe(repo);
  });

  test("is mocked if it is bound, in a solitary test under optional: 'omit'", () => {
    @injectable()
    class Letter {
      constructor(
        @inject('Signature') @optional() readonly signature,
        @inject('Stamp') @optional() readonly stamp,
      ) {}
    }
    const modules = [moduleOf(({ bind }) => bind('Signature').toConstantValue('real'))];
    const automocker = new AutoMocker(Letter, { modules, solitary: true, optional: 'omit' });
    expect(automocker.classUnderTest.stamp).toBeUndefined();
    expect(automocker.classUnderTest.signature).toBe(automocker.getMock('Signature'));
  });

  test("is left out under optional: 'omit', unless the test asks for a mock", () => {
    expect(new AutoMocker(Subject, { optional: 'omit' }).classUnderTest.args).toEqual([
      undefined,
      undefined,
    ]);
    const automocker = new AutoMocker(Subject, { optional: 'omit' });
    const repo = automocker.getMock(REPO);
    expect(automocker.classUnderTest.args).toEqual([repo, undefined]);
  });

  test('is left out by omit', () => {
    const [repo, prices] = new AutoMocker(Subject).omit(PriceList).classUnderTest.args;
    expect([isMock(repo), prices]).toEqual([true, undefined]);
  });
});

describe('solitary', () => {
  const modules = [
    moduleOf(({ bind }) => {
      bind(SqlRepo).toSelf();
      bind(REPO).toService(SqlRepo);
      bind(OrderService).toSelf();
      bind('orders').toService(OrderService);
    }),
  ];

  test('mocks bound and concrete dependencies', () => {
    const { prices, repo } = new AutoMocker('orders', { modules, solitary: true }).classUnderTest;
    expect([prices, repo].map(isMock)).toEqual([true, true]);
    expect(prices).toBeInstanceOf(PriceList);
  });

  test('mocks what the test gets, too', () => {
    expect(isMock(new AutoMocker({ modules, solitary: true }).get(REPO))).toBe(true);
  });

  test('keeps real what useReal names, through an alias too', () => {
    const automocker = new AutoMocker(OrderService, { modules, solitary: true });
    expect(automocker.useReal(PriceList).useReal(REPO).classUnderTest.place(1)).toBe(10);
  });
});

describe('the subject', () => {
  test('is built if it is @injectable, even with no code', () => {
    @injectable()
    class Marker {}
    expect(isMock(new AutoMocker(Marker).classUnderTest)).toBe(false);
  });

  test('is refused if it is an empty class with no decorator', () => {
    abstract class Token {}
    expectError(() => new AutoMocker(Token).classUnderTest, 'UNBOUND_SUBJECT', 'nothing binds it');
  });

  test('is refused if it is bound only by name, and the name gives a dependency', () => {
    const modules = [moduleOf(({ bind }) => whenNamed(bind(REPO).to(SqlRepo), 'old'))];
    const automocker = new AutoMocker(REPO, { modules });
    expectError(() => automocker.classUnderTest, 'UNBOUND_SUBJECT', 'each of its bindings');
    expect(isMock(automocker.getMock(REPO, { name: 'new' }))).toBe(true);
  });
});

test('an @injectable class whose only code is an injection is built', () => {
  @injectable()
  class Holder {}
  inject(REPO)(Holder.prototype, 'repo');
  const automocker = new AutoMocker();
  expect(automocker.get(Holder).repo).toBe(automocker.getMock(REPO));
});

test('a list that is declared as an array gets a mock, and not an empty value', () => {
  @injectable()
  class Host {
    constructor(@multiInject('plugin') readonly plugins: object[]) {}
  }
  expect(new AutoMocker(Host).classUnderTest.plugins.map(isMock)).toEqual([true]);
});

test('an identifier that is declared with two types gets an empty value of each', () => {
  @injectable()
  class Server {
    constructor(
      @inject('port') readonly asText: string,
      @inject('port') readonly asNumber: number,
    ) {}
  }
  expect({ ...new AutoMocker(Server).classUnderTest }).toEqual({ asText: '', asNumber: 0 });
});

test('getMock says that an optional dependency was left out', () => {
  const Subject = classOf('Subject', [[inject(REPO), optional()]]);
  const automocker = new AutoMocker(Subject, { optional: 'omit' });
  void automocker.classUnderTest;
  expectError(() => automocker.getMock(REPO), 'NOT_A_MOCK', 'left out');
});

test('each slot of an array has an empty one of its own, which get agrees with', () => {
  @injectable()
  class Lists {
    constructor(
      @inject('Tags') @named('a') readonly a: string[],
      @inject('Tags') @named('b') readonly b: string[],
      @inject('Tags') @named('b') readonly text: string,
    ) {}
  }
  const automocker = new AutoMocker(Lists);
  const { a, b, text } = automocker.classUnderTest;
  expect([a, b, a === b, text]).toEqual([[], [], false, '']);
  expect(automocker.create(Lists).a).toBe(a);
});

test('get gives the empty value of the slot that it names', () => {
  @injectable()
  class Limits {
    constructor(
      @inject('Limit') @named('count') readonly count: number,
      @inject('Limit') @named('rule') readonly rule: object,
      @inject('Limit') @named('label') readonly label: string,
    ) {}
  }
  const automocker = new AutoMocker(Limits);
  const held = Object.values(automocker.classUnderTest);
  expect(['count', 'rule', 'label'].map((name) => automocker.get('Limit', { name }))).toEqual(held);
});
