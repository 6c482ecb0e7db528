import type { Knex } from 'knex';
import { automocker, takes } from './support.js';

const knex = automocker.getMock<Knex>('Knex');
const query = automocker.getMock<Knex.QueryBuilder>('Query');
const transaction = automocker.getMock<Knex.Transaction>('Transaction');

takes<Knex>(knex);
takes<Knex>(transaction);
takes<Knex.QueryBuilder>(query);
automocker.inject<Knex>('Knex', knex);

knex.mockReturnValue(query);
knex.calledWith('orders').mockReturnValue(query);
knex.raw.mockResolvedValue({ rows: [] });
knex.select.mockReturnThis();
knex.transaction.mockResolvedValue(transaction);
knex.schema.hasTable.calledWith('orders').mockResolvedValue(true);
knex.migrate.latest.mockResolvedValue([1, []]);
query.where.calledWith('id', 1).mockReturnValue(query);
query.first.mockResolvedValue({ id: 1 });
transaction.commit.mockClear();

automocker.stub<Knex>('Knex', { destroy: async () => undefined });
automocker.getSpy<Knex>('Knex').destroy.mockResolvedValue();

// @ts-expect-error a wrong result
knex.schema.hasTable.mockResolvedValue('yes');
// @ts-expect-error a wrong argument
knex.schema.hasTable.calledWith(1);
