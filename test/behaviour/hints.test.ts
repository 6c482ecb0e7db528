// Failures whose cause lies in the wiring.
import { inject, injectable, optional } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { instance, mock, when } from 'ts-mockito';
import { Mock } from 'typemoq';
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

describe('an object that answers every member', () => {
  const Subject = classOf('Subject', ['Repo']);

  test.each([
    [
      'typemoq',
      () => Mock.ofType(),
      (it) => it.object,
      (it) => it.setup((x) => x.then).returns(() => undefined),
    ],
    ['ts-mockito', () => mock(), instance, (it) => when(it.then).thenReturn(undefined)],
  ])(
    "from %s is refused, and works after the message's advice",
    (_library, create, objectOf, mend) => {
      const automocker = new AutoMocker(Subject);
      const refused = objectOf(create());
      expectError(() => automocker.inject('Repo', refused), 'INVALID_ARGUMENT', '`then`');
      const mended = create();
      mend(mended);
      const object = objectOf(mended);
      expect(automocker.inject('Repo', object).classUnderTest.args[0] === object).toBe(true);
    },
  );

  test('is not what a real thenable is taken for', async () => {
    const automocker = new AutoMocker(Subject).inject('Repo', { then: (resolve) => resolve(1) });
    expect((await automocker.build()).args).toEqual([1]);
  });
});
