import { inject, named } from 'inversify';
import { AutoMocker, setupAutoMocker } from 'inversify-automocker';
import { injectDataSource } from 'inversify-automocker/typeorm';
import { Column, DataSource, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { BaseEntity, DefaultNamingStrategy, EntityManager, EventSubscriber } from 'typeorm';
import { classOf, expectError, isMock } from '../support';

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

const connect = (automocker, options, slot) =>
  injectDataSource(automocker, DataSource, { entities: [User], ...options }, slot);

describe('the EntityManager', () => {
  const automocker = setupAutoMocker(classOf('Service', [EntityManager]));
  const received = () => automocker.classUnderTest.args[0];

  test('is the real one, which satisfies verify', async () => {
    const source = await connect(automocker);
    expect(received() === source.manager).toBe(true);
    automocker.verify();
    expectError(() => automocker.getMock(EntityManager), 'NOT_A_MOCK', 'before the first read');
  });

  test('gives way to an earlier override', async () => {
    automocker.inject(EntityManager, 'mine');
    await connect(automocker);
    expect(received()).toBe('mine');
  });

  test('gives way to a later getMock', async () => {
    await connect(automocker);
    const mock = automocker.getMock(EntityManager);
    expect(received()).toBe(mock);
  });

  test('stays a mock if it was handed out before', async () => {
    const mock = received();
    await connect(automocker);
    expect(automocker.get(EntityManager)).toBe(mock);
  });

  test('can be spied on', async () => {
    await connect(automocker);
    const spy = automocker.getSpy(EntityManager);
    expect(await received().count(User)).toBe(0);
    expect(spy.count).toHaveBeenCalledTimes(1);
  });
});

describe('verify', () => {
  const automocker = setupAutoMocker(classOf('Service', [USERS]));

  test('passes a subject that takes only a repository', async () => {
    await connect(automocker, { repositories: { [USERS]: User } });
    await automocker.build();
    automocker.verify();
  });

  test('names a mistyped repository, and not the data source', async () => {
    await connect(automocker, { repositories: { Userz: User } });
    await automocker.build();
    expectError(() => automocker.verify(), 'VERIFY_FAILED', '1 problem', 'Userz');
  });

  test('names a data source that nothing could reach', async () => {
    await connect(automocker);
    await automocker.build();
    expectError(() => automocker.verify(), 'VERIFY_FAILED', '1 problem', 'DataSource');
  });

  test('passes Active Record entities, which bind to the latest data source', async () => {
    @Entity()
    class Note extends BaseEntity {
      @PrimaryGeneratedColumn() id: number;
    }
    const first = await injectDataSource(automocker, 'First', { entities: [Note] });
    const second = await injectDataSource(automocker, 'Second', { entities: [Note] });
    await new Note().save();
    expect([await first.manager.count(Note), await second.manager.count(Note)]).toEqual([0, 1]);
    automocker.verify();
  });
});

describe('options', () => {
  const automocker = setupAutoMocker();
  const [main, replica] = [{ name: 'main' }, { name: 'replica' }];

  test('each identifier can have a slot', async () => {
    const asked = [DataSource, EntityManager, USERS].flatMap((id) =>
      ['main', 'replica'].map((name) => [inject(id), named(name)]),
    );
    const a = await connect(automocker, { repositories: [[USERS, User, main]] }, main);
    const b = await connect(automocker, {
      repositories: { [USERS]: [User, replica] },
      slot: replica,
    });
    const expected = [a, b, a.manager, b.manager, a.getRepository(User), b.getRepository(User)];
    const { args } = automocker.create(classOf('Service', asked));
    expect(args.map((each) => expected.indexOf(each))).toEqual([0, 1, 2, 3, 4, 5]);
    expect(isMock(automocker.get(DataSource))).toBe(true);
  });

  test('subscribers and a naming strategy are passed on', async () => {
    @EventSubscriber()
    class Lowering {
      beforeInsert({ entity }) {
        entity.email = entity.email.toLowerCase();
      }
    }
    class Plural extends DefaultNamingStrategy {
      tableName(name) {
        return `${name}s`;
      }
    }
    const options = { subscribers: [Lowering], namingStrategy: new Plural() };
    const source = await connect(automocker, options);
    await source.manager.save(User, { email: 'A' });
    expect(await source.query('SELECT email FROM Users')).toEqual([{ email: 'a' }]);
  });

  test("a type lets the driver's options through", async () => {
    const first = await connect(automocker);
    await first.manager.save(User, { email: 'a' });
    const database = first.sqljsManager.exportDatabase();
    const copy = await connect(automocker, { type: 'sqljs', database, synchronize: false });
    expect(await copy.manager.count(User)).toBe(1);
  });

  test.each([
    [{ subscriber: [] }, "Did you mean 'subscribers'?"],
    [{ subscribers: [class Plain {}] }, '@EventSubscriber()'],
    [{ namingStrategy: DefaultNamingStrategy }, 'an instance of a naming strategy'],
    [{ host: 'db.invalid' }, "no option 'host'"],
    [{ repositories: [User] }, '[id, Entity, slot]'],
    [{ repositories: [[USERS, User, 'main']] }, '{ name }'],
    [{ unsupportedSql: true }, "'refuse', 'omit'"],
    [{ slot: { nam: 'main' } }, "Did you mean 'name'?"],
  ])('%o is refused', async (options, text) => {
    await expect(connect(automocker, options)).rejects.toThrow(text);
  });
});

test('a dispose while the database is opening waits, and closes it', async () => {
  let source;
  const logger = { logSchemaBuild() {}, logQuery: (...args) => (source ??= args[2]?.connection) };
  const automocker = new AutoMocker();
  const opening = connect(automocker, { logger }).catch((error) => error.code);
  await automocker.dispose();
  expect(await opening).toBe('DISPOSED');
  expect(source.isInitialized).toBe(false);
});
