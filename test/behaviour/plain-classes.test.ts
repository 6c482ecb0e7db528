import { inject, injectable } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { classOf, expectError, isMock, moduleOf, testIf } from '../support';

class Billing {
  constructor(
    readonly ledger,
    readonly mailer,
    readonly limit = 3,
  ) {}
}

test('each parameter asks for its own name', () => {
  const automocker = new AutoMocker(Billing).inject('mailer', 'fake');
  const billing = automocker.classUnderTest;
  expect(billing).toBeInstanceOf(Billing);
  expect(billing.ledger).toBe(automocker.getMock('ledger'));
  expect(billing.ledger).toBe(automocker.getMockFor('ledger'));
  expect([billing.mailer, billing.limit]).toEqual(['fake', 3]);
  expect(automocker.explain()).toContain('limit: omitted (it keeps its default)');
});

test('a default gives way to an override or a binding', () => {
  const modules = [moduleOf(({ bind }) => bind('limit').toConstantValue(7))];
  expect(new AutoMocker(Billing).inject('limit', 5).classUnderTest.limit).toBe(5);
  expect(new AutoMocker(Billing, { modules }).classUnderTest.limit).toBe(7);
});

test('create fills in what args leaves out', () => {
  const automocker = new AutoMocker();
  const billing = automocker.create(Billing, { args: { mailer: 'given' } });
  expect(billing.ledger).toBe(automocker.getMock('ledger'));
  expect([billing.mailer, billing.limit]).toEqual(['given', 3]);
});

test('a subclass passes the arguments on to its plain base class', () => {
  class Monthly extends Billing {
    run() {}
  }
  const automocker = new AutoMocker(Monthly);
  expect(automocker.classUnderTest.mailer).toBe(automocker.getMock('mailer'));
});

test('a destructured parameter is one mock, and a rest parameter is empty', () => {
  class Options {
    constructor({ clock }, ...rest) {
      Object.assign(this, { clock, rest });
    }
  }
  const automocker = new AutoMocker(Options);
  expect(automocker.classUnderTest.clock).toBe(automocker.getMockFor(0).clock);
  expect(automocker.classUnderTest.rest).toEqual([]);
});

test('what compilers do to parameters changes nothing', () => {
  const compiled = new Function(
    'return function Old(config2, limit) { if (limit === void 0) { limit = 3; } this.config = config2; this.limit = limit; }',
  )();
  expect({ ...new AutoMocker(compiled).inject('config', 1).classUnderTest }).toEqual({
    config: 1,
    limit: 3,
  });
});

test('its constructor guards can be tested', () => {
  const seen = [];
  new AutoMocker(Billing).testConstructorParameters(({ name, construct }) =>
    seen.push([name, construct()[name]]),
  );
  expect(seen.flat()).toEqual(['ledger', null, 'mailer', null, 'limit', null]);
});

test('as a dependency it is mocked, unless useReal names it', () => {
  const Subject = classOf('Subject', [Billing]);
  expect(isMock(new AutoMocker(Subject).classUnderTest.args[0])).toBe(true);
  expect(new AutoMocker(Subject).useReal(Billing).classUnderTest.args[0].limit).toBe(3);
});

test('a partly decorated class is refused', () => {
  class Partly {
    constructor(
      @inject('Ledger') readonly ledger,
      readonly mailer: unknown,
    ) {}
  }
  @injectable()
  class Marked {
    constructor(readonly mailer: unknown) {}
  }
  for (const type of [Partly, Marked]) {
    expectError(() => new AutoMocker(type).classUnderTest, 'MISSING_METADATA', '(mailer)');
  }
});

test('asking for a part of a destructured parameter names the way to it', () => {
  class Report {
    readonly db;
    constructor({ db }) {
      this.db = db;
    }
  }
  const automocker = new AutoMocker(Report);
  expectError(() => automocker.getMockFor('db'), 'INVALID_ARGUMENT', 'getMockFor(0).db');
  expect(automocker.classUnderTest.db).toBe(automocker.getMockFor(0).db);
});

const compile = (source, Base?) => new Function('Base', `return ${source}`)(Base);

describe('a parameter whose name ends in a number', () => {
  const Login = compile('class Login { constructor(oauth2) { this.oauth = oauth2; } }');

  test.each(['oauth', 'oauth2'])('answers to %s, before the build and after it', (name) => {
    const modules = [moduleOf(({ bind }) => bind(name).toConstantValue(1))];
    expect(new AutoMocker(Login).inject(name, 1).classUnderTest.oauth).toBe(1);
    expect(new AutoMocker(Login, { modules }).classUnderTest.oauth).toBe(1);
    const [early, late] = [new AutoMocker(Login), new AutoMocker(Login)];
    expect(early.getMock(name)).toBe(early.getMockFor(name));
    expect(early.classUnderTest.oauth).toBe(early.getMock(name));
    expect(late.classUnderTest.oauth).toBe(late.getMock(name));
    expectError(() => late.inject(name, 1), 'ALREADY_RESOLVED');
    early.verify();
  });

  test("does not take another parameter's name", () => {
    const Pair = compile('class { constructor(db, db2) { this.first = db; this.db = db2; } }');
    const { first, db } = new AutoMocker(Pair).classUnderTest;
    expect([`${first}`, `${db}`]).toEqual(['db', 'db2']);
  });
});

test.each([
  'if (mailer === void 0) throw new Error("No mailer.");',
  'if (mailer === void 0) { mailer == null; }',
  'let other; if (mailer === void 0) other = 1;',
])('a guard is no default: %s', (guard) => {
  const Guarded = compile(`class { constructor(mailer) { ${guard} this.mailer = mailer; } }`);
  expect(isMock(new AutoMocker(Guarded).classUnderTest.mailer)).toBe(true);
});

const nodeModule = (name) => globalThis.process?.getBuiltinModule(name);

testIf(
  nodeModule('events'),
  "a subclass of one of Node's classes gets no mock for its settings",
  () => {
    const { EventEmitter } = nodeModule('events');
    for (const Base of [EventEmitter, nodeModule('stream').Writable, nodeModule('http').Agent]) {
      const automocker = new AutoMocker(compile('class Bus extends Base { run() {} }', Base));
      expect(automocker.classUnderTest).toBeInstanceOf(EventEmitter);
      expect(automocker.explain()).not.toContain('mock');
    }
    const Own = compile(
      'class EventEmitter extends Base { constructor(db) { super(); this.db = db; } }',
      EventEmitter,
    );
    expect(isMock(new AutoMocker(compile('class extends Base {}', Own)).classUnderTest.db)).toBe(
      true,
    );
  },
);
