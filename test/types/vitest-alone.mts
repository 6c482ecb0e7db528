// This file imports no vitest-mock-extended, so it also compiles against other majors of Vitest.
import { AutoMocker } from 'inversify-automocker/vitest';
import { expect, vi, type Mock, type Mocked, type MockInstance } from 'vitest';
import { Clock, exactly, REPO, Till, type Repo } from './model.mjs';

interface Orders {
  place(order: { sku: string; at: Date }, note?: string): number;
  read<T extends string>(key: T): T extends 'x' ? 1 : 2;
}

const automocker = new AutoMocker();
const repo = automocker.getMock(REPO);
const orders = automocker.getMock<Orders>('Orders');

export const asMock: Mock<Repo['find']> = repo.find;
export const asInstance: MockInstance<Repo['find']> = repo.find;
export const asMocked: Mocked<Clock> = automocker.getMock(Clock);

vi.mocked(repo.find).mockResolvedValue(undefined);
vi.spyOn(repo, 'find').mockResolvedValue(undefined);
expect(repo.find).toHaveBeenCalledWith(1);
repo.find.calledWith(expect.any(Number)).mockResolvedValueOnce({ id: 1, lines: [] });
repo.read.mockReturnValueOnce(['one']).mockReturnValueOnce('two');
orders.place.calledWith({ sku: 'tea', at: expect.any(Date) }).mockReturnValue(1);
orders.read.calledWith('x').mockReturnValue(1);
automocker.getSpy(Till).add.calledWith(1, expect.anything()).mockReturnValue(1);
exactly<[id: number][]>()(repo.find.mock.calls);

// @ts-expect-error a wrong value beside a matcher
orders.place.calledWith({ sku: 1, at: expect.any(Date) });
// @ts-expect-error a wrong result
orders.place.calledWith(expect.anything()).mockReturnValue('one');
