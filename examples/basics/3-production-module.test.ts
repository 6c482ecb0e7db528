import { AutoMocker } from 'inversify-automocker';
import { OrderService, ordersModule, TYPES } from '../shop';

test('a production module is reused, with one binding replaced', async () => {
  const automocker = new AutoMocker(OrderService, { modules: [ordersModule] });
  const repo = automocker.getMock(TYPES.Repo);
  const order = { id: 'A1', email: 'a@shop.example', skus: ['tea', 'kettle'] };

  await automocker.classUnderTest.place(order);

  expect(repo.save).toHaveBeenCalledWith(order, 6450);
  process.stdout.write(`\n${automocker.explain()}\n\n`);
});
