import { inject, injectable, postConstruct } from 'inversify';
import * as inversify from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { expectError, MAJOR, moduleOf } from '../support';

let started;
beforeEach(() => void (started = []));

@injectable()
class Pool {
  @postConstruct() open() {
    started.push('pool');
  }
}

@injectable()
class Server {
  constructor(@inject(Pool) readonly pool: Pool) {}

  @postConstruct() async listen() {
    started.push('server');
  }
}

test("the subject's method is left to the test, and its dependencies' methods run", async () => {
  const automocker = new AutoMocker(Server, { skipPostConstruct: true });
  const server = automocker.classUnderTest;
  expect(started).toEqual(['pool']);
  expect(Object.keys(server)).toEqual(['pool']);
  await server.listen();
  await automocker.createAsync(Server);
  expect(started).toEqual(['pool', 'server', 'server']);
});

test('so is an inherited one, of a bound subject that the wiring builds at once', () => {
  @injectable()
  class Replica extends Pool {}
  if (MAJOR > 6)
    inversify.injectFromBase({ lifecycle: { extendPostConstructMethods: true } })(Replica);
  const modules = [
    moduleOf(
      ({ bind }) => (
        bind('Db').toService('Replica'),
        bind('Replica').to(Replica).inSingletonScope()
      ),
    ),
  ];
  const automocker = new AutoMocker('Db', {
    modules,
    wire: (it) => it.get('Replica'),
    skipPostConstruct: true,
  });
  expect(automocker.classUnderTest).toBeInstanceOf(Replica);
  expect(started).toEqual([]);
});

test('it is refused where it could not hold', () => {
  const options = { skipPostConstruct: true };
  expectError(() => new AutoMocker(options), 'INVALID_OPTION', 'no subject');
  const modules = [moduleOf(({ bind }) => bind('Db').toDynamicValue(() => new Pool()))];
  expectError(
    () => new AutoMocker('Db', { ...options, modules }).classUnderTest,
    'INVALID_OPTION',
    'skipPostConstruct',
  );
  @injectable()
  class Frozen {
    constructor() {
      Object.freeze(this);
    }
    @postConstruct() open() {}
  }
  expectError(() => new AutoMocker(Frozen, options).classUnderTest, 'INVALID_OPTION', 'frozen');
});
