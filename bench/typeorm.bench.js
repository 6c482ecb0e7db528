// One test that uses a database: open it, save a row, read it back, and dispose of the automocker.
const { AutoMocker } = require('inversify-automocker');
const { injectDataSource } = require('inversify-automocker/typeorm');
const { EntitySchema } = require('typeorm');
const { emit } = require('./measure.js');

const TYPES = { sqlite: undefined, pglite: 'pglite' };

/** Each entity has eight columns, a unique key and an index, and refers to the one before it. */
function entitiesOf(count) {
  return Array.from({ length: count }, (_, index) => {
    const parent = { type: 'many-to-one', target: `Entity${index - 1}` };
    return new EntitySchema({
      name: `Entity${index}`,
      columns: {
        id: { type: Number, primary: true, generated: true },
        name: { type: 'varchar', unique: true },
        note: { type: 'text', nullable: true },
        count: { type: 'int', default: 0 },
        isOpen: { type: 'boolean', default: true },
        data: { type: 'jsonb', default: {} },
        created: { type: 'timestamptz', createDate: true },
        updated: { type: 'timestamptz', updateDate: true },
      },
      indices: [{ columns: ['count'] }],
      relations: index > 0 ? { parent } : {},
    });
  });
}

/** In ms. The CPU time is the whole process's, so it includes PGlite's thread. */
async function timeOneTest(entities, type) {
  const [start, cpuBefore] = [performance.now(), process.cpuUsage()];
  const automocker = new AutoMocker();
  const { manager } = await injectDataSource(automocker, 'Db', { entities, type });
  await manager.save('Entity0', { name: 'a' });
  const found = await manager.find('Entity0');
  await automocker.dispose();
  const { user, system } = process.cpuUsage(cpuBefore);
  const times = { wall: performance.now() - start, cpu: (user + system) / 1000 };
  expect(found).toMatchObject([{ id: 1, name: 'a' }]);
  return times;
}

test('a test on each database', async () => {
  const count = Number(process.env.ENTITIES);
  const entities = entitiesOf(count);
  for (let round = 0; round <= (count > 20 ? 10 : 40); round++) {
    for (const [database, type] of Object.entries(TYPES)) {
      emit({ database, ...(await timeOneTest(entities, type)) });
    }
  }
});
