import { setupAutoMocker } from 'inversify-automocker';
import { injectDataSource } from 'inversify-automocker/typeorm';
import { DataSource } from 'typeorm';
import { Customer, CUSTOMER_TABLE, Customers } from '../shop/customers';

describe('a repository class on real SQL', () => {
  const automocker = setupAutoMocker(Customers, {
    setup: (fresh) =>
      injectDataSource(fresh, DataSource, {
        entities: [Customer],
        repositories: { [CUSTOMER_TABLE]: Customer },
      }),
  });

  test('counts the customers of one domain', async () => {
    await automocker.classUnderTest.register('a@shop.example');
    await automocker.classUnderTest.register('b@other.example');
    expect(await automocker.classUnderTest.countAt('shop.example')).toBe(1);
  });

  test('refuses an address that is taken', async () => {
    await automocker.classUnderTest.register('a@shop.example');
    const again = automocker.classUnderTest.register('A@shop.example');
    await expect(again).rejects.toThrow('UNIQUE constraint failed');
  });
});

describe('the same class on a real Postgres', () => {
  const automocker = setupAutoMocker(Customers, {
    setup: (fresh) =>
      injectDataSource(fresh, DataSource, {
        type: 'pglite',
        entities: [Customer],
        repositories: { [CUSTOMER_TABLE]: Customer },
      }),
  });

  test("refuses an address that is taken, with Postgres's code", async () => {
    await automocker.classUnderTest.register('a@shop.example');
    const again = automocker.classUnderTest.register('A@shop.example');
    await expect(again).rejects.toMatchObject({ code: '23505' });
  });
});
