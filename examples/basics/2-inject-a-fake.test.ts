import { AutoMocker } from 'inversify-automocker';
import { OrderService, TYPES, type Order, type OrderRepo } from '../shop';

test('inject() hands over a fake in place of a mock', async () => {
  const orders = new Map<string, Order>();
  const fake: OrderRepo = {
    find: async (id) => orders.get(id),
    save: async (order) => void orders.set(order.id, order),
    remove: async (id) => void orders.delete(id),
  };
  const automocker = new AutoMocker(OrderService);
  automocker.inject(TYPES.Repo, fake);

  await automocker.classUnderTest.place({ id: 'A1', email: 'a@shop.example', skus: [] });
  await automocker.classUnderTest.remind('A1');

  const { send } = automocker.getMock(TYPES.Mailer);
  expect(send).toHaveBeenLastCalledWith('a@shop.example', 'Order A1 is waiting for you.');
});
