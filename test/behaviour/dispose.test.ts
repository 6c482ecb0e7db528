import { inject, injectable, preDestroy } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { expectError, from, moduleOf, runner, testIf, tick } from '../support';

@injectable()
class Pool {
  constructor(@inject('log') readonly log) {}
  @preDestroy()
  close() {
    return this.log('pool');
  }
}

@injectable()
class Server {
  constructor(
    @inject(Pool) readonly pool,
    @inject('log') readonly log,
  ) {}
  @preDestroy()
  stop() {
    return this.log('server');
  }
}

const logged = (automocker) => automocker.getMock('log').mock.calls.flat();

test('singletons end once, consumers first, and then the callbacks, latest first', async () => {
  const automocker = new AutoMocker(Server);
  const { log } = automocker.classUnderTest;
  automocker.onDispose(() => log('first')).onDispose(() => log('second'));
  await Promise.all([automocker.dispose(), automocker.dispose()]);
  await automocker.dispose();
  expect(logged(automocker)).toEqual(['server', 'pool', 'second', 'first']);
});

test('a synchronous teardown is over when dispose returns', () => {
  const automocker = new AutoMocker(Server);
  void automocker.classUnderTest;
  void automocker.dispose();
  expect(logged(automocker)).toEqual(['server', 'pool']);
});

test('asynchronous handlers are awaited in turn', async () => {
  const ended = [];
  const automocker = new AutoMocker(Server).inject('log', async (name) => {
    if (name === 'server') await tick();
    ended.push(name);
  });
  void automocker.classUnderTest;
  await automocker.dispose();
  expect(ended).toEqual(['server', 'pool']);
});

test('deactivation handlers run for what was built, and for nothing else', async () => {
  const handler = runner.fn();
  const modules = [
    moduleOf(({ bind, onDeactivation }) => {
      for (const id of ['used', 'unused'])
        bind(id)
          .toDynamicValue(() => id)
          .inSingletonScope()
          .onDeactivation(handler);
      for (const id of ['mock', 'fake']) onDeactivation(id, handler);
    }),
  ];
  const automocker = new AutoMocker({ modules }).inject('fake', {});
  for (const id of ['used', 'mock', 'fake']) automocker.get(id);
  automocker.create(Pool);
  await automocker.dispose();
  expect(handler.mock.calls).toEqual([['used']]);
  expect(logged(automocker)).toEqual([]);
});

test('the subject ends even if production binds it as transient', async () => {
  const modules = [moduleOf(({ bind }) => bind('subject').toDynamicValue(() => ({})))];
  const automocker = new AutoMocker('subject', { modules });
  const handler = runner.fn();
  automocker.container.onDeactivation('subject', handler);
  const subject = automocker.classUnderTest;
  await automocker.dispose();
  expect(handler.mock.calls).toEqual([[subject]]);
});

test('a singleton that the test unbound is not ended again', async () => {
  const automocker = new AutoMocker();
  automocker.container.bind(Pool).toSelf().inSingletonScope();
  automocker.get(Pool);
  await automocker.container.unbind(Pool);
  await automocker.dispose();
  expect(logged(automocker)).toEqual(['pool']);
});

describe.each(['dispose', 'unbind'])('a singleton that is still being built at %s', (ending) => {
  test.each([false, true])('ends once (with an activation handler: %s)', async (isActivated) => {
    const [close, onDeactivation] = [runner.fn(), runner.fn()];
    const module = moduleOf(({ bind }) => {
      bind('log').toDynamicValue(() => tick().then(() => close));
      const pool = bind(Pool).toSelf().inSingletonScope();
      if (isActivated) pool.onActivation(async (_context, instance) => instance);
      pool.onDeactivation(onDeactivation);
    });
    const automocker = new AutoMocker({ modules: [module] });
    const { container } = automocker;
    const building = automocker.getAsync(Pool);
    if (ending === 'unbind')
      await (container.unbindAsync ?? container.unbind).call(container, Pool);
    await automocker.dispose();
    expect(await building).toBeInstanceOf(Pool);
    expect(close).toHaveBeenCalledTimes(1);
    expect(onDeactivation).toHaveBeenCalledTimes(1);
  });
});

test('one error comes back as it is, and the rest still runs', async () => {
  const failure = new Error('stuck');
  const automocker = new AutoMocker(Server);
  automocker.classUnderTest.log.mockImplementationOnce(() => {
    throw failure;
  });
  await expect(automocker.dispose()).rejects.toBe(failure);
  expect(logged(automocker)).toEqual(['server', 'pool']);
  await expect(automocker.dispose()).resolves.toBeUndefined();
});

test('several errors come back together', async () => {
  const automocker = new AutoMocker(Server);
  automocker.classUnderTest.log.mockImplementation((name) => Promise.reject(new Error(name)));
  const { errors } = await automocker.dispose().catch((error) => error);
  expect(errors.map(({ message }) => message)).toEqual(['server', 'pool']);
});

test('await using disposes', async () => {
  let log;
  {
    await using automocker = new AutoMocker(Pool);
    ({ log } = automocker.classUnderTest);
  }
  expect(log).toHaveBeenCalledWith('pool');
});

test('a disposed automocker says so', async () => {
  const automocker = new AutoMocker(Server);
  await automocker.dispose();
  expectError(() => automocker.classUnderTest, 'DISPOSED', 'classUnderTest', 'new AutoMocker');
  for (const method of ['get', 'getMock', 'omit', 'create']) {
    expectError(() => automocker[method](Pool), 'DISPOSED', method);
  }
});

test.each(['itself', 'its parent'])(
  'a value injected into %s is not deactivated, though a singleton passes it on',
  async (place) => {
    const log = runner.fn();
    const outer = new AutoMocker().inject(Pool, new Pool(log));
    const automocker = place === 'itself' ? outer : new AutoMocker({ parent: outer.container });
    const passOn = (context) => from(context).get(Pool);
    automocker.container.bind('Shared').toDynamicValue(passOn).inSingletonScope();
    expect(automocker.get('Shared')).toBeInstanceOf(Pool);
    await automocker.dispose();
    expect(log).not.toHaveBeenCalled();
  },
);

test('a callback that waits and then awaits dispose does not wait for itself', async () => {
  const ended = [];
  const automocker = new AutoMocker().onDispose(() => ended.push('last'));
  automocker.onDispose(async () => {
    await tick();
    await automocker.dispose();
    ended.push('first');
  });
  await automocker.dispose();
  expect(ended).toEqual(['first', 'last']);
});

testIf(
  typeof process === 'object',
  'a second call from elsewhere waits, and does not throw',
  async () => {
    const ended = [];
    const automocker = new AutoMocker().onDispose(async () => {
      await tick();
      throw new Error(String(ended.push('callback')));
    });
    const first = automocker.dispose().catch(({ message }) => message);
    await automocker.dispose();
    expect(ended).toEqual(['callback']);
    expect(await first).toBe('1');
  },
);

test('the error for several failures gives the text of each', async () => {
  const automocker = new AutoMocker();
  for (const text of ['first', 'second'])
    automocker.onDispose(() => Promise.reject(new Error(text)));
  await expect(automocker.dispose()).rejects.toThrow('Error: second; Error: first');
});
