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
