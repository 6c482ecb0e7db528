import type { Prisma, PrismaClient } from '@prisma/client';
import { automocker, exactly, takes } from './support.js';

const prisma = automocker.getMock<PrismaClient>('Prisma');
const shop = { id: 1, name: 'Tea' };

takes<PrismaClient>(prisma);
takes<Prisma.TransactionClient>(prisma);
takes<PrismaClient['shop']>(prisma.shop);
takes<PrismaClient[]>(automocker.getMocks<PrismaClient>('Prisma', 2));
automocker.inject<PrismaClient>('Prisma', prisma);

prisma.shop.findMany.mockResolvedValue([]).mockResolvedValueOnce([shop]);
prisma.shop.findUnique.calledWith({ where: { id: 1 } }).mockResolvedValue(shop);
prisma.shop.findFirst.mockResolvedValue(null);
prisma.shop.create.mockResolvedValue(shop);
prisma.shop.update.mockRejectedValue(new Error('Gone'));
prisma.order.count.mockResolvedValue(2);
prisma.order.deleteMany.mockResolvedValue({ count: 1 });
prisma.order.groupBy.mockResolvedValue([]);
prisma.$queryRaw.mockResolvedValue([{ total: 1 }]);
prisma.$transaction.mockResolvedValue([shop]);
prisma.$transaction.mockImplementation((work) => work(prisma));
exactly<{ id: number }[]>()(await prisma.shop.findMany({ select: { id: true } }));

automocker.stub<PrismaClient>('Prisma', { $connect: async () => undefined });
automocker.stub<PrismaClient>('Prisma', { shop: { findMany: async () => [shop] } });
automocker.getSpy<PrismaClient>('Prisma').$disconnect.mockResolvedValue();
automocker.getSpy<PrismaClient['shop']>('Shops').findMany.mockResolvedValue([shop]);

// @ts-expect-error a wrong row
prisma.shop.findMany.mockResolvedValue([{ id: 'one', name: 'Tea' }]);
// @ts-expect-error a wrong filter
prisma.shop.findUnique.calledWith({ where: { id: 'one' } });
// @ts-expect-error no such model
prisma.basket.findMany.mockResolvedValue([]);
// @ts-expect-error a wrong row
automocker.stub<PrismaClient>('Prisma', { shop: { findMany: async () => [{ id: 'one' }] } });
