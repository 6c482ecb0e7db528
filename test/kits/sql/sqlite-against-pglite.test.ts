// SQLite gives the answer that Postgres gives, or it refuses. PGlite says what that answer is.
import { AutoMocker } from 'inversify-automocker';
import { injectDataSource } from 'inversify-automocker/typeorm';
import { EntitySchema, ILike, Like } from 'typeorm';
import { DATE, tableOf } from './columns';
import { CONDITIONS, DEFAULTS, GENERATED, STATEMENTS } from './cases';

const columns = {
  id: { type: Number, primary: true },
  kind: { type: 'text', nullable: true },
  n: { type: 'int', nullable: true },
  price: { type: 'numeric', nullable: true },
  open: { type: 'bool', nullable: true },
  at: { type: 'timestamptz', nullable: true },
  day: { type: 'date', nullable: true },
  hour: { type: 'time', nullable: true },
  wait: { type: 'interval', nullable: true, select: false },
  tags: { type: 'text', array: true, nullable: true },
  flags: { type: 'jsonb', nullable: true },
  updated: { type: 'timestamptz', updateDate: true, select: false },
};
const Item = new EntitySchema({ name: 'item', columns });

const FLAGS = { on: true, n: 5, s: 'x', none: null, 'a.b': 1, list: [1, 2] };
const ROWS = [
  [1, 'a', 2, '5.5', true, DATE, '2024-02-29', '12:00:00', ['x'], FLAGS],
  [2, 'École', -1, '3', false, new Date('2024-01-31'), '2024-01-31', '09:30:00', [], { n: 10 }],
  [3, 'a_b', 0],
  [4],
].map(([id, kind, n, price, open, at, day, hour, tags, flags]) => {
  return { id, kind, n, price, open, at, day, hour, tags, flags, updated: DATE };
});

const automocker = new AutoMocker();
const open = (entities, options) =>
  injectDataSource(automocker, Symbol('Db'), { entities, ...options });
const REFUSAL = "type: 'pglite'";

let sqlite, postgres;
beforeAll(async () => {
  [sqlite, postgres] = await Promise.all([open([Item]), open([Item], { type: 'pglite' })]);
  await postgres.query("SET TIME ZONE 'UTC'");
  for (const { manager } of [sqlite, postgres])
    await manager.insert(
      Item,
      ROWS.map((row) => ({ ...row })),
    );
}, 120_000);
afterAll(() => automocker.dispose());

/** What `act` gives, and the rows that it leaves. It changes nothing for the next test. */
async function outcome(source, act) {
  const runner = source.createQueryRunner();
  await runner.startTransaction();
  try {
    const items = runner.manager.getRepository(Item);
    return [await act(items), await items.find({ order: { id: 'ASC' } })];
  } finally {
    await runner.rollbackTransaction();
    await runner.release();
  }
}

async function expectSame(act) {
  expect(await outcome(sqlite, act)).toEqual(await outcome(postgres, act));
}

/** The SQL has to be right for Postgres, or the refusal would prove nothing. */
async function expectRefusal(act, named) {
  await outcome(postgres, act);
  const { message } = await outcome(sqlite, act).catch((error) => error);
  expect(message).toContain(REFUSAL);
  expect(message).toContain(named);
}

describe('a condition', () => {
  const finding = (sql, parameters) => (items) =>
    items.createQueryBuilder('i').where(sql, parameters).orderBy('i.id').getMany();
  test.each(CONDITIONS.right)('%s is right', (...row) => expectSame(finding(...row)));
  test.each(CONDITIONS.refused)('%s is refused', (...row) =>
    expectRefusal(finding(...row), 'WHERE'),
  );
});

describe('a statement', () => {
  const running = (sql, parameters) => async (items) => {
    const result = await items.query(sql, parameters);
    return sql.startsWith('SELECT') && result;
  };
  test.each(STATEMENTS.right)('%s is right', (...row) => expectSame(running(...row)));
  test.each(STATEMENTS.refused)('%s is refused', (...row) =>
    expectRefusal(running(...row), row[0]),
  );
});

describe("TypeORM's own features", () => {
  const upsert = (items, options) =>
    items.createQueryBuilder().insert().values({ id: 1, n: 7 }).orUpdate(['n'], ['id'], options);
  const distinct = (builder) => builder.select('d.id').from(Item, 'd').distinctOn(['d.kind']);

  test.each([
    [`|| '{"b":2}'`, (items) => items.update(1, { flags: () => `flags || '{"b":2}'` })],
    [
      'DISTINCT ON (i.n)',
      (items) => items.createQueryBuilder('i').distinctOn(['i.n']).clone().getMany(),
    ],
    [
      'DISTINCT ON (d.kind)',
      (items) =>
        items
          .createQueryBuilder('i')
          .where((outer) => `i.id IN ${distinct(outer.subQuery()).getQuery()}`)
          .getMany(),
    ],
    ['pessimistic_write', (items) => items.find({ lock: { mode: 'pessimistic_write' } })],
    [
      'overwriteCondition',
      (items) => upsert(items, { overwriteCondition: { where: 'false' } }).execute(),
    ],
    ['skipUpdate', (items) => upsert(items, { skipUpdateIfNoValuesChanged: true }).execute()],
    ['backslash', (items) => items.findBy({ kind: Like('a\\_b') })],
  ])('%s is refused', (named, act) => expectRefusal(act, named));

  test('a stream is refused', async () => {
    await expect(sqlite.createQueryBuilder(Item, 'i').stream()).rejects.toThrow(REFUSAL);
  });

  test('ILike knows every letter', () =>
    expectSame((items) => items.findBy({ kind: ILike('é%') })));

  test('an upsert sets the update date', () =>
    expectSame(async (items) => {
      await upsert(items).execute();
      return items.countBy({ updated: DATE });
    }));
});

describe('a default', () => {
  const casesOf = (list) =>
    Object.entries(list).flatMap(([type, all]) => all.map((sql) => [sql, type]));
  async function onSqlite(sql, type) {
    const Thing = tableOf('Thing', [[{ type, nullable: true, default: () => sql }]]);
    return (await (await open([Thing])).manager.save(Thing, {})).c0;
  }
  const onPostgres = async (sql, type) =>
    (await postgres.query(`SELECT (${sql})::${type} AS value`))[0].value;

  test.each(casesOf(DEFAULTS.right))('%s is right', async (sql, type) => {
    expect(await onSqlite(sql, type)).toEqual(await onPostgres(sql, type));
  });

  test.each(casesOf(DEFAULTS.refused))('%s is refused', async (sql, type) => {
    await onPostgres(sql, type);
    const { message } = await onSqlite(sql, type).catch((error) => error);
    expect(message).toContain(REFUSAL);
    expect(message).toContain(sql);
  });
});

describe('a generated column', () => {
  function withColumn(type, asExpression, more) {
    const made = { type, asExpression, generatedType: 'STORED', nullable: true, ...more };
    return new EntitySchema({ name: 'item', columns: { ...columns, made } });
  }

  test.each(GENERATED.right)('%s is right', async (sql, type) => {
    const { manager } = await open([withColumn(type, sql)]);
    await manager.insert(
      'item',
      ROWS.map((row) => ({ ...row })),
    );
    const found = await manager.find('item', { order: { id: 'ASC' } });
    expect(found.map(({ made }) => ({ made }))).toEqual(
      await postgres.query(`SELECT (${sql})::${type} AS made FROM item ORDER BY id`),
    );
  });

  test.each(GENERATED.refused)('%s is refused', async (sql) => {
    await postgres.query(`SELECT ${sql} FROM item`);
    const { message } = await open([withColumn('text', sql)]).catch((error) => error);
    expect(message).toContain(REFUSAL);
    expect(message).toContain(sql);
  });

  test.each(['refuse', 'omit'])('in a key is refused under %s', async (unsupportedSql) => {
    const Keyed = withColumn('text', 'slug(kind)', { primary: true, nullable: false });
    const { message } = await open([Keyed], { unsupportedSql }).catch((error) => error);
    expect(message).toMatch(/primary key[^]*slug\(kind\)[^]*type: 'pglite'/);
    expect(message).not.toContain('omit');
  });
});

test('the dialects of MySQL and SQLite keep their paths into JSON', async () => {
  const sql = "SELECT id FROM item WHERE flags->>'$.n' > 4 AND flags->>'$.on' = ?";
  expect(await sqlite.query(sql, ['true'])).toEqual([{ id: 1 }]);
});
