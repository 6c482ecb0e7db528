// Failures whose cause lies in the wiring.
import { inject, injectable, optional } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { classOf, expectError, inheritInjections, MAJOR, testIf, thrownBy } from '../support';

test('a crash on the mock of an @optional() dependency names it, and blames no other call', () => {
  @injectable()
  class Innocent {
    constructor(@inject('Logger') logger) {
      logger.info();
    }
  }
  @injectable()
  class Client {
    constructor(@inject('Proxy') @optional() proxy) {
      proxy?.settings().host.trim();
    }
  }
  const automocker = new AutoMocker(classOf('Subject', [Innocent, Client]));
  const { message } = thrownBy(() => automocker.classUnderTest);
  for (const text of ['Proxy is @optional()', 'omit(Proxy)', 'Proxy.settings()'])
    expect(message).toContain(text);
  expect(message).not.toContain('Logger.info');
  expect(automocker.omit('Proxy').classUnderTest.args[1]).toBeInstanceOf(Client);
});

describe('a subclass', () => {
  @injectable()
  class Base {
    @inject('Repo') repo;
    constructor(@inject('Clock') readonly clock) {}
    load() {
      return this.repo.find();
    }
  }

  test('that inherits its dependencies gets no remark', () => {
    @injectable()
    @inheritInjections()
    class Complete extends Base {}
    expect(new AutoMocker(Complete).explain()).not.toContain('injectFromBase');
  });

  testIf(MAJOR > 6, 'without @injectFromBase is pointed out by explain and the note', () => {
    @injectable()
    class Forgetful extends Base {}
    const automocker = new AutoMocker(Forgetful);
    const text = "lacks @injectFromBase(), so its base class's parameter 0, repo are undefined";
    expect(automocker.explain()).toContain(text);
    const { message } = thrownBy(() => automocker.callMethod(automocker.classUnderTest, 'load'));
    expect(message).toContain(`Forgetful ${text}`);
  });

  testIf(MAJOR > 6, 'with a constructor of its own lacks only the properties', () => {
    @injectable()
    class OwnConstructor extends Base {
      constructor() {
        super('clock');
      }
    }
    expect(new AutoMocker(OwnConstructor).explain()).toContain("base class's repo is undefined");
  });
});

describe('useReal of what a mocked identifier is bound to, in a solitary test', () => {
  const Bell = classOf('Bell', ['Clapper']);
  const House = classOf('House', ['Door', 'Alarm']);
  const houseWith = (wire) => {
    const automocker = new AutoMocker(House, { solitary: true, wire }).useReal(Bell);
    void automocker.classUnderTest;
    return automocker;
  };
  const bindAliases = (container) => {
    container.bind(Bell).toSelf();
    container.bind('Chime').toService(Bell);
    container.bind('Alarm').toService('Chime');
    container.bind('Door').toService('Gate');
    container.bind('Gate').toService('Door');
  };

  test.each([
    ['an alias of an alias', bindAliases],
    ['a binding to the class', (container) => container.bind('Alarm').to(Bell)],
  ])('makes verify name %s', (_title, wire) => {
    expectError(() => houseWith(wire).verify(), 'VERIFY_FAILED', 'House → Alarm', 'useReal(Alarm)');
  });

  test('is named in the note on a failure', () => {
    const automocker = houseWith(bindAliases);
    const ring = () => automocker.classUnderTest.args[1].ring().twice();
    const { message } = thrownBy(() => automocker.callMethod({ ring }, 'ring'));
    expect(message).toContain('useReal(Alarm)');
  });

  test('is not blamed for another override, or for an identifier that is real', () => {
    const injected = new AutoMocker(House, { solitary: true, wire: bindAliases }).inject(Bell, 1);
    const wire = (container) => container.bind('Alarm').to(Bell);
    for (const automocker of [injected, new AutoMocker(House, { wire }).useReal(Bell)]) {
      void automocker.classUnderTest;
      expect(thrownBy(() => automocker.verify()).message).not.toContain('useReal(Alarm)');
    }
  });
});

test.each([
  [{ mode: 'strict' }, 'mocks'],
  [{ module: [] }, 'modules'],
  [{ Solitaire: true }, 'solitary'],
  [{ scope: 'Singleton' }, 'defaultScope'],
  [{ optionals: 'none' }, 'optional'],
])('the option %j is taken for a mistake for %s', (options, meant) => {
  expectError(() => new AutoMocker(options), 'INVALID_OPTION', `Did you mean '${meant}'?`);
});
