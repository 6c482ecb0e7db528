// `fromPartial` takes its type from the stub that it is given to.
import { fromPartial } from '@total-typescript/shoehorn';
import * as onJest from 'inversify-automocker';
import * as onSinon from 'inversify-automocker/sinon';
import * as onVitest from 'inversify-automocker/vitest';

interface Users {
  find(id: number): Promise<{ id: number; email: string }>;
  first(): { id: number; email: string };
}

const jestUsers = new onJest.AutoMocker().getMock<Users>('Users');
jestUsers.find.mockResolvedValue(fromPartial({ id: 1 }));
jestUsers.find.calledWith(1).mockResolvedValue(fromPartial({ id: 1 }));
jestUsers.first.mockReturnValue(fromPartial({ id: 1 }));
// @ts-expect-error An id is a number.
jestUsers.first.mockReturnValue(fromPartial({ id: 'one' }));

const vitestUsers = new onVitest.AutoMocker().getMock<Users>('Users');
vitestUsers.find.mockResolvedValue(fromPartial({ id: 1 }));
// @ts-expect-error A user has no name.
vitestUsers.find.mockResolvedValue(fromPartial({ name: 'Ada' }));

const sinonUsers = new onSinon.AutoMocker().getMock<Users>('Users');
sinonUsers.find.resolves(fromPartial({ id: 1 }));
sinonUsers.first.returns(fromPartial({ id: 1 }));
// @ts-expect-error A user has no name.
sinonUsers.find.resolves(fromPartial({ name: 'Ada' }));

new onJest.AutoMocker().stub<Users>('Users', { first: () => fromPartial({ id: 1 }) });
