import type { Model, ModelStatic, Sequelize, Transaction } from 'sequelize';
import { automocker, takes } from './support.js';

type User = Model<{ id: number }>;

const sequelize = automocker.getMock<Sequelize>('Sequelize');
const users = automocker.getMock<ModelStatic<User>>('Users');
const user = automocker.getMock<User>('User');

takes<Sequelize>(sequelize);
takes<ModelStatic<User>>(users);
sequelize.transaction.mockResolvedValue(automocker.getMock<Transaction>('Transaction'));
sequelize.query.calledWith('SELECT 1').mockResolvedValue([[], 0]);
users.findByPk.calledWith(1).mockResolvedValue(user);
users.findAll.mockResolvedValue([user]);
users.count.mockResolvedValue(1);

// @ts-expect-error the result of no overload
users.count.mockResolvedValue('one');
