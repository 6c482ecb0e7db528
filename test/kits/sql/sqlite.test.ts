import { AutoMocker } from 'inversify-automocker';
import { injectDataSource } from 'inversify-automocker/typeorm';
import * as orm from 'typeorm';
import { Check, Column, Entity, Index, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';
import { DATE, inHours, rowOf, tableOf, testAsOnPostgres } from './columns';

const automockers = [];
afterAll(() => Promise.all(automockers.map((each) => each.dispose())));

function open(entities, options) {
  automockers.push(new AutoMocker());
  return injectDataSource(automockers.at(-1), 'Db', { entities, ...options });
}

async function repositoryOf(entity, ...others) {
  return (await open([entity, ...others])).getRepository(entity);
}

describe('SQLite gives what Postgres gives', () => testAsOnPostgres(open));

test.each([
  [{ type: 'bytea' }, Buffer.from([0, 255])],
  [{ type: 'bytea', array: true }, [Buffer.from([0, 255])]],
  [{ type: 'longblob' }, Buffer.from('a')],
  [{ type: 'blob' }, Buffer.from('a')],
  [{ type: 'blob' }, new Uint8Array([1])],
  [{ type: 'varbinary', length: 16 }, Buffer.from('a')],
  [{ type: 'longtext', charset: 'utf8mb4', collation: 'utf8mb4_bin' }, '012'],
  [{ type: 'set', enum: ['a', 'b', 'c'] }, ['a', 'c']],
  [{ type: 'simple-enum', enum: ['a', 'b'], array: true }, ['a', 'b']],
  [{ type: 'int', enum: [1, 2] }, 2],
  [{ type: 'tinyint', length: 1, unsigned: true }, 1],
  [{ type: 'year' }, 2024],
  [{ type: 'datetime', precision: 6 }, DATE],
  [{ type: 'timestamptz', array: true }, [DATE]],
  [{ type: 'date', array: true }, ['2024-02-29']],
  [{ type: 'numeric', array: true }, ['1.50']],
  [{ type: 'jsonb', array: true }, [{ a: [1] }, 'b']],
  [{ type: 'bigint' }, 12],
  [{ type: 'decimal', scale: 2 }, 12.5],
  [{ type: 'bigint', transformer: { to: String, from: BigInt } }, 2n ** 62n + 1n],
  [{ type: 'money' }, '$1.50'],
  [{ type: 'hstore', hstoreType: 'object' }, { a: 'b' }],
  [{ type: 'interval' }, '1 day'],
  [{ type: 'point' }, { x: 1, y: 2 }],
  [{ type: 'vector', length: 2 }, [0.5, 1]],
  [{ type: 'tsvector' }, "'a' 'b'"],
  [{ type: 'timestamp', nullable: true }, null],
])('%j is read back', async (column, value) => {
  const table = await repositoryOf(tableOf('Thing', [[column]]));
  await table.save({ c0: value });
  expect(await table.find()).toEqual([{ id: 1, c0: value }]);
});

test('the defaults of MySQL and of extensions', async () => {
  const cases = [
    [{ type: 'timestamp', default: () => 'NOW(3) ON UPDATE CURRENT_TIMESTAMP(3)' }, inHours(0)],
    [{ type: 'datetime', default: () => '(DATE_ADD(NOW(), INTERVAL 1 DAY))' }, inHours(24)],
    [{ type: 'timestamp', default: () => "(now() AT TIME ZONE 'utc')" }, inHours(0)],
    [{ type: 'timestamp', default: () => "timezone('utc'::text, now())" }, inHours(0)],
    [
      { type: 'timestamp', default: () => "('now'::text)::timestamp(6) with time zone" },
      inHours(0),
    ],
    [{ type: 'timestamp', default: 'now()' }, inHours(0)],
    [{ type: 'datetime', default: () => "datetime('now')" }, inHours(0)],
    [{ type: 'uuid', default: () => 'public.uuid_generate_v4()' }, expect.stringMatching(/-4/)],
    [{ type: 'char', length: 36, default: () => '(UUID())' }, expect.stringMatching(/-4/)],
    [{ type: 'int', default: () => "nextval('numbers'::regclass)" }, 1],
    [{ type: 'set', enum: ['a', 'b'], default: ['a', 'b'] }, ['a', 'b']],
    [
      { type: 'text', default: () => "encode(gen_random_bytes(2), 'hex')" },
      expect.stringMatching(/^[0-9a-f]{4}$/),
    ],
    [{ type: 'interval', default: () => "'1 day'::interval" }, '1 day'],
    [{ type: 'hstore', hstoreType: 'object', default: '' }, {}],
    [{ type: 'bytea', default: '' }, Buffer.alloc(0)],
    [{ type: 'bool', default: 0 }, false],
    [{ type: 'bit', default: () => "b'1'" }, 1],
  ];
  const table = await repositoryOf(tableOf('Thing', cases));
  expect(await table.save({})).toEqual({ id: 1, ...rowOf(cases) });
});

class Stamps {
  @orm.CreateDateColumn({ type: 'timestamptz' }) created: Date;
  @orm.UpdateDateColumn({ type: 'timestamp', precision: 6 }) updated: Date;
  @orm.DeleteDateColumn({ type: 'timestamptz' }) deleted: Date;
}

@Entity({ schema: 'shop' })
class Label {
  @PrimaryColumn('uuid', { default: () => 'gen_random_uuid()' }) id: string;
  @Column('citext', { unique: true }) name: string;
}

@Entity({ schema: 'shop' })
@Check(`"code" ~* '^[a-z]+$' AND char_length("code"::text) < 9`)
class Account {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id: string;
  @Index('by_code', { unique: true, where: `"code" <> 'x'::text` }) @Column('text') code: string;
  @Column('numeric', { scale: 2, default: 0 }) balance: string;
  @Column() @orm.Generated('increment') serial: number;
  @Column('text', { array: true, default: '{}' }) roles: string[];
  @Column(() => Stamps) stamps: Stamps;
  @orm.VersionColumn() version: number;
  @orm.ManyToMany(() => Label, { cascade: true }) @orm.JoinTable() labels: Label[];
}

@Entity({ schema: 'audit', name: 'account' })
class Audit {
  @PrimaryGeneratedColumn('uuid') id: string;
  @Index('by_code', { type: 'hash' }) @Column('text', { unique: true }) code: string;
  @Column({ nullable: true }) accountId: string;
  @orm.ManyToOne(() => Account, { onDelete: 'CASCADE' }) account: Account;
}

describe('an application', () => {
  let source, accounts, audits;
  beforeEach(async () => {
    source = await open([Account, Label, Audit]);
    [accounts, audits] = [Account, Audit].map((entity) => source.getRepository(entity));
  });

  test('keys, counters and relations', async () => {
    const [a, b] = await accounts.save([{ code: 'a', labels: [{ name: 'VIP' }] }, { code: 'b' }]);
    expect([a.id, a.serial, a.balance, b.id, b.serial]).toEqual(['1', 1, '0.00', '2', 2]);
    const audit = await audits.save({ code: 'opened', account: a });
    const where = { account: { labels: { name: 'vip' } } };
    const relations = { account: { labels: true } };
    expect(await audits.find({ where, relations })).toEqual([{ ...audit, accountId: '1' }]);
    await accounts.delete(a.id);
    expect(await audits.count()).toBe(0);
  });

  test('an upsert gives the key of the row that was there', async () => {
    const { id } = await audits.save({ code: 'a' });
    expect((await audits.upsert({ code: 'a' }, ['code'])).identifiers).toEqual([{ id }]);
  });

  test('the dates of an embedded follow the row', async () => {
    const account = await accounts.save(accounts.create({ code: 'a', roles: ['x'] }));
    const { created } = account.stamps;
    expect(account.stamps).toEqual({ created: inHours(0), updated: created, deleted: null });
    expect(await accounts.countBy({ stamps: { created } })).toBe(1);
    expect((await accounts.save(account)).version).toBe(1);
    await accounts.update(account.id, { stamps: { updated: DATE }, version: 1 });
    account.stamps.updated = DATE;
    account.roles.push('y');
    await accounts.save(account);
    expect([account.version, account.stamps.updated]).toEqual([2, inHours(0)]);
    await accounts.softRemove(account);
    expect([account.stamps.deleted, await accounts.count()]).toEqual([inHours(0), 0]);
  });

  test('checks and unique indices hold', async () => {
    await accounts.save([{ code: 'A' }, { code: 'x' }, { code: 'x' }]);
    await expect(accounts.save({ code: 'A' })).rejects.toThrow('UNIQUE');
    await expect(accounts.save({ code: '1' })).rejects.toThrow('CHECK');
  });

  test('a transaction takes any isolation level, and rolls back', async () => {
    const failing = source.transaction('REPEATABLE READ', async (manager) => {
      await manager.save(Account, { code: 'a' });
      throw new Error('Stop.');
    });
    await expect(failing).rejects.toThrow('Stop.');
    expect(await accounts.count()).toBe(0);
  });

  test('the tables can be synchronized again', async () => {
    await accounts.save({ code: 'a' });
    await source.synchronize();
    expect(await accounts.count()).toBe(1);
    await source.synchronize(true);
    expect((await accounts.save({ code: 'a' })).id).toBe('1');
  });
});

test("the entities' own metadata is unchanged", async () => {
  const { columns, indices, checks, tables } = orm.getMetadataArgsStorage();
  const schema = tableOf('Thing', [[{ type: 'set', enum: ['a'], collation: 'utf8mb4_bin' }]]);
  const snapshot = () => JSON.stringify([columns, indices, checks, tables, schema.options]);
  const before = snapshot();
  const source = await open([Account, Label, Audit, schema]);
  expect(snapshot()).toBe(before);
  expect(source.getMetadata(Label).findColumnWithPropertyName('name').type).toBe('citext');
});

test('an identity key, and a counted part of a key', async () => {
  @Entity()
  class Ticket {
    @PrimaryGeneratedColumn('identity', { generatedIdentity: 'ALWAYS' }) id: number;
  }
  @Entity()
  class Reading {
    @PrimaryGeneratedColumn() id: number;
    @PrimaryColumn('timestamptz', { default: () => 'now()' }) at: Date;
  }
  const { manager } = await open([Ticket, Reading]);
  expect((await manager.insert(Ticket, [{}, {}])).identifiers).toEqual([{ id: 1 }, { id: 2 }]);
  const reading = await manager.save(Reading, {});
  expect(await manager.findBy(Reading, reading)).toEqual([{ id: 1, at: inHours(0) }]);
});

test.each(['closure-table', 'nested-set', 'materialized-path'])('a %s tree', async (kind) => {
  @Entity()
  @orm.Tree(kind)
  class Folder {
    @PrimaryGeneratedColumn('uuid') id: string;
    @orm.TreeParent() parent: object;
    @orm.TreeChildren() children: object[];
  }
  const folders = (await open([Folder])).getTreeRepository(Folder);
  const root = await folders.save(new Folder());
  await folders.save(folders.create({ parent: root }));
  expect(await folders.countDescendants(root)).toBe(2);
});

test('a list with more values than SQLite takes parameters', async () => {
  const cases = Array.from({ length: 100 }, () => [{ type: 'text' }, "it's"]);
  const table = await repositoryOf(tableOf('Wide', cases));
  await table.save(Array.from({ length: 330 }, () => rowOf(cases)));
  expect(await table.countBy({ c99: "it's" })).toBe(330);
}, 30_000);

test('an enum refuses other values', async () => {
  const table = await repositoryOf(tableOf('Thing', [[{ type: 'enum', enum: ['a'] }]]));
  await expect(table.save({ c0: 'b' })).rejects.toThrow('CHECK');
});

describe('what SQLite cannot stand in for is named, with the way round', () => {
  const ours = (text) => ({ name: 'AutoMockerError', message: expect.stringMatching(text) });

  test('a type', async () => {
    const opening = open([tableOf('Shop', [[{ type: 'geography' }]])]);
    await expect(opening).rejects.toMatchObject(ours(/Shop\.c0.*'geography'[^]*type: 'postgres'/));
  });

  test('a type that TypeScript did not record', async () => {
    await expect(open([tableOf('Shop', [[{ type: Object }]])])).rejects.toMatchObject(
      ours(/Shop\.c0[^]*@Column\('text'\)/),
    );
  });

  test('a default, once a row needs it', async () => {
    const table = await repositoryOf(tableOf('Shop', [[{ type: 'text', default: () => 'f()' }]]));
    await table.save({ c0: 'given' });
    await expect(table.save({})).rejects.toMatchObject(ours(/Shop\.c0.*f\(\)[^]*Give c0 a value/));
  });

  const columns = { id: { type: Number, primary: true }, name: { type: 'text' } };
  const slug = { type: 'text', asExpression: 'slug(name)', generatedType: 'STORED' };

  test.each([
    ['a check of Shop', { checks: [{ expression: 'slug(name) = name' }] }],
    [
      'unique index of Shop',
      { indices: [{ columns: ['name'], unique: true, where: 'slug(name)' }] },
    ],
    ['generated column Shop.slug', { columns: { ...columns, slug } }],
  ])('%s, which an option omits', async (what, parts) => {
    const Shop = new orm.EntitySchema({ name: 'Shop', columns, ...parts });
    const refusal = await open([Shop]).then(
      () => undefined,
      (error) => error,
    );
    expect(refusal).toMatchObject(ours(`${what}[^]*slug\\(name\\)[^]*unsupportedSql: 'omit'`));
    const { manager } = await open([Shop], { unsupportedSql: 'omit' });
    await manager.save(
      Shop,
      [1, 2].map((id) => ({ id, name: 'a' })),
    );
    expect(await manager.count(Shop)).toBe(2);
  });

  test('a view', async () => {
    @orm.ViewEntity({ expression: 'SELECT DISTINCT ON (1) 1::int' })
    class Report {}
    await expect(open([Report])).rejects.toMatchObject(ours(/"report"[^]*type: 'postgres'/));
  });
});

test('every type of Postgres and MySQL but the spatial two makes a column', async () => {
  const types = ['postgres', 'mysql'].flatMap(
    // The stand-in driver is never asked to connect.
    (type) =>
      new orm.DataSource({ type, database: 'none', driver: { a: 1 }, connectorPackage: 'mysql2' })
        .driver.supportedDataTypes,
  );
  const cases = [...new Set(types)]
    .filter((type) => !/^geo(metry|graphy)$/.test(type))
    .map((type) => [{ type, nullable: true, ...(/enum|set/.test(type) && { enum: ['a'] }) }, null]);
  expect(cases.length).toBeGreaterThan(90);
  const table = await repositoryOf(tableOf('Thing', cases));
  await table.save({});
  expect(await table.find()).toEqual([{ id: 1, ...rowOf(cases) }]);
});

test("MySQL's checks, generated columns, indices and ON UPDATE", async () => {
  @Entity({ engine: 'InnoDB' })
  @Check("`name` REGEXP _utf8mb4'^[A-Z]' AND JSON_VALID(`data`)")
  class Person {
    @PrimaryGeneratedColumn({ unsigned: true }) id: number;
    @Index({ fulltext: true, parser: 'ngram' }) @Column('varchar') name: string;
    @Index({ spatial: true }) @Column('point', { srid: 4326 }) home: string;
    @Column('json') data: object;
    @Column('bool') isActive: number;
    @Column('text', { asExpression: "CONCAT(LEFT(`name`, 1), IF(`isActive`, '+', '-'))" })
    code: string;
    @Column('text', { asExpression: "JSON_UNQUOTE(JSON_EXTRACT(`data`, '$.a'))" }) a: string;
    @Column('timestamp', { onUpdate: 'CURRENT_TIMESTAMP' }) seen: Date;
  }
  const people = await repositoryOf(Person);
  const row = { name: 'Ann', home: 'POINT(1 2)', data: { a: 'b' }, isActive: 1, seen: DATE };
  await people.save({ ...row });
  expect(await people.find()).toEqual([{ ...row, id: 1, isActive: true, code: 'A+', a: 'b' }]);
  await expect(people.save({ ...row, name: '1' })).rejects.toThrow('CHECK');
  await people.update(1, { name: 'Bo' });
  expect(await people.find()).toMatchObject([{ code: 'B+', seen: inHours(0) }]);
  await people.update(1, { seen: DATE });
  expect(await people.find()).toMatchObject([{ seen: DATE }]);
});

test("MySQL's functions for text, nulls, dates and chance", async () => {
  @Entity()
  class Order {
    @PrimaryGeneratedColumn() id: number;
    @Column('varchar') code: string;
    @Column('varchar', { nullable: true }) note: string;
    @Column('date') due: string;
    @Column('double', { default: () => 'RAND()' }) luck: number;
    @Column('text', { asExpression: 'CONCAT(LCASE(`code`), UCASE(`code`))' }) both: string;
    @Column('int', { asExpression: "LOCATE('-', `code`)" }) dash: number;
    @Column('int', { asExpression: 'ISNULL(`note`)' }) isBare: number;
    @Column('int', { asExpression: 'YEAR(`due`) * 10000 + MONTH(`due`) * 100 + DAY(`due`)' })
    number: number;
  }
  const orders = await repositoryOf(Order);
  await orders.insert([
    { code: 'Ab-c', due: '2024-02-29' },
    { code: 'x', note: '', due: '1999-12-01' },
  ]);
  const found = await orders.find({ order: { id: 'ASC' } });
  expect(found).toMatchObject([
    { both: 'ab-cAB-C', dash: 3, isBare: 1, number: 20240229 },
    { both: 'xX', dash: 0, isBare: 0, number: 19991201 },
  ]);
  expect(new Set(found.map(({ luck }) => luck).filter((it) => it >= 0 && it < 1)).size).toBe(2);
});

test('entities that share a table keep their checks, with foreign keys about', async () => {
  @Entity()
  class Owner {
    @PrimaryGeneratedColumn('uuid') id: string;
    @Column('tsvector', { asExpression: "to_tsvector('english', id::text)" }) search: string;
  }
  @Entity('pets')
  @orm.TableInheritance({ column: { type: 'enum', enum: ['Pet', 'Dog'], name: 'kind' } })
  @Check(`"pets"."name" ~ '^[A-Z]'`)
  class Pet {
    @PrimaryGeneratedColumn() id: number;
    @Column('text') name: string;
    @orm.ManyToOne(() => Owner, { cascade: true }) owner: Owner;
  }
  @orm.ChildEntity()
  @Check(`cardinality("tricks") < 2`)
  class Dog extends Pet {
    @Column('text', { array: true }) tricks: string[];
    @Column('int', { asExpression: 'char_length(name::text)' }) size: number;
  }
  const dogs = await repositoryOf(Dog, Pet, Owner);
  const save = (name, tricks) => dogs.save(dogs.create({ name, tricks, owner: {} }));
  await save('Rex', ['sit']);
  const found = await dogs.find({ relations: { owner: true } });
  expect(found).toMatchObject([{ tricks: ['sit'], size: 3, owner: { search: null } }]);
  await expect(save('rex', [])).rejects.toThrow('CHECK');
  await expect(save('Rex', ['sit', 'beg'])).rejects.toThrow('CHECK');
});

test('defaults still work after an export', async () => {
  const Thing = tableOf('Thing', [[{ type: 'text', default: () => "md5('a')" }]]);
  const source = await open([Thing]);
  source.sqljsManager.exportDatabase();
  expect((await source.manager.save(Thing, {})).c0).toMatch(/^0cc1/);
});
