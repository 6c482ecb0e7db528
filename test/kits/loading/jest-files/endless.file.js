// Two of these tests are meant to time out.
const { AutoMocker, setupAutoMocker } = require('inversify-automocker');
const { injectDataSource } = require('inversify-automocker/typeorm');

const ENDLESS = 'WITH RECURSIVE n AS (SELECT 1 UNION ALL SELECT * FROM n) SELECT count(*) FROM n';
const open = (automocker) => injectDataSource(automocker, 'Db', { type: 'pglite', entities: [] });

const automocker = setupAutoMocker();

async function expectWorkingDatabase() {
  expect(await (await open(automocker)).query('SELECT 1 AS n')).toEqual([{ n: 1 }]);
}

test('at first', expectWorkingDatabase, 120_000);

test('in a transaction', async () => {
  await (await open(automocker)).transaction((manager) => manager.query(ENDLESS));
}, 1000);

test('after dispose', expectWorkingDatabase, 120_000);

test('with no dispose', async () => {
  await (await open(new AutoMocker())).query('DO $$ BEGIN LOOP END LOOP; END $$');
}, 1000);

test('beside the statement that still runs', expectWorkingDatabase, 120_000);
