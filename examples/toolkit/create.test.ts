import { AutoMocker } from 'inversify-automocker';
import { mock } from 'jest-mock-extended';
import { Archiver, TYPES, type OrderRepo } from '../shop';

test('create() sets one of two parameters of the same type, by name', async () => {
  const order = { id: 'A1', email: 'a@shop.example', skus: [] };
  const live = mock<OrderRepo>({ find: async () => order });
  const automocker = new AutoMocker();

  const archiver = automocker.create(Archiver, { args: { live } });
  await archiver.move('A1', console);

  expect(live.remove).toHaveBeenCalledWith('A1');
  expect(automocker.getMock(TYPES.Repo, { name: 'archive' }).save).toHaveBeenCalledWith(order, 0);
});
