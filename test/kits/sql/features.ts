// What only a real Postgres does. The same tests run on PGlite and on a server.
import pg from 'pg';
import * as orm from 'typeorm';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { DATE, inHours } from './columns';

@Entity()
export class Team {
  @PrimaryGeneratedColumn() id: number;
  @Column('varchar', { length: 5, unique: true }) name: string;
  @Column('jsonb', { default: { on: true, n: 5 } }) flags: object;
  @Column('enum', { enum: ['red', 'blue'], array: true, default: ['red'] }) colours: string[];
  @Column('text', { asExpression: 'upper(name)', generatedType: 'STORED' }) code: string;
  @orm.CreateDateColumn() created: Date;
  @orm.ManyToOne(() => Member) captain: object;
}

@Entity({ schema: 'people' })
export class Member {
  @PrimaryGeneratedColumn('uuid') id: string;
  @Column('citext') name: string;
  @orm.ManyToOne(() => Team, { nullable: false }) team: object;
}

@orm.ViewEntity({ expression: 'SELECT name, colours, created FROM team' })
class TeamView {
  @orm.ViewColumn() name: string;
  @orm.ViewColumn() created: Date;
}

export const ENTITIES = [Team, Member, TeamView];

export class Roles1700000000000 {
  static runs = 0;
  async up(runner) {
    Roles1700000000000.runs++;
    await runner.query(`
      CREATE EXTENSION pgcrypto;
      CREATE TABLE role (
        id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, name text, rights jsonb[],
        size int GENERATED ALWAYS AS (length(name)) STORED);
      CREATE TABLE audit (id serial, what text);
      CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS
        $$ BEGIN INSERT INTO audit (what) VALUES (TG_OP); RETURN NULL; END $$;
      INSERT INTO role (name, rights) VALUES ('it''s', ARRAY['{"a": "\\\\"}'::jsonb]), (NULL, NULL);
      CREATE TRIGGER noted AFTER INSERT OR DELETE ON role FOR EACH ROW EXECUTE FUNCTION note();`);
  }
  async down(runner) {
    await runner.query('DROP TABLE role');
  }
}

export const MIGRATED = { migrations: [Roles1700000000000], migrationsRun: true };
export const ROLES = [
  { id: 1, name: "it's", rights: [{ a: '\\' }], size: 4 },
  { id: 2, name: null, rights: null, size: null },
];

const VALUES = [
  ['count(*)', '1'],
  ['1.50::numeric', '1.50'],
  ['0.1::float8', 0.1],
  [`'NaN'::float8`, NaN],
  [`'${DATE.toISOString()}'::timestamptz`, DATE],
  [`'2024-02-29 12:00'::timestamp`, new Date(2024, 1, 29, 12)],
  [`'2024-02-29'::date`, new Date(2024, 1, 29)],
  [`'infinity'::timestamptz`, Infinity],
  [`ARRAY['${DATE.toISOString()}'::timestamptz]`, [DATE]],
  [`'\\x00ff'::bytea`, Buffer.from([0, 255])],
  [`ARRAY[[1, NULL]]`, [[1, null]]],
  [`ARRAY[1::bigint]`, ['1']],
  [`'{"a": ["é"]}'::jsonb - 'b'`, { a: ['é'] }],
  [`point(1, 2)`, { x: 1, y: 2 }],
  [`int4range(1, 5)`, '[1,5)'],
  [`(interval '1 day 2 hours')`, expect.objectContaining({ days: 1, hours: 2 })],
  [`similarity('word', 'word')`, 1],
];

/** A locale, and words in its order. Those that it takes for equal are joined by `=`. */
const COLLATIONS = [
  ['en-US', 'a A ä b'],
  ['und-u-ks-level2', 'A=a ä b'],
  ['de-DE-u-ks-level1', 'A=a=ä b'],
  ['und-u-kc-ks-level1', 'a=ä A b'],
  ['en-u-kn-true', 'a2 a10'],
  ['en-u-kn-ks-level2', 'A2=a2 a10'],
  ['en-u-kn-false', 'a10 a2'],
  ['und-u-kf-upper', 'A a B b'],
  ['und-u-ka-shifted', 'a-b=ab ac'],
  ['und-u-ka-shifted-kv-space', 'a-c ab'],
  ['und-u-kb', 'cote côte coté'],
  ['en-u-kr-grek-latn', 'β a'],
  ['en-u-co-standard-kn', 'a2 a10'],
  ['@colStrength=secondary', 'A=a b'],
  ['en_US@colNumeric=yes;colStrength=primary', 'A2=a2 a10'],
];

/** `open(entities, options)` gives a data source on an empty database. */
export function testFeatures(open) {
  let source, teams;
  beforeEach(async () => {
    source = await open(ENTITIES, { extensions: ['pg_trgm'] });
    teams = source.getRepository(Team);
  }, 120_000);

  test("raw values have the types of pg, and the test's own classes", async () => {
    const columns = VALUES.map(([sql], index) => `${sql} AS c${index}`);
    const [row] = await source.query(`SELECT ${columns.join()}`);
    expect(Object.values(row)).toEqual(VALUES.map(([, value]) => value));
    expect(row.c4).toBeInstanceOf(Date);
    expect(row.c10).toBeInstanceOf(Array);
    expect(row.c12).toStrictEqual({ a: ['é'] });
    expect([Buffer.isBuffer(row.c9), row.c15.toISO()]).toEqual([true, 'P0Y0M1DT2H0M0S']);
  });

  test('parameters are written as pg writes them', async () => {
    const values = [DATE, Buffer.from([1]), ['a"', null], { a: 1 }, 'x'.repeat(2_000_000)];
    const sql = 'SELECT $1::timestamptz a, $2::bytea b, $3::text[] c, $4::jsonb d, $5::text e';
    expect(Object.values((await source.query(sql, values))[0])).toEqual(values);
  });

  test('entities, views and raw results', async () => {
    const team = await teams.save({ name: 'a', colours: ['blue', 'red'] });
    expect(team).toMatchObject({ id: 1, code: 'A', created: inHours(0) });
    const member = await source.manager.save(Member, { name: 'Ann', team });
    expect(await source.manager.findOneBy(Member, { name: 'ANN' })).toEqual({
      id: member.id,
      name: 'Ann',
    });
    expect(await source.manager.find(TeamView)).toEqual([{ name: 'a', created: team.created }]);
    const update = `UPDATE team SET flags = flags - 'on' || '{"b": 2}' WHERE flags->>'n' = $1`;
    expect(await source.query(`${update} RETURNING flags, colours`, ['5'])).toEqual([
      [{ flags: { n: 5, b: 2 }, colours: '{blue,red}' }],
      1,
    ]);
  });

  test.each([
    [{ name: 'a' }, { code: '23505', table: 'team', detail: 'Key (name)=(a) already exists.' }],
    [{ name: null }, { code: '23502', column: 'name' }],
    [{ name: 'too long' }, { code: '22001' }],
    [{ name: 'b', colours: ['green'] }, { code: '22P02' }],
    [{ name: 'b', captain: { id: '3f2b8c1e-5a47-4d09-9b6e-0c1d2e3f4a5b' } }, { code: '23503' }],
  ])("saving %j fails with pg's error", async (team, fields) => {
    await teams.save({ name: 'a' });
    const error = await teams.save({ ...team }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(orm.QueryFailedError);
    expect(error.driverError).toBeInstanceOf(pg.DatabaseError);
    expect({ ...error }).toMatchObject(fields);
    expect(await teams.count()).toBe(1);
  });

  test('transactions at the same time commit or roll back, each on its own', async () => {
    const saving = (name) =>
      source.transaction('SERIALIZABLE', async (manager) => {
        await manager.insert(Team, { name });
        if (name === 'b') throw new Error('Stop.');
      });
    await Promise.allSettled([saving('a'), saving('b'), teams.insert({ name: 'c' })]);
    const found = await teams.find({ order: { name: 'ASC' } });
    expect(found.map(({ name }) => name)).toEqual(['a', 'c']);
  });

  test('an error ends a transaction, but not beyond a savepoint', async () => {
    const failing = source.transaction(async (manager) => {
      await manager.transaction((inner) => inner.query('SELECT 1 / 0')).catch(() => undefined);
      await manager.insert(Team, { name: 'a' });
      await manager.query('SELECT 1 / $1', [0]).catch(() => undefined);
      await manager.count(Team);
    });
    await expect(failing).rejects.toMatchObject({ code: '25P02' });
    expect(await teams.count()).toBe(0);
  });

  test('a client that leaves loses its transaction', async () => {
    const client = await source.driver.master.connect();
    await client.query("BEGIN; INSERT INTO team (name) VALUES ('a')");
    client.release(true);
    expect(await teams.count()).toBe(0);
  });

  test('endless recursion is an error', async () => {
    await source.query(`CREATE FUNCTION endless(int) RETURNS int LANGUAGE plpgsql AS
      $$ BEGIN RETURN endless($1); END $$`);
    await expect(source.query('SELECT endless($1)', [1])).rejects.toMatchObject({ code: '54001' });
  }, 60_000);

  test('successive transactions have rising times, which follow the real clock', async () => {
    for (let round = 0; round < 200; round++) {
      const before = Date.now();
      const { created } = await teams.save({ name: `${round}` });
      const [{ now }] = await source.query('SELECT now()');
      expect(now.getTime()).toBeGreaterThanOrEqual(Math.max(before, created.getTime()));
      expect(now.getTime()).toBeLessThanOrEqual(Date.now());
    }
    const times = [];
    for (let round = 0; round < 300; round++) {
      const [{ time }] = await source.query('SELECT extract(epoch FROM now()) AS time');
      times.push(time);
    }
    expect(times).toEqual([...new Set(times)].sort());
  }, 60_000);

  test('ICU collations sort and compare as their locale says', async () => {
    for (const [index, [locale, expected]] of COLLATIONS.entries()) {
      const options = `provider = icu, locale = '${locale}', deterministic = false`;
      const words = expected.split(/[ =]/).reverse();
      const [{ sorted }] = await source
        .query(
          `CREATE COLLATION c${index} (${options}); CREATE TABLE t${index} (w text COLLATE c${index})`,
        )
        .then(() => source.query(`INSERT INTO t${index} SELECT unnest($1::text[])`, [words]))
        .then(() =>
          source.query(`SELECT string_agg(equal, ' ' ORDER BY w) AS sorted FROM
            (SELECT w, string_agg(w, '=' ORDER BY w COLLATE "C") AS equal FROM t${index} GROUP BY w) x`),
        );
      expect([locale, sorted]).toEqual([locale, expected]);
    }
  });

  test('a new connection has the settings of its database and role', async () => {
    const alter = (sql) => `EXECUTE format('ALTER ${sql}', current_database());`;
    await source.query(`DO $$ BEGIN
      ${alter("ROLE postgres IN DATABASE %I SET app.level = ''role''")}
      ${alter("DATABASE %I SET app.level = ''database''")}
      ${alter('DATABASE %I SET search_path = people, "$user", public')} END $$`);
    const show = `SELECT current_setting('app.level', true) level, current_schema() "schema"`;
    const pool = source.driver.master;
    const clients = await Promise.all([...Array(pool.totalCount + 1)].map(() => pool.connect()));
    const { rows } = await clients.at(-1).query(show);
    for (const client of clients) client.release();
    expect(rows).toEqual([{ level: 'role', schema: 'people' }]);
  });

  test('migrations run, and can be undone', async () => {
    const migrated = await open([], MIGRATED);
    expect(await migrated.query('SELECT * FROM role')).toEqual(ROLES);
    expect(await migrated.showMigrations()).toBe(false);
    await migrated.undoLastMigration();
    await expect(migrated.query('TABLE role')).rejects.toMatchObject({ code: '42P01' });
  }, 60_000);
}
