import type { Pool, PoolClient, QueryResult } from 'pg';
import { automocker, exactly, takes } from './support.js';

const pool = automocker.getMock<Pool>('Pool');
const client = automocker.getMock<PoolClient>('Client');
const result = { rows: [{ id: 1 }], rowCount: 1, command: 'SELECT', oid: 0, fields: [] };

takes<Pool>(pool);
takes<Pick<Pool, 'query'>>(client);
pool.connect.mockResolvedValue(client);
pool.query.mockResolvedValue(result);
pool.query.calledWith('SELECT 1').mockResolvedValue(result);
client.query.calledWith('SELECT $1', [1]).mockResolvedValue(result);
exactly<QueryResult<{ id: number }>>()(await pool.query<{ id: number }>('SELECT 1'));
automocker.stub<Pool>('Pool', { totalCount: 1, query: async () => result });
automocker.getSpy<Pool>('Pool').end.mockResolvedValue();

// @ts-expect-error the result of no overload
pool.query.mockResolvedValue('rows');
