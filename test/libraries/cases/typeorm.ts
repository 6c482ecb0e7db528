import type { DataSource, EntityManager, ObjectLiteral, Repository } from 'typeorm';
import type { SelectQueryBuilder } from 'typeorm';
import { automocker, takes } from './support.js';

interface User {
  id: number;
  name: string;
}

declare function paginate<T extends ObjectLiteral>(repository: Repository<T>): T[];

const users = automocker.getMock<Repository<User>>('Users');
const source = automocker.getMock<DataSource>('Source');
const query = automocker.getMock<SelectQueryBuilder<User>>('Query');
const user = { id: 1, name: 'Ada' };

takes<Repository<User>>(users);
takes<DataSource>(source);
takes<EntityManager>(source.manager);
takes<User[]>(paginate(users)); // Not on Sinon.

users.findOneBy.calledWith({ id: 1 }).mockResolvedValue(user);
users.save.mockResolvedValue(user);
users.create.mockReturnValue(user);
users.createQueryBuilder.mockReturnValue(query);
users.createQueryBuilder('user').where('id = 1').getMany.mockResolvedValue([user]);
source.getRepository.mockReturnValue(users);
source.createQueryRunner().startTransaction.mockResolvedValue();
automocker.stub<Repository<User>>('Users', { count: async () => 1, find: async () => [user] });
automocker.getSpy<Repository<User>>('Users').count.mockResolvedValue(1);

// @ts-expect-error a wrong row
users.find.mockResolvedValue([{ id: 'one', name: 'Ada' }]);
// @ts-expect-error a wrong filter
users.findOneBy.calledWith({ id: 'one' });
