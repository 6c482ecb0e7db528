import { randomUUID } from 'node:crypto';
import { AutoMocker } from 'inversify-automocker';
import { injectDataSource } from 'inversify-automocker/typeorm';
import pg from 'pg';
import sinon from 'sinon';
import { EntityManager, EntitySchema } from 'typeorm';
import { describeIf, runner } from '../../support';
import { tableOf, testAsOnPostgres } from './columns';
import { ENTITIES, Member, MIGRATED, ROLES, Roles1700000000000 } from './features';
import { Team, testFeatures } from './features';

/** .ci/postgres sets this. */
const SERVER = process.env.TEST_POSTGRES_URL;
const SLOW = 120_000;

const automockers = [];
const disposeAll = () => Promise.all(automockers.splice(0).map((each) => each.dispose()));

function open(entities, options) {
  automockers.push(new AutoMocker());
  return injectDataSource(automockers.at(-1), 'Db', { type: 'pglite', entities, ...options });
}

async function onServer(url, sql) {
  const client = new pg.Client(url);
  await client.connect();
  await client.query(sql).finally(() => client.end());
}

async function openOnServer(entities, { extensions = [], ...options } = {}) {
  const url = `${SERVER}/${randomUUID()}`;
  await onServer(`${SERVER}/postgres`, `CREATE DATABASE "${url.split('/').at(-1)}"`);
  const creates = extensions.map((name) => `CREATE EXTENSION ${name};`);
  await onServer(url, `CREATE SCHEMA people; ${creates.join('')}`);
  return open(entities, { type: 'postgres', url, ...options });
}

for (const [name, opener, isAvailable] of [
  ['PGlite', open, true],
  ['a PostgreSQL server', openOnServer, SERVER !== undefined],
]) {
  describeIf(isAvailable, `columns on ${name}`, () => {
    afterAll(disposeAll);
    testAsOnPostgres(opener);
  });
  describeIf(isAvailable, `features on ${name}`, () => {
    afterEach(disposeAll);
    testFeatures(opener);
  });
}

describe("type: 'pglite'", () => {
  afterEach(disposeAll, SLOW);
  const slowTest = (name, body) => test(name, body, SLOW);
  const valueOf = async (source, sql) => Object.values((await source.query(`SELECT ${sql}`))[0])[0];
  const startOf = (source) => valueOf(source, 'pg_postmaster_start_time()::text');

  async function reopen(entities, options) {
    await disposeAll();
    return open(entities, options);
  }

  slowTest('is injected and closed as SQLite is', async () => {
    const source = await open(ENTITIES, { repositories: { Teams: Team } });
    const [automocker] = automockers;
    expect(automocker.get(EntityManager) === source.manager).toBe(true);
    expect(await automocker.get('Teams').count()).toBe(0);
    await automocker.dispose();
    expect(source.isInitialized).toBe(false);
    await expect(source.manager.count(Team)).rejects.toThrow('not Connected');
  });

  /** What a test does, what shows it, and whether the running database can serve the next test. */
  const TRACES = [
    ["INSERT INTO team (name) VALUES ('a')", 'count(*) FROM team', true],
    ["BEGIN; INSERT INTO team (name) VALUES ('a')", 'count(*) FROM team', true],
    ['BEGIN; SELECT 1 / 0', '1', true],
    ["TRUNCATE team CASCADE; INSERT INTO team (name) VALUES ('a')", 'count(*) FROM team', true],
    ["SELECT setval('team_id_seq', 9)", 'row(last_value, is_called) FROM team_id_seq', true],
    ["SET TIME ZONE 'Pacific/Chatham'", "current_setting('TimeZone')", true],
    ['SET search_path = people', 'current_schema()', true],
    ['SET default_transaction_read_only = on', "current_setting('transaction_read_only')", true],
    ['SET ROLE pg_monitor', 'current_user', true],
    ['SET SESSION AUTHORIZATION pg_monitor', 'session_user', false],
    ['SELECT pg_advisory_lock(1)', "count(*) FROM pg_locks WHERE locktype = 'advisory'", true],
    ['PREPARE mine AS SELECT 1', 'count(*) FROM pg_prepared_statements', true],
    ['LISTEN news', 'count(*) FROM pg_listening_channels()', true],
    ["SELECT set_config('app.tenant', 'a', true)", "current_setting('app.tenant', true)", false],
    ['CREATE TEMP TABLE mine ()', "to_regclass('mine')", false],
    ['ALTER TABLE team ADD extra int', 'count(*) FROM information_schema.columns', false],
    ['ALTER TABLE people.member RENAME TO other', "to_regclass('people.other')", false],
    ['ALTER SEQUENCE team_id_seq INCREMENT 5', 'sum(increment_by) FROM pg_sequences', false],
    ["ALTER DATABASE postgres SET work_mem = '9MB'", "current_setting('work_mem')", false],
    ['CREATE ROLE guest', "to_regrole('guest')", false],
  ];

  for (const [act, show, isReused] of TRACES) {
    slowTest(`the next test sees nothing of ${act}`, async () => {
      const first = await open(ENTITIES);
      const [before, start] = [await valueOf(first, show), await startOf(first)];
      await first.query(act).catch((error) => expect(error.code).toBe('22012'));
      const next = await reopen(ENTITIES);
      expect(await valueOf(next, show)).toEqual(before);
      expect((await startOf(next)) === start).toBe(isReused);
    });
  }

  slowTest('rows that refer to each other are removed, and keys start again', async () => {
    for (let round = 0; round < 2; round++) {
      const { manager } = await reopen(ENTITIES);
      expect([await manager.count(Team), await manager.count(Member)]).toEqual([0, 0]);
      const team = await manager.save(Team, { name: 'a' });
      const captain = await manager.save(Member, { name: 'Ann', team });
      await manager.update(Team, 1, { captain });
      expect(await manager.countBy(Team, { id: 1, captain: { name: 'ann' } })).toBe(1);
    }
  });

  slowTest('migrations run once, and their rows come back without firing triggers', async () => {
    let source = await open([], MIGRATED);
    const { runs } = Roles1700000000000;
    for (const act of ['DELETE FROM role WHERE id = 1', 'TRUNCATE role', 'DROP TABLE role']) {
      await source.query(act);
      source = await reopen([], MIGRATED);
      expect(await source.query('TABLE role')).toEqual(ROLES);
      expect(await source.query('INSERT INTO role DEFAULT VALUES RETURNING id')).toEqual([
        { id: 3 },
      ]);
      expect(await source.query('TABLE audit')).toEqual([{ id: 1, what: 'INSERT' }]);
    }
    expect(Roles1700000000000.runs).toBe(runs);
  });

  const migrating = (sql) => ({
    migrationsRun: true,
    migrations: [
      class Made1700000000000 {
        up = (runner) => runner.query(sql);
      },
    ],
  });

  slowTest('a trigger that always fires leaves nothing either', async () => {
    const options = migrating(`
      CREATE TABLE a (); CREATE TABLE b ();
      CREATE FUNCTION f() RETURNS trigger LANGUAGE plpgsql AS
        $$ BEGIN INSERT INTO b DEFAULT VALUES; RETURN NULL; END $$;
      CREATE TRIGGER t AFTER DELETE ON a EXECUTE FUNCTION f();
      ALTER TABLE a ENABLE ALWAYS TRIGGER t`);
    await (await open([], options)).query('INSERT INTO a DEFAULT VALUES');
    expect(await valueOf(await reopen([], options), 'count(*) FROM b')).toBe('0');
  });

  slowTest('schemas that differ in any detail are told apart', async () => {
    for (const value of [1, 2]) {
      const Thing = tableOf('Thing', [[{ type: 'int', default: () => `${value}` }]]);
      expect((await (await reopen([Thing])).manager.save(Thing, {})).c0).toBe(value);
      const migrated = await reopen([], migrating(`CREATE VIEW v AS SELECT ${value} AS n`));
      expect(await valueOf(migrated, 'n FROM v')).toBe(value);
    }
  });

  slowTest('the settings that migrations give the database hold in each test', async () => {
    const options = migrating(`CREATE SCHEMA app; CREATE TABLE app.note ();
      ALTER DATABASE postgres SET search_path = app;
      ALTER DATABASE postgres SET TimeZone = 'Asia/Tokyo';
      ALTER ROLE postgres SET app.tenant = 'first'`);
    const starts = new Set();
    for (let round = 0; round < 2; round++) {
      const source = await reopen([], options);
      const show =
        "concat_ws(' ', count(*), current_setting('TimeZone'), current_setting('app.tenant'))";
      expect(await valueOf(source, `${show} FROM note`)).toBe('0 Asia/Tokyo first');
      await source.query("INSERT INTO note DEFAULT VALUES; SET app.tenant = 'other'");
      starts.add(await startOf(source));
    }
    expect(starts.size).toBe(1);
  });

  /** Each call makes a new class with the same text, as each of Jest's test files would. */
  const seeding = (makeValue) => ({
    migrationsRun: true,
    migrations: [
      class Seed1700000000000 {
        async up(runner) {
          await runner.query('CREATE TABLE seed (value text, run uuid DEFAULT gen_random_uuid())');
          await runner.query('INSERT INTO seed (value) VALUES ($1)', [await makeValue(runner)]);
        }
      },
    ],
  });
  const seedOf = async (entities, options) =>
    (await (await reopen(entities, options)).query('TABLE seed'))[0];

  for (const [name, makeValue] of [
    ['text', () => 'same'],
    ['a random UUID', () => `id ${randomUUID()}`],
    ['the time', () => new Date()],
    ['the time as a number', () => Date.now()],
  ]) {
    slowTest(`other classes that seed ${name} in the same way share one run`, async () => {
      const first = await seedOf([], seeding(makeValue));
      expect(await seedOf([], seeding(makeValue))).toEqual(first);
    });
  }

  for (const [name, ...values] of [
    ['UUIDs', randomUUID(), randomUUID()],
    ['dates', '2001-01-01T00:00:00Z', '2002-01-01T00:00:00Z'],
  ]) {
    slowTest(`classes that hold different ${name} each get their own rows`, async () => {
      for (const value of [...values, values[0]]) {
        expect(
          await seedOf(
            [],
            seeding(() => value),
          ),
        ).toMatchObject({ value });
      }
    });
  }

  slowTest('other entities do not make the migrations run again', async () => {
    let runs = 0;
    const options = seeding(() => `shared ${Math.sign(++runs)}`);
    const Thing = tableOf('Thing', [[{ type: 'citext' }]]);
    const first = await seedOf([], options);
    const runsAtFirst = runs;
    for (const more of [{}, { synchronize: true }]) {
      const source = await reopen([Thing], { ...options, ...more });
      expect(await source.query('TABLE seed')).toEqual([first]);
      expect(await valueOf(source, "'a'::citext = 'A'")).toBe(true);
      expect(await valueOf(source, "to_regclass('thing') IS NOT NULL")).toBe('synchronize' in more);
    }
    expect(runs).toBe(runsAtFirst);
  });

  slowTest('unless the migrations depend on them', async () => {
    const options = seeding(({ connection }) => connection.entityMetadatas[0].name);
    for (const value of ['One', 'Two']) {
      expect(await seedOf([tableOf(value, [])], options)).toMatchObject({ value });
    }
  });

  slowTest('an ICU collation that PGlite would ignore is refused', async () => {
    const source = await open(ENTITIES);
    for (const locale of [
      "'sv-SE'",
      'tr',
      '"de-u-co-phonebk"',
      "'de@collation=phonebook'",
      "'fr-CA'",
    ]) {
      const creating = source.query(`create collation "a" (PROVIDER = 'icu', LOCALE = ${locale})`);
      await expect(creating).rejects.toMatchObject({
        code: 'INVALID_ARGUMENT',
        message: expect.stringContaining('lacks the ICU collation'),
      });
    }
    await source.query(`DO $$ BEGIN EXECUTE
      'CREATE COLLATION ci (provider = icu, locale = ''und-u-ks-level2'', deterministic = false)';
    END $$`);
    expect(await valueOf(source, "'a' = 'A' COLLATE ci")).toBe(true);
  });

  slowTest('preload in a transaction is named as the cause, with a way round', async () => {
    const source = await open(ENTITIES);
    await source.manager.save(Team, { name: 'a' });
    await source.transaction(async (manager) => {
      const changes = { id: 1, name: 'b' };
      await expect(manager.preload(Team, changes)).rejects.toThrow(/preload\(\).*findOneBy.*merge/);
      await manager.save(manager.merge(Team, await manager.findOneBy(Team, { id: 1 }), changes));
    });
    expect(await source.query('SELECT name FROM team')).toEqual([{ name: 'b' }]);
  });

  slowTest('so is a subscriber that uses an injected repository', async () => {
    const source = await open(ENTITIES);
    const teams = source.getRepository(Team);
    source.subscribers.push({ afterInsert: () => teams.count() });
    await expect(teams.save({ name: 'a' })).rejects.toThrow(/subscriber.*withRepository/);
    let count;
    source.subscribers.at(-1).afterInsert = async ({ manager }) => {
      count = await manager.withRepository(teams).count();
    };
    await teams.save({ name: 'a' });
    expect(count).toBe(1);
  });

  const ENDLESS = 'DO $$ BEGIN LOOP END LOOP; END $$';

  slowTest(
    'a statement that never ends is stopped on dispose, and no other database is',
    async () => {
      const [other, source] = [await open(ENTITIES), await open(ENTITIES)];
      const running = source.query(ENDLESS).catch((error) => error);
      await other.manager.save(Team, { name: 'a' });
      await automockers[1].dispose();
      expect(await running).toBeInstanceOf(Error);
      expect(await other.manager.count(Team)).toBe(1);
      expect(await (await open(ENTITIES)).manager.count(Team)).toBe(0);
    },
  );

  slowTest('so is a migration that never ends', async () => {
    const opening = open([], { ...migrating(ENDLESS), logger: 'debug' }).catch((error) => error);
    await disposeAll();
    expect(await opening).toMatchObject({ code: 'DISPOSED' });
  });

  slowTest('a slow statement is left to finish while its test goes on', async () => {
    expect(await valueOf(await open(ENTITIES), '1 FROM pg_sleep(1.5)')).toBe(1);
  });

  slowTest('a data source can be initialized again', async () => {
    const source = await open(ENTITIES);
    await source.destroy();
    await source.initialize();
    expect(await source.manager.count(Team)).toBe(0);
  });

  slowTest('two that are open at once share nothing', async () => {
    const [a, b] = await Promise.all([open(ENTITIES), open(ENTITIES)]);
    await a.transaction(async (manager) => {
      await manager.save(Team, { name: 'a' });
      expect((await b.manager.save(Team, { name: 'b' })).id).toBe(1);
    });
    await automockers[1].dispose();
    expect(await a.query('SELECT name FROM team')).toEqual([{ name: 'a' }]);
  });

  slowTest('a query that an open transaction would block for ever is refused', async () => {
    const source = await open(ENTITIES);
    await source.transaction(async (manager) => {
      await manager.save(Team, { name: 'a' });
      await expect(source.manager.count(Team)).rejects.toThrow(/one connection[^]*EntityManager/);
    });
    expect(await source.manager.count(Team)).toBe(1);
  });

  slowTest(
    'a query that is under way when the test ends writes nothing into the next',
    async () => {
      const { manager } = await open(ENTITIES);
      const saves = Promise.allSettled(['a', 'b', 'c'].map((name) => manager.save(Team, { name })));
      await manager.count(Team);
      const next = await reopen(ENTITIES);
      await saves;
      expect(await next.manager.count(Team)).toBe(0);
    },
  );

  slowTest('a statement that stops Postgres fails its own test only', async () => {
    const source = await open(ENTITIES);
    await expect(source.query('COPY team FROM STDIN')).rejects.toThrow('made Postgres exit');
    await expect(source.query('SELECT 1')).rejects.toThrow('made Postgres exit');
    expect(await (await reopen(ENTITIES)).manager.count(Team)).toBe(0);
  });

  slowTest('works under fake timers', async () => {
    const clock = 'useFakeTimers' in runner ? runner.useFakeTimers() : sinon.useFakeTimers();
    try {
      const { manager } = await open(ENTITIES);
      await manager.save(Team, { name: 'a' });
      expect(await manager.count(Team)).toBe(1);
      await disposeAll();
    } finally {
      if ('useRealTimers' in clock) clock.useRealTimers();
      else clock.restore();
    }
  });

  slowTest('parseInt8 holds for one data source only', async () => {
    expect(await valueOf(await open(ENTITIES, { parseInt8: true }), 'count(*)')).toBe(1);
    expect(await valueOf(await reopen(ENTITIES), 'count(*)')).toBe('1');
  });

  const columns = { id: { type: Number, primary: true } };
  for (const [options, text] of [
    [{ url: 'postgres://db.invalid' }, "no option 'url'"],
    [{ extensions: { pg_trgm: {} } }, "['pg_trgm']"],
    [{ extensions: ['trgm'] }, /extension 'trgm'[^]*pg_trgm/],
    [{ entities: [tableOf('Shop', [[{ type: 'geography' }]])] }, "extension 'postgis'"],
    [{ entities: [new EntitySchema({ name: 'Shop', columns: {} })] }, 'primary column'],
    [
      { entities: [new EntitySchema({ name: 'A', columns, checks: [{ expression: 'b' }] })] },
      '"b"',
    ],
    [migrating('SELECT nothing'), '"nothing" does not exist'],
  ]) {
    slowTest(`bad options are refused with ${text}`, async () => {
      await expect(open([], { logger: 'debug', ...options })).rejects.toThrow(text);
    });
  }
});
