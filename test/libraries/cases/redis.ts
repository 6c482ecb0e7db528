import type { Redis } from 'ioredis';
import type { RedisClientType } from 'redis';
import { automocker, takes } from './support.js';

const ioredis = automocker.getMock<Redis>('Redis');

takes<Redis>(ioredis);
ioredis.get.calledWith('tea').mockResolvedValue('3');
// The first of some forty overloads, and one from the middle.
ioredis.set.calledWith('tea', '3').mockResolvedValue('OK');
ioredis.set.calledWith('tea', '3', 'EX', 60).mockReturnValue(Promise.resolve('OK'));
ioredis.del.calledWith('tea').mockResolvedValue(1);
ioredis.on.mockReturnThis();
ioredis.status = 'ready';
automocker.stub<Redis>('Redis', { get: async (key) => String(key), set: async () => 'OK' });
automocker.getSpy<Redis>('Redis').incr.mockResolvedValue(1);

// @ts-expect-error the result of no overload
ioredis.set.mockResolvedValue(1);
// @ts-expect-error the arguments of no overload
ioredis.set.calledWith('tea', '3', 'SOON', 60);

const redis = automocker.getMock<RedisClientType>('Redis');

takes<RedisClientType>(redis);
redis.get.calledWith('tea').mockResolvedValue('3');
redis.json.get.mockResolvedValue({ sku: 'tea' });
automocker.stub<RedisClientType>('Redis', { isOpen: true, del: async () => 1 });

// @ts-expect-error a wrong result
redis.get.mockResolvedValue(3);
