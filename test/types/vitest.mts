import { AutoMocker, setupAutoMocker, type Mocked } from 'inversify-automocker/vitest';
import { anyNumber, mockReset, type MockProxy } from 'vitest-mock-extended';
import { Clock, exactly, REPO, Till, type Repo } from './model.mjs';

const automocker = new AutoMocker(Till);
const repo = automocker.getMock(REPO);

exactly<Till>()(setupAutoMocker(Till).classUnderTest);
exactly<Mocked<Repo>>()(repo);
export const asReal: Repo = repo;
export const asUpstream: MockProxy<Clock> = automocker.getMock(Clock);
mockReset(repo);
repo.find.calledWith(anyNumber()).mockResolvedValue({ id: 1, lines: [] });
repo.table('orders').count.mockReturnValue(1);
automocker.getSpy(Till).add.mockReturnValue(1);

// @ts-expect-error a wrong result
repo.find.mockResolvedValue('order');
// @ts-expect-error a wrong argument
repo.find.calledWith('one');
// @ts-expect-error a wrong value
automocker.inject(Clock, { now: () => 1 });

const overloaded = new AutoMocker().getMock(REPO).read;
overloaded.calledWith('a').mockReturnValue('one');
overloaded.mockReturnValue(['one']);
// @ts-expect-error the result of no overload
overloaded.mockReturnValue(1);
