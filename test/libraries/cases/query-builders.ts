import type { NodePgDatabase } from 'drizzle-orm/node-postgres';
import { integer, pgTable } from 'drizzle-orm/pg-core';
import type { Kysely } from 'kysely';
import { automocker, takes } from './support.js';

interface Tables {
  orders: { id: number };
}

const kysely = automocker.getMock<Kysely<Tables>>('Kysely');

takes<Kysely<Tables>>(kysely);
kysely.selectFrom.calledWith('orders').mockReturnThis();
kysely.destroy.mockResolvedValue();
kysely.transaction().execute.mockResolvedValue(1);
kysely.introspection.getTables.mockResolvedValue([]);

// @ts-expect-error a wrong result
kysely.introspection.getTables.mockResolvedValue('orders');

export const schema = { orders: pgTable('orders', { id: integer().notNull() }) };
const drizzle = automocker.getMock<NodePgDatabase<typeof schema>>('Drizzle');

takes<NodePgDatabase<typeof schema>>(drizzle);
drizzle.query.orders.findMany.mockResolvedValue([{ id: 1 }]);
drizzle.query.orders.findFirst.mockResolvedValue(undefined);
drizzle.insert.calledWith(schema.orders).mockReturnThis();
drizzle.transaction.mockResolvedValue(1);

// @ts-expect-error a wrong row
drizzle.query.orders.findMany.mockResolvedValue([{ id: 'one' }]);
