import { assertWired, setupAutoMocker, type AutoMockerOptions } from 'inversify-automocker';
import { createApp, OrderService, TYPES } from '../shop';

// A project would keep this in one file, for all its tests.
const shop: AutoMockerOptions = {
  createContainer: () => createApp(),
  defaults(automocker) {
    automocker.getMock(TYPES.Files);
    automocker.getMock(TYPES.Logger);
    automocker.getMock(TYPES.Fetch).mockResolvedValue(new Response());
  },
};

describe('the shop, with only its edges mocked', () => {
  const automocker = setupAutoMocker(OrderService, { ...shop, verify: true });
  const order = { id: 'A1', email: 'a@shop.example', skus: ['tea'] };

  test('mails the customer through the mailer that createApp built', async () => {
    await automocker.classUnderTest.place(order);

    const [url, request] = automocker.getMock(TYPES.Fetch).mock.calls[0];
    expect(url).toBe('https://mail.example');
    expect(request?.body).toContain('a@shop.example');
  });

  test('takes one setting from the test, and the rest from production', async () => {
    automocker.useFactory(TYPES.Config, (_, real) => ({ ...real(), ordersFolder: '/elsewhere' }));

    await automocker.classUnderTest.place(order);

    expect(automocker.getMock(TYPES.Files).writeFile.mock.calls[0][0]).toContain('/elsewhere');
  });
});

test('production can start', () => {
  expect(() => assertWired({ createContainer: createApp, roots: [OrderService] })).not.toThrow();
});
