import { inject, multiInject, named, optional } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { classOf, expectError, isMock, moduleOf, runner, testIf, tick } from '../support';
import { whenInjectedInto, whenNamed } from '../support';

const Top = classOf('Top', ['Config']);
const wired = (load, subject = Top, options = {}) =>
  new AutoMocker(subject, { modules: [moduleOf(load)], ...options });
const config = ({ bind }) => bind('Config').toConstantValue({ url: 'real', retries: 3 });
const withoutRetries = (_, real) => ({ ...real(), retries: 0 });
const wrap = (_, real) => ({ inner: real() });

describe('real() gives', () => {
  test("production's binding", () => {
    const automocker = wired(config).useFactory('Config', withoutRetries);
    expect(automocker.classUnderTest.args).toEqual([{ url: 'real', retries: 0 }]);
    automocker.verify();
  });

  test('a class with its own dependencies overridden, built once and disposed', async () => {
    const [made, closed] = [runner.fn(), runner.fn()];
    const automocker = wired(({ bind, onDeactivation }) => {
      bind('Config').to(classOf('Remote', ['Http'], made));
      onDeactivation('Config', () => void closed());
    });
    automocker.inject('Http', 1).useFactory('Config', (_, real) => [real(), real()]);
    void automocker.classUnderTest;
    await automocker.dispose();
    expect([made.mock.calls, closed.mock.calls]).toEqual([[[1]], [[]]]);
  });

  test('a default, or the override that this one replaced', () => {
    const defaults = (it) => it.inject('Config', { url: 'default' });
    const automocker = wired(config, Top, { defaults });
    automocker.useFactory('Config', withoutRetries).useFactory('Config', wrap);
    expect(automocker.classUnderTest.args).toEqual([{ inner: { url: 'default', retries: 0 } }]);
  });

  test('a mock if nothing binds it, and undefined if it would be left out', () => {
    expect(
      isMock(new AutoMocker(Top).useFactory('Config', wrap).classUnderTest.args[0].inner),
    ).toBe(true);
    const Lenient = classOf('Lenient', [[inject('Config'), optional()]]);
    const automocker = new AutoMocker(Lenient, { optional: 'omit' }).useFactory('Config', wrap);
    expect(automocker.classUnderTest.args).toEqual([{ inner: undefined }]);
  });

  test('the binding for the name and for the consumer that asked', () => {
    const Named = classOf('Named', [[inject('Db'), named('b')], 'Config']);
    const automocker = wired(({ bind }) => {
      for (const name of ['a', 'b']) whenNamed(bind('Db').toConstantValue(name), name);
      whenInjectedInto(bind('Config').toConstantValue('for Named'), Named);
    }, Named);
    automocker.useFactory('Db', wrap).useFactory('Config', wrap);
    expect(automocker.classUnderTest.args).toEqual([{ inner: 'b' }, { inner: 'for Named' }]);
  });

  test('what an alias leads to, and the same after the factory has returned', () => {
    const automocker = wired(({ bind }) => bind('Config').toService('Settings'));
    automocker.inject('Settings', 1).useFactory('Config', (_, real) => real);
    expect(automocker.classUnderTest.args[0]()).toBe(1);
  });

  test('an asynchronous binding if it is awaited, and an error if not', async () => {
    const slow = ({ bind }) => bind('Config').toDynamicValue(async () => ({ url: 'slow' }));
    const awaiting = wired(slow).useFactory('Config', async (_, real) => ({
      ...(await real()),
      retries: 0,
    }));
    expect((await awaiting.build()).args).toEqual([{ url: 'slow', retries: 0 }]);
    const building = wired(slow).useFactory('Config', withoutRetries).build();
    await expect(building).rejects.toMatchObject({
      code: 'ASYNC_REQUIRED',
      message: expect.stringContaining('await real()'),
    });
  });

  test('an error where two consumers would have got different values', () => {
    const names = ({ bind }) =>
      ['a', 'b'].forEach((name) => whenNamed(bind('Db').toConstantValue(name), name));
    const Both = classOf(
      'Both',
      ['a', 'b'].map((name) => [inject('Db'), named(name)]),
    );
    expectError(
      () => wired(names, Both).useFactory('Db', wrap).classUnderTest,
      'AMBIGUOUS_SLOT',
      'Both → Db[b]',
    );
    const automocker = wired(names, Both).useFactory('Db', wrap);
    expect(automocker.get('Db', { name: 'a' })).toEqual({ inner: 'a' });
    expectError(() => automocker.get('Db', { name: 'b' }), 'AMBIGUOUS_SLOT', 'name');
    const apart = wired(names, Both);
    for (const name of ['a', 'b']) apart.useFactory('Db', wrap, { name });
    expect(apart.classUnderTest.args).toEqual([{ inner: 'a' }, { inner: 'b' }]);
  });

  test('an error for several bindings', () => {
    const automocker = wired(
      (it) => (config(it), config(it)),
      classOf('List', [[multiInject('Config')]]),
    );
    expectError(
      () => automocker.useFactory('Config', wrap).classUnderTest,
      'AMBIGUOUS_SLOT',
      'real()',
    );
  });
});

describe('an asynchronous factory', () => {
  test('that rejected runs again', async () => {
    let count = 0;
    const automocker = new AutoMocker(Top).useFactory('Config', async () => {
      if (++count === 1) throw new Error('Not yet');
      return count;
    });
    await expect(automocker.build()).rejects.toThrow('Not yet');
    expect((await automocker.build()).args).toEqual([2]);
  });

  // A browser cannot tell who is asking after an await.
  const asking = (id) => async (it) => (await tick(), it.getAsync(id));
  const expectCircular = (automocker) =>
    expect(automocker.build()).rejects.toMatchObject({ code: 'CIRCULAR_DEPENDENCY' });

  testIf(typeof process === 'object', 'that waits for itself is circular', async () => {
    await expectCircular(new AutoMocker(Top).useFactory('Config', asking('Config')));
    await expectCircular(
      new AutoMocker(Top).useFactory('Config', asking(classOf('Other', ['Config']))),
    );
    const pair = new AutoMocker(classOf('Pair', ['A', 'B']));
    await expectCircular(pair.useFactory('A', asking('B')).useFactory('B', asking('A')));
  });

  test('may be waited for by another, and by two consumers', async () => {
    const automocker = new AutoMocker(classOf('Pair', ['A', 'B', 'B']));
    automocker
      .useFactory('A', asking('B'))
      .useFactory('B', async () => (await tick(), await tick(), 1));
    expect((await automocker.build()).args).toEqual([1, 1, 1]);
  });
});
