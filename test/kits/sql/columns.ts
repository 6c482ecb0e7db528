// Columns as Postgres applications declare them, with the values that Postgres gives. The same cases
// run on SQLite and on a real Postgres.
import { Any, ArrayContainedBy, ArrayContains, ArrayOverlap, Between, Equal } from 'typeorm';
import { EntitySchema, In, JsonContains, LessThan, MoreThan, Not, Raw } from 'typeorm';

export const DATE = new Date('2024-02-29T12:34:56.789Z');
const LATER = new Date('2025-01-01T00:00:00.000Z');
const UUID = '3f2b8c1e-5a47-4d09-9b6e-0c1d2e3f4a5b';

const A_UUID = expect.stringMatching(/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/);
export const inHours = (hours) => ({
  asymmetricMatch: (date) => Math.abs(date.getTime() - Date.now() - hours * 3_600_000) < 60_000,
});

const cents = { to: (euros) => euros && euros * 100, from: (stored) => stored && stored / 100 };

/** A column, and a value that is read back as it was saved. */
export const SAVED = [
  [{ type: 'timestamp', precision: 3 }, DATE],
  [{ type: 'timestamptz' }, DATE],
  [{ type: 'timestamp with time zone' }, DATE],
  [{ type: 'date' }, '2024-02-29'],
  [{ type: 'time without time zone' }, '12:34:56'],
  [{ type: 'timetz' }, '12:34:56+02'],
  [{ type: 'enum', enum: ['new', "men's"] }, "men's"],
  [{ type: 'enum', enum: { 0: 'Low', 1: 'High', Low: 0, High: 1 } }, 0],
  [{ type: 'char', length: 3 }, '007'],
  [{ type: 'character varying', length: 9, collation: 'C' }, '1e3'],
  [{ type: 'uuid' }, UUID],
  [{ type: 'bool' }, false],
  [{ type: 'int4' }, -5],
  [{ type: 'float8' }, 0.1],
  [{ type: 'bigint' }, '9007199254740993'],
  [{ type: 'int8' }, '12'],
  [{ type: 'numeric', precision: 10, scale: 2 }, '12.50'],
  [{ type: 'numeric', precision: 36, scale: 18 }, '1234.123456789012345670'],
  [{ type: 'numeric' }, '123456789012345678901234567890'],
  [{ type: 'jsonb', default: {} }, '12'],
  [{ type: 'jsonb' }, { a: [1, { b: null }], "it's": true }],
  [{ type: 'jsonb' }, ['a']],
  [{ type: 'jsonb' }, '12'],
  [{ type: 'json' }, 0],
  [{ type: 'inet' }, '192.0.2.1'],
  [{ type: 'int4range' }, '[1,5)'],
  [{ type: 'bit varying' }, '0101'],
  [{ type: 'int', transformer: cents }, 12],
  [{ type: 'timestamptz', transformer: { to: (n) => n && new Date(n), from: (d) => d && +d } }, 5],
  [{ type: 'text', array: true }, ['a', 'b,c', '"', '']],
  [{ type: 'varchar', length: 5, array: true }, []],
  [{ type: 'int', array: true }, [1, null, 3]],
  [{ type: 'int', array: true }, [[1], [2]]],
  [{ type: 'boolean', array: true }, [true, false]],
  [{ type: 'uuid', array: true }, [UUID]],
  [{ type: 'enum', enum: ['a', 'b'], array: true }, ['b', 'a']],
  [{ type: 'simple-array' }, ['a', 'b']],
];

/** A column, and what a row gets that has no value for it. */
export const DEFAULTS = [
  [{ type: 'timestamptz', default: () => 'now()' }, inHours(0)],
  [{ type: 'timestamptz', default: () => 'CURRENT_TIMESTAMP(6)' }, inHours(0)],
  [{ type: 'timestamptz', default: () => "now() + interval '2 hours'" }, inHours(2)],
  [{ type: 'timestamptz', default: () => "NOW() - '1 hour'::interval" }, inHours(-1)],
  [{ type: 'timestamptz', default: '2024-02-29 14:34:56.789+02' }, DATE],
  [{ type: 'timestamptz', createDate: true, precision: 3 }, inHours(0)],
  [{ type: 'date', default: () => 'now()' }, expect.stringMatching(/^\d{4}-\d\d-\d\d$/)],
  [{ type: 'timestamptz', default: () => "now() + interval '1 day 2 hours'" }, inHours(26)],
  [{ type: 'date', default: () => "date_trunc('year', now())" }, expect.stringMatching(/-01-01$/)],
  [
    { type: 'int', default: () => 'extract(epoch from now())::int / 1000000000' },
    expect.any(Number),
  ],
  [{ type: 'text', default: () => "upper(left(md5('a'), 4))" }, '0CC1'],
  [{ type: 'bool', default: () => 'CURRENT_DATE + 7 > CURRENT_DATE' }, true],
  [{ type: 'int', default: () => 'floor(random())' }, 0],
  [{ type: 'uuid', default: () => 'gen_random_uuid()' }, A_UUID],
  [{ type: 'jsonb', default: () => "'{}'::jsonb" }, {}],
  [{ type: 'jsonb', default: () => `'{"a": "b::c now()"}'` }, { a: 'b::c now()' }],
  [{ type: 'jsonb', default: () => "CAST('[]' AS jsonb)" }, []],
  [{ type: 'jsonb', default: () => "jsonb_build_object('a', 1)" }, { a: 1 }],
  [{ type: 'jsonb', default: { a: 1 } }, { a: 1 }],
  [{ type: 'jsonb', default: '[]' }, []],
  [{ type: 'text', array: true, default: '{}' }, []],
  [{ type: 'text', array: true, default: ['a'] }, ['a']],
  [{ type: 'text', array: true, default: () => `'{a,"b c",NULL}'::text[]` }, ['a', 'b c', null]],
  [{ type: 'text', array: true, default: () => 'ARRAY[]::text[]' }, []],
  [{ type: 'int', array: true, default: () => 'ARRAY[1, 2]' }, [1, 2]],
  [{ type: 'int', array: true, default: '{1,2}' }, [1, 2]],
  [{ type: 'enum', enum: ['a', 'b'], default: 'b' }, 'b'],
  [{ type: 'enum', enum: [1, 2], default: 2 }, 2],
  [{ type: 'enum', enum: ['a', 'b'], array: true, default: ['a'] }, ['a']],
  [{ type: 'varchar', default: () => "'a'::character varying" }, 'a'],
  [{ type: 'bool', default: true }, true],
  [{ type: 'bool', default: 'false' }, false],
  [{ type: 'int', default: 500, transformer: cents }, 5],
];

/** An entity with the columns of these cases, which are named c0, c1 and so on. */
export function tableOf(name, cases) {
  const columns = Object.fromEntries(cases.map(([column], index) => [`c${index}`, column]));
  const id = { type: Number, primary: true, generated: true };
  return new EntitySchema({ name, columns: { id, ...columns } });
}

export const rowOf = (cases) =>
  Object.fromEntries(cases.map(([, value], index) => [`c${index}`, value]));

export const Post = new EntitySchema({
  name: 'Post',
  columns: {
    id: { type: Number, primary: true },
    at: { type: 'timestamptz', name: 'posted_at' },
    day: { type: 'date' },
    tags: { type: 'text', array: true },
    data: { type: 'jsonb' },
    isOpen: { type: 'bool' },
    level: { type: 'enum', enum: [1, 2] },
    views: { type: 'bigint' },
    fee: { type: 'numeric' },
  },
});

export const POSTS = [
  [
    1,
    DATE,
    '2024-02-29',
    ['a', 'b'],
    { x: 1, y: { z: [1, 2] } },
    true,
    1,
    '9',
    '9.000000000000000001',
  ],
  [2, LATER, '2025-01-01', ['c'], { x: 2 }, false, 2, '10', '10'],
].map(([id, at, day, tags, data, isOpen, level, views, fee]) => {
  return { id, at, day, tags, data, isOpen, level, views, fee };
});

/** A condition, and the posts that meet it. */
export const CONDITIONS = [
  [{ at: DATE }, [1]],
  [{ at: DATE.toISOString() }, [1]],
  [{ at: In([LATER]) }, [2]],
  [{ at: MoreThan(DATE) }, [2]],
  [{ at: Between('2024-02-29T00:00:00Z', '2024-02-29T23:00:00Z') }, [1]],
  [{ day: LessThan('2025-01-01') }, [1]],
  [{ day: new Date(2024, 1, 29, 12) }, [1]],
  [{ tags: Equal(['c']) }, [2]],
  [{ tags: Not(['c']) }, [1]],
  [{ tags: ArrayContains(['b']) }, [1]],
  [{ tags: Not(ArrayContains(['b'])) }, [2]],
  [{ tags: ArrayContainedBy(['c', 'a']) }, [2]],
  [{ tags: ArrayOverlap(['a', 'c']) }, [1, 2]],
  [{ tags: Raw((tags) => `:tag = ANY(${tags})`, { tag: 'c' }) }, [2]],
  [{ data: JsonContains({ y: { z: [2] } }) }, [1]],
  [{ data: Equal({ y: { z: [1, 2] }, x: 1 }) }, [1]],
  [{ isOpen: false }, [2]],
  [{ level: In([2]) }, [2]],
  [{ views: MoreThan('9') }, [2]],
  [{ fee: '9.0000000000000000010' }, [1]],
  [{ fee: '9.000000000000000002' }, []],
  [{ fee: LessThan('9.5') }, [1]],
  [{ id: Any([2, 3]) }, [2]],
  [{ id: Any([]) }, []],
];

const OPERANDS = {
  id: { type: Number, primary: true, generated: true },
  name: { type: 'varchar', nullable: true },
  n: { type: 'int', nullable: true },
  at: { type: 'timestamp', nullable: true },
  tags: { type: 'text', array: true, nullable: true },
  data: { type: 'jsonb', nullable: true },
};

/** A check, a row that it lets in, and one that it refuses. */
const CHECKS = [
  [`char_length(trim(both from "name")) > 0`, { name: 'a' }, { name: ' ' }],
  [`name ~ '^[[:upper:]]{2}$'`, { name: 'AB' }, { name: 'ab' }],
  [`"name"::text !~* 'x'::text`, { name: 'a' }, { name: 'X' }],
  [
    `(name)::text = ANY ((ARRAY['a'::character varying, 'b'])::text[])`,
    { name: 'b' },
    { name: 'c' },
  ],
  [`n <> ALL ('{1,2}')`, { n: 3 }, { n: 2 }],
  [`position('@' in name) > 1`, { name: 'a@b' }, { name: '@b' }],
  [`substring(name from 2 for 1) = 'b' AND right(name, 1) = 'c'`, { name: 'abc' }, { name: 'ab' }],
  [`num_nonnulls(name, n) = 1`, { n: 1 }, { n: 1, name: 'a' }],
  [`n::numeric / 2 > 1`, { n: 3 }, { n: 2 }],
  [`greatest(n, 1) < 5 AND n IS DISTINCT FROM 2`, {}, { n: 2 }],
  [`extract(year from at) >= 2025`, { at: new Date('2025-06-01') }, { at: DATE }],
  [`at < now() + interval '1 day'`, { at: DATE }, { at: new Date('2999-01-01') }],
  [`at::date <= CURRENT_DATE`, { at: DATE }, { at: new Date('2999-01-01') }],
  [`at::date <> '2024-02-29'`, { at: LATER }, { at: DATE }],
  [`array_length(tags, 1) <= 1`, { tags: ['a'] }, { tags: ['a', 'b'] }],
  [`cardinality(tags) > 0`, { tags: ['a'] }, { tags: [] }],
  [`tags <> '{}'`, { tags: ['a'] }, { tags: [] }],
  [`tags <@ ARRAY['a', 'b']::text[]`, { tags: ['b'] }, { tags: ['c'] }],
  [`NOT (tags && '{x,y}')`, { tags: ['a'] }, { tags: ['y'] }],
  [`'a' = ANY(tags)`, { tags: ['a'] }, { tags: ['b'] }],
  [`jsonb_typeof(data) = 'object'`, { data: {} }, { data: [] }],
  [`jsonb_typeof(data->'a') = 'number'`, { data: { a: 1.5 } }, { data: { a: '1' } }],
  [`data ? 'a'`, { data: { a: null } }, { data: { b: 1 } }],
  [`data @> '{"a": 1}'::jsonb`, { data: { a: 1, b: 2 } }, { data: { a: 2 } }],
  [`(data->>'a')::int BETWEEN 1 AND 5`, { data: { a: '3' } }, { data: { a: '10' } }],
];

const CHECKED = CHECKS.map(
  ([expression], index) =>
    new EntitySchema({ name: `Checked${index}`, columns: OPERANDS, checks: [{ expression }] }),
);

const stored = (type, asExpression) => ({ type, asExpression, generatedType: 'STORED' });

/** A generated column, and its value for the row in the test. */
const GENERATED = [
  [stored('text', `lower("name") || '-' || n::text`), 'ann-3'],
  [stored('int', 'char_length(name) * n'), 9],
  [stored('int', 'floor(n / -2.0)'), -2],
  [stored('float8', 'n::float8 / 2'), 1.5],
  [stored('text', `data->'a'->>'b'`), 'c'],
  [stored('bool', `name = ANY (ARRAY['Ann', 'Bo'])`), true],
  [stored('int', 'extract(month from at)'), 2],
  [stored('int', `CASE WHEN (n > 1) THEN least(n, 2) ELSE 0 END`), 2],
];

const Generated = new EntitySchema({
  name: 'Generated',
  columns: { ...OPERANDS, ...tableOf('', GENERATED).options.columns },
  indices: [{ columns: ['n'], unique: true, where: `name::text = ANY (ARRAY['Ann'::text])` }],
});

/** The tests that both databases have to pass. `open` gives a data source with these entities. */
export function testAsOnPostgres(open) {
  const [Saved, Defaults] = [tableOf('Saved', SAVED), tableOf('Defaults', DEFAULTS)];
  let source;
  beforeAll(async () => {
    source = await open([Saved, Defaults, Post, Generated, ...CHECKED]);
    await source.getRepository(Post).insert(POSTS);
  }, 120_000);

  test('what is saved is read back', async () => {
    const table = source.getRepository(Saved);
    const { id, ...saved } = await table.save(rowOf(SAVED));
    expect(saved).toEqual(rowOf(SAVED));
    expect(await table.findOneBy({ id })).toEqual({ id, ...rowOf(SAVED) });
    await table.update(id, rowOf(SAVED));
    expect(await table.findOneBy({ id })).toEqual({ id, ...rowOf(SAVED) });
  });

  test('defaults reach both the saved entity and the table', async () => {
    const table = source.getRepository(Defaults);
    const saved = await table.save({});
    expect(saved).toEqual({ id: 1, ...rowOf(DEFAULTS) });
    expect(await table.find()).toEqual([saved]);
  });

  test.each(CONDITIONS)('condition %#', async (where, ids) => {
    const table = source.getRepository(Post);
    const found = await table.find({ where, order: { id: 'ASC' } });
    expect(found.map(({ id }) => id)).toEqual(ids);
  });

  test.each(CHECKS.map((each, index) => [...each, index]))(
    'check %s',
    async (_, good, bad, index) => {
      const table = source.getRepository(CHECKED[index]);
      await table.save({ ...good });
      await expect(table.save({ ...bad })).rejects.toThrow(/check constraint/i);
    },
  );

  test('generated columns are computed, and a partial index holds', async () => {
    const table = source.getRepository(Generated);
    const row = { name: 'Ann', n: 3, at: DATE, data: { a: { b: 'c' } } };
    const saved = await table.save({ ...row });
    expect([saved, ...(await table.find())]).toMatchObject([rowOf(GENERATED), rowOf(GENERATED)]);
    await expect(table.save({ ...row })).rejects.toThrow(/unique/i);
    expect(await table.save({ ...saved, name: 'Bo' })).toMatchObject({ c0: 'bo-3' });
    await table.save({ ...row });
  });

  test('an enum array refuses other values', async () => {
    const column = `c${SAVED.findIndex(([each]) => each.enum && each.array)}`;
    const saving = source.getRepository(Saved).save({ ...rowOf(SAVED), [column]: ['z'] });
    await expect(saving).rejects.toThrow(/CHECK constraint|invalid input value for enum/);
  });

  test('a long decimal sorts as a number', async () => {
    const table = source.getRepository(Post);
    const found = await table.find({ order: { fee: 'ASC' }, take: 2 });
    expect(found.map(({ id }) => id)).toEqual([1, 2]);
    const { most } = await table.createQueryBuilder('p').select('MAX(p.fee)', 'most').getRawOne();
    expect(Number(most)).toBe(10);
  });

  test('an update takes the same conditions', async () => {
    const table = source.getRepository(Post);
    await table.update({ tags: ArrayContains(['c']), at: LATER.toISOString() }, { views: '11' });
    expect(await table.countBy({ views: '11' })).toBe(1);
  });
}
