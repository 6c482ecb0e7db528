import { AutoMocker } from 'inversify-automocker';
import { injectDataSource } from 'inversify-automocker/typeorm';
import { Column, DataSource, Entity, PrimaryGeneratedColumn } from 'typeorm';

const USERS = Symbol('Users');

@Entity()
class User {
  @PrimaryGeneratedColumn() id: number;
  @Column('text', { unique: true }) email: string;
}

async function withDatabase(repositories) {
  const automocker = new AutoMocker();
  const source = await injectDataSource(automocker, DataSource, { entities: [User], repositories });
  return { automocker, source };
}

test('each automocker has its own database, which dispose closes', async () => {
  const first = await withDatabase({ [USERS]: User });
  const second = await withDatabase(new Map([[USERS, User]]));
  const users = first.automocker.get(USERS);
  await users.save({ email: 'a@shop.invalid' });
  await expect(users.save({ email: 'a@shop.invalid' })).rejects.toThrow('UNIQUE');
  expect([await users.count(), await second.automocker.get(USERS).count()]).toEqual([1, 0]);
  expect(first.automocker.get(DataSource) === first.source).toBe(true);
  await first.automocker.dispose();
  expect([first.source.isInitialized, second.source.isInitialized]).toEqual([false, true]);
  await second.automocker.dispose();
}, 30_000);

test('bad input is refused', async () => {
  await expect(withDatabase({ Orders: class Order {} })).rejects.toThrow('Add it to entities');
  await expect(injectDataSource(new AutoMocker(), 'Db', {})).rejects.toThrow('entities');
}, 30_000);
