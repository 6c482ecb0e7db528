// This file names none of Vitest's own types, which differ in Vitest 1.
import { AutoMocker } from 'inversify-automocker/vitest';
import { expect, vi } from 'vitest';
import { exactly, REPO, Till } from './model.mjs';

const automocker = new AutoMocker();
const repo = automocker.getMock(REPO);

repo.find.mockResolvedValue(undefined).mockResolvedValueOnce({ id: 1, lines: [] });
repo.find.mockImplementation(async (id) => ({ id, lines: [id.toFixed()] }));
repo.find.calledWith(expect.any(Number)).mockResolvedValue(undefined);
repo.read.calledWith('a').mockReturnValue('one');
repo.read.mockReturnValue(['one']).mockReturnValue('one');
vi.mocked(repo.find).mockResolvedValue(undefined);
exactly<[id: number][]>()(repo.find.mock.calls);

// @ts-expect-error a wrong result
repo.find.mockResolvedValue('order');
// @ts-expect-error a wrong result, further down a chain
repo.find.mockResolvedValueOnce(undefined).mockResolvedValueOnce('order');
// @ts-expect-error a wrong result
repo.audit.record.mockReturnValue(1);
// @ts-expect-error a wrong result
repo.audit.record.mockImplementation(() => 1);
// @ts-expect-error a wrong parameter
repo.audit.record.mockImplementation((text: number) => text > 0);
// @ts-expect-error a wrong argument
repo.find.calledWith('one');
// @ts-expect-error a wrong result
repo.find.calledWith(1).mockResolvedValue('order');
// @ts-expect-error the result of another overload
repo.read.calledWith('a').mockReturnValue(['one']);
// @ts-expect-error a wrong result
automocker.getSpy(Till).add.mockReturnValue('1');
// @ts-expect-error a wrong result
automocker.stub(REPO, { find: () => 1 });
