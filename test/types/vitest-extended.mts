import { AutoMocker, type Mocked } from 'inversify-automocker/vitest';
import { any, anyString, captor, matches, mock } from 'vitest-mock-extended';
import type { CalledWithMock, DeepMockProxy, MockProxy } from 'vitest-mock-extended';
import { REPO, type Clock, type Repo } from './model.mjs';

const automocker = new AutoMocker();
const repo = automocker.getMock(REPO);
const mailer = automocker.getMock<{ send(mail: { to: string; size: number }): void }>('Mailer');

export const asProxy: MockProxy<Pick<Repo, 'find' | 'read' | 'load' | 'table'>> = repo;
export const asDeepProxy: DeepMockProxy<Pick<Repo, 'audit'>> = repo;
export const asFunction: CalledWithMock<boolean, [text: string]> = repo.audit.record;
export const asOurs: Mocked<Clock> = mock<Clock>();

repo.find.calledWith(any());
repo.find.calledWith(captor());
repo.find.calledWith(matches((id: number) => id > 1));
mailer.send.calledWith({ to: anyString(), size: any() });
