import { AutoMocker } from 'inversify-automocker';
import { classOf, expectError, isMock, runner, tick } from '../support';
import { REPO } from '../support/shop';

test('a loose call returns undefined', () => {
  expect(new AutoMocker().getMock(REPO).find(1)).toBeUndefined();
});

describe('under recursive', () => {
  let automocker, db;
  beforeEach(() => {
    automocker = new AutoMocker({ mocks: 'recursive' });
    db = automocker.get('Db');
  });

  test('a call returns the same mock each time, which can be stubbed', () => {
    expect(db.collection('x')).toBe(db.collection('y'));
    expect(isMock(db.collection('x').find())).toBe(true);
    db.collection('x').find.mockReturnValue([1]);
    expect(db.collection('x').find()).toEqual([1]);
    expect(`${db.collection().find}`).toBe('Db.collection().find');
  });

  test('an awaited result shares its stubs', async () => {
    db.connect().query.mockReturnValue(1);
    const connection = await db.connect();
    connection.close.mockReturnValue(2);
    expect([connection.query(), db.connect().close()]).toEqual([1, 2]);
  });

  test('members can be given then, catch and finally', async () => {
    const steps = [];
    await db.ready
      .then(() => steps.push('then'))
      .catch(() => steps.push('catch'))
      .finally(() => steps.push('finally'));
    await db.open().catch(() => steps.push('catch'));
    expect(steps).toEqual(['then', 'finally']);
    expect(await Promise.all([db.a, db.b()])).toHaveLength(2);
  });

  test('members and results iterate as empty', async () => {
    const items = [...db.list(), ...db.items, ...Array.from(db.all()), ...new Map(db.entries())];
    for await (const item of db.stream()) items.push(item);
    for (const item of await db.load()) items.push(item);
    for (let index = 0; index < db.rows.length; index++) items.push(index);
    expect(items).toEqual([]);
  });

  test('a subscription can be changed, and members compared', () => {
    const subscription = db.onChange(() => undefined);
    subscription.dispose = () => 'mine';
    expect(subscription.dispose()).toBe('mine');
    expect([db.size > 1, db.size * 2, db.kind === 'x', `${db.kind}`]).toEqual([
      false,
      0,
      false,
      'Db.kind',
    ]);
  });

  test('an explicit undefined stays', () => {
    db.find.mockReturnValue(undefined);
    automocker.stub('Db', { current: undefined, load: () => undefined });
    expect([db.find(), db.current, db.load()]).toEqual([undefined, undefined, undefined]);
  });

  test('a loop that waits for a mock to run out fails instead of hanging', () => {
    const walk = () => {
      for (let node = db.node; node; node = node.parent);
    };
    const drain = () => {
      while (db.next());
    };
    expectError(walk, 'UNSTUBBED_CALL', 'Db.node.parent', 'ends the loop');
    expectError(drain, 'UNSTUBBED_CALL', 'Db.next', 'ends the loop');
  });

  test('what a then callback throws goes to verify, and is no unhandled rejection', async () => {
    db.ready.then(() => {
      throw new Error('needs a real value');
    });
    await tick();
    expectError(() => automocker.verify(), 'VERIFY_FAILED', 'needs a real value');
  });

  test('what a then callback throws is not reported if the code handles it', async () => {
    const failure = new Error('handled');
    const fail = () => {
      throw failure;
    };
    expect(await db.ready.then(fail).catch((error) => error)).toBe(failure);
    await tick();
    expect(() => automocker.verify()).not.toThrow();
  });

  test('what a callback throws further down a chain is reported too', async () => {
    db.ready
      .then(() => undefined)
      .then(() => Promise.reject(new Error('later')))
      .finally(() => undefined);
    await tick();
    expectError(() => automocker.verify(), 'VERIFY_FAILED', '1 problem', 'later');
  });

  test('catch and finally give promises, and finally runs its callback', async () => {
    const cleanUp = runner.fn();
    const results = [db.ready.catch(cleanUp), db.ready.finally(cleanUp)];
    expect(results.map((result) => result instanceof Promise)).toEqual([true, true]);
    await Promise.all(results);
    expect(cleanUp.mock.calls).toEqual([[]]);
  });

  test('an awaited result is the same each time, and is still a mock when injected', async () => {
    const connection = await db.connect();
    expect(await db.connect()).toBe(connection);
    expect(automocker.inject('Connection', db.connect()).getMock('Connection')).toBe(connection);
  });

  test('reset reaches the stubs of a result', () => {
    db.table().count.mockReturnValue(3);
    automocker.reset();
    expect(isMock(db.table().count())).toBe(true);
  });

  test('a chain may be 1,000 members deep, and the error for a longer one is short', () => {
    let node = db;
    for (let depth = 0; depth < 1000; depth++) node = node.parent;
    const { message } = expectError(() => node.parent, 'UNSTUBBED_CALL', '1000 members deep');
    expect(message.length).toBeLessThan(400);
  });

  test('a dynamic value that returns a result does not make the graph asynchronous', () => {
    automocker.container.bind('Table').toDynamicValue(() => db.table('users'));
    db.table().count.mockReturnValue(3);
    expect(automocker.create(classOf('Report', ['Table'])).args[0].count()).toBe(3);
  });
});

describe('under strict', () => {
  let repo;
  beforeEach(() => {
    repo = new AutoMocker({ mocks: 'strict' }).getMock(REPO);
  });

  test('an unstubbed call throws, naming path and arguments', () => {
    expectError(() => repo.find(7, { a: 'b' }), 'UNSTUBBED_CALL', "Repo.find(7, { a: 'b' })");
  });

  test("the error's stack begins at the call", () => {
    const { stack } = expectError(() => repo.find(7), 'UNSTUBBED_CALL');
    expect(stack.split('\n').find((line) => /^ +at |^\S*@/.test(line))).toContain('modes.test');
  });

  test('a call that no calledWith matches throws', () => {
    repo.find.calledWith(1).mockReturnValue('one');
    expect(repo.find(1)).toBe('one');
    expectError(() => repo.find(7), 'UNSTUBBED_CALL', 'Repo.find(7)');
  });

  test('a call after the last once-only stub throws', () => {
    repo.find.mockReturnValueOnce(undefined);
    expect(repo.find()).toBeUndefined();
    expectError(() => repo.find(7), 'UNSTUBBED_CALL', 'Repo.find(7)');
  });

  test("a call after the runner's reset throws, and can be stubbed again", () => {
    repo.find.mockReturnValue(1);
    repo.save.calledWith(1).mockReturnValue(1);
    runner.resetAllMocks();
    expectError(() => repo.find(7), 'UNSTUBBED_CALL', 'Repo.find(7)');
    expectError(() => repo.save(1), 'UNSTUBBED_CALL', 'Repo.save(1)');
    repo.save.calledWith(2).mockReturnValue('two');
    expect(repo.save(2)).toBe('two');
    expectError(() => repo.save(1), 'UNSTUBBED_CALL', 'Repo.save(1)');
  });
});
