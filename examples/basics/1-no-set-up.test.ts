import { AutoMocker } from 'inversify-automocker';
import { OrderService, TYPES } from '../shop';

test('with no set-up, every unbound dependency is a mock', async () => {
  const automocker = new AutoMocker(OrderService);

  await automocker.classUnderTest.cancel('A1');

  expect(automocker.getMock(TYPES.Repo).remove).toHaveBeenCalledWith('A1');
  expect(automocker.getMock(TYPES.Logger).info).toHaveBeenCalledWith('Order A1 was cancelled.');
});
