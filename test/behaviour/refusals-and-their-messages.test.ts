import { inject, injectable, named, postConstruct, unmanaged } from 'inversify';
import { AutoMocker, AutoMockerError } from 'inversify-automocker';
import { classOf, containerOf, expectError, moduleOf, thrownBy } from '../support';
import { MAILER, OrderService, PriceList, REPO } from '../support/shop';

test('a late override says what happened, where, and what to type', () => {
  const automocker = new AutoMocker(OrderService);
  void automocker.classUnderTest;
  const error = expectError(() => automocker.inject(REPO, {}), 'ALREADY_RESOLVED');
  expect(error).toBeInstanceOf(AutoMockerError);
  expect(error.message).toBe(
    [
      'Cannot inject Repo: it was already handed out.',
      '  OrderService → PriceList → Repo',
      'Call inject(Repo, …) before the first read of classUnderTest.',
    ].join('\n\n'),
  );
});

describe('bad input leaves the automocker usable', () => {
  test.each([
    [(a) => a.getMock(undefined), 'INVALID_IDENTIFIER', 'circular import'],
    [(a) => a.inject(undefined, 1), 'INVALID_IDENTIFIER', 'inject() was given undefined'],
    [(a) => a.get({}), 'INVALID_IDENTIFIER', 'Pass a class, a symbol or a string'],
    [(a) => a.create(undefined), 'INVALID_IDENTIFIER', 'circular import'],
    [(a) => a.create(REPO), 'INVALID_ARGUMENT', 'Pass a class'],
    [(a) => a.inject(REPO), 'INVALID_ARGUMENT', 'no value'],
    [(a) => a.getMocks(REPO, -1), 'INVALID_ARGUMENT', 'from 0 to 10000'],
    [(a) => a.getMocks(REPO, 1e9), 'INVALID_ARGUMENT', 'from 0 to 10000'],
    [(a) => a.getMocks(REPO, NaN), 'INVALID_ARGUMENT', 'whole number'],
    [(a) => a.getMock(REPO, 'audit'), 'INVALID_ARGUMENT', '{ name }'],
    [(a) => a.getMock(REPO, { named: 'a' }), 'INVALID_ARGUMENT', "Did you mean 'name'?"],
    [(a) => a.stub(REPO, null), 'INVALID_ARGUMENT', 'Pass an object'],
    [(a) => a.injectAll(REPO, 1), 'INVALID_ARGUMENT', 'Pass an array'],
    [(a) => a.useFactory(REPO, {}), 'INVALID_ARGUMENT', 'Pass a function'],
    [(a) => a.load(undefined), 'INVALID_ARGUMENT', 'circular import'],
    [(a) => a.onDispose(), 'INVALID_ARGUMENT', 'Pass a function'],
    [(a) => a.explain({ format: 'svg' }), 'INVALID_OPTION', "'text', 'mermaid'"],
    [(a) => a.getMock(OrderService), 'NOT_A_MOCK', 'getSpy(OrderService)'],
  ])('%s', (misuse, code, text) => {
    const automocker = new AutoMocker(OrderService);
    expectError(() => misuse(automocker), code, text);
    expect(automocker.classUnderTest.repo).toBe(automocker.getMock(REPO));
  });
});

test.each([
  [{ module: [] }, "Did you mean 'modules'?"],
  [{ mocks: 'deep' }, "one of 'loose', 'recursive', 'strict'"],
  [{ modules: [undefined] }, 'circular import'],
  [{ modules: moduleOf(() => undefined) }, 'an array of ContainerModules'],
  [{ parent: {} }, 'an Inversify Container'],
  [{ solitary: 'yes' }, 'one of true, false'],
  [[], 'an object with any of modules'],
])('a bad option is refused: %#', (options, text) => {
  expectError(() => new AutoMocker(OrderService, options), 'INVALID_OPTION', text);
});

test('an undefined subject suggests a circular import', () => {
  expectError(() => new AutoMocker(undefined), 'INVALID_IDENTIFIER', 'circular import');
});

test('an unbound subject can be bound afterwards', () => {
  const automocker = new AutoMocker(REPO);
  expectError(() => automocker.classUnderTest, 'UNBOUND_SUBJECT', 'useReal(Repo, TheClass)');
  expect(automocker.useReal(REPO, classOf('Sql')).classUnderTest.args).toEqual([]);
  expectError(() => new AutoMocker().classUnderTest, 'UNBOUND_SUBJECT', 'has no subject');
});

test('getMock of what was built for real names the path and both ways out', () => {
  const automocker = new AutoMocker(OrderService);
  void automocker.classUnderTest;
  const texts = ['OrderService → PriceList', 'getMock(PriceList) before', 'getSpy(PriceList)'];
  expectError(() => automocker.getMock(PriceList), 'NOT_A_MOCK', ...texts);
});

test('an ambiguous getMock lists the slots', () => {
  const slots = ['a', 'b'].map((name) => [inject(REPO), named(name)]);
  const automocker = new AutoMocker(classOf('S', slots));
  void automocker.classUnderTest;
  expectError(() => automocker.getMock(REPO), 'AMBIGUOUS_SLOT', 'S → Repo[a]', 'S → Repo[b]');
});

test('a primitive under strict asks for a value', () => {
  @injectable()
  class Client {
    constructor(@inject('Url') readonly url: string) {}
  }
  const automocker = new AutoMocker(Client, { mocks: 'strict' });
  expectError(() => automocker.classUnderTest, 'MISSING_VALUE', 'Client → Url', 'inject(Url, …)');
  expect(automocker.inject('Url', 'x').classUnderTest.url).toBe('x');
});

describe('a parameter without @inject', () => {
  @injectable()
  class Forgetful {
    constructor(
      @inject(REPO) readonly repo,
      readonly clock: { now(): number },
    ) {}
  }
  const texts = ['Cannot build Forgetful', 'parameter 1 (clock)', 'Decorate it'];

  test('is named in the subject', () => {
    expectError(() => new AutoMocker(Forgetful).classUnderTest, 'MISSING_METADATA', ...texts);
  });

  test('is named in a dependency, which can then be mocked', () => {
    const automocker = new AutoMocker(classOf('S', [Forgetful]));
    expectError(() => automocker.classUnderTest, 'MISSING_METADATA', ...texts, 'S → Forgetful');
    expect(automocker.getMock(Forgetful)).toBe(automocker.classUnderTest.args[0]);
  });

  test('is named in a class that a module binds', () => {
    const modules = [moduleOf(({ bind }) => bind(MAILER).to(Forgetful))];
    const build = () => new AutoMocker(OrderService, { modules }).classUnderTest;
    expectError(build, 'MISSING_METADATA', 'Forgetful', '@inject(…)');
  });
});

describe("an error of the user's code", () => {
  @injectable()
  class Cache {
    constructor(@inject(REPO) repo) {
      repo.connect('cache').on('error');
    }
  }

  test('deep in the graph gains the path, the unstubbed calls and the ways out', () => {
    const automocker = new AutoMocker(classOf('Shop', [classOf('Catalogue', [Cache])]));
    const error = thrownBy(() => automocker.classUnderTest);
    expect(error).toBeInstanceOf(TypeError);
    const texts = ['Shop → Catalogue → Cache', "Repo.connect('cache')", 'getMock(Cache)'];
    for (const text of [...texts, "mocks: 'recursive'"]) {
      expect(error.message).toContain(text);
      expect(error.stack).toContain(text);
    }
    expect(automocker.getMock(Cache)).toBe(automocker.classUnderTest.args[0].args[0]);
  });

  test('in the subject gains the unstubbed calls if it is a TypeError', () => {
    const { message } = thrownBy(() => new AutoMocker(Cache).classUnderTest);
    expect(message).toContain("Repo.connect('cache')");
    expect(message).not.toContain('getMock(Cache)');
  });

  test('that quotes a mock says which members needed data', () => {
    @injectable()
    class Server {
      constructor(@inject('Config') config) {
        if (config.isSecure) throw new Error(`No certificate for ${config.host}`);
      }
    }
    const { message } = thrownBy(() => new AutoMocker(Server).classUnderTest);
    expect(message).toContain('Config.isSecure');
    expect(message).toContain('stub(Config, { … })');
  });

  test.each(['constructor', '@postConstruct'])('from a %s is the same object', (place) => {
    const error = new RangeError('out of stock');
    @injectable()
    class Stock {
      constructor() {
        if (place === 'constructor') throw error;
      }
      @postConstruct()
      start() {
        throw error;
      }
    }
    expect(thrownBy(() => new AutoMocker(Stock).classUnderTest)).toBe(error);
    expect(error.message).toBe('out of stock');
    for (const name of ['First', 'Second']) {
      expect(thrownBy(() => new AutoMocker(classOf(name, [Stock])).classUnderTest)).toBe(error);
    }
    expect(error.message).toContain('Second → Stock');
    expect(error.message).not.toContain('First');
  });

  test.each([['text'], [Object.freeze(new Error('frozen'))]])(
    'passes through even if it cannot be added to: %s',
    (thrown) => {
      const automocker = new AutoMocker(OrderService);
      automocker.container.bind(REPO).toDynamicValue(() => {
        throw thrown;
      });
      expect(thrownBy(() => automocker.classUnderTest)).toBe(thrown);
    },
  );
});

test('wiring in place of the options says where it goes', () => {
  const [container, module] = [containerOf(() => undefined), moduleOf(() => undefined)];
  expectError(() => new AutoMocker(OrderService, container), 'INVALID_OPTION', '{ parent:');
  expectError(() => new AutoMocker(OrderService, [module]), 'INVALID_OPTION', '{ modules:');
  expectError(() => new AutoMocker(module), 'INVALID_OPTION', '{ modules:');
});

test('ASYNC_REQUIRED shows which dependency is asynchronous', () => {
  const modules = [moduleOf(({ bind }) => bind(MAILER).toDynamicValue(async () => ({})))];
  const read = () => new AutoMocker(OrderService, { modules }).classUnderTest;
  expectError(read, 'ASYNC_REQUIRED', 'OrderService → Mailer');
});

test('callMethod lists methods, and not the mocks that the object holds', () => {
  const automocker = new AutoMocker(OrderService);
  const call = () => automocker.callMethod(automocker.classUnderTest, 'plaice');
  expectError(call, 'INVALID_ARGUMENT', '\n  place\n');
});

test('a subject that reads an @unmanaged parameter is told how to pass it', () => {
  @injectable()
  class Dialog {
    constructor(@unmanaged() props) {
      this.title = props.title;
    }
  }
  const automocker = new AutoMocker(Dialog);
  expect(() => automocker.classUnderTest).toThrow('create(Dialog, { args: { 0: … } })');
  expect(automocker.create(Dialog, { args: { 0: { title: 'Save' } } }).title).toBe('Save');
  const own = thrownBy(() => automocker.create(Dialog, { args: { 0: undefined } }));
  expect(own.message).not.toContain('@unmanaged');
});

describe('the note on an error', () => {
  const noteOn = (construct, automocker = new AutoMocker()) => {
    @injectable()
    class Subject {
      constructor(@inject(REPO) repo, @inject(MAILER) mailer) {
        construct(repo, mailer);
      }
    }
    return thrownBy(() => automocker.create(Subject)).message;
  };
  const callsIn = (note) => note.match(/Repo\.\w+\(.*\)/g);

  test('lists the last five unstubbed calls', () => {
    const note = noteOn((repo) => {
      for (let page = 1; page < 200; page++) repo.load(page);
      repo.last().id.trim();
    });
    const loads = [196, 197, 198, 199].map((page) => `Repo.load(${page})`);
    expect(callsIn(note)).toEqual([...loads, 'Repo.last()']);
  });

  test('leaves out the calls made before the build', () => {
    const automocker = new AutoMocker();
    automocker.getMock(REPO).earlier();
    expect(callsIn(noteOn((repo) => repo.find().id, automocker))).toEqual(['Repo.find()']);
  });

  test('blames the mock that the message quotes, and no other that was printed', () => {
    const note = noteOn((repo, mailer) => {
      void `${repo.url}`;
      throw new Error(`Cannot reach ${mailer.host}`);
    });
    expect(note).toContain('stub(Mailer, { … })');
  });

  test('is absent if the message only happens to hold the name of a mock', () => {
    const note = noteOn(() => {
      throw new Error('The Repo is down.');
    });
    expect(note).toBe('The Repo is down.');
  });
});

describe("the container's own get", () => {
  @injectable()
  class Cache {
    constructor(@inject('Store') store) {
      store.keys().sort();
    }
  }
  const Search = classOf('Search', [Cache]);

  test.each(['get', 'getAll', 'getAsync'])(
    '%s adds the note, and the test can mend its set-up',
    async (method) => {
      const automocker = new AutoMocker();
      const get = async () => [await automocker.container[method](Search)].flat()[0];
      const { message } = await get().catch((error) => error);
      for (const text of ['Search → Cache', 'Store.keys()']) expect(message).toContain(text);
      automocker.inject('Store', { keys: () => [] });
      expect(await get()).toBeInstanceOf(Search);
    },
  );

  test('a strict failure that the code catches still counts, unlike one that the test saw', () => {
    const [byCode, byTest] = [1, 2].map(() => new AutoMocker({ mocks: 'strict' }));
    expectError(() => byCode.container.get(Search), 'UNSTUBBED_CALL');
    expectError(() => byCode.verify(), 'VERIFY_FAILED', 'Store.keys()');
    expectError(() => byTest.get(Search), 'UNSTUBBED_CALL');
    byTest.verify();
  });

  test("keeps Inversify's refusals, and what an asynchronous graph has received", () => {
    const automocker = new AutoMocker().omit('Store').inject('Slow', Promise.resolve());
    expect(thrownBy(() => automocker.container.get(Search))).not.toBeInstanceOf(AutoMockerError);
    const error = thrownBy(() => automocker.container.get(classOf('Waiting', ['Db', 'Slow'])));
    expect(error).not.toBeInstanceOf(AutoMockerError);
    expectError(() => automocker.inject('Db', 1), 'ALREADY_RESOLVED');
  });

  test('inside a dynamic value is part of the outer path', () => {
    const wire = (container) => container.bind('Outer').toDynamicValue(() => container.get(Search));
    expect(thrownBy(() => new AutoMocker({ wire }).get('Outer')).message).toContain(
      'Outer → Search → Cache',
    );
  });
});
