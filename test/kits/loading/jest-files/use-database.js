const { AutoMocker } = require('inversify-automocker');
const { injectDataSource } = require('inversify-automocker/typeorm');
const { EntitySchema } = require('typeorm');

const columns = {
  id: { type: Number, primary: true, generated: true },
  at: { type: 'timestamptz', default: () => 'now()' },
  bytes: { type: 'bytea' },
};

test('prints which database and which table it was given', async () => {
  const automocker = new AutoMocker();
  const entities = [new EntitySchema({ name: 'note', columns })];
  const { manager } = await injectDataSource(automocker, 'Db', { type: 'pglite', entities });
  await manager.save('note', { bytes: Buffer.from('é') });
  expect(await manager.find('note')).toEqual([
    { id: 1, at: expect.any(Date), bytes: Buffer.from('é') },
  ]);
  const sql = "SELECT concat(pg_postmaster_start_time(), ' ', 'note'::regclass::oid) AS identity";
  process.stdout.write(`${(await manager.query(sql))[0].identity}\n`);
  await automocker.dispose();
}, 120_000);
