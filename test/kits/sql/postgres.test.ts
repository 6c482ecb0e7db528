// PGlite is Postgres in WebAssembly. This runs on Vitest only, for Jest refuses its dynamic imports.
import { AutoMocker } from 'inversify-automocker';
import { injectDataSource } from 'inversify-automocker/typeorm';
import { EntityManager } from 'typeorm';
import { getPGliteInstance, PGliteDriver } from 'typeorm-pglite';
import { Post, testAsOnPostgres } from './columns';

/** `pg` gives a value of this type as a string. */
const INT8 = 20;

describe('on a real Postgres, with the driver options of the test', () => {
  const automocker = new AutoMocker();
  let source;

  testAsOnPostgres(async (entities) => {
    source = await injectDataSource(automocker, 'Db', {
      type: 'postgres',
      driver: new PGliteDriver({ parsers: { [INT8]: String } }).driver,
      installExtensions: false,
      entities,
      repositories: { Posts: Post },
    });
    // TypeORM needs an array of enums written for it but read as text, which is what `pg` does.
    const pglite = await getPGliteInstance();
    const parsers = { ...pglite.parsers };
    await pglite.refreshArrayTypes();
    pglite.parsers = parsers;
    return source;
  });

  test('injection and clean-up are the same', async () => {
    const sql = `SELECT string_agg(id::text, '+' ORDER BY id) AS ids FROM generate_series(1, 2) id`;
    expect(await automocker.get(EntityManager).query(sql)).toEqual([{ ids: '1+2' }]);
    expect(await automocker.get('Posts').count()).toBe(2);
    await automocker.dispose();
    expect(source.isInitialized).toBe(false);
  });
});
