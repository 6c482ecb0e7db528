import { AutoMocker } from 'inversify-automocker';
import { OrderService, PriceList, TYPES } from '../shop';

test('getSpy() stubs one method of a real collaborator, and keeps the rest', async () => {
  const automocker = new AutoMocker(OrderService);
  automocker.getMock(TYPES.Catalogue).priceOf.mockReturnValue(450);
  const prices = automocker.getSpy(PriceList);
  prices.shipping.mockReturnValue(0);
  const order = { id: 'A1', email: 'a@shop.example', skus: ['tea'] };

  expect(await automocker.classUnderTest.place(order)).toBe(450);
  expect(prices.total).toHaveBeenCalledWith(['tea']);
});
