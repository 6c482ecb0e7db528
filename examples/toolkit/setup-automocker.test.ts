import { setupAutoMocker } from 'inversify-automocker';
import { OrderService, TYPES } from '../shop';

describe('setupAutoMocker gives each test a fresh automocker', () => {
  const order = { id: 'A1', email: 'a@shop.example', skus: ['tea'] };
  const automocker = setupAutoMocker(OrderService, {
    setup: (fresh) => fresh.getMock(TYPES.Catalogue).priceOf.mockReturnValue(450),
    verify: true,
  });

  test('an order is confirmed by mail', async () => {
    await automocker.classUnderTest.place(order);
    expect(automocker.getMock(TYPES.Mailer).send).toHaveBeenCalledTimes(1);
  });

  test('an order that cannot be saved is not', async () => {
    automocker.getMock(TYPES.Repo).save.mockRejectedValue(new Error('The disk is full.'));
    await expect(automocker.classUnderTest.place(order)).rejects.toThrow('The disk is full.');
    expect(automocker.getMock(TYPES.Mailer).send).not.toHaveBeenCalled();
  });
});
