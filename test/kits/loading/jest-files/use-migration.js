const { AutoMocker } = require('inversify-automocker');
const { injectDataSource } = require('inversify-automocker/typeorm');
const { EntitySchema } = require('typeorm');

module.exports = (colour, entityName) => {
  class Seed1700000000000 {
    up(runner) {
      return runner.query(`CREATE TABLE seed AS SELECT '${colour}' AS colour, random() AS run`);
    }
  }

  test('prints the seeded row', async () => {
    const automocker = new AutoMocker();
    const columns = { id: { type: Number, primary: true } };
    const source = await injectDataSource(automocker, 'Db', {
      type: 'pglite',
      entities: [new EntitySchema({ name: entityName, columns })],
      migrations: [Seed1700000000000],
      migrationsRun: true,
    });
    const [row] = await source.query('TABLE seed');
    expect(row.colour).toBe(colour);
    process.stdout.write(`${row.colour} ${row.run}\n`);
    await automocker.dispose();
  }, 120_000);
};
