import { inject, injectable, named, unmanaged } from 'inversify';
import { AutoMocker, setupAutoMocker } from 'inversify-automocker';
import { classOf, containerOf, expectError, isMock, moduleOf, thrownBy } from '../support';
import { whenInjectedInto, whenNamed } from '../support';

@injectable()
class Queue {
  constructor(
    @inject('Client') readonly client,
    @inject('Logger') readonly logger,
    @unmanaged() readonly pause = 9000,
  ) {}
}

const args = { client: 'fake', pause: 0 };
const held = ({ client, logger, pause }) => [client, isMock(logger), pause];

test.each([
  ['name', args],
  ['index', { 0: 'fake', 2: 0 }],
])('the subject gets its arguments by %s, and the rest follows the rule', async (_title, args) => {
  expect(held(new AutoMocker(Queue, { args }).classUnderTest)).toEqual(['fake', true, 0]);
  expect(held(await new AutoMocker(Queue, { args }).build())).toEqual(['fake', true, 0]);
});

test('an array gives the leading arguments, and a promise is not awaited', () => {
  const client = Promise.resolve();
  const queue = new AutoMocker(Queue, { args: [client, undefined] }).classUnderTest;
  expect([queue.client === client, queue.logger, queue.pause]).toEqual([true, undefined, 9000]);
});

test('a default without a decorator can be given', () => {
  @injectable()
  class Poller {
    constructor(
      @inject('Logger') readonly logger,
      readonly pause = 9000,
    ) {}
  }
  expect(new AutoMocker(Poller, { args: { pause: 0 } }).classUnderTest.pause).toBe(0);
});

describe.each([
  ['a transient', ({ bind }) => bind('Queue').to(Queue)],
  ['a singleton', ({ bind }) => bind('Queue').to(Queue).inSingletonScope()],
  ['an alias', ({ bind }) => (bind('Queue').toService(Queue), bind(Queue).toSelf())],
])('a subject that is bound as %s', (_title, load) => {
  test('gets them, however it is asked for', () => {
    const automocker = new AutoMocker('Queue', { modules: [moduleOf(load)], args });
    expect(held(automocker.container.get('Queue'))).toEqual(['fake', true, 0]);
    expect(held(automocker.classUnderTest)).toEqual(['fake', true, 0]);
    expect(automocker.explain()).not.toContain('Client: mock');
  });

  test('gets them from a parent, which keeps its own', () => {
    const parent = containerOf(load);
    for (const id of ['Client', 'Logger']) parent.bind(id).toConstantValue('real');
    parent.get('Queue');
    expect(new AutoMocker('Queue', { parent, args }).classUnderTest.client).toBe('fake');
    expect(parent.get('Queue').client).toBe('real');
  });
});

test('a singleton behind an alias stays one object', () => {
  const wire = (container) => {
    container.bind('Queue').toService(Queue);
    container.bind(Queue).toSelf().inSingletonScope();
  };
  const automocker = new AutoMocker('Queue', { wire, args });
  const early = automocker.get(Queue);
  expect([early === automocker.classUnderTest, early.pause]).toEqual([true, 0]);
});

test('they reach the subject as a dependency, but not another binding of its identifier', () => {
  const Wrapper = classOf('Wrapper', ['Queue']);
  const Spare = classOf('Spare', [[inject('Queue'), named('spare')]]);
  const wire = (container) => {
    whenInjectedInto(container.bind('Queue').to(Queue), 'Wrapper');
    whenNamed(container.bind('Queue').to(Queue), 'spare');
    container.bind('Wrapper').to(Wrapper);
  };
  const automocker = new AutoMocker('Queue', { wire, args });
  const wrapped = [...automocker.get('Wrapper').args, ...automocker.get(Spare).args];
  expect(wrapped.map(({ pause }) => pause)).toEqual([9000, 9000]);
  const Holder = classOf('Holder', [Queue]);
  expect(new AutoMocker(Queue, { args }).get(Holder).args[0].pause).toBe(0);
});

test('they reach no dependency, and no instance from create', () => {
  const Outer = classOf('Outer', ['Client', Queue]);
  const automocker = new AutoMocker(Outer, { args: ['fake'] });
  expect(isMock(automocker.classUnderTest.args[1].client)).toBe(true);
  expect(isMock(automocker.create(Outer).args[0])).toBe(true);
});

test('they make up for missing decorators, and the error without them says so', () => {
  class Partly {
    constructor(
      @inject('Logger') readonly logger,
      readonly limit: unknown,
    ) {}
  }
  expectError(
    () => new AutoMocker(Partly).classUnderTest,
    'MISSING_METADATA',
    '{ args: { 1: … } }',
  );
  expect(new AutoMocker(Partly, { args: { limit: 1 } }).classUnderTest.limit).toBe(1);
});

test('a class with @inject on every parameter needs no @injectable', () => {
  class Base {
    @inject('Clock') clock;
  }
  class Bare {
    @inject('Cache') cache;
    constructor(
      @inject('Repo') @named('old') readonly repo,
      @unmanaged() readonly free?,
    ) {}
  }
  class Derived extends Map {
    constructor(@inject('Repo') readonly repo) {
      super();
    }
  }
  const automocker = new AutoMocker(Bare);
  const { repo, cache, free } = automocker.classUnderTest;
  expect([`${repo}`, `${cache}`, free]).toEqual(['Repo[old]', 'Cache', undefined]);
  expect(automocker.getMockFor('repo')).toBe(repo);
  expect(`${automocker.create(Base).clock} ${automocker.create(Derived).repo}`).toBe('Clock Repo');
});

test('a plain class takes them, under the name that the compiler numbered too', () => {
  const Compiled = new Function(
    'return class { constructor(config2) { this.config = config2; } }',
  )();
  for (const name of ['config', 'config2'])
    expect(new AutoMocker(Compiled, { args: { [name]: 1 } }).classUnderTest.config).toBe(1);
});

test('getMockFor gives a mock that they hold, and refuses another value', () => {
  const logger = new AutoMocker().createMock('Logger');
  const automocker = new AutoMocker(Queue, { args: { client: 'fake', logger } });
  expect(automocker.getMockFor('logger')).toBe(logger);
  expectError(() => automocker.getMockFor('client'), 'NOT_A_MOCK', 'args');
});

test('testConstructorParameters takes them for the valid values', () => {
  const seen = [];
  new AutoMocker(Queue, { args }).testConstructorParameters(({ construct }) =>
    seen.push(held(construct())),
  );
  expect(seen).toEqual([
    [null, true, 0],
    ['fake', false, 0],
    ['fake', true, null],
  ]);
});

test("verify points to them from an override that has a parameter's name", () => {
  const messageAfter = (id, slot?) => {
    const automocker = new AutoMocker(Queue).inject(id, 0, slot);
    expect(automocker.classUnderTest.pause).toBe(9000);
    return thrownBy(() => automocker.verify()).message;
  };
  expect(messageAfter('pause')).toContain('{ args: { pause: … } }');
  expect(messageAfter('client')).toContain('{ args: { client: … } }');
  expect(messageAfter('delay')).not.toContain('args');
});

test('mistakes are refused', () => {
  const read = (subject, options) => () => new AutoMocker(subject, options).classUnderTest;
  expectError(read(Queue, { args: { paws: 0 } }), 'INVALID_ARGUMENT', '0: client', '2: pause');
  expectError(read(Queue, { args: 0 }), 'INVALID_OPTION', 'args');
  expectError(() => new AutoMocker({ args }), 'INVALID_OPTION', 'no subject');
  const wire = (container) => container.bind('Queue').toConstantValue({});
  expectError(read('Queue', { args, wire }), 'INVALID_OPTION', 'not bound to a class');
  expectError(
    () => new AutoMocker(Queue, { args }).inject(Queue, {}).classUnderTest,
    'INVALID_OPTION',
  );
});

describe('setupAutoMocker', () => {
  const automocker = setupAutoMocker(Queue, { args, verify: true });

  test('takes them', () => {
    expect(held(automocker.classUnderTest)).toEqual(['fake', true, 0]);
  });
});

test('a Map is refused, because its entries would be lost', () => {
  const args = new Map([['pause', 0]]);
  expectError(() => new AutoMocker(Queue, { args }), 'INVALID_OPTION', 'an object or an array');
  expectError(() => new AutoMocker().create(Queue, { args }), 'INVALID_OPTION', 'args');
});
