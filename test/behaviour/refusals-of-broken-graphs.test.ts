// Graphs that cannot be built, and those that only look so.
import { inject, injectable, optional } from 'inversify';
import { injectable as injectableOf6 } from 'inversify-6';
import { injectable as injectableOf7 } from 'inversify-7';
import { AutoMocker } from 'inversify-automocker';
import { classOf, expectError, from, MAJOR, moduleOf, testIf, thrownBy, tick } from '../support';
import { LazyServiceIdentifier } from '../support/releases';

const lazily = (get) => [inject(new LazyServiceIdentifier(get))];
const wired = (subject, load) => new AutoMocker(subject, { modules: [moduleOf(load)] });
const lastLineOf = (automocker) => automocker.explain().split('\n').at(-1);

test.each([undefined, null])('a look-up of %s suggests a circular import', (id) => {
  const automocker = wired(classOf('Top', ['Made']), ({ bind }) =>
    bind('Made').toDynamicValue((context) => from(context).get(id)),
  );
  expectError(() => automocker.classUnderTest, 'INVALID_IDENTIFIER', 'circular import', 'Top');
});

describe('a class that another major decorated', () => {
  class Foreign {
    run() {}
  }
  (MAJOR === 6 ? injectableOf7 : injectableOf6)()(Foreign);

  test.each([
    ['unbound', () => new AutoMocker(classOf('Top', [Foreign]))],
    ['bound', () => wired(classOf('Top', ['Old']), ({ bind }) => bind('Old').to(Foreign))],
  ])('is refused, and marked by explain, when it is %s', (_title, make) => {
    expectError(() => make().classUnderTest, 'INVERSIFY_MISMATCH', 'Foreign was decorated');
    expect(lastLineOf(make())).toContain('error (Foreign was decorated');
  });

  test('is refused by create', () => {
    expectError(() => new AutoMocker().create(Foreign), 'INVERSIFY_MISMATCH');
  });
});

describe('a parameter without @inject', () => {
  const Forgetful = classOf('Forgetful', [[], 'Db']);

  test('is named by create', () => {
    expectError(
      () => new AutoMocker().create(Forgetful),
      'MISSING_METADATA',
      'Cannot build Forgetful',
    );
  });

  // From 7 on, Inversify refuses such a class when it is bound.
  testIf(MAJOR === 6, 'is named in a bound class, by the build and by explain', () => {
    const Top = classOf('Top', ['First', 'Bad', 'First', 'Last']);
    const automocker = wired(Top, ({ bind }) => {
      bind('First').to(classOf('Good', ['Db']));
      bind('Bad').to(Forgetful);
    });
    expect(automocker.explain().split('\n').slice(1)).toEqual([
      '├─ First: real (bound to Good)',
      '│  └─ Db: mock (unbound)',
      expect.stringMatching(/^├─ Bad: error \(Cannot build Forgetful.*parameter 0/),
      '├─ First: real (bound to Good, listed above)',
      '└─ Last: mock (unbound)',
    ]);
    expectError(() => automocker.classUnderTest, 'MISSING_METADATA', 'Top → Bad', 'parameter 0');
  });
});

test('explain marks two bindings for one value', () => {
  const automocker = wired(classOf('Top', ['Db']), ({ bind }) => {
    for (const value of [1, 2]) bind('Db').toConstantValue(value);
  });
  expect(lastLineOf(automocker)).toMatch(/Db: error \(.*the wiring/);
});

describe('a recursion', () => {
  test.each(['inSingletonScope', 'inTransientScope'])('without end is a cycle, %s', (scope) => {
    const Loop = classOf('Loop', ['A']);
    const planned = wired('A', ({ bind }) => bind('A').to(Loop)[scope]());
    expectError(() => planned.classUnderTest, 'CIRCULAR_DEPENDENCY', 'A depends on itself');
    const again = (context) => from(context).get('A');
    const lookedUp = wired(classOf('Top', ['A']), ({ bind }) =>
      bind('A').toDynamicValue(again)[scope](),
    );
    expectError(() => lookedUp.classUnderTest, 'CIRCULAR_DEPENDENCY', 'A depends on itself');
  });

  test.each(['inSingletonScope', 'inTransientScope'])('that the code ends is none, %s', (scope) => {
    let depth = 0;
    const descend = (context) => (++depth < 10 ? from(context).get('A') : 'bottom');
    const automocker = wired(classOf('Top', ['A']), ({ bind }) =>
      bind('A').toDynamicValue(descend)[scope](),
    );
    expect(automocker.classUnderTest.args).toEqual(['bottom']);
  });

  test('through a constraint that never ends it is marked by explain', () => {
    const automocker = wired(classOf('Top', ['A']), ({ bind }) =>
      bind('A')
        .to(classOf('Loop', ['A']))
        .whenNoAncestorIs('Other'),
    );
    expect(
      automocker
        .explain()
        .split('\n')
        .map((line) => /: (\w+)/.exec(line)[1]),
    ).toEqual([...Array(4).fill('real'), 'circular']);
  });

  test('of classes that nothing binds is a cycle', () => {
    const Loop = classOf('Loop', [lazily(() => Loop)]);
    expectError(() => new AutoMocker(Loop).classUnderTest, 'CIRCULAR_DEPENDENCY', 'Loop → Loop');
  });
});

describe('a subject that is an alias', () => {
  const aliasTo = (type) => {
    const module = moduleOf(({ bind }) => {
      bind('Subject').toService('Between');
      bind('Between').toService(type);
      bind(type).toSelf();
    });
    return new AutoMocker('Subject', { modules: [module] });
  };

  test('is disposed of, although its target is transient', async () => {
    const stopped = [];
    const Target = classOf('Target');
    const automocker = aliasTo(Target);
    automocker.container.onDeactivation(Target, (each) => void stopped.push(each));
    const subject = automocker.classUnderTest;
    await automocker.dispose();
    expect(stopped).toEqual([subject]);
  });

  test('is not told to mock itself when its own constructor throws', () => {
    @injectable()
    class Refusing {
      constructor() {
        throw new Error('refused');
      }
    }
    expect(thrownBy(() => aliasTo(Refusing).classUnderTest).message).toBe('refused');
  });

  test('needs a class at its end, for args and for the build', () => {
    const toConstant = moduleOf(({ bind }) => {
      bind('Subject').toService('Value');
      bind('Value').toConstantValue({});
    });
    const withArgs = new AutoMocker('Subject', { modules: [toConstant], args: { 0: 1 } });
    expectError(() => withArgs.classUnderTest, 'INVALID_OPTION', 'Value is not bound to a class');
    const dangling = wired('Subject', ({ bind }) => bind('Subject').toService('Gone'));
    expectError(() => dangling.classUnderTest, 'UNBOUND_SUBJECT');
  });
});

describe('after a build has failed', () => {
  const Holder = classOf('Holder', ['Held']);
  const failed = () => {
    const Top = classOf('Top', [Holder, 'Lost', 'Broken']);
    const automocker = wired(Top, ({ bind }) => {
      bind(Holder).toSelf().inSingletonScope();
      bind('Broken').toDynamicValue(() => {
        throw new Error('refused');
      });
    });
    automocker.get('Earlier');
    automocker.get(classOf('Other', ['Deeper']));
    expect(() => automocker.classUnderTest).toThrow('refused');
    return automocker;
  };

  test('what went nowhere can be overridden', () => {
    const automocker = failed().inject('Lost', 1).inject('Broken', 2);
    expect(automocker.classUnderTest.args.slice(1)).toEqual([1, 2]);
  });

  test.each(['Held', 'Earlier', 'Deeper'])('%s is in use, and cannot be', (id) => {
    expectError(() => failed().inject(id, 1), 'ALREADY_RESOLVED');
  });
});

test('what a singleton got in a wire function that failed stays in use', () => {
  const Holder = classOf('Holder', ['Held']);
  const automocker = new AutoMocker({
    modules: [moduleOf(({ bind }) => bind(Holder).toSelf().inSingletonScope())],
    wire(container) {
      container.get(Holder);
      throw new Error('refused');
    },
  });
  expect(() => automocker.get('Any')).toThrow('refused');
  expectError(() => automocker.inject('Held', 1), 'ALREADY_RESOLVED');
});

describe('an error keeps the path to where it was thrown', () => {
  const Top = classOf('Top', ['Outer']);
  const refuse = () => {
    throw new Error('refused');
  };

  test('if it comes late', async () => {
    const automocker = wired(Top, ({ bind }) =>
      bind('Outer').toDynamicValue(() => tick().then(refuse)),
    );
    await expect(automocker.build()).rejects.toThrow('Top → Outer');
  });

  test('if a dynamic value asked the automocker itself', () => {
    const automocker = wired(Top, ({ bind }) => {
      bind('Outer').toDynamicValue(() => automocker.get('Inner'));
      bind('Inner').toDynamicValue(refuse);
    });
    expect(thrownBy(() => automocker.classUnderTest).message).toContain('getMock(Inner)');
  });

  test('if wire built it', () => {
    const wire = (container) => {
      container.bind('Outer').toDynamicValue(refuse);
      container.get('Outer');
    };
    expect(thrownBy(() => new AutoMocker(Top, { wire }).classUnderTest).message).toContain(
      'getMock(Outer)',
    );
  });
});

test("an omitted optional dependency is not blamed for its consumer's own error", () => {
  @injectable()
  class Refusing {
    constructor(@inject('Cache') @optional() cache) {
      throw new RangeError(`refused ${cache}`);
    }
  }
  const automocker = new AutoMocker(Refusing).omit('Cache');
  expect(thrownBy(() => automocker.classUnderTest)).toBeInstanceOf(RangeError);
});
