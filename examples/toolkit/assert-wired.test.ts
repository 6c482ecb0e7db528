import { assertWired } from 'inversify-automocker';
import { ordersModule, platformModule } from '../shop';

test('assertWired() passes when production binds all that it needs', () => {
  expect(() => assertWired({ modules: [ordersModule, platformModule] })).not.toThrow();
});

test('and lists what is missing when it does not', () => {
  expect(() => assertWired({ modules: [ordersModule] })).toThrow('OrderService → Mailer');
});
