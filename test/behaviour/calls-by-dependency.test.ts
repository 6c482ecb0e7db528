// `calls`, and the mocks that no identifier gets.
import { inject, multiInject, named } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { classOf, expectError, isMock } from '../support';
import { MAILER, OrderService, PriceList, REPO, SqlRepo } from '../support/shop';

const paths = (calls) => calls.map(({ path }) => path);

describe('createMock', () => {
  test('makes a new mock each time, which no identifier gets and verify does not miss', () => {
    const automocker = new AutoMocker();
    const mocks = [
      automocker.createMock(SqlRepo),
      automocker.createMock(SqlRepo),
      automocker.createMock(REPO),
      automocker.createMock('Row'),
      automocker.createMock(),
    ];
    expect(mocks.map(String)).toEqual(['SqlRepo', 'SqlRepo', 'Repo', 'Row', 'mock']);
    expect(new Set([...mocks, automocker.get(REPO), automocker.get('Row')]).size).toBe(7);
    expect(mocks[0]).toBeInstanceOf(SqlRepo);
    automocker.verify();
  });

  test('follows the mode, reset, calls and the check for unused stubs', () => {
    const automocker = new AutoMocker({ mocks: 'strict' });
    const row = automocker.createMock('Row');
    row.save.mockReturnValue(1);
    expectError(() => automocker.verify(), 'VERIFY_FAILED', 'Row.save was stubbed');
    row.save(2);
    expect(automocker.calls()).toEqual([{ path: 'Row.save', args: [2] }]);
    automocker.reset();
    expectError(() => row.save(), 'UNSTUBBED_CALL');
  });

  test.each([[undefined], [7]])('refuses %j', (name) => {
    expectError(() => new AutoMocker().createMock(name), 'INVALID_IDENTIFIER', 'createMock');
  });
});

describe('stub with a mock', () => {
  test('sets the members of that mock alone, and returns it', () => {
    const automocker = new AutoMocker(classOf('Host', [[multiInject('Plugin')]]));
    const [first, second] = automocker.getMocks('Plugin', 2);
    expect(automocker.stub(second, { id: 2, run: () => 'ran' })).toBe(second);
    expect([second.id, second.run(), isMock(first.id)]).toEqual([2, 'ran', true]);
    expect(second.run).toHaveBeenCalledTimes(1);
    expect(automocker.classUnderTest.args[0][1]).toBe(second);
    automocker.verify();
  });

  test("refuses another automocker's", () => {
    const stub = () => new AutoMocker().stub(new AutoMocker().createMock(), {});
    expectError(stub, 'INVALID_ARGUMENT', 'another automocker');
  });

  test('takes no slot', () => {
    const automocker = new AutoMocker();
    const stub = () => automocker.stub(automocker.createMock(), {}, { name: 'a' });
    expectError(stub, 'INVALID_ARGUMENT', 'no slot');
  });
});

describe('calls', () => {
  function placed() {
    const automocker = new AutoMocker(OrderService);
    automocker.getMock(REPO).find.mockReturnValue({ price: 3 });
    automocker.getSpy(PriceList);
    automocker.classUnderTest.place(1);
    return automocker;
  }

  test('lists every mock and spy, oldest first', () => {
    expect(placed().calls()).toEqual([
      { path: 'PriceList.priceOf', args: [1] },
      { path: 'Repo.find', args: [1] },
      { path: 'Mailer.send', args: [1, 3] },
    ]);
  });

  test('lists one dependency, by its identifier or by the mock or spy itself', () => {
    const automocker = placed();
    automocker.getSpy(OrderService);
    const asked = [
      MAILER,
      automocker.getMock(MAILER),
      PriceList,
      automocker.getSpy(PriceList),
      OrderService,
    ];
    expect(asked.map((each) => paths(automocker.calls(each)).join())).toEqual([
      'Mailer.send',
      'Mailer.send',
      'PriceList.priceOf',
      'PriceList.priceOf',
      '',
    ]);
  });

  test('covers every slot and every mock of a list, unless a slot is given', () => {
    const Host = classOf('Host', [
      [inject('Log'), named('a')],
      [multiInject('Log')],
      [inject('Log'), named('real')],
    ]);
    const automocker = new AutoMocker(Host).useReal('Log', SqlRepo, { name: 'real' });
    automocker.getMocks('Log', 2);
    automocker.getMock('Log', { name: 'a' });
    automocker.getSpy('Log', { name: 'real' });
    const [a, list, real] = automocker.classUnderTest.args;
    for (const log of [list[1], a.deep, real]) log.find();
    expect(paths(automocker.calls('Log'))).toEqual([
      'Log[1].find',
      'Log[a].deep.find',
      'Log[real].find',
    ]);
    expect(paths(automocker.calls('Log', { name: 'a' }))).toEqual(['Log[a].deep.find']);
  });

  test("covers an outer automocker's mock that the subject got", () => {
    const outer = new AutoMocker();
    outer.getMock('Log');
    outer.getMock('Other').run();
    const automocker = new AutoMocker(classOf('Host', ['Db', 'Log']), { parent: outer.container });
    const [db, log] = automocker.classUnderTest.args;
    db.open();
    log.info();
    db.close();
    expect(paths(automocker.calls())).toEqual(['Db.open', 'Log.info', 'Db.close']);
    expect(paths(automocker.calls('Log'))).toEqual(['Log.info']);
  });

  test('covers a mock that is given in args', () => {
    const mailer = new AutoMocker().createMock('Mailer');
    const automocker = new AutoMocker(OrderService, { args: { mailer } });
    automocker.classUnderTest.place(1);
    expect(paths(automocker.calls())).toEqual(['Repo.find', 'Mailer.send']);
  });

  test('forgets on reset, and still answers after dispose', async () => {
    const automocker = placed();
    automocker.reset();
    automocker.getMock(MAILER).close();
    await automocker.dispose();
    expect([automocker.calls(REPO), paths(automocker.calls())]).toEqual([[], ['Mailer.close']]);
  });

  test('cannot pass for "no calls" by mistake', () => {
    const automocker = new AutoMocker(OrderService).inject(REPO, {});
    automocker.getMock('Typo');
    void automocker.classUnderTest;
    expectError(() => automocker.calls('Typo'), 'INVALID_ARGUMENT', 'nothing has requested');
    expectError(() => automocker.calls(MAILER, { name: 'a' }), 'INVALID_ARGUMENT', 'Mailer[a]');
    expectError(() => automocker.calls(REPO), 'NOT_A_MOCK', 'PriceList → Repo');
    expectError(() => automocker.calls(PriceList), 'NOT_A_MOCK', 'getSpy(PriceList)');
    for (const wrong of [undefined, {}])
      expectError(() => automocker.calls(wrong), 'INVALID_IDENTIFIER');
    expectError(
      () => automocker.calls(automocker.getMock(MAILER), { name: 'a' }),
      'INVALID_ARGUMENT',
    );
  });
});
