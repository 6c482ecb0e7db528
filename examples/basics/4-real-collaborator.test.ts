import { AutoMocker } from 'inversify-automocker';
import { OrderService, TYPES } from '../shop';

test('PriceList is a concrete class, so it is built for real on a mocked catalogue', async () => {
  const automocker = new AutoMocker(OrderService);
  automocker.getMock(TYPES.Catalogue).priceOf.calledWith('tea').mockReturnValue(450);
  const order = { id: 'A1', email: 'a@shop.example', skus: ['tea', 'tea'] };

  const total = await automocker.classUnderTest.place(order);

  expect(total).toBe(450 + 450 + 400);
});
