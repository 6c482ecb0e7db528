import type { Connection, HydratedDocument, Model } from 'mongoose';
import { automocker, takes } from './support.js';

interface User {
  name: string;
}

const users = automocker.getMock<Model<User>>('Users');
const user = automocker.getMock<HydratedDocument<User>>('User');
const connection = automocker.getMock<Connection>('Connection');

takes<Model<User>>(users);
takes<HydratedDocument<User>>(user);
takes<Connection>(connection);
automocker.inject<Model<User>>('Users', users);

users.findById.calledWith('1').mockResolvedValue(user);
users.findOne.mockResolvedValue(null);
users.find.mockResolvedValue([user]);
users.create.mockResolvedValue(user);
users.countDocuments.mockResolvedValue(1);
user.save.mockResolvedValue(user);
user.name = 'Ada';
connection.close.mockResolvedValue();

automocker.stub<Model<User>>('Users', { modelName: 'User', countDocuments: async () => 1 });
automocker.getSpy<Model<User>>('Users').countDocuments.mockResolvedValue(1);

// @ts-expect-error a wrong result
users.countDocuments.mockResolvedValue('one');
// @ts-expect-error a wrong member
user.name = 1;
