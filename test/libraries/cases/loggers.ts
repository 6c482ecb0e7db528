import type { BaseLogger, Logger as Pino } from 'pino';
import type { Logger as Winston } from 'winston';
import { automocker, takes } from './support.js';

const pino = automocker.getMock<Pino>('Pino');

takes<Pino>(pino);
takes<BaseLogger>(pino);
pino.level = 'info';
pino.level = 'audit';
pino.info.calledWith('Placed').mockReturnValue();
pino.child.mockReturnThis();
pino.isLevelEnabled.mockReturnValue(true);
automocker.stub<Pino>('Pino', { level: 'info', error: () => undefined });

// @ts-expect-error a wrong level
pino.level = 1;

const winston = automocker.getMock<Winston>('Winston');

takes<Winston>(winston);
winston.info.calledWith('Placed').mockReturnValue(winston);
winston.child.mockReturnValue(winston);
automocker.getSpy<Winston>('Winston').warn.mockClear();

// @ts-expect-error a wrong result
winston.isDebugEnabled.mockReturnValue('yes');
