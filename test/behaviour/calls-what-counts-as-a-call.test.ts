// Which calls `calls` lists.
import { AutoMocker } from 'inversify-automocker';
import { runner } from '../support';

let automocker, db;
beforeEach(() => {
  automocker = new AutoMocker({ mocks: 'recursive' });
  db = automocker.get('Db');
});
const paths = (...of) => automocker.calls(...of).map(({ path }) => path);

test('those of members and results at any depth, and of new, in the order that they began', () => {
  db.open.mockImplementation(() => db.log.info());
  db.table().count();
  db.open();
  new db.Client();
  db.table();
  expect(paths()).toEqual([
    'Db.table',
    'Db.table().count',
    'Db.open',
    'Db.log.info',
    'Db.Client',
    'Db.table',
  ]);
  expect(paths(db.log)).toEqual(['Db.log.info']);
});

test('none that printing, converting, iterating or awaiting made', async () => {
  await db.ready.finally(() => undefined);
  void [`${db}`, db + 1, JSON.stringify(db), db.toString(), db.valueOf(), [...db.rows]];
  db.hasAttribute('is');
  db.hasAttribute('id');
  expect(automocker.calls()).toEqual([{ path: 'Db.hasAttribute', args: ['id'] }]);
});

test('one for each call, apply or bound call, unless that is a stubbed method', () => {
  db.find.call(db, 1);
  db.find.apply(db, [2]);
  db.find.bind(db, 3)();
  db.call.mockReturnValue(undefined)(4);
  expect(automocker.calls().map(({ path, args }) => [path, ...args])).toEqual([
    ['Db.find', 1],
    ['Db.find', 2],
    ['Db.find', 3],
    ['Db.call', 4],
  ]);
});

test("those of the test's own mock functions and mocks, where it has put them on a mock", () => {
  const [find, row] = [runner.fn(), new AutoMocker().get('Row')];
  automocker.stub('Db', {
    find,
    row,
    limit: 1,
    get size() {
      throw new Error('A getter ran.');
    },
  });
  db.row.save();
  db.find();
  expect(paths('Db')).toEqual(['Row.save', 'Db.find']);
});

test("those of a spied object's own mock functions, but not of the mocks that it holds", () => {
  for (const [id, prepare] of [
    ['Open', Object],
    ['Frozen', Object.freeze],
  ]) {
    const real = prepare({ db, own: runner.fn(), run: () => db.find() });
    const spy = automocker.inject(id, real).getSpy(id);
    spy.own();
    spy.run();
    expect(paths(automocker.getSpy(id))).toEqual([`${id}.own`, `${id}.run`]);
  }
  expect(paths()).toHaveLength(6);
});

test('none that the runner has forgotten', () => {
  db.find(1);
  db.save(2);
  (db.find.isSinonProxy ? db.find.resetHistory : db.find.mockClear)();
  db.find(3);
  expect(automocker.calls().map(({ args }) => args)).toEqual([[2], [3]]);
});

test('a copy of them, which the test may change', () => {
  db.find(1);
  automocker.calls()[0].args.push(2);
  expect(automocker.calls()).toStrictEqual([{ path: 'Db.find', args: [1] }]);
});
